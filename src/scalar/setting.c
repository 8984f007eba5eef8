#include "scalar/setting.h"

#include "core/text.h"
#include "scalar/exact.h"

#include <string.h>

static bool parse_integer(long *result, const char *value, long low, long high) {
    mpq_t number;
    mpq_init(number);
    bool valid = wh_rational_parse(number, value, NULL) == WHLCP_OK &&
                 mpz_cmp_ui(mpq_denref(number), 1) == 0 && mpq_cmp_si(number, low, 1) >= 0 &&
                 mpq_cmp_si(number, high, 1) <= 0;
    if (valid)
        *result = mpz_get_si(mpq_numref(number));
    mpq_clear(number);
    return valid;
}

whlcp_code wh_setting_integer(long *result, const char *name, const char *value, long low,
                              long high, whlcp_error *error) {
    if (parse_integer(result, value, low, high))
        return WHLCP_OK;
    return wh_fail_input(error, "%s must be a whole number from %ld to %ld, not \"%.60s\"", name,
                         low, high, value);
}

whlcp_code wh_setting_positive(mpq_ptr result, const char *name, const char *value, bool allow_zero,
                               whlcp_error *error) {
    mpq_t number;
    mpq_init(number);
    whlcp_code code = wh_rational_parse(number, value, error);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", name);
    else if (mpq_sgn(number) < (allow_zero ? 0 : 1))
        code = wh_fail_input(error, "%s must be %s, not %.60s", name,
                             allow_zero ? "0 or more" : "above 0", value);
    else
        mpq_swap(result, number);
    mpq_clear(number);
    return code;
}

whlcp_code wh_setting_choice(int *result, const char *name, const char *value,
                             const char *const *choices, whlcp_error *error) {
    for (int i = 0; choices[i]; i++) {
        if (strcmp(value, choices[i]) == 0) {
            *result = i;
            return WHLCP_OK;
        }
    }
    wh_text list = {0};
    for (int i = 0; choices[i]; i++)
        wh_text_printf(&list, "%s%s", i == 0 ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
    wh_error_set(error, "%s must be %s, not \"%.60s\"", name, list.data ? list.data : "", value);
    wh_text_clear(&list);
    return WHLCP_ERROR_INPUT;
}

whlcp_code wh_setting_flag(bool *result, const char *name, const char *value, whlcp_error *error) {
    static const char *const choices[] = {"false", "true", NULL};
    int choice = 0;
    WH_TRY(wh_setting_choice(&choice, name, value, choices, error));
    *result = choice == 1;
    return WHLCP_OK;
}

whlcp_code wh_setting_precision(long *bits, const char *name, const char *value,
                                whlcp_error *error) {
    if (strcmp(value, "double") == 0)
        *bits = 0;
    else if (!parse_integer(bits, value, WH_DOUBLE_BITS, WH_MAX_BITS))
        return wh_fail_input(error,
                             "%s must be double or a number of bits from %d to %d, not \"%.60s\"",
                             name, WH_DOUBLE_BITS, WH_MAX_BITS, value);
    return WHLCP_OK;
}
