/* Seeded sufficient problems whose answer is known by construction, and problems from text. */
#ifndef WH_TESTS_KNOWN_ANSWERS_H
#define WH_TESTS_KNOWN_ANSWERS_H

#include "support/support.h"

#include <stdbool.h>

typedef enum {
    KNOWN_SOLVABLE,   /* w = 0 */
    KNOWN_INFEASIBLE, /* with w = 0, or not */
    KNOWN_WEIGHTED,   /* w > 0, so x and s are unique */
    KNOWN_MIXED,      /* some weights are 0, and x and s are unique */
    KNOWN_ANSWERS
} known_answer;

typedef struct {
    whlcp_problem *problem;
    known_answer answer;
    int n;
    mpq_ptr x, s; /* where the solution is unique and was planted; otherwise NULL */
} known_problem;

/* The seed also picks the size, up to about `largest`, and which hardships the problem has: low
 * rank, degeneracy, ties, free variables, dependent rows, mixed rows, entries from 10^-8 to 10^8. */
known_problem known_problem_new(uint64_t seed, int largest);
void known_problem_clear(known_problem *known);

/* Native JSON, and a certificate, in which ' stands for ". */
whlcp_problem *problem_from_text(const char *text);
whlcp_certificate *certificate_from_text(const char *text);

bool is_accepted(const whlcp_problem *problem, const whlcp_certificate *certificate);
mpq_ptr member_of(const whlcp_certificate *certificate, const char *name);
/* Solves and certifies, which must succeed. `digits` may be 0. */
whlcp_certificate *certificate_of(const whlcp_problem *problem, long digits);
/* Whether the kind is right, and the solution or the box has the planted point. */
bool agrees_with_plant(const known_problem *known, const whlcp_certificate *certificate);

#endif
