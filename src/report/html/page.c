#include "report/html/page.h"

#include <string.h>

static const char HEAD[] =
    "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
    "<meta name=viewport content='width=device-width, initial-scale=1'>\n"
    "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
    "style-src 'unsafe-inline'\">\n"
    "<style>\n"
    "body{font:16px/1.45 system-ui,sans-serif;color:#1a1a1a;background:#fff;max-width:62rem;"
    "margin:0 auto;padding:.5rem 1rem 2rem;overflow-wrap:break-word}\n"
    "h1{font-size:1.5rem;line-height:1.25;overflow-wrap:anywhere}\n"
    "h2{font-size:1.25rem;margin-top:2.2rem;border-bottom:1px solid #ccc}\n"
    "h3{font-size:1.05rem;margin-bottom:.4rem}\n"
    "a{color:#005a9c}\n"
    "pre{font-size:.85rem;white-space:pre-wrap;overflow-wrap:anywhere;background:#f5f5f5;padding:."
    "7rem}\n"
    "small,footer,figcaption,.key{font-size:.85rem}\n"
    "small,footer{color:#555}\n"
    "footer{margin-top:2rem}\n"
    ".tables{display:flex;flex-wrap:wrap;gap:0 2.5rem}\n"
    ".scroll{overflow-x:auto;max-width:100%;margin:.6rem 0}\n"
    "table{border-collapse:collapse;font-size:.85rem;font-variant-numeric:tabular-nums}\n"
    "caption{text-align:left;font-weight:600}\n"
    "th,td{padding:.2rem .45rem;border-bottom:1px solid #ddd;text-align:right;white-space:nowrap;"
    "vertical-align:top}\n"
    "td small{display:block;font-size:.72rem}\n"
    ".words{text-align:left}\n"
    ".wrap{text-align:left;white-space:normal;min-width:16rem}\n"
    "a[download]{white-space:nowrap}\n"
    ".bad{background:#fde4dc}\n"
    ".good{background:#dff2e4}\n"
    ".note{background:#fff4d6}\n"
    "p.note{padding:.6rem}\n"
    ".findings{list-style:none;padding:0}\n"
    ".findings li{margin:.6rem 0}\n"
    ".findings span{padding:0 .35rem;white-space:nowrap}\n"
    ".figures{display:grid;gap:1.5rem 2rem;"
    "grid-template-columns:repeat(auto-fill,minmax(min(100%,24rem),1fr))}\n"
    "figure{margin:0;max-width:32rem}\n"
    "figure>svg{display:block;width:100%;height:auto}\n"
    ".key{display:flex;flex-wrap:wrap;gap:0 1rem;margin-bottom:.3rem}\n"
    ".key i{font-style:normal;font-weight:700;margin-right:.3rem}\n"
    ".key b{display:inline-block;width:1.4rem;vertical-align:middle;border-top:2px}\n"
    "@media(max-width:30rem){table,pre{font-size:.72rem}td small{font-size:.65rem}"
    "th,td{padding:.2rem .25rem}h1{font-size:1.2rem}}\n"
    "</style>\n";

void wh_html_text(wh_text *html, const char *string) {
    while (*string) {
        int length = wh_utf8_length(string);
        unsigned char first = (unsigned char)*string;
        if (length == 0 || (first < ' ' && first != '\n') || first == 0x7F)
            wh_text_add(html, "?");
        else if (strchr("&<>\"'`", first))
            wh_text_printf(html, "&#%d;", first);
        else
            wh_text_append(html, string, (size_t)length);
        string += length ? length : 1;
    }
}

void wh_page_preformatted(wh_page *page, wh_text *text) {
    if (text->length > 0) {
        wh_text_add(&page->body, "<pre>");
        wh_html_text(&page->body, text->data);
        wh_text_add(&page->body, "</pre>\n");
    }
    page->body.failed |= text->failed;
    wh_text_clear(text);
}

static void add_percent_encoded(wh_text *html, const wh_text *content) {
    for (size_t k = 0; k < content->length; k++) {
        unsigned char byte = (unsigned char)content->data[k];
        if (byte > ' ' && byte < 0x7F && !strchr("\"#%&'<>?\\`", byte))
            wh_text_append(html, &content->data[k], 1);
        else
            wh_text_printf(html, "%%%02X", byte);
    }
}

void wh_page_download(wh_page *page, const char *name, wh_text *content) {
    wh_text *html = &page->body;
    wh_text_add(html, "<a download=\"");
    wh_html_text(html, name);
    wh_text_printf(html, "\" href=\"data:%s;charset=utf-8,",
                   strstr(name, ".csv") ? "text/csv" : "application/json");
    add_percent_encoded(html, content);
    wh_text_add(html, "\">");
    wh_html_text(html, name);
    wh_text_add(html, "</a>");
    html->failed |= content->failed || page->file_count == WH_PAGE_MOST_FILES;
    if (page->keeps_files && !html->failed) {
        wh_page_file *file = &page->files[page->file_count++];
        snprintf(file->name, sizeof file->name, "%s", name);
        file->content = *content;
        *content = (wh_text){0};
    }
    wh_text_clear(content);
}

static bool starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

/* Copies what follows "<svg". gnuplot gives every picture the same ids, so each gets its number in
 * front. Its titles would show as tooltips that say "Gnuplot". */
static void add_svg(wh_text *html, const char *svg, const char *end, int number) {
    static const char *const before_id[] = {" id='", " id=\"", "href='#", "href=\"#", "url(#"};
    static const char *const dropped[][2] = {{"<title>", "</title>"}, {"<desc>", "</desc>"}};
    while (svg < end) {
        size_t copied = 1, skipped = 0;
        bool is_id = false;
        for (size_t k = 0; k < sizeof before_id / sizeof *before_id; k++)
            if (starts_with(svg, before_id[k])) {
                copied = strlen(before_id[k]);
                is_id = true;
            }
        for (size_t k = 0; k < sizeof dropped / sizeof *dropped; k++) {
            const char *close = starts_with(svg, dropped[k][0]) ? strstr(svg, dropped[k][1]) : NULL;
            if (close)
                skipped = (size_t)(close - svg) + strlen(dropped[k][1]);
        }
        if (!skipped && *svg != '\t')
            wh_text_append(html, svg, copied);
        else if (!skipped)
            wh_text_add(html, svg[-1] == '\t' || svg[-1] == '\n' ? "" : " ");
        if (is_id)
            wh_text_printf(html, "p%d-", number);
        svg += skipped ? skipped : copied;
    }
    wh_text_add(html, "</svg>\n");
}

static bool draw(wh_page *page, const wh_plot *plot, const char *caption) {
    wh_text script = {0}, svg = {0};
    wh_plot_script(&script, plot);
    bool ran = !script.failed &&
               page->draw(script.data, page->context, &svg, &page->why_undrawn) == WHLCP_OK;
    const char *start = ran && svg.data ? strstr(svg.data, "<svg") : NULL;
    const char *end = start ? strstr(start, "</svg>") : NULL;
    if (end) {
        wh_text_add(&page->body, "<svg role=img aria-label=\"");
        wh_html_text(&page->body, caption);
        wh_text_add(&page->body, "\"");
        add_svg(&page->body, start + strlen("<svg"), end, ++page->drawn);
    } else if (ran) {
        wh_error_set(&page->why_undrawn, "gnuplot gave no SVG");
    }
    page->body.failed |= script.failed || svg.failed;
    wh_text_clear(&script);
    wh_text_clear(&svg);
    return end != NULL;
}

static void add_key(wh_text *html, const wh_plot *plot) {
    wh_text_add(html, "<div class=key>");
    for (int k = 0; k < plot->series_count; k++) {
        const wh_series *series = &plot->series[k];
        if (wh_plot_shown(plot, series) == 0)
            continue;
        wh_text_printf(html, "<span><i style='color:%s'>", wh_plot_colour(series->colour));
        if (series->style != WH_MARKED)
            wh_text_printf(html, "<b style='border-top-style:%s'></b>",
                           series->style & WH_DASHED ? "dashed" : "solid");
        wh_text_printf(html, "%s</i>",
                       series->style & WH_MARKED ? wh_plot_mark(series->colour) : "");
        wh_html_text(html, series->label);
        wh_text_add(html, "</span>");
    }
    wh_text_add(html, "</div>\n");
}

static bool has_data(const wh_plot *plot) {
    for (int k = 0; k < plot->series_count; k++)
        if (plot->series[k].colour != WH_PLOT_GREY && wh_plot_shown(plot, &plot->series[k]) > 0)
            return true;
    return false;
}

void wh_page_figure(wh_page *page, wh_plot *plot, const char *name, const char *caption) {
    wh_text *html = &page->body, csv = {0};
    wh_text_printf(html, "<figure id=\"%s\">\n", name);
    if (!has_data(plot)) {
        wh_text_add(html, "<p class=note>There is no point to draw.</p>\n");
    } else if (draw(page, plot, caption)) {
        add_key(html, plot);
    } else {
        wh_text_add(html, "<p class=note>This plot is missing; its CSV has the data.</p>\n");
        page->undrawn++;
    }
    wh_text_add(html, "<figcaption>");
    wh_html_text(html, caption);
    if (wh_plot_hidden(plot) > 0)
        wh_text_printf(html, " The scale has no place for %zu of the values, such as 0.",
                       wh_plot_hidden(plot));
    wh_text_add(html, " ");
    char file[64];
    snprintf(file, sizeof file, "%s.csv", name);
    wh_plot_csv(&csv, plot);
    wh_page_download(page, file, &csv);
    wh_text_add(html, "</figcaption>\n</figure>\n");
    html->failed |= plot->failed;
    wh_plot_clear(plot);
}

whlcp_code wh_page_text(const wh_page *page, char **text, whlcp_error *error) {
    wh_text html = {0};
    wh_text_printf(&html, "%s<title>", HEAD);
    wh_html_text(&html, page->title);
    wh_text_add(&html, "</title>\n<h1>");
    wh_html_text(&html, page->title);
    wh_text_add(&html, "</h1>\n");
    if (page->undrawn > 0) {
        wh_text_printf(&html, "<p class=note>Plots missing from this page: %d, because ",
                       page->undrawn);
        wh_html_text(&html, page->why_undrawn.message);
        wh_text_add(&html, ". The tables and the CSV files are complete.</p>\n");
    }
    wh_text_printf(&html, "%s<footer>Written by whlcp %s.</footer>\n</html>\n",
                   page->body.data ? page->body.data : "", whlcp_version());
    html.failed |= page->body.failed;
    return wh_text_take(&html, text, error);
}

void wh_page_clear(wh_page *page) {
    wh_text_clear(&page->body);
    for (int k = 0; k < page->file_count; k++)
        wh_text_clear(&page->files[k].content);
    page->file_count = 0;
}
