/* What the study says of Tables 4 to 7. Every verdict and figure is computed from the runs. */
#include "reproduce/reproduction.h"

#include "scalar/setting.h"

#include <string.h>

typedef struct {
    int cells, tried, matching, within_one, without_value, by_formula;
    long runs, failed, left_interior;
    const wh_cell *farthest; /* among the cells with a value */
    double distance, ours;   /* there */
} census;

/* In Problem 3 each iteration leaves xs - omega close to t (c - omega) = 0.05 t e. */
static double count_by_formula(const wh_cell *cell) {
    mpq_t exact;
    mpq_init(exact);
    bool read = wh_setting_positive(exact, "theta", cell->theta, false, NULL) == WHLCP_OK;
    double theta = read ? mpq_get_d(exact) : NAN;
    mpq_clear(exact);
    return ceil(log(0.05 * sqrt(cell->n) / 1e-4) / -log(1 - theta));
}

static census take_census(const wh_study *study, wh_experiment_id id) {
    census all = {.cells = study->first[id + 1] - study->first[id]};
    for (int c = study->first[id]; c < study->first[id + 1]; c++) {
        const wh_cell *cell = &study->cells[c];
        all.by_formula += cell->paper.iterations == count_by_formula(cell);
        if (cell->seeds == 0)
            continue;
        wh_cell_summary summary = wh_cell_summarise(cell);
        double distance = fabs(summary.ours - cell->paper.iterations);
        all.tried++;
        all.matching += summary.matches;
        all.within_one += distance <= 1 + 1e-9;
        all.without_value += isnan(summary.ours) != 0;
        all.runs += cell->seeds;
        all.failed += cell->seeds - summary.solved;
        all.left_interior += summary.left_interior;
        if (distance > all.distance) {
            all.farthest = cell;
            all.distance = distance;
            all.ours = summary.ours;
        }
    }
    return all;
}

static void describe_matches(wh_text *text, const wh_experiment *experiment, const census *all) {
    if (experiment->statistic == WH_BY_EVERY_SEED)
        wh_text_printf(text, "Every seed gives exactly the paper's count in %d of %d cells.",
                       all->matching, all->tried);
    else
        wh_text_printf(text,
                       "Our %s is within %d iterations of the paper in %d of %d cells, and within "
                       "1 in %d.",
                       experiment->statistic == WH_BY_MEAN ? "mean" : "median",
                       wh_experiment_tolerance(experiment), all->matching, all->tried,
                       all->within_one);
    const wh_cell *cell = all->farthest;
    if (cell)
        wh_text_printf(
            text,
            " The largest difference is %.4g, at n = %d, s⁰ = %s, θ = %s and q = %d, where "
            "ours is %.4g and the paper's %.4g.",
            all->distance, cell->n, cell->s0, cell->theta, cell->q, all->ours,
            cell->paper.iterations);
}

static void describe_failures(wh_text *text, const census *all) {
    if (all->failed == 0) {
        wh_text_printf(text, " All %ld runs were solved.", all->runs);
        return;
    }
    wh_text_printf(text, " Of %ld runs, %ld left the positive orthant", all->runs,
                   all->left_interior);
    if (all->failed > all->left_interior)
        wh_text_printf(text, " and %ld failed otherwise", all->failed - all->left_interior);
    if (all->without_value > 0 && all->without_value < all->tried)
        wh_text_printf(text, ", which leaves %d of the cells without a count", all->without_value);
    wh_text_add(text, ".");
}

void wh_judge_experiment(wh_statement *statement, const wh_study *study, wh_experiment_id id) {
    census all = take_census(study, id);
    wh_text *text = &statement->text;
    if (all.tried == 0) {
        statement->agreement = WH_NOT_TESTED;
        wh_text_printf(text, "All %d cells were left out.", all.cells);
        return;
    }
    statement->agreement = all.matching < all.tried ? WH_DIFFERS
                           : all.tried < all.cells  ? WH_MATCHES_SO_FAR
                                                    : WH_MATCHES;
    if (all.without_value == all.tried)
        wh_text_printf(text, "None of %d cells has a count.", all.tried);
    else
        describe_matches(text, wh_experiment_get(id), &all);
    describe_failures(text, &all);
    if (all.tried < all.cells)
        wh_text_printf(text, " The other %d cells were left out.", all.cells - all.tried);
    if (id == WH_TABLE_7)
        wh_text_printf(text,
                       " Of the paper's %d counts, %d equal ⌈log(0.05√n / ε) / −log(1 − θ)⌉, in "
                       "which the matrices play no part.",
                       all.cells, all.by_formula);
}

/* q = 5 against another power, on the problems that both solved. */
typedef struct {
    int fewer, same, more, cells;
    double saved, paper_saved; /* totals over problems, and over cells */
} contest;

static contest hold_contest(const wh_study *study, wh_experiment_id id, const char *theta, int q) {
    contest result = {0};
    for (int c = study->first[id]; c < study->first[id + 1]; c++) {
        const wh_cell *rival = &study->cells[c], *fifth = rival;
        if (rival->q != q || strcmp(rival->theta, theta) != 0 || rival->seeds == 0)
            continue;
        while (fifth->q != 5) /* q is the innermost index, and 5 comes last */
            fifth++;
        result.cells++;
        result.paper_saved += rival->paper.iterations - fifth->paper.iterations;
        for (int k = 0; k < rival->seeds; k++) {
            if (rival->outcomes[k].status != WHLCP_SOLVED ||
                fifth->outcomes[k].status != WHLCP_SOLVED)
                continue;
            long saved = rival->outcomes[k].iterations - fifth->outcomes[k].iterations;
            result.fewer += saved > 0;
            result.same += saved == 0;
            result.more += saved < 0;
            result.saved += (double)saved;
        }
    }
    return result;
}

static int count_problems(contest result) {
    return result.fewer + result.same + result.more;
}

/* A sign test: a lead of two standard deviations. */
static bool is_clear_win(contest result) {
    return result.fewer - result.more > 2 * sqrt(result.fewer + result.more);
}

static void describe_contests(wh_text *text, const char *theta, contest first, contest third) {
    if (count_problems(first) == 0 || count_problems(third) == 0)
        return;
    wh_text_printf(
        text,
        " At θ = %s it wins, ties and loses %d, %d and %d times against q = 1, and %d, "
        "%d and %d against q = 3. On average it saves %.2f and %.2f iterations; the paper has "
        "%.2f and %.2f.",
        theta, first.fewer, first.same, first.more, third.fewer, third.same, third.more,
        first.saved / count_problems(first), third.saved / count_problems(third),
        first.paper_saved / first.cells, third.paper_saved / third.cells);
}

/* The paper makes its claim of theta = 0.2, in Figures 9 and 10. */
void wh_judge_powers(wh_statement *statement, const wh_study *study, wh_experiment_id id) {
    enum { FEWEST_PROBLEMS = 5 }; /* with fewer, not even a clean sweep is a clear win */
    contest first = hold_contest(study, id, "0.2", 1), third = hold_contest(study, id, "0.2", 3);
    wh_text *text = &statement->text;
    if (count_problems(first) < FEWEST_PROBLEMS || count_problems(third) < FEWEST_PROBLEMS) {
        statement->agreement = WH_NOT_TESTED;
        wh_text_printf(text,
                       "Too few problems to tell: at θ = 0.2, %d were solved with both q = 5 and "
                       "q = 1, and %d with both q = 5 and q = 3.",
                       count_problems(first), count_problems(third));
        return;
    }
    bool wins = is_clear_win(first) && is_clear_win(third);
    census all = take_census(study, id);
    statement->agreement = !wins                   ? WH_DIFFERS
                           : all.tried < all.cells ? WH_MATCHES_SO_FAR
                                                   : WH_MATCHES;
    wh_text_add(text, wins ? "Yes." : "No.");
    for (const char *const *theta = wh_experiment_get(id)->thetas; *theta; theta++)
        describe_contests(text, *theta, hold_contest(study, id, *theta, 1),
                          hold_contest(study, id, *theta, 3));
}
