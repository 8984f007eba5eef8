#include "io/json_reader.h"

#include "io/entries.h"
#include "io/json_stream.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_TOKEN = 1 << 24 };

typedef struct {
    wh_json_value *root, *open[WH_JSON_MAX_DEPTH];
    int depth;
} tree;

/* The room for items doubles each time their count reaches a power of two. */
static wh_json_value *add_item(wh_json_value *parent) {
    size_t count = parent->count;
    if ((count & (count - 1)) == 0) {
        wh_json_value *items = realloc(parent->items, (count ? 2 * count : 1) * sizeof *items);
        if (!items)
            return NULL;
        parent->items = items;
    }
    parent->items[count] = (wh_json_value){0};
    return &parent->items[parent->count++];
}

static int by_text(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static whlcp_code check_distinct(const wh_json_value *object, whlcp_error *error) {
    const char **keys = calloc(object->count + 1, sizeof *keys);
    if (!keys)
        return wh_fail_memory(error);
    for (size_t i = 0; i < object->count; i++)
        keys[i] = object->items[i].key;
    qsort(keys, object->count, sizeof *keys, by_text);
    whlcp_code code = WHLCP_OK;
    for (size_t i = 1; i < object->count && code == WHLCP_OK; i++)
        if (strcmp(keys[i - 1], keys[i]) == 0)
            code = wh_fail_input(error, "the object that ends here has \"%.60s\" twice", keys[i]);
    free(keys);
    return code;
}

static whlcp_code grow(void *user, const wh_json_event *event, whlcp_error *error) {
    tree *t = user;
    if (event->role == WH_JSON_END) {
        t->depth--;
        return event->kind == WH_JSON_OBJECT ? check_distinct(t->open[t->depth], error) : WHLCP_OK;
    }
    wh_json_value *value = t->root;
    if (t->depth > 0) {
        wh_json_value *parent = t->open[t->depth - 1];
        bool has_key = parent->kind == WH_JSON_OBJECT && event->role == WH_JSON_VALUE;
        value = has_key ? &parent->items[parent->count - 1] : add_item(parent);
        if (!value)
            return wh_fail_memory(error);
    }
    if (event->role == WH_JSON_KEY)
        return wh_json_event_text(&value->key, event, error);
    value->kind = event->kind;
    if (event->kind == WH_JSON_ARRAY || event->kind == WH_JSON_OBJECT)
        t->open[t->depth++] = value;
    return event->text ? wh_json_event_text(&value->text, event, error) : WHLCP_OK;
}

whlcp_code wh_json_read(wh_json_value *root, wh_source *source, whlcp_error *error) {
    *root = (wh_json_value){0};
    tree t = {.root = root};
    whlcp_code code = wh_json_stream(source, LONGEST_TOKEN, grow, &t, error);
    if (code != WHLCP_OK)
        wh_json_value_clear(root);
    return code;
}

whlcp_code wh_json_read_file(wh_json_value *root, const char *path, whlcp_error *error) {
    *root = (wh_json_value){0};
    wh_source source;
    WH_TRY(wh_source_open(&source, path, error));
    whlcp_code code = wh_json_read(root, &source, error);
    wh_source_close(&source);
    return code;
}

whlcp_code wh_json_parse(wh_json_value *root, const char *name, const char *text, size_t length,
                         whlcp_error *error) {
    *root = (wh_json_value){0};
    wh_source source;
    WH_TRY(wh_source_open_memory(&source, name, text, length, error));
    whlcp_code code = wh_json_read(root, &source, error);
    wh_source_close(&source);
    return code;
}

void wh_json_value_clear(wh_json_value *root) {
    for (size_t i = 0; i < root->count; i++)
        wh_json_value_clear(&root->items[i]);
    free(root->items);
    free(root->key);
    free(root->text);
    *root = (wh_json_value){0};
}

const wh_json_value *wh_json_member(const wh_json_value *object, const char *key) {
    for (size_t i = 0; object && object->kind == WH_JSON_OBJECT && i < object->count; i++)
        if (strcmp(object->items[i].key, key) == 0)
            return &object->items[i];
    return NULL;
}

whlcp_code wh_json_need(const wh_json_value **member, const wh_json_value *object, const char *key,
                        wh_json_kind kind, whlcp_error *error) {
    *member = wh_json_member(object, key);
    if (!*member)
        return wh_fail_input(error, "\"%s\" is missing", key);
    if ((*member)->kind != kind)
        return wh_fail_input(error, "\"%s\" must be %s, not %s", key, wh_json_kind_name(kind),
                             wh_json_kind_name((*member)->kind));
    return WHLCP_OK;
}

whlcp_code wh_json_need_integer(long *result, const wh_json_value *object, const char *key,
                                long low, long high, whlcp_error *error) {
    const wh_json_value *member;
    WH_TRY(wh_json_need(&member, object, key, WH_JSON_NUMBER, error));
    return wh_parse_count(result, key, member->text, strlen(member->text), low, high, error);
}

whlcp_code wh_json_check_keys(const wh_json_value *object, const char *const *keys,
                              whlcp_error *error) {
    if (object->kind != WH_JSON_OBJECT)
        return wh_fail_input(error, "expected an object, not %s", wh_json_kind_name(object->kind));
    for (size_t i = 0; i < object->count; i++) {
        const char *const *key = keys;
        while (*key && strcmp(*key, object->items[i].key) != 0)
            key++;
        if (!*key)
            return wh_fail_input(error, "unknown key \"%.60s\"", object->items[i].key);
    }
    return WHLCP_OK;
}

whlcp_code wh_json_check_format(const wh_json_value *object, long newest, whlcp_error *error) {
    const wh_json_value *member;
    WH_TRY(wh_json_need(&member, object, "format", WH_JSON_NUMBER, error));
    return wh_check_format_version(member->text, strlen(member->text), newest, error);
}
