/* whlcp: weighted horizontal linear complementarity problems,
 *
 *     Qx + Rs = b,   xs = w,   x, s >= 0.
 *
 * This is the one header to include. Each part below documents its functions; the conventions
 * that they share are in whlcp/core.h. */
#ifndef WHLCP_H
#define WHLCP_H

#include "whlcp/audit.h"
#include "whlcp/core.h"
#include "whlcp/handicap.h"
#include "whlcp/io.h"
#include "whlcp/problem.h"
#include "whlcp/certificate.h"
#include "whlcp/search.h"
#include "whlcp/solve.h"
#include "whlcp/memory.h"
#include "whlcp/model.h"
#include "whlcp/market.h"
#include "whlcp/method.h"
#include "whlcp/report.h"
#include "whlcp/iterates.h"

#endif
