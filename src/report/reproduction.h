/* A reproduction as text, JSON and a page. */
#ifndef WH_REPORT_REPRODUCTION_H
#define WH_REPORT_REPRODUCTION_H

#include "report/html/page.h"
#include "reproduce/reproduction.h"

/* `page` and its `path` are NULL if the run was interrupted. */
whlcp_code wh_reproduction_json(const wh_reproduction *reproduction, const wh_page *page,
                                const char *path, char **text, whlcp_error *error);
whlcp_code wh_reproduction_text(const wh_reproduction *reproduction, const char *path, char **text,
                                whlcp_error *error);

/* html/reproduction_page.c */
void wh_reproduction_page(wh_page *page, const wh_reproduction *reproduction);

/* Its parts: html/reproduction_tables.c and html/reproduction_figures.c. */
void wh_table_of_formulas(wh_page *page, int table);
void wh_table_of_experiment(wh_page *page, const wh_study *study, wh_experiment_id id);
void wh_download_of_runs(wh_page *page, const wh_study *study);
void wh_figures_of_curves(wh_page *page);
void wh_figures_of_trajectories(wh_page *page, const wh_reproduction *reproduction);
void wh_figures_of_powers(wh_page *page, const wh_study *study);

#endif
