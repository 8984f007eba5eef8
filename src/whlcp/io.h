/* Problems from files, from text and from the built-in families, and problems to files.
 *
 * A file's format is found from its content: native JSON, MATLAB or Octave .mat, or Siconos .dat
 * for a whole problem; delimited text, Matrix Market, NumPy .npy, .mat or JSON for one array. Any of
 * them may be packed with gzip. The path "-" is standard input. A number in text means exactly what is written. A function that
 * makes a problem sets `*problem` to NULL when it fails. */
#ifndef WHLCP_IO_H
#define WHLCP_IO_H

#include "market.h"
#include "model.h"

/* Reads a whole problem from one file. */
WHLCP_API whlcp_code whlcp_problem_read(whlcp_problem **problem, const char *path,
                                        whlcp_error *error);

/* The same, from the `length` bytes of such a file. */
WHLCP_API whlcp_code whlcp_problem_parse(whlcp_problem **problem, const char *bytes, size_t length,
                                         whlcp_error *error);

/* Reads a problem from one file per array: paths[k] holds the array called names[k]. The names are
 * those of the native format: "Q", "R", "b" and perhaps "C", or "M" and "q"; "w", "x0", "s0",
 * "lower", "upper". */
WHLCP_API whlcp_code whlcp_problem_read_files(whlcp_problem **problem, int count,
                                              const char *const *names, const char *const *paths,
                                              whlcp_error *error);

/* Replaces one part of a problem by the array in a file. */
WHLCP_API whlcp_code whlcp_problem_read_part(whlcp_problem *problem, whlcp_part part,
                                             const char *path, whlcp_error *error);

/* For an LCP that has x0 and no s0, sets s0 = M x0 + q exactly, as the readers do. Any other half of
 * a start point is refused. */
WHLCP_API whlcp_code whlcp_problem_complete_start(whlcp_problem *problem, whlcp_error *error);

/* What the readers passed over, or read by a convention: a line for each, or nothing. Show these to
 * the user. The text belongs to the handle. */
WHLCP_API const char *whlcp_problem_notes(const whlcp_problem *problem);
WHLCP_API const char *whlcp_model_notes(const whlcp_model *model);
WHLCP_API const char *whlcp_market_notes(const whlcp_market *market);

/* Makes a built-in problem from a spec such as "problem1:n=60,seed=1,s0=0.5". A spec gives the same
 * exact problem on every machine and in every version. */
WHLCP_API whlcp_code whlcp_problem_generate(whlcp_problem **problem, const char *spec,
                                            whlcp_error *error);

/* Writes native JSON, which is exact. A path that ends in .mat gets a MATLAB file, in which each
 * entry is the nearest double. The path holds either its old content or all of the new. */
WHLCP_API whlcp_code whlcp_problem_write(const whlcp_problem *problem, const char *path,
                                         whlcp_error *error);

/* The native JSON as text; release it with whlcp_text_free. */
WHLCP_API whlcp_code whlcp_problem_json(const whlcp_problem *problem, char **text,
                                        whlcp_error *error);

#endif
