#include "certify/exact/system.h"

#include <math.h>
#include <stdlib.h>

static const double WORK_BETWEEN_QUESTIONS = 2e7;

/* Stores the numerators of a matrix as columns of the system, and their denominators beside. */
static void gather(wh_system *system, const wh_matrix *a, int first, fmpz *denominators) {
    mpq_t entry;
    mpq_init(entry);
    size_t place = system->starts[first];
    for (int j = 0; j < a->columns; system->starts[first + ++j] = place) {
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
            if (wh_exact_is_zero(&a->values[k]))
                continue;
            int i = wh_matrix_row(a, j, k);
            wh_exact_get_mpq(entry, &a->values[k]);
            system->row_indices[place] = i;
            fmpz_set_mpz(system->values + place, mpq_numref(entry));
            fmpz_set_mpz(denominators + place, mpq_denref(entry));
            if (!fmpz_divisible(system->row_scale + i, denominators + place))
                fmpz_lcm(system->row_scale + i, system->row_scale + i, denominators + place);
            place++;
        }
    }
    mpq_clear(entry);
}

static void fill(wh_system *system, const wh_matrix *const *parts, size_t nonzeros) {
    fmpz *denominators = _fmpz_vec_init((slong)nonzeros + 1);
    for (int i = 0; i < system->rows; i++)
        fmpz_one(system->row_scale + i);
    for (int first = 0; *parts; first += (*parts++)->columns)
        gather(system, *parts, first, denominators);
    for (size_t k = 0; k < nonzeros; k++) {
        fmpz_divexact(denominators + k, system->row_scale + system->row_indices[k],
                      denominators + k);
        fmpz_mul(system->values + k, system->values + k, denominators + k);
    }
    _fmpz_vec_clear(denominators, (slong)nonzeros + 1);
    for (int i = 0; i < system->rows; i++) {
        system->row_indices[nonzeros + (size_t)i] = i;
        fmpz_one(system->values + nonzeros + i);
        system->starts[system->unknowns + i + 1] = nonzeros + (size_t)i + 1;
    }
    system->starts[system->variables] = system->starts[system->cover];
}

whlcp_code wh_system_from_matrices(wh_system *system, const wh_matrix *const *parts,
                                   wh_certify_request *request, whlcp_error *error) {
    int rows = parts[0]->rows;
    *system = (wh_system){.rows = rows, .limit = INFINITY, .request = request};
    size_t nonzeros = 0;
    for (const wh_matrix *const *part = parts; *part; part++) {
        system->unknowns += (*part)->columns;
        nonzeros += wh_matrix_nonzeros(*part);
    }
    system->cover = system->unknowns + rows;
    system->variables = system->cover + 1;
    size_t capacity = nonzeros + 2 * (size_t)rows;
    system->starts = calloc((size_t)system->variables + 1, sizeof *system->starts);
    system->row_indices = calloc(capacity + 1, sizeof *system->row_indices);
    if (!system->starts || !system->row_indices)
        return wh_fail_memory(error);
    system->values = _fmpz_vec_init((slong)capacity);
    system->row_scale = _fmpz_vec_init(rows);
    system->b = _fmpq_vec_init(rows);
    fill(system, parts, nonzeros);
    return WHLCP_OK;
}

whlcp_code wh_system_init(wh_system *system, const whlcp_problem *problem,
                          wh_certify_request *request, whlcp_error *error) {
    const wh_matrix *parts[] = {&problem->Q, &problem->R, &problem->C, NULL};
    WH_TRY(wh_system_from_matrices(system, parts, request, error));
    system->problem = problem;
    system->n = problem->n;
    mpq_t entry;
    mpq_init(entry);
    for (int i = 0; i < system->rows; i++) {
        wh_exact_get_mpq(entry, &problem->b.values[i]);
        fmpq_set_mpq(system->b + i, entry);
        fmpq_mul_fmpz(system->b + i, system->b + i, system->row_scale + i);
    }
    mpq_clear(entry);
    return WHLCP_OK;
}

void wh_system_clear(wh_system *system) {
    if (system->values) {
        _fmpz_vec_clear(system->values, (slong)system->starts[system->cover] + system->rows);
        _fmpz_vec_clear(system->row_scale, system->rows);
        _fmpq_vec_clear(system->b, system->rows);
    }
    free(system->starts);
    free(system->row_indices);
}

bool wh_system_halted(wh_system *system) {
    if (system->work >= system->work_when_asked + WORK_BETWEEN_QUESTIONS) {
        system->work_when_asked = system->work;
        wh_certify_stops(system->request);
    }
    return system->work > system->limit || system->out_of_memory || system->request->interrupted;
}

void wh_system_add_column(const wh_system *system, fmpq *sum, int variable, const fmpq_t factor) {
    fmpq_t term;
    fmpq_init(term);
    for (size_t k = system->starts[variable]; k < system->starts[variable + 1]; k++) {
        fmpq_mul_fmpz(term, factor, system->values + k);
        fmpq_add(sum + system->row_indices[k], sum + system->row_indices[k], term);
    }
    fmpq_clear(term);
}

void wh_clear_denominators(fmpz *whole, fmpz_t denominator, const fmpq *values, int count) {
    fmpz_one(denominator);
    for (int i = 0; i < count; i++)
        if (!fmpz_divisible(denominator, fmpq_denref(values + i)))
            fmpz_lcm(denominator, denominator, fmpq_denref(values + i));
    for (int i = 0; i < count; i++) {
        fmpz_divexact(whole + i, denominator, fmpq_denref(values + i));
        fmpz_mul(whole + i, whole + i, fmpq_numref(values + i));
    }
}

/* A ray reads best as the shortest vector of integers along it. */
static void get_ray(mpq_ptr ray, const fmpq *values, const fmpz *scale, int count) {
    fmpz *whole = _fmpz_vec_init(count + 1), *common = whole + count;
    wh_clear_denominators(whole, common, values, count);
    for (int i = 0; scale && i < count; i++)
        fmpz_mul(whole + i, whole + i, scale + i);
    _fmpz_vec_content(common, whole, count);
    if (!fmpz_is_zero(common))
        _fmpz_vec_scalar_divexact_fmpz(whole, whole, count, common);
    for (int i = 0; i < count; i++)
        fmpz_get_mpz(mpq_numref(ray + i), whole + i);
    _fmpz_vec_clear(whole, count + 1);
}

whlcp_certificate *wh_system_certificate(wh_system *system, whlcp_certificate_kind kind,
                                         const fmpq *values) {
    whlcp_certificate *made = NULL;
    size_t n = (size_t)system->n;
    mpq_ptr v = wh_rationals_new((size_t)system->unknowns);
    if (v && kind == WHLCP_CERTIFICATE_INFEASIBLE) {
        get_ray(v, values, system->row_scale, system->rows);
        wh_certificate_infeasible(&made, system->problem, v, NULL);
    } else if (v && kind == WHLCP_CERTIFICATE_NOT_SUFFICIENT) {
        get_ray(v, values, NULL, system->unknowns);
        wh_certificate_witness(&made, system->problem, v, v + n, v + 2 * n, NULL);
    } else if (v) {
        for (int j = 0; j < system->unknowns; j++)
            fmpq_get_mpq(v + j, values + j);
        wh_certificate_exact(&made, system->problem, v, v + n, v + 2 * n, NULL);
    }
    wh_rationals_free(v, (size_t)system->unknowns);
    system->out_of_memory |= !made;
    return made;
}
