/* A method file, compiled: a list of statements over one graph of expressions. Functions are
 * expanded, and equal expressions are one node, so each is computed once in a pass. */
#ifndef WH_METHOD_LANGUAGE_PROGRAM_H
#define WH_METHOD_LANGUAGE_PROGRAM_H

#include "audit/claims.h"
#include "method/language/listing.h"
#include "scalar/vector.h"

enum {
    WH_METHOD_FORMAT = 1,
    WH_MOST_VARIABLES = 256,
    WH_MOST_NODES = 20000,
    WH_MOST_STATEMENTS = 2000,
    WH_MOST_STEP_LENGTHS = 32, /* uses of `largest` */
    WH_MOST_SHOWN = 12         /* values that a violation prints */
};

typedef enum {
    WH_OP_NONE,
    /* Leaves. `index` tells which number or variable. */
    WH_OP_NUMBER,
    WH_OP_N,
    WH_OP_KAPPA,
    WH_OP_EPS,
    WH_OP_X0,
    WH_OP_S0,
    WH_OP_W,
    WH_OP_PERTURBATION,
    WH_OP_READ,
    WH_OP_TRIAL,   /* the variable of `largest`, or of a derivative */
    WH_OP_CENTRE,  /* a point within the trial's ball */
    WH_OP_UNKNOWN, /* the slope of what has none */
    /* On each component. */
    WH_OP_SPREAD,
    WH_OP_NEGATE,
    WH_OP_ABS,
    WH_OP_SIGN,
    WH_OP_SQRT,
    WH_OP_FUNCTION, /* `index` is a wh_function */
    WH_OP_ADD,
    WH_OP_SUBTRACT,
    WH_OP_MULTIPLY,
    WH_OP_DIVIDE,
    WH_OP_POWER,
    WH_OP_MIN,
    WH_OP_MAX,
    /* On whole vectors. */
    WH_OP_SUM,
    WH_OP_NORM,
    WH_OP_LEAST,
    WH_OP_GREATEST,
    WH_OP_RESIDUAL,
    WH_OP_LARGEST, /* of a limit, a condition, and the condition's mean value form */
    /* Conditions, from here on. */
    WH_OP_LESS,
    WH_OP_AT_MOST,
    WH_OP_EQUAL,
    WH_OP_AND,
    WH_OP_OR,
    WH_OP_NOT
} wh_op;

/* What a node depends on. */
enum {
    WH_ON_STATE = 1,  /* a variable that may change; a node without it is computed once */
    WH_ON_TRIAL = 2,  /* a trial that is not yet bound */
    WH_ON_NEWTON = 4, /* a Newton direction, of this pass or of an earlier one */
    WH_ON_KAPPA = 8,
    WH_ON_POINT = 16 /* x or s as they are now, other than through the residual */
};

/* Nodes are known by their index. 0 stands for none, and operands come before their users. */
typedef struct {
    wh_op op;
    int operands[3], index;
    int version; /* tells apart a variable's values; 1 for a comparison written with > or >= */
    bool is_vector, is_used;
    bool steers;        /* as a variable does */
    bool is_conclusion; /* of a claim, or within one */
    unsigned depends;
    int depth;
    wh_place place;
} wh_node;

typedef enum {
    WH_DO_ASSIGN,   /* variables[0] = nodes[0] */
    WH_DO_NEWTON,   /* two variables; the nodes are a, r (or none), S and X; `target` numbers it */
    WH_DO_REQUIRE,  /* nodes[0] */
    WH_DO_CLAIM,    /* nodes[0], if nodes[1] is none or holds */
    WH_DO_BRANCH,   /* to `target` unless nodes[0] holds */
    WH_DO_JUMP,     /* to `target` */
    WH_DO_PASS,     /* a pass begins; `target`, unless 0, is the code that perturbs the point */
    WH_DO_COMPLETE, /* a pass of an outermost loop ends */
    WH_DO_STOP      /* with the status `target` */
} wh_action;

typedef struct {
    wh_action action;
    int nodes[4], variables[2], target;
    int part;    /* of a claim */
    int loops;   /* around it; a loop's condition counts as inside */
    int nesting; /* of loops and branches together */
    bool is_invariant, is_loop_condition;
    wh_place place;
    int last_line;
} wh_statement;

typedef struct {
    char name[WH_NAME_SIZE];
    bool is_vector, is_param;
    bool is_carried; /* from one pass to the next */
    bool steers;     /* it is x or s, or goes into them or into a Newton system */
    unsigned depends;
} wh_variable;

/* The first three variables. */
enum { WH_VARIABLE_X, WH_VARIABLE_S, WH_VARIABLE_K };

/* One line that makes a claim. Lines with one claim's name are its parts. */
typedef struct {
    char claim[WH_NAME_SIZE], name[WH_NAME_SIZE];
    char *text; /* after the colon */
    bool is_proof_step;
    int statement;
    struct {
        char name[WH_NAME_SIZE];
        int node;
    } shown[WH_MOST_SHOWN];
    int shown_count;
} wh_file_part;

typedef struct {
    wh_listing listing;
    char name[WH_NAME_SIZE];
    wh_node *nodes;
    wh_exact *numbers;
    wh_real_dball *rounded_numbers;
    int weights; /* the node of w */
    wh_statement *statements;
    int node_count, number_count, statement_count, variable_count, step_length_count, newton_count;
    wh_variable variables[WH_MOST_VARIABLES];
    wh_file_part parts[WH_MOST_PARTS]; /* in the order of their claims */
    bool reads_start, reads_count, uses_kappa, uses_residual, has_invariants;

    /* The same claims, as an audit wants them. */
    wh_claim_table claims;
    const char *claim_names[WH_MOST_CLAIMS];
    wh_part_entry entries[WH_MOST_PARTS];
} wh_program;

static inline bool wh_is_condition(const wh_node *node) {
    return node->op >= WH_OP_LESS;
}

#endif
