#include "whlcp/io.h"

#include "problem/market.h"
#include "problem/problem.h"
#include "problem/program.h"

const char *whlcp_problem_notes(const whlcp_problem *problem) {
    return problem->notes.data ? problem->notes.data : "";
}

const char *whlcp_model_notes(const whlcp_model *model) {
    return model->notes.data ? model->notes.data : "";
}

const char *whlcp_market_notes(const whlcp_market *market) {
    return market->notes.data ? market->notes.data : "";
}
