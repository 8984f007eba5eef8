/* The record of one attempt, and the decisions that follow from it: when to leave float, move the
 * start, try to finish, or give up. */
#ifndef WH_ENGINE_CONVERGENCE_H
#define WH_ENGINE_CONVERGENCE_H

#include "engine/centring.h"

enum { WH_CONVERGENCE_WINDOW = 16 };

typedef struct {
    int count;            /* iterations so far */
    double infeasibility; /* what the steps should have left of the first residual */
    double first;         /* the distance of the equations that `infeasibility` is a share of */
    double expected;      /* that distance, had the last step been exact */
    struct {
        double infeasibility, gap, merit, step;
    } recent[WH_CONVERGENCE_WINDOW];
    int grace;       /* iterations before a lack of progress counts */
    int moves_left;  /* of the start, outwards */
    int fading;      /* tiny steps in a row, each shorter than the last */
    int lingering;   /* iterations in which only the rounding of the equations was left */
    int next_finish; /* no finishing before this iteration */
    int finishes;
    bool in_float;

    /* From the last predictor. */
    int undecided;                /* pairs whose x and s fell alike */
    int changes, earlier_changes; /* pairs that changed sides, and did so the time before */
    bool settled;                 /* it hardly moved the weighted pairs */
    bool has_zero_weights;
} wh_convergence;

wh_convergence wh_convergence_start(bool may_move, bool in_float);

/* Takes the distance of the equations at the iterate, as in wh_distance. */
void wh_convergence_observe(wh_convergence *convergence, const wh_centring *centring,
                            double equations);
/* Takes the step that followed. False if the attempt has stalled. */
bool wh_convergence_record(wh_convergence *convergence, const wh_centring *centring, double step);

/* Whether the steps have removed the first residual, but for rounding. */
bool wh_convergence_is_feasible(const wh_convergence *convergence);

/* Each of these also notes that the caller acts on a true answer. */

/* Whether that step shows the iterate to lie well short of a solution. */
bool wh_convergence_lies_short(wh_convergence *convergence, double step);
/* Whether the iteration has converged without meeting the tolerance. */
bool wh_convergence_lingers(wh_convergence *convergence, const wh_centring *centring,
                            double products);
/* Whether the active set is clear enough to try. Less will do if a round costs a fraction of an iteration. */
bool wh_convergence_may_finish(wh_convergence *convergence, const wh_centring *centring,
                               bool is_cheap);

#endif
