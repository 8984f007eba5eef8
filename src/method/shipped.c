/* The files of library/, built into the program. */
#include "whlcp/method.h"

#include <string.h>

#define SHIPPED(each)                                                                              \
    each(printed, "printed") each(tables, "tables") each(repaired, "repaired")                     \
        each(general, "general") each(classical, "classical") each(square_root, "square-root")     \
            each(t_minus_root, "t-minus-root") each(mizuno_todd_ye, "mizuno-todd-ye")              \
                each(infeasible, "infeasible") each(kernel, "kernel")

#define EMBED(symbol, name)                                                                        \
    extern const char wh_method_text_##symbol[] __attribute__((visibility("hidden")));             \
    __asm__(".pushsection .rodata\nwh_method_text_" #symbol ":\n"                                  \
            ".incbin \"src/method/library/" name ".method\"\n.byte 0\n.popsection");
SHIPPED(EMBED)

#define ENTRY(symbol, name) {name, wh_method_text_##symbol},
static const struct { const char *name, *text; } shipped[] = {SHIPPED(ENTRY)};

enum { COUNT = sizeof shipped / sizeof *shipped };

const char *whlcp_method_shipped_name(int index) {
    return index >= 0 && index < COUNT ? shipped[index].name : NULL;
}

const char *whlcp_method_shipped_text(const char *name) {
    for (int k = 0; name && k < COUNT; k++)
        if (strcmp(name, shipped[k].name) == 0)
            return shipped[k].text;
    return NULL;
}
