#include "engine/convergence.h"

enum { MAX_MOVES = 6, MAX_FINISHES = 20, MAX_FADING = 4, SMALL = 50 };

/* A step below this is a sign of a large handicap or of rounding, not of a short start. */
static const double TINY_STEP = 0.01;

wh_convergence wh_convergence_start(bool may_move, bool in_float) {
    return (wh_convergence){
        .infeasibility = 1, .moves_left = may_move ? MAX_MOVES : 0, .in_float = in_float};
}

void wh_convergence_observe(wh_convergence *convergence, const wh_centring *centring,
                            double equations) {
    /* Float serves until its error in the equations catches up with the products. */
    if (convergence->first == 0)
        convergence->first = equations;
    else if (equations > 1 && equations > 2 * convergence->expected &&
             equations > 0.1 * centring->mu * convergence->first)
        convergence->in_float = false;
    convergence->expected = equations;
    if (equations <= 1)
        convergence->infeasibility = 0;
}

bool wh_convergence_record(wh_convergence *convergence, const wh_centring *centring, double step) {
    int slot = convergence->count++ % WH_CONVERGENCE_WINDOW;
    double gap = centring->mu * centring->merit;
    convergence->infeasibility *= 1 - step;
    convergence->expected *= 1 - step;
    if (step < TINY_STEP) {
        convergence->in_float = false;
        convergence->moves_left = 0;
    }
    bool closer = convergence->infeasibility > gap / 100
                      ? convergence->infeasibility < 0.7 * convergence->recent[slot].infeasibility
                      : gap < 0.7 * convergence->recent[slot].gap;
    /* Short steps that keep growing are the way into a pair with a large handicap. */
    bool longer =
        step > 8 * convergence->recent[slot].step ||
        step > 2 * convergence->recent[(slot + WH_CONVERGENCE_WINDOW - 2) % WH_CONVERGENCE_WINDOW]
                       .step;
    bool going = convergence->count <= WH_CONVERGENCE_WINDOW || closer || longer ||
                 centring->merit < 0.5 * convergence->recent[slot].merit;
    /* Ever shorter steps, far from the equations, are how an infeasible problem shows. */
    double last =
        convergence->recent[(slot + WH_CONVERGENCE_WINDOW - 1) % WH_CONVERGENCE_WINDOW].step;
    convergence->fading = step < TINY_STEP && step < last ? convergence->fading + 1 : 0;
    going &= convergence->fading < MAX_FADING || centring->n <= SMALL ||
             wh_convergence_is_feasible(convergence);
    convergence->recent[slot].infeasibility = convergence->infeasibility;
    convergence->recent[slot].gap = gap;
    convergence->recent[slot].merit = centring->merit;
    convergence->recent[slot].step = step;
    return (going || convergence->count < convergence->grace) && step > 0;
}

bool wh_convergence_is_feasible(const wh_convergence *convergence) {
    return convergence->infeasibility < 1e-12;
}

bool wh_convergence_lies_short(wh_convergence *convergence, double step) {
    if (convergence->moves_left == 0 || step > 0.3 || convergence->infeasibility < 0.05)
        return false;
    convergence->moves_left--;
    convergence->infeasibility = 1;
    convergence->first = 0;
    return true;
}

bool wh_convergence_lingers(wh_convergence *convergence, const wh_centring *centring,
                            double products) {
    bool lingers = convergence->settled && wh_convergence_is_feasible(convergence) &&
                   (products <= 1 || centring->mu * centring->merit < 1e-250);
    convergence->lingering += lingers;
    return lingers;
}

bool wh_convergence_may_finish(wh_convergence *convergence, const wh_centring *centring,
                               bool is_cheap) {
    if (!convergence->has_zero_weights || !convergence->settled ||
        convergence->count < convergence->next_finish || convergence->finishes == MAX_FINISHES ||
        centring->mu + convergence->infeasibility > (is_cheap ? 0.05 : 1e-3) ||
        convergence->changes > (is_cheap ? 0.05 : 0.002) * centring->n)
        return false;
    /* A guess that has only just turned over is no better than the one that pivoting began with. */
    if (is_cheap && convergence->earlier_changes > centring->n / 4)
        return false;
    /* Then the pairs are degenerate, or the iterate is still far out; a try is cheap if n is small. */
    if (centring->n > SMALL && convergence->undecided > centring->n / 4 && centring->mu > 1e-12)
        return false;
    convergence->next_finish = convergence->count + (2 << convergence->finishes++);
    return true;
}
