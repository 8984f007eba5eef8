#include "solve/course.h"

enum { MAX_MOVES = 6, MAX_FINISHES = 20, MAX_FADING = 4, SMALL = 50 };

/* A step below this is a sign of a large handicap or of rounding, not of a short start. */
static const double TINY_STEP = 0.01;

wh_course wh_course_start(bool may_move, bool in_float) {
    return (wh_course){
        .infeasibility = 1, .moves_left = may_move ? MAX_MOVES : 0, .in_float = in_float};
}

void wh_course_observe(wh_course *course, const wh_steer *steer, double equations) {
    /* Float serves until its error in the equations catches up with the products. */
    if (course->first == 0)
        course->first = equations;
    else if (equations > 1 && equations > 2 * course->expected &&
             equations > 0.1 * steer->mu * course->first)
        course->in_float = false;
    course->expected = equations;
    if (equations <= 1)
        course->infeasibility = 0;
}

bool wh_course_record(wh_course *course, const wh_steer *steer, double step) {
    int slot = course->count++ % WH_COURSE_WINDOW;
    double gap = steer->mu * steer->merit;
    course->infeasibility *= 1 - step;
    course->expected *= 1 - step;
    if (step < TINY_STEP) {
        course->in_float = false;
        course->moves_left = 0;
    }
    bool closer = course->infeasibility > gap / 100
                      ? course->infeasibility < 0.7 * course->recent[slot].infeasibility
                      : gap < 0.7 * course->recent[slot].gap;
    /* Short steps that keep growing are the way into a pair with a large handicap. */
    bool longer = step > 8 * course->recent[slot].step ||
                  step > 2 * course->recent[(slot + WH_COURSE_WINDOW - 2) % WH_COURSE_WINDOW].step;
    bool going = course->count <= WH_COURSE_WINDOW || closer || longer ||
                 steer->merit < 0.5 * course->recent[slot].merit;
    /* Ever shorter steps, far from the equations, are how an infeasible problem shows. */
    double last = course->recent[(slot + WH_COURSE_WINDOW - 1) % WH_COURSE_WINDOW].step;
    course->fading = step < TINY_STEP && step < last ? course->fading + 1 : 0;
    going &= course->fading < MAX_FADING || steer->n <= SMALL || wh_course_is_feasible(course);
    course->recent[slot].infeasibility = course->infeasibility;
    course->recent[slot].gap = gap;
    course->recent[slot].merit = steer->merit;
    course->recent[slot].step = step;
    return (going || course->count < course->grace) && step > 0;
}

bool wh_course_is_feasible(const wh_course *course) {
    return course->infeasibility < 1e-12;
}

bool wh_course_lies_short(wh_course *course, double step) {
    if (course->moves_left == 0 || step > 0.3 || course->infeasibility < 0.05)
        return false;
    course->moves_left--;
    course->infeasibility = 1;
    course->first = 0;
    return true;
}

bool wh_course_lingers(wh_course *course, const wh_steer *steer, double products) {
    bool lingers = course->settled && wh_course_is_feasible(course) &&
                   (products <= 1 || steer->mu * steer->merit < 1e-250);
    course->lingering += lingers;
    return lingers;
}

bool wh_course_may_finish(wh_course *course, const wh_steer *steer) {
    if (!course->has_zero_weights || !course->settled || course->count < course->next_finish ||
        course->finishes == MAX_FINISHES || steer->mu + course->infeasibility > 1e-3 ||
        course->changes > 0.002 * steer->n)
        return false;
    /* Then the pairs are degenerate, or the iterate is still far out; a try is cheap if n is small. */
    if (steer->n > SMALL && course->undecided > steer->n / 4 && steer->mu > 1e-12)
        return false;
    course->next_finish = course->count + (2 << course->finishes++);
    return true;
}
