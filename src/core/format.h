/* Formatting that does not depend on the host's locale. */
#ifndef WH_CORE_FORMAT_H
#define WH_CORE_FORMAT_H

#include <stdarg.h>
#include <stddef.h>

/* vsnprintf in the C locale. */
int wh_format_plainly(char *out, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

#endif
