/* A certificate inside a result. Its own file is read and written through whlcp/certificate.h. */
#ifndef WH_IO_CERTIFICATE_JSON_H
#define WH_IO_CERTIFICATE_JSON_H

#include "io/json_writer.h"
#include "problem/certificate.h"

/* Adds "exact", "enclosure" (the box, as [low, high] pairs), "farkas" or "witness" to an object. */
void wh_certificate_add_to_json(wh_json *json, const whlcp_certificate *certificate);

#endif
