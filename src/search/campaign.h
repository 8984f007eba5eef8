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
    unsigned claims, variants; /* a bit for each */
    long seed, climbs, steps, size;
    long shard, shards; /* `shard` counts from 1 */
    bool no_edge;
} wh_campaign;

wh_campaign wh_campaign_defaults(void);

/* The name of a setting, and the setting of a name or WH_CAMPAIGN_SETTINGS. */
const char *wh_campaign_name(wh_campaign_setting setting);
wh_campaign_setting wh_campaign_find(const char *name);

whlcp_code wh_campaign_set(wh_campaign *campaign, wh_campaign_setting setting, const char *value,
                           whlcp_error *error);

/* The one spelling of a value that wh_campaign_set reads back. */
typedef struct {
    char text[400];
} wh_campaign_value;
wh_campaign_value wh_campaign_get(const wh_campaign *campaign, wh_campaign_setting setting);

/* Adds an object with every setting as text. */
void wh_campaign_write(wh_json *json, const char *key, const wh_campaign *campaign);

/* The climbs of this shard. */
wh_climb_range wh_campaign_range(const wh_campaign *campaign);

typedef struct {
    wh_claim_part part;
    wh_variant variant;
} wh_search_target;

/* Climbs take the targets in turn. Fills in `targets` and returns their number. */
int wh_campaign_targets(wh_search_target targets[WH_SEARCH_VARIANTS * WH_PART_TOTAL],
                        const wh_campaign *campaign);

#endif
