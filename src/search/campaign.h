/* The settings that determine the result of a search, and what each climb aims at. */
#ifndef WH_SEARCH_CAMPAIGN_H
#define WH_SEARCH_CAMPAIGN_H

#include "search/totals.h"

typedef enum {
    WH_CAMPAIGN_CLAIM,
    WH_CAMPAIGN_VARIANT,
    WH_CAMPAIGN_SEED,
    WH_CAMPAIGN_CLIMBS,
    WH_CAMPAIGN_STEPS,
    WH_CAMPAIGN_SIZE,
    WH_CAMPAIGN_SHARD,
    WH_CAMPAIGN_NO_EDGE,
    WH_CAMPAIGN_SETTINGS
} wh_campaign_setting;

typedef struct {
    whlcp_method *method; /* NULL for the paper's algorithm; whoever holds the campaign frees it */
    uint64_t claims, variants; /* a bit for each */
    long seed, climbs, steps, size;
    long shard, shards; /* `shard` counts from 1 */
    bool no_edge;
} wh_campaign;

wh_campaign wh_campaign_defaults(void);

/* Takes the method over, and aims at all of its claims. */
void wh_campaign_take_method(wh_campaign *campaign, whlcp_method *method);

static inline const wh_claim_table *wh_campaign_claims(const wh_campaign *campaign) {
    return wh_claims_of(campaign->method);
}

static inline bool wh_campaign_aims_at(const wh_campaign *campaign, int part) {
    return campaign->claims >> wh_campaign_claims(campaign)->parts[part].claim & 1;
}

/* The name of a part's claim. */
static inline const char *wh_campaign_claim_name(const wh_campaign *campaign, int part) {
    const wh_claim_table *table = wh_campaign_claims(campaign);
    return table->names[table->parts[part].claim];
}

/* The variants in use, and the name of a column's; a method counts as one. */
static inline int wh_campaign_variants(const wh_campaign *campaign) {
    return campaign->method ? 1 : WH_SEARCH_VARIANTS;
}

static inline const char *wh_campaign_variant_name(const wh_campaign *campaign, int column) {
    return campaign->method ? "method" : wh_variant_name(wh_column_variant(column));
}

/* The name of a setting, and the setting of a name or WH_CAMPAIGN_SETTINGS. */
const char *wh_campaign_name(wh_campaign_setting setting);
wh_campaign_setting wh_campaign_find(const char *name);

whlcp_code wh_campaign_set(wh_campaign *campaign, wh_campaign_setting setting, const char *value,
                           whlcp_error *error);

/* The one spelling of a value that wh_campaign_set reads back. */
typedef struct {
    char text[WH_MOST_CLAIMS * WH_NAME_SIZE + 1];
} wh_campaign_value;
wh_campaign_value wh_campaign_get(const wh_campaign *campaign, wh_campaign_setting setting);

/* Adds an object with every setting as text. */
void wh_campaign_write(wh_json *json, const char *key, const wh_campaign *campaign);

/* The climbs of this shard. */
wh_climb_range wh_campaign_range(const wh_campaign *campaign);

/* Climbs take the targets in turn. Fills in `targets` and returns their number. */
int wh_campaign_targets(wh_search_target targets[WH_SEARCH_VARIANTS * WH_MOST_PARTS],
                        const wh_campaign *campaign);

#endif
