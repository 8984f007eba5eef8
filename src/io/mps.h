/* Reading MPS and QPS. src/model/README.md lists the conventions. */
#ifndef WH_IO_MPS_H
#define WH_IO_MPS_H

#include "io/source.h"
#include "whlcp/model.h"

/* whlcp_model_read from a source that is open and unread. */
whlcp_code wh_model_read(whlcp_model **model, wh_source *source, whlcp_error *error);

#endif
