/* Certificates as JSON: the file, and the part of it that a result shows. */
#include "io/certificate_json.h"

#include "core/atomic_file.h"
#include "io/json_reader.h"
#include "scalar/exact.h"

#include <stdlib.h>
#include <string.h>

/* "p" and "p/q" may be longer than the numbers of a problem; decimals have the same limits. */
static whlcp_code read_number(mpq_ptr value, const wh_json_value *item, whlcp_error *error) {
    if (item->kind != WH_JSON_STRING && item->kind != WH_JSON_NUMBER)
        return wh_fail_input(error, "expected a number");
    const char *digits = item->text + (item->text[0] == '-');
    size_t top = strspn(digits, "0123456789");
    size_t bottom = digits[top] == '/' ? strspn(digits + top + 1, "0123456789") : 0;
    if (top == 0 || digits[bottom ? top + 1 + bottom : top] != '\0')
        return wh_rational_parse(value, item->text, error);
    if (top + bottom > WH_CERTIFICATE_MAX_DIGITS)
        return wh_fail(error, WHLCP_ERROR_LIMIT, "a number has more than %d digits",
                       WH_CERTIFICATE_MAX_DIGITS);
    if (mpq_set_str(value, item->text, 10) != 0 || mpz_sgn(mpq_denref(value)) == 0)
        return wh_fail_input(error, "the denominator is 0");
    mpq_canonicalize(value);
    return WHLCP_OK;
}

static whlcp_code read_member(whlcp_certificate *certificate, const wh_json_value *item,
                              whlcp_error *error) {
    bool is_scalar = item->kind != WH_JSON_ARRAY;
    size_t count = is_scalar ? 1 : item->count;
    WH_TRY(wh_certificate_set(certificate, item->key, NULL, count, error));
    wh_member *member = (wh_member *)wh_certificate_member(certificate, item->key);
    member->is_scalar = is_scalar;
    for (size_t i = 0; i < count; i++) {
        whlcp_code code =
            read_number(member->values + i, is_scalar ? item : item->items + i, error);
        if (code != WHLCP_OK) {
            wh_error_prefix(error, "entry %zu of %s", i + 1, item->key);
            return code;
        }
    }
    return WHLCP_OK;
}

static whlcp_code read_tree(whlcp_certificate **certificate, const wh_json_value *root,
                            whlcp_error *error) {
    if (wh_json_member(root, "format"))
        WH_TRY(wh_json_check_format(root, WH_CERTIFICATE_FORMAT, error));
    if (!wh_json_member(root, "kind") || !wh_json_member(root, "format"))
        return wh_fail_input(error, "not a certificate, which is a JSON object with \"format\" and "
                                    "\"kind\", as --certify writes it");
    const wh_json_value *name;
    WH_TRY(wh_json_need(&name, root, "kind", WH_JSON_STRING, error));
    int kind = 0;
    while (strcmp(name->text, whlcp_certificate_kind_name((whlcp_certificate_kind)kind)) != 0)
        if (++kind == WH_CERTIFICATE_KINDS)
            return wh_fail_input(error, "\"%.40s\" is not a kind of certificate", name->text);
    WH_TRY(wh_certificate_new(certificate, (whlcp_certificate_kind)kind, error));
    for (const wh_json_value *item = root->items; item < root->items + root->count; item++)
        if (item != name && strcmp(item->key, "format") != 0)
            WH_TRY(read_member(*certificate, item, error));
    return WHLCP_OK;
}

static whlcp_code take_tree(whlcp_certificate **certificate, wh_json_value *root, const char *name,
                            whlcp_error *error) {
    whlcp_code code = read_tree(certificate, root, error);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", name);
    wh_json_value_clear(root);
    return wh_certificate_finish(certificate, code);
}

whlcp_code whlcp_certificate_read(whlcp_certificate **certificate, const char *path,
                                  whlcp_error *error) {
    *certificate = NULL;
    wh_json_value root;
    WH_TRY(wh_json_read_file(&root, path, error));
    return take_tree(certificate, &root, strcmp(path, "-") == 0 ? "standard input" : path, error);
}

whlcp_code whlcp_certificate_parse(whlcp_certificate **certificate, const char *text, size_t length,
                                   whlcp_error *error) {
    *certificate = NULL;
    wh_json_value root;
    WH_TRY(wh_json_parse(&root, "certificate", text, length, error));
    return take_tree(certificate, &root, "certificate", error);
}

static void add_member(wh_json *json, const wh_member *member) {
    if (member->is_scalar)
        wh_json_mpq(json, member->name, member->values);
    else
        wh_json_mpqs(json, member->name, member->values, member->count);
}

whlcp_code whlcp_certificate_json(const whlcp_certificate *certificate, char **text,
                                  whlcp_error *error) {
    size_t numbers = 0;
    for (int k = 0; k < certificate->member_count; k++)
        numbers += certificate->members[k].count;
    wh_json json;
    wh_json_start(&json, numbers <= 10000); /* nobody reads a longer one */
    wh_json_object(&json, NULL);
    wh_json_integer(&json, "format", WH_CERTIFICATE_FORMAT);
    wh_json_string(&json, "kind", whlcp_certificate_kind_name(certificate->kind));
    for (int k = 0; k < certificate->member_count; k++)
        add_member(&json, &certificate->members[k]);
    wh_json_end_object(&json);
    return wh_json_finish(&json, text, error);
}

whlcp_code whlcp_certificate_write(const whlcp_certificate *certificate, const char *path,
                                   whlcp_error *error) {
    char *text;
    WH_TRY(whlcp_certificate_json(certificate, &text, error));
    whlcp_code code = wh_atomic_write(path, text, strlen(text), error);
    free(text);
    return code;
}

static void add_intervals(wh_json *json, const whlcp_certificate *certificate, const char *key,
                          const char *low_name, const char *high_name) {
    const wh_member *low = wh_certificate_member(certificate, low_name);
    const wh_member *high = wh_certificate_member(certificate, high_name);
    if (!low || !high || low->count != high->count)
        return;
    wh_json_array(json, key);
    for (size_t i = 0; i < low->count; i++) {
        wh_json_array(json, NULL);
        wh_json_mpq(json, NULL, low->values + i);
        wh_json_mpq(json, NULL, high->values + i);
        wh_json_end_array(json);
    }
    wh_json_end_array(json);
}

void wh_certificate_add_to_json(wh_json *json, const whlcp_certificate *certificate) {
    static const char *const keys[WH_CERTIFICATE_KINDS] = {"exact", "enclosure", "farkas",
                                                           "witness", "witness"};
    wh_json_object(json, keys[certificate->kind]);
    if (certificate->kind == WHLCP_CERTIFICATE_ENCLOSURE) {
        add_intervals(json, certificate, "x", "x_low", "x_high");
        add_intervals(json, certificate, "s", "s_low", "s_high");
        add_intervals(json, certificate, "y", "y_low", "y_high");
    } else {
        for (int k = 0; k < certificate->member_count; k++)
            add_member(json, &certificate->members[k]);
    }
    wh_json_end_object(json);
}
