/* biroot: exact real solutions of polynomial systems in two or three variables.
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * cbindgen writes this file from src/ffi. To update it: BIROOT_BLESS=1 cargo test --test abi
 *
 * Rules that hold for every function
 *
 * Handles   They are opaque. Each one that a call hands out belongs to the caller, who releases it with its _free
 *           function. Those accept NULL, and handles can be freed in any order. No call keeps or frees its inputs.
 * Threads   Values never change once made, and many threads can read one at once. A context is used by one thread at
 *           a time, except for biroot_context_cancel and biroot_context_progress.
 * Failure   A call that can fail returns a biroot_status. Its arguments are the context, the inputs, then the outputs.
 *           On failure, output handles are NULL, output numbers are zero, and biroot_context_message has the cause.
 *           Any such call can give
 *             BIROOT_ERROR_INVALID_ARGUMENT  for NULL, a bad index, an unknown constant, or text that is not UTF-8;
 *             BIROOT_ERROR_LIMIT             past a stated limit or the memory budget;
 *             BIROOT_ERROR_TIMEOUT, BIROOT_ERROR_CANCELLED and BIROOT_ERROR_INTERNAL.
 *           Each function's comment lists its further failures. The context and the inputs stay usable after any.
 * Pointers  NULL is refused, except where a comment gives it a meaning and for an array of length zero.
 * Text      Strings are UTF-8 and end with a zero byte. Rationals cross as text: they come back as "p" or "p/q" in
 *           lowest terms, and may also go in as decimals such as "0.1" or "1e-30", which are read exactly.
 * Numbers   Indexes start at 0. A truth value is an int32_t, 0 or 1. A sign is -1, 0 or 1. Precision is relative: at
 *           b bits, hi - lo <= min(|lo|, |hi|) / 2^b. "x" and "y" mean the first and second variable, whatever their
 *           names.
 * The host  The library never prints, exits, aborts, unwinds into its caller or installs a signal handler. It leaves
 *           the floating-point environment as it found it, and no thread outlives a call.
 *
 * Sections, after the types and constants
 *
 *  1. First calls: a context, and the text that calls return
 *  2. Reading and building a system
 *  3. Solving
 *  4. Numbers
 *  5. Expressions
 *  6. Polynomials
 *  7. Roots in one variable
 *  8. Where a system holds, and optima
 *  9. Counts over parameters
 * 10. The topology of a curve
 * 11. The arrangement of many curves
 * 12. Paths of Bezier curves
 * 13. Many problems at once
 * 14. Factors
 * 15. The paper's sequences of remainders and subresultants
 * 16. Switches and timings for experts
 */

#ifndef BIROOT_H
#define BIROOT_H

#include <stddef.h>
#include <stdint.h>

#ifdef _WIN32
#  define BIROOT_IMPORT __declspec(dllimport)
#else
#  define BIROOT_IMPORT
#endif

/**
 * The plane cut into vertices, edges and faces by some curves. Each curve's polynomial has one sign on each of them.
 *
 * A function here that gives a list writes as many entries as `capacity` allows, and their full number to `total`. If that
 * is more, call it again with more room. With a capacity of 0 the array may be NULL.
 */
typedef struct biroot_arrangement biroot_arrangement;

/**
 * The outcomes of many systems, each with its own status.
 */
typedef struct biroot_batch biroot_batch;

/**
 * The number of distinct real solutions of a system, for each value of one parameter or two. A count of -1 stands for
 * infinitely many.
 */
typedef struct biroot_classification biroot_classification;

/**
 * Options, the last error message, cancellation and progress. It holds no values, and is cheap to make.
 */
typedef struct biroot_context biroot_context;

/**
 * A real function of variables that are known by their names. It is kept as it was written, and is a real number just
 * where all its parts are. An operation on it takes a constant time.
 */
typedef struct biroot_expression biroot_expression;

/**
 * Pairwise coprime square-free polynomials, each with a multiplicity.
 */
typedef struct biroot_factors biroot_factors;

/**
 * All that two paths have in common: points, and overlaps. Each list is ordered by its segments, and then by s and t, the
 * parameters on the first path and on the second.
 */
typedef struct biroot_intersections biroot_intersections;

/**
 * Disjoint and maximal intervals of the real line, in increasing order.
 */
typedef struct biroot_intervals biroot_intervals;

/**
 * Bezier curves with exact control points: its segments. Each has parameters from 0 to 1.
 */
typedef struct biroot_path biroot_path;

/**
 * A polynomial in two variables with rational coefficients.
 */
typedef struct biroot_poly biroot_poly;

/**
 * A list of polynomials.
 */
typedef struct biroot_polys biroot_polys;

/**
 * A real algebraic number. Arithmetic only records the operation, so it can be chained at will. A sign or some digits cost
 * what their precision needs, and a defining polynomial is found only where a call gives one or a proof needs one.
 */
typedef struct biroot_real biroot_real;

/**
 * Distinct real roots in increasing order.
 */
typedef struct biroot_roots biroot_roots;

/**
 * A remainder sequence in one variable, whose coefficients are integer polynomials in the other.
 */
typedef struct biroot_sequence biroot_sequence;

/**
 * Points of the plane, ordered by x and then y.
 */
typedef struct biroot_solutions biroot_solutions;

/**
 * Relations joined by "and" and "or", and the names of their two variables.
 */
typedef struct biroot_system biroot_system;

/**
 * A UTF-8 string that the library made.
 */
typedef struct biroot_text biroot_text;

/**
 * A graph whose straight-line drawing is isotopic to a real plane curve, or the graph of an arrangement.
 */
typedef struct biroot_topology biroot_topology;

/**
 * The outcome of a call: BIROOT_OK or a BIROOT_ERROR_ constant.
 */
typedef int32_t biroot_status;

/**
 * A BIROOT_PHASE_ constant.
 */
typedef int32_t biroot_phase;

/**
 * A BIROOT_VARIABLE_ constant.
 */
typedef int32_t biroot_variable;

/**
 * How a polynomial compares with zero: BIROOT_EQUAL to BIROOT_GREATER_EQUAL.
 */
typedef int32_t biroot_comparison;

/**
 * How many values of the other variable must satisfy a system: BIROOT_EXISTS or BIROOT_FOR_ALL.
 */
typedef int32_t biroot_quantifier;

/**
 * A BIROOT_OPTIMUM_ constant.
 */
typedef int32_t biroot_optimum;

/**
 * An end of an edge: the index of a vertex, or a negative BIROOT_END_ constant for an end at infinity.
 */
typedef int64_t biroot_end;

/**
 * A BIROOT_ALGORITHM_ constant. All solvers give the same solutions and multiplicities.
 */
typedef int32_t biroot_algorithm;

/**
 * A BIROOT_ISOLATOR_ constant.
 */
typedef int32_t biroot_isolator;

/**
 * A BIROOT_VECTORS_ constant.
 */
typedef int32_t biroot_vectors;

/**
 * Success.
 */
#define BIROOT_OK 0

/**
 * An argument is outside what the call accepts.
 */
#define BIROOT_ERROR_INVALID_ARGUMENT 1

/**
 * Text could not be read. The message gives the line, the column and the cause.
 */
#define BIROOT_ERROR_PARSE 2

/**
 * There are infinitely many real solutions.
 */
#define BIROOT_ERROR_INFINITE_SOLUTIONS 3

/**
 * The input is past a stated limit or the memory budget.
 */
#define BIROOT_ERROR_LIMIT 4

/**
 * The time limit passed.
 */
#define BIROOT_ERROR_TIMEOUT 5

/**
 * biroot_context_cancel stopped the call.
 */
#define BIROOT_ERROR_CANCELLED 6

/**
 * A fault of the library. Please report it.
 */
#define BIROOT_ERROR_INTERNAL 7

/**
 * The first variable.
 */
#define BIROOT_VARIABLE_X 0

/**
 * The second variable.
 */
#define BIROOT_VARIABLE_Y 1

/**
 * p = 0
 */
#define BIROOT_EQUAL 0

/**
 * p != 0
 */
#define BIROOT_NOT_EQUAL 1

/**
 * p < 0
 */
#define BIROOT_LESS 2

/**
 * p <= 0
 */
#define BIROOT_LESS_EQUAL 3

/**
 * p > 0
 */
#define BIROOT_GREATER 4

/**
 * p >= 0
 */
#define BIROOT_GREATER_EQUAL 5

/**
 * Certified subdivision, and where that does not finish, one projection and lifting. The default and the fastest.
 */
#define BIROOT_ALGORITHM_AUTO 0

/**
 * GRID: both projections, matched by signs.
 */
#define BIROOT_ALGORITHM_GRID 1

/**
 * M_RUR: a rational univariate representation from subresultants, in generic position.
 */
#define BIROOT_ALGORITHM_M_RUR 2

/**
 * G_RUR: gcds over the field of each abscissa.
 */
#define BIROOT_ALGORITHM_G_RUR 3

/**
 * Root isolation in approximate arithmetic with proved bounds. The default and the fastest.
 */
#define BIROOT_ISOLATOR_AUTO 0

/**
 * Root isolation by bisection with an exact Sturm sequence.
 */
#define BIROOT_ISOLATOR_STURM 1

/**
 * The widest vector instructions that the processor has. The default.
 */
#define BIROOT_VECTORS_AUTO 0

/**
 * No vector instructions.
 */
#define BIROOT_VECTORS_PORTABLE 1

/**
 * At most AVX2.
 */
#define BIROOT_VECTORS_AVX2 2

/**
 * No call runs, or its work has no phases.
 */
#define BIROOT_PHASE_IDLE 0

/**
 * Resultants.
 */
#define BIROOT_PHASE_PROJECTION 1

/**
 * Square-free factors and their real roots.
 */
#define BIROOT_PHASE_ISOLATION 2

/**
 * Finding the ordinates over each abscissa.
 */
#define BIROOT_PHASE_MATCHING 3

/**
 * Intersection multiplicities.
 */
#define BIROOT_PHASE_MULTIPLICITIES 4

/**
 * Narrowing intervals.
 */
#define BIROOT_PHASE_REFINEMENT 5

/**
 * x goes to minus infinity.
 */
#define BIROOT_END_LEFT -1

/**
 * x goes to plus infinity.
 */
#define BIROOT_END_RIGHT -2

/**
 * y goes to minus infinity, along a vertical line or asymptote.
 */
#define BIROOT_END_DOWN -3

/**
 * y goes to plus infinity, along a vertical line or asymptote.
 */
#define BIROOT_END_UP -4

/**
 * At least one.
 */
#define BIROOT_EXISTS 0

/**
 * Every real number.
 */
#define BIROOT_FOR_ALL 1

/**
 * The set is empty.
 */
#define BIROOT_OPTIMUM_INFEASIBLE 0

/**
 * The function passes every bound.
 */
#define BIROOT_OPTIMUM_UNBOUNDED 1

/**
 * The function comes as near to a value as one likes, but never takes or passes it.
 */
#define BIROOT_OPTIMUM_APPROACHED 2

/**
 * The function takes its least or greatest value.
 */
#define BIROOT_OPTIMUM_ATTAINED 3

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* ==================================================================================================================
 * 1. First calls: a context, and the text that calls return
 * ================================================================================================================== */

/**
 * The library's version, such as "0.1.0". The string is static.
 */
BIROOT_IMPORT const char *biroot_version(void);

/**
 * A status's name, such as "ok" or "infinite_solutions", or "unknown". The string is static.
 */
BIROOT_IMPORT const char *biroot_status_name(biroot_status status);

/**
 * A context with the default options. The caller frees it with biroot_context_free.
 */
BIROOT_IMPORT biroot_context *biroot_context_new(void);

/**
 * Frees a context that no call is using. Values made with it stay valid.
 */
BIROOT_IMPORT void biroot_context_free(biroot_context *context);

/**
 * The cause of the last failure, or "" if there was none. Never NULL, even for a NULL context.
 * The string is borrowed until the context's next failure or its end.
 */
BIROOT_IMPORT const char *biroot_context_message(const biroot_context *context);

/**
 * The line, from 1, of the last failure in the text that was being read. 0 if it has no place, or for NULL.
 */
BIROOT_IMPORT size_t biroot_context_error_line(const biroot_context *context);

/**
 * The column of the last failure, in characters from 1. 0 if it has no place, or for NULL.
 */
BIROOT_IMPORT size_t biroot_context_error_column(const biroot_context *context);

/**
 * The notes that have gathered since they were last taken, one to a line, or "" if there are none. A note says how a
 * text was read where its writer may have meant something else, and what to write instead. The context keeps the
 * latest 32. The caller frees the text.
 */
BIROOT_IMPORT biroot_status biroot_context_take_notes(biroot_context *context, biroot_text **out);

/**
 * Stops the running call, or the next if none runs, with BIROOT_ERROR_CANCELLED. The calls after it work as usual.
 * The biroot_context_ functions are never stopped. Any thread may call this, and so may a signal handler.
 */
BIROOT_IMPORT void biroot_context_cancel(biroot_context *context);

/**
 * The running call's phase, the steps done in it, and the steps known so far, which may grow and may be 0.
 * Any thread may call this, so a failure (a NULL pointer) leaves no message.
 */
BIROOT_IMPORT
biroot_status biroot_context_progress(const biroot_context *context,
                                      biroot_phase *phase,
                                      uint64_t *done,
                                      uint64_t *total);

/**
 * The most threads that a call may use. 0, the default, means all cores. Answers do not depend on it.
 */
BIROOT_IMPORT biroot_status biroot_context_set_threads(biroot_context *context, uint32_t threads);

/**
 * The time that each call may take before it fails with BIROOT_ERROR_TIMEOUT. 0, the default, means no limit.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT for a negative number, an infinity or NaN.
 */
BIROOT_IMPORT biroot_status biroot_context_set_time_limit(biroot_context *context, double seconds);

/**
 * The bytes that one step of a call may plan to use. A step that would need more fails with BIROOT_ERROR_LIMIT
 * before it allocates. With 0, the default, the budget is half of what the process can still get.
 */
BIROOT_IMPORT biroot_status biroot_context_set_memory_limit(biroot_context *context, uint64_t bytes);

/**
 * Names the two variables, for all text that is read or written from now on. The strings are copied.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT if they are equal or could not be read back as names.
 */
BIROOT_IMPORT biroot_status biroot_context_set_variables(biroot_context *context, const char *x, const char *y);

/**
 * The same for a list of two names or more, such as "x,y,z". Polynomials are in the first two.
 */
BIROOT_IMPORT biroot_status biroot_context_set_variable_list(biroot_context *context, const char *names);

/**
 * Goes back to the default: polynomials are in x and y, and biroot_system_parse finds the names by itself.
 */
BIROOT_IMPORT biroot_status biroot_context_reset_variables(biroot_context *context);

/**
 * The name of a variable. The caller frees the text.
 */
BIROOT_IMPORT
biroot_status biroot_context_variable(biroot_context *context,
                                      biroot_variable variable,
                                      biroot_text **out);

/**
 * The bytes, followed by a zero byte. They are borrowed until the text is freed. Never NULL: NULL gives "".
 */
BIROOT_IMPORT const char *biroot_text_data(const biroot_text *text);

/**
 * The number of bytes before the final zero. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_text_length(const biroot_text *text);

/**
 * Frees a text.
 */
BIROOT_IMPORT void biroot_text_free(biroot_text *text);

/* ==================================================================================================================
 * 2. Reading and building a system
 * ================================================================================================================== */

/**
 * Reads relations or formulas, separated by commas, semicolons or line ends. A bare expression means "= 0". The
 * variables are the context's if they were set. Otherwise they are x and y, or the names found, in natural order. The
 * caller frees the result.
 * Fails with BIROOT_ERROR_PARSE.
 */
BIROOT_IMPORT biroot_status biroot_system_parse(biroot_context *context, const char *text, biroot_system **out);

/**
 * Like biroot_system_parse, for the contents of a file: UTF-8, UTF-16 or a legacy code page, with or without a byte-
 * order mark.
 */
BIROOT_IMPORT
biroot_status biroot_system_parse_bytes(biroot_context *context,
                                        const uint8_t *bytes,
                                        size_t length,
                                        biroot_system **out);

/**
 * The system in which each polys[k] compares with zero as comparisons[k] says, in the context's variables. With no
 * relations it holds everywhere. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_system_new(biroot_context *context,
                                const biroot_poly *const *polys,
                                const biroot_comparison *comparisons,
                                size_t count,
                                biroot_system **out);

/**
 * A new system with one more relation. The given one is unchanged. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_system_and(biroot_context *context,
                                const biroot_system *system,
                                const biroot_poly *poly,
                                biroot_comparison comparison,
                                biroot_system **out);

/**
 * The one relation in which the sum of reals[k] * polys[k] compares with zero, in the context's variables. The caller
 * frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_system_combination(biroot_context *context,
                                        const biroot_real *const *reals,
                                        const biroot_poly *const *polys,
                                        size_t count,
                                        biroot_comparison comparison,
                                        biroot_system **out);

/**
 * The system that holds where both do, made in constant time. They must have the same variables, unless one takes
 * its variables from its expressions, as biroot_expression_compare describes. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_system_both(biroot_context *context,
                                 const biroot_system *first,
                                 const biroot_system *second,
                                 biroot_system **out);

/**
 * As biroot_system_both, for the system that holds where either does. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_system_either(biroot_context *context,
                                   const biroot_system *first,
                                   const biroot_system *second,
                                   biroot_system **out);

/**
 * The system with each comparison flipped, and "and" exchanged with "or". A relation stays false where one of its parts
 * is not a real number. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_system_not(biroot_context *context,
                                const biroot_system *system,
                                biroot_system **out);

/**
 * The same relations with the variables of a list such as "y,x", in that order. They must include all that appear. One
 * name makes a system in that variable alone. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_system_with_variables(biroot_context *context,
                                           const biroot_system *system,
                                           const char *names,
                                           biroot_system **out);

/**
 * A second handle to the same value, made in constant time. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_system_clone(biroot_context *context,
                                  const biroot_system *system,
                                  biroot_system **out);

/**
 * Frees a system.
 */
BIROOT_IMPORT void biroot_system_free(biroot_system *system);

/**
 * 1 if the system is polynomial relations that hold together. 0 for any other formula, and for NULL.
 */
BIROOT_IMPORT int32_t biroot_system_is_polynomial(const biroot_system *system);

/**
 * 1 if a solver's call or a header named just one variable, and otherwise the number of variables, which is 2 at least.
 * With 1, solutions have 0 for the other. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_system_variable_count(const biroot_system *system);

/**
 * The name of the variable that a coordinate with this index belongs to. The indices 0 and 1 always have one. The caller
 * frees the text.
 */
BIROOT_IMPORT
biroot_status biroot_system_variable_name(biroot_context *context,
                                          const biroot_system *system,
                                          size_t index,
                                          biroot_text **out);

/**
 * The number of relations. 0 for NULL, and unless the system is polynomial.
 */
BIROOT_IMPORT size_t biroot_system_count(const biroot_system *system);

/**
 * One relation, as a polynomial and its comparison with zero. The caller frees the polynomial.
 */
BIROOT_IMPORT
biroot_status biroot_system_relation(biroot_context *context,
                                     const biroot_system *system,
                                     size_t index,
                                     biroot_poly **poly,
                                     biroot_comparison *comparison);

/**
 * The name of one of the system's variables. The caller frees the text.
 */
BIROOT_IMPORT
biroot_status biroot_system_variable(biroot_context *context,
                                     const biroot_system *system,
                                     biroot_variable variable,
                                     biroot_text **out);

/**
 * The relations, one to a line, in the system's variables. The caller frees the text.
 */
BIROOT_IMPORT
biroot_status biroot_system_to_text(biroot_context *context,
                                    const biroot_system *system,
                                    biroot_text **out);

/**
 * The system, names included, in a versioned text form, which later versions of the library will read too. The caller
 * frees the text.
 */
BIROOT_IMPORT
biroot_status biroot_system_store(biroot_context *context,
                                  const biroot_system *system,
                                  biroot_text **out);

/**
 * Reads what biroot_system_store wrote. The caller frees the result.
 * Fails with BIROOT_ERROR_PARSE for any other text, or for a version that this library does not know.
 */
BIROOT_IMPORT biroot_status biroot_system_load(biroot_context *context, const char *text, biroot_system **out);

/* ==================================================================================================================
 * 3. Solving
 * ================================================================================================================== */

/**
 * All real solutions of f = g = 0. There may be none. The caller frees the result.
 * Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if there are infinitely many, and the message then names their curve.
 */
BIROOT_IMPORT
biroot_status biroot_solve(biroot_context *context,
                           const biroot_poly *f,
                           const biroot_poly *g,
                           biroot_solutions **out);

/**
 * Takes the common factor out of f and g, and gives the solutions off its curve. biroot_solutions_common_factor tells
 * the factor. The caller frees the result.
 * Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if f and g are both zero.
 */
BIROOT_IMPORT
biroot_status biroot_solve_split(biroot_context *context,
                                 const biroot_poly *f,
                                 const biroot_poly *g,
                                 biroot_solutions **out);

/**
 * All real solutions of a system. There may be none. The caller frees the result.
 * Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if there are infinitely many. The message then says whether they form a
 * region or a curve, and names the curve.
 */
BIROOT_IMPORT
biroot_status biroot_system_solve(biroot_context *context,
                                  const biroot_system *system,
                                  biroot_solutions **out);

/**
 * Like biroot_system_solve, but takes out the equations' common factor and gives the solutions off its curve.
 */
BIROOT_IMPORT
biroot_status biroot_system_solve_split(biroot_context *context,
                                        const biroot_system *system,
                                        biroot_solutions **out);

/**
 * A list of one point that satisfies the system, or an empty list. It stops at the first point that it finds. The caller
 * frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_system_decide(biroot_context *context,
                                   const biroot_system *system,
                                   biroot_solutions **out);

/**
 * Decides any system. Gives the dimension of its solution set, from -1 for the empty set to 2, and at least one point
 * in each connected part, rational where the part has an interior. The caller frees the points.
 */
BIROOT_IMPORT
biroot_status biroot_system_sample(biroot_context *context,
                                   const biroot_system *system,
                                   int32_t *dimension,
                                   biroot_solutions **points);

/**
 * The number of points. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_solutions_count(const biroot_solutions *solutions);

/**
 * The number of coordinates that each point has, which is 2 at least. 0 for an empty list, and for NULL.
 */
BIROOT_IMPORT size_t biroot_solutions_coordinate_count(const biroot_solutions *solutions);

/**
 * The first two coordinates of one point. The caller frees both. At any one precision, the boxes that biroot_real_interval gives
 * for different solutions are disjoint.
 */
BIROOT_IMPORT
biroot_status biroot_solutions_point(biroot_context *context,
                                     const biroot_solutions *solutions,
                                     size_t index,
                                     biroot_real **x,
                                     biroot_real **y);

/**
 * One coordinate of one point, in a system of any number of variables. The axis is the index of
 * biroot_system_variable_name. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_solutions_coordinate(biroot_context *context,
                                          const biroot_solutions *solutions,
                                          size_t index,
                                          size_t axis,
                                          biroot_real **out);

/**
 * The intersection multiplicity at one point of the first two nonzero equations, as given. It is 0, for undefined,
 * where they share a factor through the point or there are fewer than two. From three variables on, it is 1 where the
 * Jacobian of the first equations proves that, and otherwise 0.
 */
BIROOT_IMPORT
biroot_status biroot_solutions_multiplicity(biroot_context *context,
                                            const biroot_solutions *solutions,
                                            size_t index,
                                            uint32_t *out);

/**
 * The sign of any polynomial at one point.
 */
BIROOT_IMPORT
biroot_status biroot_solutions_sign(biroot_context *context,
                                    const biroot_solutions *solutions,
                                    size_t index,
                                    const biroot_poly *poly,
                                    int32_t *out);

/**
 * The factor that a split took out, or the constant 1 if none was taken out. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_solutions_common_factor(biroot_context *context,
                                             const biroot_solutions *solutions,
                                             biroot_poly **out);

/**
 * Narrows all the coordinates to `bits`, across cores, so that reading them at that precision is quick. It changes no
 * answer.
 * Fails with BIROOT_ERROR_LIMIT above 2^23 bits.
 */
BIROOT_IMPORT
biroot_status biroot_solutions_refine(biroot_context *context,
                                      const biroot_solutions *solutions,
                                      uint32_t bits);

/**
 * An SVG picture of the system's curves with the points marked. `window` is "xmin,xmax,ymin,ymax" in rationals, or ""
 * for one that holds every feature. The caller frees the text.
 * Fails with BIROOT_ERROR_PARSE or BIROOT_ERROR_INVALID_ARGUMENT for a bad window.
 */
BIROOT_IMPORT
biroot_status biroot_solutions_svg(biroot_context *context,
                                   const biroot_solutions *solutions,
                                   const char *window,
                                   biroot_text **out);

/**
 * Frees a list of points. Numbers taken from it stay valid.
 */
BIROOT_IMPORT void biroot_solutions_free(biroot_solutions *solutions);

/* ==================================================================================================================
 * 4. Numbers
 * ================================================================================================================== */

/**
 * Reads any expression without a variable, such as "-3/2", "1 + sqrt(2)", or "root(p, k)" for the k-th distinct real root
 * of p counted from 1. So it reads what biroot_real_to_text wrote. The caller frees the result.
 * Fails with BIROOT_ERROR_PARSE, or with BIROOT_ERROR_INVALID_ARGUMENT if there is no such root.
 */
BIROOT_IMPORT
biroot_status biroot_real_parse(biroot_context *context,
                                const char *text,
                                biroot_real **out);

/**
 * An integer. The caller frees the result.
 */
BIROOT_IMPORT biroot_status biroot_real_from_int64(biroot_context *context, int64_t value, biroot_real **out);

/**
 * The exact value of a double. The caller frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT for an infinity or NaN.
 */
BIROOT_IMPORT biroot_status biroot_real_from_double(biroot_context *context, double value, biroot_real **out);

/**
 * The distinct real root with this index, from 0 in increasing order, of a polynomial in one variable. The caller
 * frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT if the polynomial is zero, has both variables or has too few roots.
 */
BIROOT_IMPORT
biroot_status biroot_real_from_root(biroot_context *context,
                                    const biroot_poly *poly,
                                    size_t index,
                                    biroot_real **out);

/**
 * The root of a polynomial in one variable that lies between the rationals lo and hi, ends included. The caller frees
 * the result.
 * Fails with BIROOT_ERROR_PARSE for a bad rational, and with BIROOT_ERROR_INVALID_ARGUMENT unless there is exactly one
 * distinct root there.
 */
BIROOT_IMPORT
biroot_status biroot_real_from_interval(biroot_context *context,
                                        const biroot_poly *poly,
                                        const char *lo,
                                        const char *hi,
                                        biroot_real **out);

/**
 * A second handle to the same value, made in constant time. The caller frees the result.
 */
BIROOT_IMPORT biroot_status biroot_real_clone(biroot_context *context, const biroot_real *real, biroot_real **out);

/**
 * The number to the power `numerator / denominator`, in lowest terms. An odd root of a negative number is negative. The
 * caller frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT for an even root of a negative number, a negative power of zero, or a denominator
 * of zero.
 */
BIROOT_IMPORT
biroot_status biroot_real_pow(biroot_context *context,
                              const biroot_real *real,
                              int64_t numerator,
                              uint32_t denominator,
                              biroot_real **out);

/**
 * The same number, whose defining polynomial is its minimal one: irreducible, with coprime coefficients and a positive
 * leading one. The caller frees the result.
 */
BIROOT_IMPORT biroot_status biroot_real_minimal(biroot_context *context, const biroot_real *real, biroot_real **out);

/**
 * Frees a number.
 */
BIROOT_IMPORT void biroot_real_free(biroot_real *real);

/**
 * The nearest double, ties to even. A number beyond the range of doubles gives an infinity.
 */
BIROOT_IMPORT biroot_status biroot_real_to_double(biroot_context *context, const biroot_real *real, double *out);

/**
 * The greatest double that is at most the number, and the least that is at least it. They are equal if the number is a
 * double. One is infinite beyond the range of doubles.
 */
BIROOT_IMPORT
biroot_status biroot_real_enclosing_doubles(biroot_context *context,
                                            const biroot_real *real,
                                            double *lo,
                                            double *hi);

/**
 * Rationals lo <= real <= hi at a relative precision of `bits`. Zero gives [0, 0], and no other interval holds zero.
 * The caller frees both texts.
 * Fails with BIROOT_ERROR_LIMIT above 2^23 bits.
 */
BIROOT_IMPORT
biroot_status biroot_real_interval(biroot_context *context,
                                   const biroot_real *real,
                                   uint32_t bits,
                                   biroot_text **lo,
                                   biroot_text **hi);

/**
 * The number rounded to this many significant digits, ties to even, as in "-1.414", "0.500" or "1.20e-30". Zero is
 * "0". The caller frees the text.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT for 0 digits, and with BIROOT_ERROR_LIMIT above 2,500,000.
 */
BIROOT_IMPORT
biroot_status biroot_real_to_decimal(biroot_context *context,
                                     const biroot_real *real,
                                     uint32_t digits,
                                     biroot_text **out);

/**
 * The exact value if the number is rational, and the empty text if it is not. The caller frees the text.
 */
BIROOT_IMPORT
biroot_status biroot_real_to_rational(biroot_context *context,
                                      const biroot_real *real,
                                      biroot_text **out);

/**
 * A square-free integer polynomial in the first variable, and an interval of at least `bits` in which the number is
 * its only root. For a rational number the polynomial is linear and lo equals hi. Otherwise it is nonzero at both, and
 * need not be irreducible. For a result of arithmetic it is computed now, and its degree can be the product of the
 * operands' degrees. The caller frees all three results.
 */
BIROOT_IMPORT
biroot_status biroot_real_definition(biroot_context *context,
                                     const biroot_real *real,
                                     uint32_t bits,
                                     biroot_poly **poly,
                                     biroot_text **lo,
                                     biroot_text **hi);

/**
 * The exact number, as biroot_real_parse reads it. It needs the polynomial of biroot_real_definition. The caller frees the
 * text.
 */
BIROOT_IMPORT
biroot_status biroot_real_to_text(biroot_context *context,
                                  const biroot_real *real,
                                  biroot_text **out);

/**
 * The number in a versioned text form, which later versions of the library will read too. It needs the polynomial of
 * biroot_real_definition. The caller frees the text.
 */
BIROOT_IMPORT biroot_status biroot_real_store(biroot_context *context, const biroot_real *real, biroot_text **out);

/**
 * Reads what biroot_real_store wrote. The caller frees the result.
 * Fails with BIROOT_ERROR_PARSE for any other text, or for a version that this library does not know.
 */
BIROOT_IMPORT biroot_status biroot_real_load(biroot_context *context, const char *text, biroot_real **out);

/**
 * The sign, exactly. Intervals settle a sign that is not zero, and a zero is proved, which costs more.
 */
BIROOT_IMPORT biroot_status biroot_real_sign(biroot_context *context, const biroot_real *real, int32_t *out);

/**
 * The sign of a - b, exactly.
 */
BIROOT_IMPORT
biroot_status biroot_real_compare(biroot_context *context,
                                  const biroot_real *a,
                                  const biroot_real *b,
                                  int32_t *out);

/**
 * The greatest integer that is at most the number, as text. The caller frees the text.
 */
BIROOT_IMPORT biroot_status biroot_real_floor(biroot_context *context, const biroot_real *real, biroot_text **out);

/**
 * A simple rational strictly between two numbers, given in either order. The caller frees the text.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT if they are equal.
 */
BIROOT_IMPORT
biroot_status biroot_real_between(biroot_context *context,
                                  const biroot_real *a,
                                  const biroot_real *b,
                                  biroot_text **out);

/**
 * a + b. Like the other operations, it is recorded, and evaluated when a call needs its value. The result stays valid when
 * a and b are freed. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_real_add(biroot_context *context,
                              const biroot_real *a,
                              const biroot_real *b,
                              biroot_real **out);

/**
 * a - b. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_real_sub(biroot_context *context,
                              const biroot_real *a,
                              const biroot_real *b,
                              biroot_real **out);

/**
 * a b. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_real_mul(biroot_context *context,
                              const biroot_real *a,
                              const biroot_real *b,
                              biroot_real **out);

/**
 * a / b. It takes the sign of b. The caller frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT if b is zero.
 */
BIROOT_IMPORT
biroot_status biroot_real_div(biroot_context *context,
                              const biroot_real *a,
                              const biroot_real *b,
                              biroot_real **out);

/**
 * The number with its sign changed. The caller frees the result.
 */
BIROOT_IMPORT biroot_status biroot_real_neg(biroot_context *context, const biroot_real *real, biroot_real **out);

/**
 * The sign of a polynomial in one variable, either of the two, at a number.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT if the polynomial has both variables.
 */
BIROOT_IMPORT
biroot_status biroot_poly_sign_at(biroot_context *context,
                                  const biroot_poly *poly,
                                  const biroot_real *at,
                                  int32_t *out);

/**
 * The sign of a polynomial at the point (x, y).
 */
BIROOT_IMPORT
biroot_status biroot_poly_sign_at_point(biroot_context *context,
                                        const biroot_poly *poly,
                                        const biroot_real *x,
                                        const biroot_real *y,
                                        int32_t *out);

/* ==================================================================================================================
 * 5. Expressions
 * ================================================================================================================== */

/**
 * Reads one expression, perhaps after some definitions. Its variables are the context's if those were set, and otherwise
 * the names found. The caller frees the result.
 * Fails with BIROOT_ERROR_PARSE, also for a relation.
 */
BIROOT_IMPORT
biroot_status biroot_expression_parse(biroot_context *context,
                                      const char *text,
                                      biroot_expression **out);

/**
 * The variable with this name. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_variable(biroot_context *context,
                                         const char *name,
                                         biroot_expression **out);

/**
 * A constant. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_from_real(biroot_context *context,
                                          const biroot_real *real,
                                          biroot_expression **out);

/**
 * A polynomial in the context's two variables. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_from_poly(biroot_context *context,
                                          const biroot_poly *poly,
                                          biroot_expression **out);

/**
 * The sum. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_add(biroot_context *context,
                                    const biroot_expression *first,
                                    const biroot_expression *second,
                                    biroot_expression **out);

/**
 * The difference. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_sub(biroot_context *context,
                                    const biroot_expression *first,
                                    const biroot_expression *second,
                                    biroot_expression **out);

/**
 * The product. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_mul(biroot_context *context,
                                    const biroot_expression *first,
                                    const biroot_expression *second,
                                    biroot_expression **out);

/**
 * The quotient, which is no real number where the second is zero. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_div(biroot_context *context,
                                    const biroot_expression *first,
                                    const biroot_expression *second,
                                    biroot_expression **out);

/**
 * The lesser of the two. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_min(biroot_context *context,
                                    const biroot_expression *first,
                                    const biroot_expression *second,
                                    biroot_expression **out);

/**
 * The greater of the two. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_max(biroot_context *context,
                                    const biroot_expression *first,
                                    const biroot_expression *second,
                                    biroot_expression **out);

/**
 * The expression with its sign changed. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_neg(biroot_context *context,
                                    const biroot_expression *expression,
                                    biroot_expression **out);

/**
 * The absolute value. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_abs(biroot_context *context,
                                    const biroot_expression *expression,
                                    biroot_expression **out);

/**
 * The power numerator / denominator, with the roots of biroot_real_pow. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_pow(biroot_context *context,
                                    const biroot_expression *expression,
                                    int64_t numerator,
                                    uint32_t denominator,
                                    biroot_expression **out);

/**
 * The function that is values[k] for the first k whose conditions[k] holds, and no real number where none does. There must
 * be one case at least. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_piecewise(biroot_context *context,
                                          const biroot_system *const *conditions,
                                          const biroot_expression *const *values,
                                          size_t count,
                                          biroot_expression **out);

/**
 * Puts values[k] in the place of the k-th variable of a list such as "x,y", all at once. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_substitute(biroot_context *context,
                                           const biroot_expression *expression,
                                           const char *names,
                                           const biroot_expression *const *values,
                                           size_t count,
                                           biroot_expression **out);

/**
 * The derivative by the variable with this name. It is no real number where a part of the expression has none. The caller
 * frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_derivative(biroot_context *context,
                                           const biroot_expression *expression,
                                           const char *name,
                                           biroot_expression **out);

/**
 * The value where the k-th variable of a list such as "x,y" is values[k]. The caller frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT if a variable has no value, or if the value is not a real number.
 */
BIROOT_IMPORT
biroot_status biroot_expression_value(biroot_context *context,
                                      const biroot_expression *expression,
                                      const char *names,
                                      const biroot_real *const *values,
                                      size_t count,
                                      biroot_real **out);

/**
 * The system of the one relation between the two. Its variables are the context's, if those were set and include all that
 * appear. Otherwise they are those that appear in it, and in the systems with which it is joined, in natural order. The
 * caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_compare(biroot_context *context,
                                        const biroot_expression *left,
                                        biroot_comparison comparison,
                                        const biroot_expression *right,
                                        biroot_system **out);

/**
 * The number of its variables. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_expression_variable_count(const biroot_expression *expression);

/**
 * The name of one of its variables, which are in natural order. The caller frees the text.
 */
BIROOT_IMPORT
biroot_status biroot_expression_variable_name(biroot_context *context,
                                              const biroot_expression *expression,
                                              size_t index,
                                              biroot_text **out);

/**
 * The expression as it was written, which biroot_expression_parse reads. The caller frees the text.
 */
BIROOT_IMPORT
biroot_status biroot_expression_to_text(biroot_context *context,
                                        const biroot_expression *expression,
                                        biroot_text **out);

/**
 * The expression in a versioned text form, which later versions of the library will read too. The caller frees the text.
 */
BIROOT_IMPORT
biroot_status biroot_expression_store(biroot_context *context,
                                      const biroot_expression *expression,
                                      biroot_text **out);

/**
 * Reads what biroot_expression_store wrote. The caller frees the result.
 * Fails with BIROOT_ERROR_PARSE for any other text, or for a version that this library does not know.
 */
BIROOT_IMPORT biroot_status biroot_expression_load(biroot_context *context, const char *text, biroot_expression **out);

/**
 * A second handle to the same value, made in constant time. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_expression_clone(biroot_context *context,
                                      const biroot_expression *expression,
                                      biroot_expression **out);

/**
 * Frees an expression.
 */
BIROOT_IMPORT void biroot_expression_free(biroot_expression *expression);

/* ==================================================================================================================
 * 6. Polynomials
 * ================================================================================================================== */

/**
 * Reads a polynomial in the context's two variables. An equation "a = b" gives a - b. The caller frees the result.
 * Fails with BIROOT_ERROR_PARSE.
 */
BIROOT_IMPORT biroot_status biroot_poly_parse(biroot_context *context, const char *text, biroot_poly **out);

/**
 * The sum of coefficients[k] x^x_exponents[k] y^y_exponents[k] for k below count. Terms may come in any order, and may
 * repeat. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_poly_from_int64(biroot_context *context,
                                     const uint32_t *x_exponents,
                                     const uint32_t *y_exponents,
                                     const int64_t *coefficients,
                                     size_t count,
                                     biroot_poly **out);

/**
 * Like biroot_poly_from_int64, with the exact value of each double: 0.1 is not one tenth here.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT for an infinity or NaN.
 */
BIROOT_IMPORT
biroot_status biroot_poly_from_doubles(biroot_context *context,
                                       const uint32_t *x_exponents,
                                       const uint32_t *y_exponents,
                                       const double *coefficients,
                                       size_t count,
                                       biroot_poly **out);

/**
 * Like biroot_poly_from_int64, with coefficients such as "-12", "0.1" or "2/3".
 * Fails with BIROOT_ERROR_PARSE.
 */
BIROOT_IMPORT
biroot_status biroot_poly_from_strings(biroot_context *context,
                                       const uint32_t *x_exponents,
                                       const uint32_t *y_exponents,
                                       const char *const *coefficients,
                                       size_t count,
                                       biroot_poly **out);

/**
 * Like biroot_poly_from_int64, with integers of any length. Their magnitudes lie end to end in the `length` bytes,
 * each with its least significant byte first, as mpz_export(bytes, &size, -1, 1, 0, 0, z) writes it. The k-th takes
 * |sizes[k]| bytes, and is negative if sizes[k] is.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT unless the sizes add up to the length.
 */
BIROOT_IMPORT
biroot_status biroot_poly_from_bytes(biroot_context *context,
                                     const uint32_t *x_exponents,
                                     const uint32_t *y_exponents,
                                     const int64_t *sizes,
                                     size_t count,
                                     const uint8_t *bytes,
                                     size_t length,
                                     biroot_poly **out);

/**
 * A second handle to the same value, made in constant time. The caller frees the result.
 */
BIROOT_IMPORT biroot_status biroot_poly_clone(biroot_context *context, const biroot_poly *poly, biroot_poly **out);

/**
 * Frees a polynomial.
 */
BIROOT_IMPORT void biroot_poly_free(biroot_poly *poly);

/**
 * The expanded polynomial in the context's variables, as biroot_poly_parse reads it. The caller frees the text.
 */
BIROOT_IMPORT biroot_status biroot_poly_to_text(biroot_context *context, const biroot_poly *poly, biroot_text **out);

/**
 * The polynomial in a versioned text form, which later versions of the library will read too. The caller frees the
 * text.
 */
BIROOT_IMPORT biroot_status biroot_poly_store(biroot_context *context, const biroot_poly *poly, biroot_text **out);

/**
 * Reads what biroot_poly_store wrote. The caller frees the result.
 * Fails with BIROOT_ERROR_PARSE for any other text, or for a version that this library does not know.
 */
BIROOT_IMPORT biroot_status biroot_poly_load(biroot_context *context, const char *text, biroot_poly **out);

/**
 * The degree in one variable. -1 for the zero polynomial.
 */
BIROOT_IMPORT
biroot_status biroot_poly_degree(biroot_context *context,
                                 const biroot_poly *poly,
                                 biroot_variable variable,
                                 int32_t *out);

/**
 * The total degree. -1 for the zero polynomial.
 */
BIROOT_IMPORT biroot_status biroot_poly_total_degree(biroot_context *context, const biroot_poly *poly, int32_t *out);

/**
 * The number of nonzero terms. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_poly_term_count(const biroot_poly *poly);

/**
 * One nonzero term. They are ordered by falling total degree, then by falling exponent of x. The caller frees the
 * coefficient, a rational as text.
 */
BIROOT_IMPORT
biroot_status biroot_poly_term(biroot_context *context,
                               const biroot_poly *poly,
                               size_t index,
                               uint32_t *x_exponent,
                               uint32_t *y_exponent,
                               biroot_text **coefficient);

/**
 * The coefficient of x^x_exponent y^y_exponent, a rational as text, which is "0" if there is no such term. The caller
 * frees the text.
 */
BIROOT_IMPORT
biroot_status biroot_poly_coefficient(biroot_context *context,
                                      const biroot_poly *poly,
                                      uint32_t x_exponent,
                                      uint32_t y_exponent,
                                      biroot_text **out);

/**
 * Whether two polynomials have the same coefficients.
 */
BIROOT_IMPORT
biroot_status biroot_poly_equal(biroot_context *context,
                                const biroot_poly *f,
                                const biroot_poly *g,
                                int32_t *out);

/**
 * f + g. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_poly_add(biroot_context *context,
                              const biroot_poly *f,
                              const biroot_poly *g,
                              biroot_poly **out);

/**
 * f - g. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_poly_sub(biroot_context *context,
                              const biroot_poly *f,
                              const biroot_poly *g,
                              biroot_poly **out);

/**
 * f g. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_poly_mul(biroot_context *context,
                              const biroot_poly *f,
                              const biroot_poly *g,
                              biroot_poly **out);

/**
 * The polynomial with every sign changed. The caller frees the result.
 */
BIROOT_IMPORT biroot_status biroot_poly_neg(biroot_context *context, const biroot_poly *poly, biroot_poly **out);

/**
 * A power. The exponent 0 gives 1. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_poly_pow(biroot_context *context,
                              const biroot_poly *poly,
                              uint32_t exponent,
                              biroot_poly **out);

/**
 * The partial derivative. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_poly_derivative(biroot_context *context,
                                     const biroot_poly *poly,
                                     biroot_variable variable,
                                     biroot_poly **out);

/**
 * The determinant of the Sylvester matrix of f and g in `variable`: a polynomial in the other one. It is zero if f or
 * g is. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_poly_resultant(biroot_context *context,
                                    const biroot_poly *f,
                                    const biroot_poly *g,
                                    biroot_variable variable,
                                    biroot_poly **out);

/**
 * The greatest common divisor, with coprime integer coefficients. Its leading coefficient, in y and then in x, is
 * positive. It is zero only if f and g both are. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_poly_gcd(biroot_context *context,
                              const biroot_poly *f,
                              const biroot_poly *g,
                              biroot_poly **out);

/**
 * Whether the greatest common divisor is 1.
 */
BIROOT_IMPORT
biroot_status biroot_poly_coprime(biroot_context *context,
                                  const biroot_poly *f,
                                  const biroot_poly *g,
                                  int32_t *out);

/* ==================================================================================================================
 * 7. Roots in one variable
 * ================================================================================================================== */

/**
 * The real roots of a polynomial in one variable, either of the two. The caller frees the result.
 * Fails with BIROOT_ERROR_INFINITE_SOLUTIONS for zero, and with BIROOT_ERROR_INVALID_ARGUMENT if the polynomial has
 * both variables.
 */
BIROOT_IMPORT biroot_status biroot_poly_roots(biroot_context *context, const biroot_poly *poly, biroot_roots **out);

/**
 * The solutions of a system in one variable, either of the two. The caller frees the result.
 * Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if they hold an interval.
 */
BIROOT_IMPORT
biroot_status biroot_system_roots(biroot_context *context,
                                  const biroot_system *system,
                                  biroot_roots **out);

/**
 * The number of distinct real y with poly(x, y) = 0 and above < y < below. A NULL bound is infinite.
 * Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if poly(x, y) is zero for every y.
 */
BIROOT_IMPORT
biroot_status biroot_poly_fibre_count(biroot_context *context,
                                      const biroot_poly *poly,
                                      const biroot_real *x,
                                      const biroot_real *above,
                                      const biroot_real *below,
                                      size_t *out);

/**
 * The roots that biroot_poly_fibre_count counts. It fails in the same way. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_poly_fibre_roots(biroot_context *context,
                                      const biroot_poly *poly,
                                      const biroot_real *x,
                                      const biroot_real *above,
                                      const biroot_real *below,
                                      biroot_roots **out);

/**
 * The number of roots. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_roots_count(const biroot_roots *roots);

/**
 * One root. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_roots_get(biroot_context *context,
                               const biroot_roots *roots,
                               size_t index,
                               biroot_real **out);

/**
 * The multiplicity of one root. It is 0, for undefined, in a result of biroot_poly_fibre_roots.
 */
BIROOT_IMPORT
biroot_status biroot_roots_multiplicity(biroot_context *context,
                                        const biroot_roots *roots,
                                        size_t index,
                                        uint32_t *out);

/**
 * The signs of a polynomial in one variable at all the roots at once. The caller provides the array, which a failure
 * leaves untouched.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT if count is not the number of roots, or the polynomial has both variables.
 */
BIROOT_IMPORT
biroot_status biroot_roots_signs(biroot_context *context,
                                 const biroot_roots *roots,
                                 const biroot_poly *poly,
                                 size_t count,
                                 int32_t *signs);

/**
 * Narrows all the roots to `bits`, across cores, so that reading them at that precision is quick. It changes no
 * answer.
 * Fails with BIROOT_ERROR_LIMIT above 2^23 bits.
 */
BIROOT_IMPORT biroot_status biroot_roots_refine(biroot_context *context, const biroot_roots *roots, uint32_t bits);

/**
 * Frees a list of roots. Numbers taken from it stay valid.
 */
BIROOT_IMPORT void biroot_roots_free(biroot_roots *roots);

/* ==================================================================================================================
 * 8. Where a system holds, and optima
 * ================================================================================================================== */

/**
 * The values of a variable for which some value of the other, or every one, satisfies a system. If the other does not
 * appear, that solves the system. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_system_intervals(biroot_context *context,
                                      const biroot_system *system,
                                      biroot_variable variable,
                                      biroot_quantifier quantifier,
                                      biroot_intervals **out);

/**
 * The number of intervals. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_intervals_count(const biroot_intervals *intervals);

/**
 * The ends of one interval, and for each 1 if it belongs to the interval and 0 if not. An infinite end is NULL. A lone
 * point is closed at both ends. The caller frees the ends.
 */
BIROOT_IMPORT
biroot_status biroot_intervals_get(biroot_context *context,
                                   const biroot_intervals *intervals,
                                   size_t index,
                                   biroot_real **lower,
                                   biroot_real **upper,
                                   int32_t *lower_closed,
                                   int32_t *upper_closed);

/**
 * An exact formula such as `x < -3 or 0 <= x < sqrt(2)`, which biroot_system_parse reads. The whole line is `0 = 0`, and
 * the empty set is `0 = 1`. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_intervals_to_text(biroot_context *context,
                                       const biroot_intervals *intervals,
                                       biroot_text **out);

/**
 * Frees a list of intervals. Numbers taken from it stay valid.
 */
BIROOT_IMPORT void biroot_intervals_free(biroot_intervals *intervals);

/**
 * The global minimum of an expression, over the points where it is a real number and the constraints hold. The point is in
 * the variables that the constraints would have if they were joined with a relation on the expression.
 * The value is NULL unless the minimum is attained or approached, and x and y are NULL unless it is attained. The caller
 * frees the three.
 */
BIROOT_IMPORT
biroot_status biroot_expression_minimize(biroot_context *context,
                                         const biroot_expression *objective,
                                         const biroot_system *constraints,
                                         biroot_optimum *outcome,
                                         biroot_real **value,
                                         biroot_real **x,
                                         biroot_real **y);

/**
 * As biroot_expression_minimize, for the global maximum.
 */
BIROOT_IMPORT
biroot_status biroot_expression_maximize(biroot_context *context,
                                         const biroot_expression *objective,
                                         const biroot_system *constraints,
                                         biroot_optimum *outcome,
                                         biroot_real **value,
                                         biroot_real **x,
                                         biroot_real **y);

/**
 * A system's first relation, which must have been written as a bare expression, and the system of the others. The caller
 * frees both.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT if the first relation has a comparison.
 */
BIROOT_IMPORT
biroot_status biroot_system_objective(biroot_context *context,
                                      const biroot_system *system,
                                      biroot_expression **objective,
                                      biroot_system **constraints);

/**
 * biroot_expression_minimize for the two parts of biroot_system_objective. So "x + y, x^2 + y^2 <= 1" asks for the least
 * x + y on a disc.
 */
BIROOT_IMPORT
biroot_status biroot_system_minimize(biroot_context *context,
                                     const biroot_system *system,
                                     biroot_optimum *outcome,
                                     biroot_real **value,
                                     biroot_real **x,
                                     biroot_real **y);

/**
 * As biroot_system_minimize, for the global maximum.
 */
BIROOT_IMPORT
biroot_status biroot_system_maximize(biroot_context *context,
                                     const biroot_system *system,
                                     biroot_optimum *outcome,
                                     biroot_real **value,
                                     biroot_real **x,
                                     biroot_real **y);

/**
 * The value at a point of a system that is one bare expression, such as "x/(1 + y)". The caller frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT for any other system, and where the value is not a real number.
 */
BIROOT_IMPORT
biroot_status biroot_system_value(biroot_context *context,
                                  const biroot_system *expression,
                                  const biroot_real *x,
                                  const biroot_real *y,
                                  biroot_real **out);

/* ==================================================================================================================
 * 9. Counts over parameters
 * ================================================================================================================== */

/**
 * Counts the solutions over the parameters of a list such as "a" or "a,b". The unknowns are the other variables that appear.
 * There may be two, beside those that linear equations give. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_system_classify(biroot_context *context,
                                     const biroot_system *system,
                                     const char *parameters,
                                     biroot_classification **out);

/**
 * For one parameter, the number of intervals and lone points that cover its line. 0 for two, and for NULL.
 */
BIROOT_IMPORT size_t biroot_classification_cell_count(const biroot_classification *classification);

/**
 * One of those cells, which are in order, and whose neighbours differ in their counts. The ends are as for
 * biroot_intervals_get, and the caller frees them.
 */
BIROOT_IMPORT
biroot_status biroot_classification_cell(biroot_context *context,
                                         const biroot_classification *classification,
                                         size_t index,
                                         biroot_real **lower,
                                         biroot_real **upper,
                                         int32_t *lower_closed,
                                         int32_t *upper_closed,
                                         int64_t *count);

/**
 * For two parameters, the number of polynomials off whose curves the count does not change. 0 for one, and for NULL.
 */
BIROOT_IMPORT size_t biroot_classification_boundary_count(const biroot_classification *classification);

/**
 * One of those polynomials, which are square-free and coprime. Its x and y stand for the parameters in the order in which
 * they were given. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_classification_boundary(biroot_context *context,
                                             const biroot_classification *classification,
                                             size_t index,
                                             biroot_poly **out);

/**
 * For two parameters, the number of faces into which the boundary cuts their plane. 0 for one, and for NULL.
 */
BIROOT_IMPORT size_t biroot_classification_face_count(const biroot_classification *classification);

/**
 * A rational point inside one of those faces, and the count all over the face. The caller frees the coordinates.
 */
BIROOT_IMPORT
biroot_status biroot_classification_face(biroot_context *context,
                                         const biroot_classification *classification,
                                         size_t index,
                                         biroot_real **x,
                                         biroot_real **y,
                                         int64_t *count);

/**
 * The count where the k-th parameter is values[k]. There must be a value for each. On the boundary, the system is solved
 * there.
 */
BIROOT_IMPORT
biroot_status biroot_classification_count_at(biroot_context *context,
                                             const biroot_classification *classification,
                                             const biroot_real *const *values,
                                             size_t length,
                                             int64_t *count);

/**
 * An SVG picture. For one parameter it is the bifurcation diagram, and for two it is their plane, coloured by the count. The
 * window is "xmin,xmax,ymin,ymax", or empty for one that holds every change. The caller frees the text.
 */
BIROOT_IMPORT
biroot_status biroot_classification_to_svg(biroot_context *context,
                                           const biroot_classification *classification,
                                           const char *window,
                                           biroot_text **out);

/**
 * Frees a classification.
 */
BIROOT_IMPORT void biroot_classification_free(biroot_classification *classification);

/* ==================================================================================================================
 * 10. The topology of a curve
 * ================================================================================================================== */

/**
 * The topology of the curve poly = 0, in the caller's coordinates. Repeated factors count once, and an empty curve
 * gives an empty graph. The caller frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT for zero.
 */
BIROOT_IMPORT
biroot_status biroot_poly_topology(biroot_context *context,
                                   const biroot_poly *poly,
                                   biroot_topology **out);

/**
 * The topology of the solution set. An arc that lacks an end stops short of it. The caller frees the result.
 * Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if the set has an interior, or, for one polynomial inequality, with
 * BIROOT_ERROR_INVALID_ARGUMENT.
 */
BIROOT_IMPORT
biroot_status biroot_system_topology(biroot_context *context,
                                     const biroot_system *system,
                                     biroot_topology **out);

/**
 * The number of vertices, which are ordered by x and then y. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_topology_vertex_count(const biroot_topology *topology);

/**
 * The coordinates of one vertex. The caller frees both.
 */
BIROOT_IMPORT
biroot_status biroot_topology_vertex(biroot_context *context,
                                     const biroot_topology *topology,
                                     size_t index,
                                     biroot_real **x,
                                     biroot_real **y);

/**
 * Whether a vertex is a singular point of the square-free part, how many branches leave it to the left and to the
 * right, and the index of its component. A vertical line is a branch to neither side.
 */
BIROOT_IMPORT
biroot_status biroot_topology_vertex_info(biroot_context *context,
                                          const biroot_topology *topology,
                                          size_t index,
                                          int32_t *singular,
                                          size_t *left,
                                          size_t *right,
                                          size_t *component);

/**
 * The number of edges. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_topology_edge_count(const biroot_topology *topology);

/**
 * The two ends of one edge, and the index of its component.
 */
BIROOT_IMPORT
biroot_status biroot_topology_edge(biroot_context *context,
                                   const biroot_topology *topology,
                                   size_t index,
                                   biroot_end *first,
                                   biroot_end *second,
                                   size_t *component);

/**
 * The number of connected components. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_topology_component_count(const biroot_topology *topology);

/**
 * Whether a component is bounded, and the index of the innermost component that encloses it, or -1 if none does.
 */
BIROOT_IMPORT
biroot_status biroot_topology_component(biroot_context *context,
                                        const biroot_topology *topology,
                                        size_t index,
                                        int32_t *bounded,
                                        int64_t *parent);

/**
 * Narrows the coordinates of all the vertices to `bits`, across cores, so that reading them at that precision is
 * quick. It changes no answer.
 * Fails with BIROOT_ERROR_LIMIT above 2^23 bits.
 */
BIROOT_IMPORT
biroot_status biroot_topology_refine(biroot_context *context,
                                     const biroot_topology *topology,
                                     uint32_t bits);

/**
 * An SVG picture of the curve, or of the arrangement with its faces tinted, with the context's variables on the axes.
 * `window` is "xmin,xmax,ymin,ymax" in rationals, or "" for one that holds every feature. The caller frees the text.
 * Fails with BIROOT_ERROR_PARSE or BIROOT_ERROR_INVALID_ARGUMENT for a bad window.
 */
BIROOT_IMPORT
biroot_status biroot_topology_svg(biroot_context *context,
                                  const biroot_topology *topology,
                                  const char *window,
                                  biroot_text **out);

/**
 * Frees a graph. Numbers taken from it stay valid.
 */
BIROOT_IMPORT void biroot_topology_free(biroot_topology *topology);

/* ==================================================================================================================
 * 11. The arrangement of many curves
 * ================================================================================================================== */

/**
 * The arrangement of the curves of a system's relations, which are numbered in their order. The comparisons do not
 * matter. Curves may share parts, touch, or be the same. The caller frees the result.
 * Coefficients may be algebraic, as in `y = sqrt(3)*x`, and the conjugates of such a curve are not shown.
 * Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if a polynomial is zero.
 */
BIROOT_IMPORT
biroot_status biroot_system_arrangement(biroot_context *context,
                                        const biroot_system *system,
                                        biroot_arrangement **out);

/**
 * The vertices, edges and components, which the biroot_topology_ functions read, refine and draw. The vertices are where
 * curves meet, have a vertical tangent or are singular. An edge runs from left to right, or upward if it is vertical, and
 * both its ends may be at infinity. The caller frees the graph.
 */
BIROOT_IMPORT
biroot_status biroot_arrangement_graph(biroot_context *context,
                                       const biroot_arrangement *arrangement,
                                       biroot_topology **out);

/**
 * The faces on the left and on the right of an edge. Its left is above it, unless it is vertical.
 */
BIROOT_IMPORT
biroot_status biroot_arrangement_edge_faces(biroot_context *context,
                                            const biroot_arrangement *arrangement,
                                            size_t index,
                                            size_t *left,
                                            size_t *right);

/**
 * The list of the curves that an edge lies on, in order.
 */
BIROOT_IMPORT
biroot_status biroot_arrangement_edge_curves(biroot_context *context,
                                             const biroot_arrangement *arrangement,
                                             size_t index,
                                             size_t *curves,
                                             size_t capacity,
                                             size_t *total);

/**
 * An edge as a polyline from its first end to its second, as a list of x and y in turn. Each is within `tolerance` of the
 * other. `window` is "xmin,xmax,ymin,ymax" in rationals, and what lies outside it is moved onto its border. It may be ""
 * for an edge between two vertices.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT unless the tolerance is above 2^-44 of every coordinate.
 */
BIROOT_IMPORT
biroot_status biroot_arrangement_edge_polyline(biroot_context *context,
                                               const biroot_arrangement *arrangement,
                                               size_t index,
                                               double tolerance,
                                               const char *window,
                                               double *coordinates,
                                               size_t capacity,
                                               size_t *total);

/**
 * The number of faces. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_arrangement_face_count(const biroot_arrangement *arrangement);

/**
 * A short rational point inside a face, whether the face is bounded, and how many holes it has. The caller frees both
 * coordinates.
 */
BIROOT_IMPORT
biroot_status biroot_arrangement_face(biroot_context *context,
                                      const biroot_arrangement *arrangement,
                                      size_t index,
                                      biroot_real **x,
                                      biroot_real **y,
                                      int32_t *bounded,
                                      size_t *holes);

/**
 * The list of the signs of all the curves' polynomials on a face, each -1 or 1.
 */
BIROOT_IMPORT
biroot_status biroot_arrangement_face_signs(biroot_context *context,
                                            const biroot_arrangement *arrangement,
                                            size_t index,
                                            int32_t *signs,
                                            size_t capacity,
                                            size_t *total);

/**
 * One boundary of a face, as a list in order with the face on its left. The entry 2e is edge e, and 2e + 1 is that edge
 * reversed. Boundary 0 is the outer one, and those of the holes follow. The outer boundary of an unbounded face may go to
 * infinity and come back several times, and may be empty.
 */
BIROOT_IMPORT
biroot_status biroot_arrangement_face_boundary(biroot_context *context,
                                               const biroot_arrangement *arrangement,
                                               size_t index,
                                               size_t boundary,
                                               size_t *entries,
                                               size_t capacity,
                                               size_t *total);

/**
 * The list of the vertices in a face that have no edge.
 */
BIROOT_IMPORT
biroot_status biroot_arrangement_face_isolated(biroot_context *context,
                                               const biroot_arrangement *arrangement,
                                               size_t index,
                                               size_t *vertices,
                                               size_t capacity,
                                               size_t *total);

/**
 * The cell that holds a point: its dimension, which is 0 for a vertex, 1 for an edge and 2 for a face, and its index.
 * It takes a time in proportion to the number of curves.
 */
BIROOT_IMPORT
biroot_status biroot_arrangement_locate(biroot_context *context,
                                        const biroot_arrangement *arrangement,
                                        const biroot_real *x,
                                        const biroot_real *y,
                                        int32_t *dimension,
                                        size_t *cell);

/**
 * Frees an arrangement. Its graph and the numbers taken from it stay valid.
 */
BIROOT_IMPORT void biroot_arrangement_free(biroot_arrangement *arrangement);

/* ==================================================================================================================
 * 12. Paths of Bezier curves
 * ================================================================================================================== */

/**
 * Reads SVG path data, or one curve as `bezier((x, y), ...)`, where a third coordinate is a weight. Decimals are exact.
 * The caller frees the result.
 * Fails with BIROOT_ERROR_PARSE for an elliptical arc, and with BIROOT_ERROR_INVALID_ARGUMENT if weights make a denominator
 * vanish on the curve.
 */
BIROOT_IMPORT
biroot_status biroot_path_parse(biroot_context *context,
                                const char *text,
                                biroot_path **out);

/**
 * The path of `count` segments, of which segment k has `sizes[k]` control points. These follow each other in
 * `coordinates`, each as x and y, and then a weight if `weighted` is 1. Segments that follow each other are joined where
 * they share an end, and so is a ring of two or more. The caller frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT for a number that is not finite, or if weights make a denominator vanish on the
 * curve.
 */
BIROOT_IMPORT
biroot_status biroot_path_from_doubles(biroot_context *context,
                                       const double *coordinates,
                                       int32_t weighted,
                                       const size_t *sizes,
                                       size_t count,
                                       biroot_path **out);

/**
 * The number of segments. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_path_segment_count(const biroot_path *path);

/**
 * Where two paths meet. A joint is given once, on the segment that it starts, and no point lies in an overlap. The caller
 * frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_path_intersect(biroot_context *context,
                                    const biroot_path *path,
                                    const biroot_path *other,
                                    biroot_intersections **out);

/**
 * Where a path meets itself, apart from its joints. The earlier place comes first. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_path_self_intersect(biroot_context *context,
                                         const biroot_path *path,
                                         biroot_intersections **out);

/**
 * Frees a path. Its intersections stay valid.
 */
BIROOT_IMPORT void biroot_path_free(biroot_path *path);

/**
 * The number of points. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_intersections_point_count(const biroot_intersections *intersections);

/**
 * One point's segment on each path, its parameter on each, and its coordinates. The caller frees the four numbers.
 */
BIROOT_IMPORT
biroot_status biroot_intersections_point(biroot_context *context,
                                         const biroot_intersections *intersections,
                                         size_t index,
                                         size_t *first_segment,
                                         size_t *second_segment,
                                         biroot_real **s,
                                         biroot_real **t,
                                         biroot_real **x,
                                         biroot_real **y);

/**
 * The multiplicity of one point in the two equations in s and t, without their common factor: 1 where the curves cross at an
 * angle. It is 0, for undefined, on a segment without length, or between two pieces of one curve.
 */
BIROOT_IMPORT
biroot_status biroot_intersections_multiplicity(biroot_context *context,
                                                const biroot_intersections *intersections,
                                                size_t index,
                                                uint32_t *out);

/**
 * The number of overlaps. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_intersections_overlap_count(const biroot_intersections *intersections);

/**
 * One overlap's segment on each path, and the parameters of its two ends on each. s rises from one to the other, and t
 * rises or falls. The caller frees the four numbers.
 */
BIROOT_IMPORT
biroot_status biroot_intersections_overlap(biroot_context *context,
                                           const biroot_intersections *intersections,
                                           size_t index,
                                           size_t *first_segment,
                                           size_t *second_segment,
                                           biroot_real **s_from,
                                           biroot_real **s_to,
                                           biroot_real **t_from,
                                           biroot_real **t_to);

/**
 * An SVG picture of the paths, with y upward, the points marked and the overlaps underlined. The window is
 * "xmin,xmax,ymin,ymax", or "" for one that holds the paths. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_intersections_to_svg(biroot_context *context,
                                          const biroot_intersections *intersections,
                                          const char *window,
                                          biroot_text **out);

/**
 * Frees the points and overlaps. Numbers taken from them stay valid.
 */
BIROOT_IMPORT void biroot_intersections_free(biroot_intersections *intersections);

/* ==================================================================================================================
 * 13. Many problems at once
 * ================================================================================================================== */

/**
 * Solves `count` pairs of equations across cores. Each polynomial is `rows * columns` doubles, of which entry
 * `i * columns + j` is the exact coefficient of x^i y^j, and two follow each other for each system.
 *
 * The caller provides the outputs, which a failure leaves untouched. `offsets` gets `count + 1` entries: system k has the
 * points from `offsets[k]` up to `offsets[k + 1]`. Each point is a correctly rounded x and y in `points`, and an entry of
 * `multiplicities`. Only the first `capacity` points are written, so if `offsets[count]` is more, call again with that much
 * room. Equations of degrees m and n have at most m n points.
 *
 * `statuses` gets `count` entries. A system with a NaN, or with infinitely many solutions, fails by itself and has no
 * points. So does one that passes the time limit, which each has in full. The whole call fails if it is cancelled, or if
 * the answers outgrow the memory budget.
 */
BIROOT_IMPORT
biroot_status biroot_solve_arrays(biroot_context *context,
                                  const double *coefficients,
                                  size_t rows,
                                  size_t columns,
                                  size_t count,
                                  size_t *offsets,
                                  biroot_status *statuses,
                                  double *points,
                                  uint32_t *multiplicities,
                                  size_t capacity);

/**
 * Intersects `count` pairs of Bezier curves across cores: curve k of `first` with curve k of `second`. The curves of
 * `first` have `first_size` control points each, which are laid out as for biroot_path_from_doubles, and likewise `second`.
 *
 * The outputs are as for biroot_solve_arrays, but each point is four doubles: s, t, x and y. Curves that overlap have the
 * status BIROOT_ERROR_INFINITE_SOLUTIONS.
 */
BIROOT_IMPORT
biroot_status biroot_intersect_arrays(biroot_context *context,
                                      const double *first,
                                      size_t first_size,
                                      const double *second,
                                      size_t second_size,
                                      int32_t weighted,
                                      size_t count,
                                      size_t *offsets,
                                      biroot_status *statuses,
                                      double *points,
                                      uint32_t *multiplicities,
                                      size_t capacity);

/**
 * Solves an array of systems across cores, and narrows their solutions to `bits` there unless that is 0. The caller
 * frees the result.
 * The time limit applies to each system by itself. A system that fails does not fail the call: see biroot_batch_get.
 * The whole call fails if it is cancelled, or if the outcomes together outgrow the memory budget.
 */
BIROOT_IMPORT
biroot_status biroot_solve_batch(biroot_context *context,
                                 const biroot_system *const *systems,
                                 size_t count,
                                 uint32_t bits,
                                 biroot_batch **out);

/**
 * The number of systems. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_batch_count(const biroot_batch *batch);

/**
 * What biroot_system_solve gives for one system: its status, and its solutions or its message. The caller frees the
 * solutions.
 */
BIROOT_IMPORT
biroot_status biroot_batch_get(biroot_context *context,
                               const biroot_batch *batch,
                               size_t index,
                               biroot_solutions **out);

/**
 * Frees a batch. Solutions taken from it stay valid.
 */
BIROOT_IMPORT void biroot_batch_free(biroot_batch *batch);

/* ==================================================================================================================
 * 14. Factors
 * ================================================================================================================== */

/**
 * The square-free factorisation: up to a constant, the polynomial is the product of the factors to their
 * multiplicities. A constant has no factors. The caller frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT for zero.
 */
BIROOT_IMPORT
biroot_status biroot_poly_square_free_factors(biroot_context *context,
                                              const biroot_poly *poly,
                                              biroot_factors **out);

/**
 * The irreducible factors over the rationals of a polynomial in one variable, either of the two, by rising degree. Up to a
 * constant, the polynomial is their product to their multiplicities. The caller frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT for zero, or if the polynomial has both variables.
 */
BIROOT_IMPORT
biroot_status biroot_poly_factors(biroot_context *context,
                                  const biroot_poly *poly,
                                  biroot_factors **out);

/**
 * The number of factors. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_factors_count(const biroot_factors *factors);

/**
 * One factor, with coprime integer coefficients, and its multiplicity. The caller frees the factor.
 */
BIROOT_IMPORT
biroot_status biroot_factors_get(biroot_context *context,
                                 const biroot_factors *factors,
                                 size_t index,
                                 biroot_poly **factor,
                                 uint32_t *multiplicity);

/**
 * Frees a factorisation. Polynomials taken from it stay valid.
 */
BIROOT_IMPORT void biroot_factors_free(biroot_factors *factors);

/* ==================================================================================================================
 * 15. The paper's sequences of remainders and subresultants
 * ================================================================================================================== */

/**
 * The number of polynomials. 0 for NULL.
 */
BIROOT_IMPORT size_t biroot_polys_count(const biroot_polys *polys);

/**
 * One polynomial. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_polys_get(biroot_context *context,
                               const biroot_polys *polys,
                               size_t index,
                               biroot_poly **out);

/**
 * Frees a list. Polynomials taken from it stay valid.
 */
BIROOT_IMPORT void biroot_polys_free(biroot_polys *polys);

/**
 * The signed remainder sequence of f and g in `variable`. Each of the two is first multiplied by its least common
 * denominator. The caller frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT if f or g is zero.
 */
BIROOT_IMPORT
biroot_status biroot_sequence_remainders(biroot_context *context,
                                         const biroot_poly *f,
                                         const biroot_poly *g,
                                         biroot_variable variable,
                                         biroot_sequence **out);

/**
 * The signed subresultant (Sturm-Habicht) sequence of f and g in `variable`. Each of the two is first multiplied by
 * its least common denominator. The caller frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT if f or g is zero.
 */
BIROOT_IMPORT
biroot_status biroot_sequence_sturm_habicht(biroot_context *context,
                                            const biroot_poly *f,
                                            const biroot_poly *g,
                                            biroot_variable variable,
                                            biroot_sequence **out);

/**
 * The polynomials of the sequence, starting with f and g. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_sequence_polys(biroot_context *context,
                                    const biroot_sequence *sequence,
                                    biroot_polys **out);

/**
 * The principal coefficient of each polynomial, which is zero for a defective subresultant. The caller frees the
 * result.
 */
BIROOT_IMPORT
biroot_status biroot_sequence_principal_coefficients(biroot_context *context,
                                                     const biroot_sequence *sequence,
                                                     biroot_polys **out);

/**
 * The quotient boot: the successive quotients, then the last nonzero polynomial. The caller frees the result.
 */
BIROOT_IMPORT
biroot_status biroot_sequence_quotient_boot(biroot_context *context,
                                            const biroot_sequence *sequence,
                                            biroot_polys **out);

/**
 * Each polynomial with the rational `at` in place of the sequence's variable, up to a positive factor. The caller
 * frees the result.
 * Fails with BIROOT_ERROR_PARSE.
 */
BIROOT_IMPORT
biroot_status biroot_sequence_evaluate(biroot_context *context,
                                       const biroot_sequence *sequence,
                                       const char *at,
                                       biroot_polys **out);

/**
 * The same at minus infinity (sign -1) or plus infinity (sign 1): the leading coefficients, with the sign that the
 * power has there. The caller frees the result.
 * Fails with BIROOT_ERROR_INVALID_ARGUMENT for any other sign.
 */
BIROOT_IMPORT
biroot_status biroot_sequence_evaluate_at_infinity(biroot_context *context,
                                                   const biroot_sequence *sequence,
                                                   int32_t sign,
                                                   biroot_polys **out);

/**
 * The modified number of sign variations, as Sturm-Habicht sequences need it, of `count` values. Only their signs
 * matter.
 */
BIROOT_IMPORT
biroot_status biroot_modified_variations(biroot_context *context,
                                         const int32_t *signs,
                                         size_t count,
                                         size_t *out);

/**
 * Frees a sequence.
 */
BIROOT_IMPORT void biroot_sequence_free(biroot_sequence *sequence);

/* ==================================================================================================================
 * 16. Switches and timings for experts
 * ================================================================================================================== */

/**
 * Chooses the solver for two equations.
 */
BIROOT_IMPORT biroot_status biroot_context_set_algorithm(biroot_context *context, biroot_algorithm algorithm);

/**
 * Chooses the way to isolate real roots.
 */
BIROOT_IMPORT biroot_status biroot_context_set_isolator(biroot_context *context, biroot_isolator isolator);

/**
 * Limits the vector instructions in use. Those that the processor lacks are never used. Answers do not depend on it.
 */
BIROOT_IMPORT biroot_status biroot_context_set_vectors(biroot_context *context, biroot_vectors vectors);

/**
 * With 1, the default, a sign tries intervals and gcds before exact sequences. With 0 it goes straight to the
 * sequences, which is slower and gives the same answers. Any other value is BIROOT_ERROR_INVALID_ARGUMENT.
 */
BIROOT_IMPORT biroot_status biroot_context_set_filters(biroot_context *context, int32_t enabled);

/**
 * With 1, the default, BIROOT_ALGORITHM_AUTO first tries to prove all solutions simple by subdivision. With 0 it always
 * takes a resultant. The solutions are the same. Any other value is BIROOT_ERROR_INVALID_ARGUMENT.
 */
BIROOT_IMPORT biroot_status biroot_context_set_subdivision(biroot_context *context, int32_t enabled);

/**
 * The seconds that this context's calls have spent in a phase, since it was made or the times were reset.
 */
BIROOT_IMPORT biroot_status biroot_context_phase_seconds(biroot_context *context, biroot_phase phase, double *out);

/**
 * Sets the time of every phase back to zero.
 */
BIROOT_IMPORT biroot_status biroot_context_reset_phase_seconds(biroot_context *context);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* BIROOT_H */

#undef BIROOT_IMPORT
