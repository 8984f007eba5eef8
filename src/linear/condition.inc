/* Generic: the condition estimate of newton.h, which is the largest absolute row sum of
 * B = M^-1 diag(g). The includer defines solve_roughly, for z = M^-1 z or M^-T z to a few bits. */

enum {
    EXACT_ORDER = 8,  /* up to here the whole of B costs little more than an estimate */
    EXACT_MARGIN = 2, /* for the rounding errors in B */
    ESTIMATE_MARGIN = 8,
    MAX_CLIMBS = 3
};

/* Raises `bound` to the largest |z_i|, and gives that i. */
static int raise_to_largest(REAL *bound, REAL *z, int n) {
    int best = 0;
    for (int i = 0; i < n; i++) {
        real_abs(z[i], z[i]);
        if (real_less(z[best], z[i]))
            best = i;
    }
    real_max(*bound, *bound, z[best]);
    return best;
}

static bool sum_every_row(WH_T(linear) *linear, REAL *bound) {
    int n = linear->shape.n;
    REAL *z = linear->work, *sums = linear->kept;
    for (int i = 0; i < n; i++)
        real_set_int(sums[i], 0);
    for (int j = 0; j < n; j++) {
        for (int i = 0; i < n; i++)
            real_set_int(z[i], 0);
        real_set(z[j], linear->weights[j]);
        if (!solve_roughly(linear, z, false))
            return false;
        for (int i = 0; i < n; i++) {
            real_abs(z[i], z[i]);
            real_add(sums[i], sums[i], z[i]);
        }
    }
    raise_to_largest(bound, sums, n);
    return true;
}

/* Hager's method. For signs v, each |B v|_i is a lower bound, and the signs of row i attain that
 * row's sum; so it climbs from row to row. It starts from fixed irregular numbers, to which no
 * structure of the problem makes a row orthogonal. */
static bool climb(WH_T(linear) *linear, REAL *bound) {
    int n = linear->shape.n;
    REAL *z = linear->work;
    wh_random random = {0};
    for (int i = 0; i < n; i++) {
        double unit = wh_random_unit(&random);
        real_set_double(z[i], unit < 0.5 ? unit - 1 : unit);
        real_mul(z[i], z[i], linear->weights[i]);
    }
    if (!solve_roughly(linear, z, false))
        return false;
    int row = raise_to_largest(bound, z, n);
    for (int count = 0; count < MAX_CLIMBS; count++) {
        for (int i = 0; i < n; i++)
            real_set_int(z[i], i == row);
        if (!solve_roughly(linear, z, true))
            return false;
        for (int i = 0; i < n; i++)
            if (real_is_positive(z[i]) || real_is_zero(z[i]))
                real_set(z[i], linear->weights[i]);
            else
                real_neg(z[i], linear->weights[i]);
        if (!solve_roughly(linear, z, false))
            return false;
        int last = row;
        row = raise_to_largest(bound, z, n);
        real_mul_int(z[last], z[last], 2);
        if (row == last || real_less(z[row], z[last]))
            break;
    }
    return true;
}

/* False if M is singular at `bits`, the precision of its factorisation. */
static bool estimate_condition(WH_T(linear) *linear, REAL *condition, long bits) {
    bool exact = linear->shape.n <= EXACT_ORDER;
    real_set_int(*condition, 1); /* since |M| e <= g */
    if (!(exact ? sum_every_row(linear, condition) : climb(linear, condition)))
        return false;
    real_mul_int(*condition, *condition, exact ? EXACT_MARGIN : ESTIMATE_MARGIN);
    return is_below_power_of_two(condition, bits);
}
