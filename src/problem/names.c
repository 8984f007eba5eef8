#include "problem/names.h"

#include "core/error.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The slot that holds `name`, or the empty one where it belongs. The hash is FNV-1a. */
static size_t slot_of(const wh_names *names, const char *name) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (const char *c = name; *c; c++)
        hash = (hash ^ (unsigned char)*c) * UINT64_C(0x100000001B3);
    size_t mask = names->slot_count - 1, slot = (size_t)(hash ^ (hash >> 32)) & mask;
    while (names->slots[slot] && strcmp(names->names[names->slots[slot] - 1], name) != 0)
        slot = (slot + 1) & mask;
    return slot;
}

int wh_names_find(const wh_names *names, const char *name) {
    return names->slots ? names->slots[slot_of(names, name)] - 1 : -1;
}

static whlcp_code grow(wh_names *names, whlcp_error *error) {
    size_t slot_count = names->slot_count ? 2 * names->slot_count : 64;
    char **list = realloc(names->names, slot_count / 2 * sizeof *list);
    if (!list)
        return wh_fail_memory(error);
    names->names = list;
    int *slots = calloc(slot_count, sizeof *slots);
    if (!slots)
        return wh_fail_memory(error);
    free(names->slots);
    names->slots = slots;
    names->slot_count = slot_count;
    for (int k = 0; k < names->count; k++)
        slots[slot_of(names, list[k])] = k + 1;
    return WHLCP_OK;
}

whlcp_code wh_names_add(wh_names *names, const char *name, whlcp_error *error) {
    if ((size_t)names->count == names->slot_count / 2)
        WH_TRY(grow(names, error));
    size_t slot = slot_of(names, name);
    names->names[names->count] = strdup(name);
    if (!names->names[names->count])
        return wh_fail_memory(error);
    names->slots[slot] = ++names->count;
    return WHLCP_OK;
}

void wh_names_clear(wh_names *names) {
    for (int k = 0; k < names->count; k++)
        free(names->names[k]);
    free(names->names);
    free(names->slots);
    *names = (wh_names){0};
}
