/* Distinct names, numbered in the order in which they were added. */
#ifndef WH_PROBLEM_NAMES_H
#define WH_PROBLEM_NAMES_H

#include "whlcp/core.h"

/* Starts as {0}. */
typedef struct {
    char **names;
    int count;
    int *slots; /* a hash table of index + 1, at most half full */
    size_t slot_count;
} wh_names;

/* The index of `name`, or -1. */
int wh_names_find(const wh_names *names, const char *name);

/* Copies a name that is not there yet. */
whlcp_code wh_names_add(wh_names *names, const char *name, whlcp_error *error);

void wh_names_clear(wh_names *names);

#endif
