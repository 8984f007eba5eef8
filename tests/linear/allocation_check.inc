/* Generic: refuses each allocation in turn, and then counts those of a later solve. */

static void WH(check_allocations)(const whlcp_problem *problem, wh_linear_options options) {
    REAL *x = WH(vector_new)(ROOM, BITS), *u = x + N, *report = u + N;
    require(x);
    for (int i = 0; i < N; i++)
        real_set_int(x[i], i + 1);
    bool solved = false;
    for (long turn = 0; !solved; turn++) {
        WH_T(linear) *linear;
        allocations = 0;
        refused_one = turn;
        whlcp_code code = WH(linear_new)(&linear, problem, BITS, &options, NULL);
        if (code == WHLCP_OK) {
            solved = WH(newton_solve)(linear, u, report, report + 1, x, x, x);
            code = WH(linear_failure)(linear, NULL);
        }
        refused_one = -1;
        assert_int_equal(code, solved ? WHLCP_OK : WHLCP_ERROR_MEMORY);
        assert_int_equal(solved, allocations <= turn);
        if (solved) {
            allocations = arithmetic_allocations = 0;
            assert_true(WH(newton_solve)(linear, u, report, report + 1, x, x, x));
            assert_int_equal(allocations + arithmetic_allocations, 0);
        }
        WH(linear_free)(linear);
    }
    WH(vector_free)(x, ROOM);
}
