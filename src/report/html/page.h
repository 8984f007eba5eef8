/* One self-contained HTML page: no scripts, and nothing that it must fetch. */
#ifndef WH_REPORT_HTML_PAGE_H
#define WH_REPORT_HTML_PAGE_H

#include "report/html/plot.h"

/* Runs a gnuplot script, and adds its output to `svg`. The library starts no process itself. */
typedef whlcp_code (*wh_draw)(const char *script, void *context, wh_text *svg, whlcp_error *error);

enum { WH_PAGE_MOST_FILES = 48 };

typedef struct {
    char name[64];
    wh_text content;
} wh_page_file;

/* Starts as {draw}. A failed allocation is remembered in `body`. */
typedef struct {
    wh_draw draw;
    void *context;   /* for `draw` */
    char title[200]; /* text */
    wh_text body;    /* markup; users' text goes in only through wh_html_text */
    int drawn, undrawn;
    whlcp_error why_undrawn;
    bool keeps_files;
    wh_page_file files[WH_PAGE_MOST_FILES]; /* the downloads, if it keeps them */
    int file_count;
} wh_page;

/* Adds any bytes as text, safe in an element and in a quoted attribute. */
void wh_html_text(wh_text *html, const char *string);

/* Adds `text` in a preformatted block unless it is empty, and clears it. */
void wh_page_preformatted(wh_page *page, wh_text *text);

/* Adds a link that holds the file itself, and takes `content`. */
void wh_page_download(wh_page *page, const char *name, wh_text *content);

/* Adds the plot with its key, its caption and NAME.csv, and clears it. Figures stand side by side
 * within <div class=figures>. */
void wh_page_figure(wh_page *page, wh_plot *plot, const char *name, const char *caption);

/* The whole file, to be freed. */
whlcp_code wh_page_text(const wh_page *page, char **text, whlcp_error *error);
void wh_page_clear(wh_page *page);

#endif
