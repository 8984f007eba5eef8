/* Generic: the condition estimate of newton.h, which is the largest absolute row sum of
 * B = M^-1 diag(g), among the first n rows. The includer defines solve_in_double, for z = M^-1 z or
 * M^-T z to a few bits, and times_power_of_two. */

enum {
    EXACT_ORDER = 10, /* up to here the whole of B costs little more than an estimate */
    EXACT_MARGIN = 2, /* for the rounding errors in B */
    ESTIMATE_MARGIN = 16,
    MAX_PROBES = 6
};

/* Sets g = |Q| x + |R| s. A row with free variables alone takes the least weight of the others, in
 * the units that equilibrate the problem: a larger one could make M look singular. */
static void weigh_rows(WH_T(linear) *linear, const REAL *x, const REAL *s) {
    REAL *g = linear->weights;
    WH(linear_absolute_product)(linear, g, x, s, NULL);
    if (linear->shape.size == linear->shape.n)
        return;
    real_local(least, g[0]);
    real_local(scaled, g[0]);
    for (int i = 0; i < linear->shape.size; i++) {
        times_power_of_two(&scaled, &g[i], linear->scaling.row[i]);
        if (real_is_positive(scaled) && (real_is_zero(least) || real_less(scaled, least)))
            real_set(least, scaled);
    }
    for (int i = 0; i < linear->shape.size; i++)
        if (real_is_zero(g[i]))
            times_power_of_two(&g[i], &least, -linear->scaling.row[i]);
    real_release(least);
    real_release(scaled);
}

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
    int n = linear->shape.n, size = linear->shape.size;
    REAL *z = linear->work, *sums = linear->kept;
    for (int i = 0; i < n; i++)
        real_set_int(sums[i], 0);
    for (int j = 0; j < size; j++) {
        for (int i = 0; i < size; i++)
            real_set_int(z[i], 0);
        real_set(z[j], linear->weights[j]);
        if (!solve_in_double(linear, z, false))
            return false;
        for (int i = 0; i < n; i++) {
            real_abs(z[i], z[i]);
            real_add(sums[i], sums[i], z[i]);
        }
    }
    raise_to_largest(bound, sums, n);
    return true;
}

/* Sets `work` to B v. The sizes of v, in [1/2, 1), are irregular so that no structure of the problem
 * hides a row. Its signs are those of `work` if `guided`, and else mostly positive. */
static bool probe(WH_T(linear) *linear, wh_random *random, bool guided) {
    REAL *z = linear->work;
    for (int i = 0; i < linear->shape.size; i++) {
        uint64_t bits = wh_random_bits(random);
        double size = 0.5 + (double)(bits >> 40) * 0x1p-25;
        bool positive = guided && !real_is_zero(z[i]) ? real_is_positive(z[i]) : bits % 8 >= 3;
        real_set_double(z[i], (2 * positive - 1) * size);
        real_mul(z[i], z[i], linear->weights[i]);
    }
    return solve_in_double(linear, z, false);
}

/* Raises `bound` to the sum of one row of |B|, and leaves the signs of that row in `work`. */
static bool sum_one_row(WH_T(linear) *linear, REAL *bound, int row) {
    REAL *z = linear->work;
    for (int i = 0; i < linear->shape.size; i++)
        real_set_int(z[i], i == row);
    if (!solve_in_double(linear, z, true))
        return false;
    real_local(sum, *bound);
    real_local(term, *bound);
    for (int i = 0; i < linear->shape.size; i++) {
        real_abs(term, z[i]);
        real_mul(term, term, linear->weights[i]);
        real_add(sum, sum, term);
    }
    real_max(*bound, *bound, sum);
    real_release(sum);
    real_release(term);
    return true;
}

/* After Hager: a probe points to a large row, whose sum is a lower bound and whose signs make the
 * next probe. The seed is fixed. Large factors have to be read from memory for each solve, and
 * get fewer probes. */
static bool climb(WH_T(linear) *linear, REAL *bound) {
    int n = linear->shape.n, least_probes = n <= 500                              ? 4
                                            : linear->shape.form == WH_FORM_DENSE ? 2
                                                                                  : 3;
    REAL *z = linear->work;
    wh_random random = {0};
    bool climbed = false;
    for (int count = 0; count < (climbed ? MAX_PROBES : least_probes); count++) {
        if (!probe(linear, &random, climbed))
            return false;
        int row = raise_to_largest(bound, z, n);
        climbed = count == 0 || real_at_most(*bound, z[row]);
        if (climbed && !sum_one_row(linear, bound, row))
            return false;
    }
    return true;
}

/* False if M is singular at `bits`, the precision of its factorisation. */
static bool estimate_condition(WH_T(linear) *linear, REAL *condition, long bits) {
    bool exact = linear->shape.size <= EXACT_ORDER;
    real_set_int(*condition, 1); /* since |M| e <= g */
    if (!(exact ? sum_every_row(linear, condition) : climb(linear, condition)))
        return false;
    real_mul_int(*condition, *condition, exact ? EXACT_MARGIN : ESTIMATE_MARGIN);
    return is_below_power_of_two(condition, bits);
}
