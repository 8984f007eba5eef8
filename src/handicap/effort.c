#include "handicap/effort.h"

#include <math.h>

static const double POLL_EVERY = 1e6;

bool wh_effort_spend(wh_effort *effort, double cost) {
    bool fits = cost <= effort->work;
    effort->unpolled += cost;
    if (effort->unpolled >= POLL_EVERY && !wh_effort_is_over(effort)) {
        effort->unpolled = 0;
        effort->interrupted = wh_observer_stops(effort->observer, ++effort->polls, 0, NAN);
        if (effort->deadline > 0) {
            double left = effort->deadline - wh_seconds();
            effort->expired = left <= 0;
            fits = fits && cost <= 1e9 * left;
        }
    }
    if (!fits || wh_effort_is_over(effort)) {
        effort->refused = true;
        return false;
    }
    effort->work -= cost;
    return true;
}

bool wh_effort_spend_on_check(wh_effort *effort, double cost) {
    double paid = fmin(cost, effort->for_checks);
    effort->for_checks -= paid;
    return wh_effort_spend(effort, cost - paid);
}

double wh_integer_cost(double bits) {
    double limbs = bits / 64;
    return limbs < 1 ? 15 : 60 + 3 * limbs * sqrt(limbs);
}
