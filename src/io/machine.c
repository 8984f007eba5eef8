#include "io/machine.h"

#include "core/error.h"
#include "problem/infinity.h"

#include <string.h>

static uint64_t load(wh_machine_type type, const unsigned char *bytes) {
    uint64_t bits = 0;
    if (type.size == sizeof bits && !type.swapped) {
        memcpy(&bits, bytes, sizeof bits);
        return bits;
    }
    bool big_first = (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__) != type.swapped;
    for (size_t i = 0; i < type.size; i++)
        bits = bits << 8 | bytes[big_first ? i : type.size - 1 - i];
    return bits;
}

whlcp_code wh_machine_number(wh_exact *result, wh_machine_type type, const void *bytes, size_t row,
                             size_t column, bool is_bound, whlcp_error *error) {
    int top = type.size == 8 ? 63 : type.size == 4 ? 31 : type.size == 2 ? 15 : 7;
    uint64_t bits = load(type, bytes), sign = (uint64_t)1 << top;
    bool negative = type.kind != 'u' && (bits & sign);
    *result = (wh_exact){0};
    if (type.kind != 'f') {
        result->magnitude = negative ? sign - (bits - sign) : bits;
        result->negative = negative;
        return WHLCP_OK;
    }
    int width = type.size == 8 ? 11 : type.size == 4 ? 8 : 5, places = top > 7 ? top - width : 0;
    int largest = (1 << width) - 1, exponent = (int)(bits >> places) & largest;
    uint64_t unit = (uint64_t)1 << places, fraction = bits & (unit - 1);
    if (exponent == largest && fraction == 0 && is_bound) {
        *result = wh_exact_infinity(negative ? -1 : 1);
        return WHLCP_OK;
    }
    if (exponent == largest)
        return wh_fail_input(error, "entry (%zu, %zu) is %s", row + 1, column + 1,
                             fraction ? "NaN" : "infinite");
    uint64_t mantissa = exponent ? unit | fraction : fraction;
    if (mantissa == 0)
        return WHLCP_OK;
    int zeros = __builtin_ctzll(mantissa);
    *result = wh_exact_dyadic((int64_t)(mantissa >> zeros),
                              (exponent ? exponent : 1) - largest / 2 - places + zeros);
    result->negative = negative;
    return WHLCP_OK;
}
