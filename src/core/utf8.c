#include "core/utf8.h"

#include <stdbool.h>

int wh_utf8_length(const char *string) {
    const unsigned char *byte = (const unsigned char *)string;
    if (byte[0] < 0x80)
        return 1;
    if (byte[0] < 0xC2 || byte[0] > 0xF4)
        return 0;
    int length = byte[0] < 0xE0 ? 2 : byte[0] < 0xF0 ? 3 : 4;
    unsigned code = byte[0] & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if ((byte[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (byte[i] & 0x3FU);
    }
    static const unsigned smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < smallest[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

void wh_make_printable(char *string) {
    while (*string) {
        const unsigned char *byte = (const unsigned char *)string;
        int length = wh_utf8_length(string);
        bool control = byte[0] < 0x20 || byte[0] == 0x7F || (byte[0] == 0xC2 && byte[1] < 0xA0);
        if (length == 0 || control)
            *string++ = '?';
        else
            string += length;
    }
}
