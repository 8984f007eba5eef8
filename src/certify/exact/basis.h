/* A basic solution of a system, and the methods that move it. */
#ifndef WH_CERTIFY_EXACT_BASIS_H
#define WH_CERTIFY_EXACT_BASIS_H

#include "certify/exact/modular.h"
#include "core/random.h"

/* A value is a polynomial in an infinitesimal, compared lexicographically. The second term keeps
 * the variables with a positive weight off 0. The third is random, and breaks ties. */
enum { WH_TRUE_VALUE, WH_WEIGHT_SHIFT, WH_TIE_BREAK, WH_TERMS };

typedef struct {
    wh_system *system;
    wh_modular factor;
    fmpq *value[WH_TERMS], *direction; /* by variable */
    fmpq *by_row;                      /* scratch */
    int *list;                         /* scratch, with room for every variable */
    wh_random random;
    /* What has been found, unchecked: a solution or a Farkas vector, and a witness. */
    whlcp_certificate *answer, *witness;
    double work_after_witness;
} wh_basis;

/* False when out of memory. Clear it either way. Functions below that return a bool give false
 * when the system has halted. */
bool wh_basis_init(wh_basis *basis, wh_system *system);
void wh_basis_clear(wh_basis *basis);

/* Chooses a basis of greatest rank, as complementary as can be, that follows `leaning`, or takes s
 * where that is NULL. Pairs that lean by less than `clear` come after the others. With
 * `free_first` no y can enter later. */
bool wh_basis_choose(wh_basis *basis, const double *leaning, double clear, bool free_first);
bool wh_basis_is_complementary(const wh_basis *basis);

/* Computes the values, with the nonbasic variables at 0. Sets `answer` if the equations alone
 * cannot hold. */
bool wh_basis_evaluate(wh_basis *basis);

/* The sign of a value without its tie-breaking term. */
int wh_basis_sign(const wh_basis *basis, int variable);

/* Sets `direction` to the change that raising a nonbasic variable by 1 brings. */
bool wh_basis_aim(wh_basis *basis, int entering);
/* The variable that first falls to 0 along `direction`, or -1. With `sign` -1 it is the one that
 * last rises to 0. */
int wh_basis_blocking(const wh_basis *basis, int sign);
bool wh_basis_pivot(wh_basis *basis, int entering, int leaving);

/* Makes the basis feasible by bringing in the cover, which raises every basic variable, or only
 * the negative ones. `left` is the variable that it replaces, or -1 if there was no need. */
bool wh_basis_cover(wh_basis *basis, bool raise_all, int *left);

/* Keeps a vector of x, s, y that solves the homogeneous equations, if it is the first witness. */
void wh_basis_offer_witness(wh_basis *basis, const fmpq *v);

/* round.c: sets `answer` if the face that the point suggests holds a solution near it. */
void wh_round(wh_basis *basis, const wh_approximation *point);

/* lemke.c: follows the complementary path from a covered basis until the cover is 0, the path ends
 * or the work reaches `limit`. The second seeks a witness among the edges of an uncovered basis. */
void wh_lemke(wh_basis *basis, int left, double limit);
void wh_scan_for_witness(wh_basis *basis);

/* simplex.c: the first takes the cover to 0, or sets `answer` to a Farkas vector. The second goes
 * on from there, and sets `answer` to a solution with w = 0; true with none proves there is none. */
bool wh_remove_cover(wh_basis *basis);
bool wh_branch(wh_basis *basis);

#endif
