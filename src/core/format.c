#include "core/format.h"

#include <locale.h>
#include <stdio.h>

int wh_format_plainly(char *out, size_t size, const char *format, va_list arguments) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), previous = uselocale(plain);
    int length = vsnprintf(out, size, format, arguments);
    uselocale(previous);
    if (plain)
        freelocale(plain);
    return length;
}
