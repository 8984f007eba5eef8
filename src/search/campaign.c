#include "search/campaign.h"

#include "scalar/setting.h"

#include <string.h>

static const long MAX_CLIMBS = 1000000000, MAX_STEPS = 1000000, MAX_SHARDS = 10000;

wh_campaign wh_campaign_defaults(void) {
    /* theta and tau equal their limits by definition, so there is nothing to climb. */
    unsigned claims = (1U << WH_CLAIM_COUNT) - 1 - (1U << WH_THETA) - (1U << WH_TAU);
    return (wh_campaign){.claims = claims,
                         .variants = (1U << WH_SEARCH_VARIANTS) - 1,
                         .seed = 1,
                         .climbs = 300,
                         .steps = 200,
                         .size = 4,
                         .shard = 1,
                         .shards = 1};
}

const char *wh_campaign_name(wh_campaign_setting setting) {
    static const char *const names[WH_CAMPAIGN_SETTINGS] = {"claim", "variant", "seed",  "climbs",
                                                            "steps", "size",    "shard", "no-edge"};
    return names[setting];
}

wh_campaign_setting wh_campaign_find(const char *name) {
    wh_campaign_setting setting = 0;
    while (setting < WH_CAMPAIGN_SETTINGS && strcmp(name, wh_campaign_name(setting)) != 0)
        setting++;
    return setting;
}

void wh_campaign_take_method(wh_campaign *campaign, whlcp_method *method) {
    whlcp_method_free(campaign->method);
    campaign->method = method;
    campaign->claims = UINT64_MAX;
}

/* The names of the claims or of the variants, and then NULL. */
typedef struct {
    const char *names[WH_MOST_CLAIMS + 1];
} choices;

static choices choices_of(const wh_campaign *campaign, wh_campaign_setting setting) {
    const wh_claim_table *table = wh_campaign_claims(campaign);
    bool of_claims = setting == WH_CAMPAIGN_CLAIM;
    choices list = {{0}};
    for (int k = 0; k < (of_claims ? table->claim_count : wh_campaign_variants(campaign)); k++)
        list.names[k] = of_claims ? table->names[k] : wh_campaign_variant_name(campaign, k);
    return list;
}

static whlcp_code parse_list(uint64_t *result, const char *name, const char *value, choices list,
                             whlcp_error *error) {
    uint64_t bits = 0;
    do {
        char word[64];
        size_t length = strcspn(value, ",");
        snprintf(word, sizeof word, "%.*s", length < 60 ? (int)length : 60, value);
        int index = 0;
        WH_TRY(wh_setting_choice(&index, name, word, list.names, error));
        bits |= UINT64_C(1) << index;
        value += length;
    } while (*value++);
    *result = bits;
    return WHLCP_OK;
}

static whlcp_code parse_shard(wh_campaign *campaign, const char *value, whlcp_error *error) {
    char first[24];
    size_t length = strcspn(value, "/");
    long shard = 0, shards = 0;
    if (value[length] && length < sizeof first) {
        snprintf(first, sizeof first, "%.*s", (int)length, value);
        if (wh_setting_integer(&shards, "", value + length + 1, 1, MAX_SHARDS, NULL) == WHLCP_OK)
            wh_setting_integer(&shard, "", first, 1, shards, NULL);
    }
    if (shard == 0)
        return wh_fail_input(error, "shard must be I/N with 1 <= I <= N <= %ld, not \"%.60s\"",
                             MAX_SHARDS, value);
    campaign->shard = shard;
    campaign->shards = shards;
    return WHLCP_OK;
}

whlcp_code wh_campaign_set(wh_campaign *campaign, wh_campaign_setting setting, const char *value,
                           whlcp_error *error) {
    const char *name = wh_campaign_name(setting);
    switch (setting) {
    case WH_CAMPAIGN_CLAIM:
        return parse_list(&campaign->claims, name, value, choices_of(campaign, setting), error);
    case WH_CAMPAIGN_VARIANT:
        return parse_list(&campaign->variants, name, value, choices_of(campaign, setting), error);
    case WH_CAMPAIGN_SEED:
        return wh_setting_integer(&campaign->seed, name, value, 0, INT64_MAX, error);
    case WH_CAMPAIGN_CLIMBS:
        return wh_setting_integer(&campaign->climbs, name, value, 1, MAX_CLIMBS, error);
    case WH_CAMPAIGN_STEPS:
        return wh_setting_integer(&campaign->steps, name, value, 1, MAX_STEPS, error);
    case WH_CAMPAIGN_SIZE:
        return wh_setting_integer(&campaign->size, name, value, 2, WH_SEARCH_MAX_N, error);
    case WH_CAMPAIGN_NO_EDGE:
        return wh_setting_flag(&campaign->no_edge, name, value, error);
    default:
        return parse_shard(campaign, value, error);
    }
}

static wh_campaign_value spell_list(uint64_t bits, choices list) {
    wh_campaign_value value = {{0}};
    for (int k = 0; list.names[k]; k++) {
        size_t used = strlen(value.text);
        if (bits >> k & 1)
            snprintf(value.text + used, sizeof value.text - used, "%s%s", used ? "," : "",
                     list.names[k]);
    }
    return value;
}

wh_campaign_value wh_campaign_get(const wh_campaign *campaign, wh_campaign_setting setting) {
    const long numbers[WH_CAMPAIGN_SETTINGS] = {[WH_CAMPAIGN_SEED] = campaign->seed,
                                                [WH_CAMPAIGN_CLIMBS] = campaign->climbs,
                                                [WH_CAMPAIGN_STEPS] = campaign->steps,
                                                [WH_CAMPAIGN_SIZE] = campaign->size};
    wh_campaign_value value;
    if (setting == WH_CAMPAIGN_CLAIM)
        return spell_list(campaign->claims, choices_of(campaign, setting));
    if (setting == WH_CAMPAIGN_VARIANT)
        return spell_list(campaign->variants, choices_of(campaign, setting));
    if (setting == WH_CAMPAIGN_SHARD)
        snprintf(value.text, sizeof value.text, "%ld/%ld", campaign->shard, campaign->shards);
    else if (setting == WH_CAMPAIGN_NO_EDGE)
        snprintf(value.text, sizeof value.text, "%s", campaign->no_edge ? "true" : "false");
    else
        snprintf(value.text, sizeof value.text, "%ld", numbers[setting]);
    return value;
}

void wh_campaign_write(wh_json *json, const char *key, const wh_campaign *campaign) {
    wh_json_object(json, key);
    if (campaign->method)
        campaign->method->algorithm.write_settings(&campaign->method->algorithm, json);
    for (wh_campaign_setting setting = 0; setting < WH_CAMPAIGN_SETTINGS; setting++) {
        wh_campaign_value value = wh_campaign_get(campaign, setting);
        wh_json_string(json, wh_campaign_name(setting), value.text);
    }
    wh_json_end_object(json);
}

wh_climb_range wh_campaign_range(const wh_campaign *campaign) {
    return (wh_climb_range){campaign->climbs * (campaign->shard - 1) / campaign->shards,
                            campaign->climbs * campaign->shard / campaign->shards};
}

/* The corrector's claims hold under `general` too, but `repaired` has the same corrector. */
static bool applies(wh_claim claim, wh_variant variant) {
    bool of_paper = claim >= WH_LEMMA_3_9 && claim <= WH_THEOREM_3_14;
    return wh_claim_concerns(claim, variant) && !(variant == WH_REPAIRED && of_paper) &&
           (variant != WH_GENERAL || claim >= WH_GENERAL_1);
}

int wh_campaign_targets(wh_search_target targets[WH_SEARCH_VARIANTS * WH_MOST_PARTS],
                        const wh_campaign *campaign) {
    int count = 0;
    const wh_claim_table *table = wh_campaign_claims(campaign);
    for (int part = 0; part < table->part_count; part++) {
        wh_claim claim = table->parts[part].claim;
        for (int variant = 0; variant < wh_campaign_variants(campaign); variant++)
            if ((campaign->claims >> claim & campaign->variants >> variant & 1) &&
                (campaign->method || applies(claim, (wh_variant)variant)))
                targets[count++] =
                    (wh_search_target){(wh_claim_part)part, (wh_variant)variant, campaign->method};
    }
    return count;
}
