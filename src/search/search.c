#include "search/search.h"

#include "scalar/setting.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_THREADS = 1024 };

whlcp_code whlcp_search_new(whlcp_search **search, whlcp_error *error) {
    whlcp_search *made = *search = calloc(1, sizeof *made);
    if (made) {
        made->campaign = wh_campaign_defaults();
        made->totals = calloc(1, sizeof *made->totals);
    }
    if (made && made->totals)
        return WHLCP_OK;
    free(made);
    *search = NULL;
    return wh_fail_memory(error);
}

void whlcp_search_free(whlcp_search *search) {
    if (!search)
        return;
    wh_search_clear_conclusions(search);
    wh_totals_free(search->totals);
    whlcp_method_free(search->campaign.method);
    free(search->checkpoint);
    free(search->output);
    free(search);
}

static whlcp_code set_path(char **path, const char *name, const char *value, whlcp_error *error) {
    if (!*value || strcmp(value, "-") == 0)
        return wh_fail_input(error, "%s must be a path, not \"%s\"", name, value);
    char *copy = strdup(value);
    if (!copy)
        return wh_fail_memory(error);
    free(*path);
    *path = copy;
    return WHLCP_OK;
}

static whlcp_code set_time_limit(whlcp_search *search, const char *value, whlcp_error *error) {
    mpq_t seconds;
    mpq_init(seconds);
    whlcp_code code = wh_setting_positive(seconds, "time-limit", value, true, error);
    if (code == WHLCP_OK)
        search->time_limit = mpq_sgn(seconds) ? fmax(wh_rational_get_double(seconds), 1e-9) : 0;
    mpq_clear(seconds);
    return code;
}

static whlcp_code check_unstarted(const whlcp_search *search, whlcp_error *error) {
    return search->started || search->merged
               ? wh_fail_input(error, "the settings of a search come before it is merged or run")
               : WHLCP_OK;
}

whlcp_code whlcp_search_set_method(whlcp_search *search, const whlcp_method *method,
                                   whlcp_error *error) {
    WH_TRY(check_unstarted(search, error));
    if (!method || search->given & (1U << WH_CAMPAIGN_CLAIM | 1U << WH_CAMPAIGN_VARIANT))
        return wh_fail_input(error,
                             "a search takes a method before its claims, and then no variant");
    if (method->algorithm.claims->claim_count == 0)
        return wh_fail_input(error, "%s has no claim or invariant to search against", method->file);
    whlcp_method *copy = NULL;
    WH_TRY(wh_method_copy(&copy, method, error));
    wh_campaign_take_method(&search->campaign, copy);
    /* A draft's constants are often right only for small n, or claimed only from some n on. */
    if (!(search->given >> WH_CAMPAIGN_SIZE & 1))
        search->campaign.size = WH_SEARCH_MAX_N;
    return WHLCP_OK;
}

whlcp_code whlcp_search_set_param(whlcp_search *search, const char *name, const char *value,
                                  whlcp_error *error) {
    WH_TRY(check_unstarted(search, error));
    return wh_method_set_param(search->campaign.method, name, value, error);
}

whlcp_code whlcp_search_set(whlcp_search *search, const char *name, const char *value,
                            whlcp_error *error) {
    WH_TRY(check_unstarted(search, error));
    if (strcmp(name, "set") == 0)
        return search->campaign.method ? wh_method_override(search->campaign.method, value, error)
                                       : wh_fail_input(error, "--set needs a --method");
    if (strcmp(name, "variant") == 0 && search->campaign.method)
        return wh_fail_input(error, "--variant is for the paper's algorithm, not for a --method");
    if (strcmp(name, "checkpoint") == 0)
        return set_path(&search->checkpoint, name, value, error);
    if (strcmp(name, "output") == 0)
        return set_path(&search->output, name, value, error);
    if (strcmp(name, "threads") == 0)
        return wh_setting_integer(&search->threads, name, value, 1, MAX_THREADS, error);
    if (strcmp(name, "time-limit") == 0)
        return set_time_limit(search, value, error);
    wh_campaign_setting setting = wh_campaign_find(name);
    if (setting == WH_CAMPAIGN_SETTINGS)
        return wh_fail_input(error, "a search has no setting \"%.60s\"", name);
    WH_TRY(wh_campaign_set(&search->campaign, setting, value, error));
    search->given |= 1U << setting;
    return WHLCP_OK;
}

void whlcp_search_set_callback(whlcp_search *search, whlcp_callback callback, void *user) {
    search->observer = (wh_observer){callback, user};
}

/* A saved campaign supplies the settings that are not fixed, and must agree with those that are. */
static whlcp_code check_agreement(const whlcp_search *search, const wh_campaign *saved,
                                  whlcp_error *error) {
    const whlcp_method *own = search->campaign.method, *other = saved->method;
    bool is_fixed = own || search->merged || search->given >> WH_CAMPAIGN_VARIANT & 1;
    if (is_fixed && (!own != !other || (own && (strcmp(own->text, other->text) != 0 ||
                                                strcmp(own->overrides, other->overrides) != 0))))
        return wh_fail_input(error, "it is from another campaign: %s",
                             !other ? "it has no method"
                             : !own ? "it has a method"
                                    : "the method's text or params differ");
    for (wh_campaign_setting setting = 0; setting < WH_CAMPAIGN_SETTINGS; setting++) {
        wh_campaign_value ours = wh_campaign_get(&search->campaign, setting);
        wh_campaign_value theirs = wh_campaign_get(saved, setting);
        if ((search->given >> setting & 1) && strcmp(ours.text, theirs.text) != 0)
            return wh_fail_input(error, "it is from another campaign: its %s is %s, not %s",
                                 wh_campaign_name(setting), theirs.text, ours.text);
    }
    return WHLCP_OK;
}

static whlcp_code absorb(whlcp_search *search, const char *path, bool merging, whlcp_error *error) {
    wh_campaign saved = wh_campaign_defaults();
    wh_totals *totals = calloc(1, sizeof *totals);
    if (!totals)
        return wh_fail_memory(error);
    whlcp_code code = wh_checkpoint_read(&saved, totals, path, error);
    if (code == WHLCP_OK) {
        if (merging)
            saved.shard = saved.shards = 1;
        else if (saved.shards == 1 && (search->given >> WH_CAMPAIGN_CLIMBS & 1) &&
                 search->campaign.climbs > saved.climbs)
            saved.climbs = search->campaign.climbs; /* a whole campaign can be extended */
        /* The runs from the start are the same with edges and without, so such shards combine. */
        if (merging && search->merged)
            saved.no_edge = search->campaign.no_edge = saved.no_edge || search->campaign.no_edge;
        code = check_agreement(search, &saved, error);
        if (code == WHLCP_OK)
            code = wh_totals_add(search->totals, totals, error);
        if (code != WHLCP_OK)
            wh_error_prefix(error, "%s", path);
    }
    if (code == WHLCP_OK) {
        whlcp_method_free(search->campaign.method);
        search->campaign = saved;
        search->given = ~0U;
    } else {
        whlcp_method_free(saved.method);
    }
    wh_totals_free(totals);
    return code;
}

whlcp_code whlcp_search_merge(whlcp_search *search, const char *path, whlcp_error *error) {
    if (search->started || search->checkpoint || search->campaign.shards > 1)
        return wh_fail_input(error, "a merge does no climbs, so it takes no checkpoint or shard");
    WH_TRY(absorb(search, path, true, error));
    search->merged = true;
    return WHLCP_OK;
}

/* So that a bad folder is found before the work, not after it. */
static whlcp_code check_output(const char *folder, whlcp_error *error) {
    struct stat status;
    bool made = mkdir(folder, 0777) == 0;
    if (made)
        rmdir(folder); /* it is made again only if there is something to save */
    else if (errno == EEXIST && stat(folder, &status) == 0 && !S_ISDIR(status.st_mode))
        errno = ENOTDIR;
    else if (errno == EEXIST)
        made = access(folder, W_OK | X_OK) == 0;
    char buffer[128];
    return made ? WHLCP_OK
                : wh_fail(error, WHLCP_ERROR_FILE, "%s: cannot save there: %s", folder,
                          strerror_r(errno, buffer, sizeof buffer));
}

static whlcp_code begin(whlcp_search *search, whlcp_error *error) {
    if (search->checkpoint && access(search->checkpoint, F_OK) == 0)
        WH_TRY(absorb(search, search->checkpoint, false, error));
    search->started = true;
    return WHLCP_OK;
}

static bool has_checks(const whlcp_search *search) {
    for (int claim = 0; claim < WH_MOST_CLAIMS; claim++)
        for (whlcp_verdict verdict = WHLCP_HELD; verdict <= WHLCP_UNDECIDED; verdict++)
            if (search->totals->claims[claim][verdict] > 0)
                return true;
    return false;
}

whlcp_code whlcp_search_run(whlcp_search *search, whlcp_error *error) {
    wh_search_target targets[WH_SEARCH_VARIANTS * WH_MOST_PARTS];
    if (!search->started && !search->merged)
        WH_TRY(begin(search, error));
    bool sharded = search->campaign.shards > 1;
    if (wh_campaign_targets(targets, &search->campaign) == 0)
        return wh_fail_input(error, "none of those claims is about any of those variants");
    if (sharded && !search->checkpoint)
        return wh_fail_input(error, "a shard needs a checkpoint, which is the file to merge");
    if (!sharded && search->output)
        WH_TRY(check_output(search->output, error));
    wh_search_clear_conclusions(search);
    if (!search->merged)
        WH_TRY(wh_search_work(search, error));
    if (search->campaign.method && !sharded && search->totals->runs > 0 && !has_checks(search))
        return wh_fail_input(
            error,
            "%s: nothing was checked in %ld runs with n <= %ld: no problem met the "
            "requires and reached a claim; whlcp audit with one of yours shows why",
            search->campaign.method->file, search->totals->runs, search->campaign.size);
    return sharded ? WHLCP_OK : wh_search_conclude(search, error);
}

int whlcp_search_is_complete(const whlcp_search *search) {
    wh_climb_range range = wh_campaign_range(&search->campaign);
    return wh_totals_next(search->totals, range.first) >= range.end;
}

int whlcp_search_violations(const whlcp_search *search) {
    int count = 0;
    for (int column = 0; column < WH_SEARCH_COLUMNS; column++)
        for (int part = 0; part < WH_MOST_PARTS; part++)
            count += search->conclusions[column][part].shrunk.violated;
    return count;
}
