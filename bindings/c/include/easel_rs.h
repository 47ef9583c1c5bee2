/* The C interface of easel-rs. Link with -leaselrs.
 *
 * README.md, one folder up, explains the design and lists every field, option and format.
 *
 * Four rules hold for all the functions:
 *
 *   1. One that can fail returns an error, or NULL for success. The caller frees the error.
 *   2. Its answer goes through its last argument, and is NULL, 0 or EASEL_NONE after an error.
 *      The caller frees an object with easel_free, and a value with easel_value_clear.
 *   3. Arguments are only borrowed for the call. Objects may be freed in any order.
 *   4. Any thread may use any object. Only easel_free must wait until the others are done with it.
 *
 * Strings are UTF-8. `options` are words of the form name=value, as in "E=1e-5 cpus=2", or NULL.
 */
#ifndef EASEL_RS_H
#define EASEL_RS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Versions ---- */

/* The interface only grows: a library serves a program if its number is at least this. */
#define EASEL_INTERFACE 1

/* The library's EASEL_INTERFACE. */
uint32_t easel_interface(void);

/* The library's release, such as "0.1.0". The string lasts for ever. */
const char *easel_version(void);

/* ---- Errors ---- */

typedef struct easel_error easel_error;

/* Later versions may add kinds. */
#define EASEL_ERROR_DATA 1    /* A file, an option or a value makes no sense. */
#define EASEL_ERROR_TYPE 2    /* An argument is NULL, or the wrong kind of object or value. */
#define EASEL_ERROR_RANGE 3   /* An index is past the end. */
#define EASEL_ERROR_SYSTEM 4  /* The system refused; the code is its error number, if it gave one. */
#define EASEL_ERROR_EMPTY 5   /* A file has nothing in it. */
#define EASEL_ERROR_CUTOFFS 6 /* A profile lacks the cut-offs that were asked for. */
#define EASEL_ERROR_SERVER 7  /* A daemon refused a search; the code is its status. */
#define EASEL_ERROR_BUG 8     /* A fault of this library. Please report it. */

uint32_t easel_error_kind(const easel_error *error);
int32_t easel_error_code(const easel_error *error);

/* "file:line: cause", as far as those are known. The string lasts as long as the error. */
const char *easel_error_message(const easel_error *error);

void easel_error_free(easel_error *error);

/* ---- Values ---- */

#define EASEL_NONE 0    /* There is no value, as for a profile without an accession. */
#define EASEL_FLAG 1    /* `integer` is 0 or 1. */
#define EASEL_INTEGER 2 /* `integer` */
#define EASEL_REAL 3    /* `real` */
#define EASEL_TEXT 4    /* `size` chars at `data`. The library adds a NUL after its own. */
#define EASEL_BYTES 5   /* `size` bytes at `data`, likewise. */
#define EASEL_REALS 6   /* `size` doubles at `data`. */

typedef struct easel_value {
    uint32_t kind;
    int64_t integer;
    double real;
    const void *data;
    size_t size;
} easel_value;

/* Frees the data of a value that the library gave, and makes it EASEL_NONE. */
void easel_value_clear(easel_value *value);

/* What readers have repaired or doubted since the last call, a line each; EASEL_NONE if nothing. */
easel_error *easel_take_warnings(easel_value *text);

/* ---- Objects ---- */

/* Its field "kind" says what it is: a sequence, a profile, a reader, a hit, and so on. */
typedef struct easel_object easel_object;

/* NULL is allowed. Freeing a job that has not ended cancels it. */
void easel_free(easel_object *object);

easel_error *easel_get(const easel_object *object, const char *field, easel_value *value);
easel_error *easel_set(const easel_object *object, const char *field, const easel_value *value);

/* A hit of some hits, a domain of a hit, or a row of an alignment. `index` is below the field "count". */
easel_error *easel_item(const easel_object *object, size_t index, easel_object **item);

/* A new object made from another, by an operation such as "copy", "digitize" or "translate". */
easel_error *easel_derive(const easel_object *object, const char *operation, const char *options,
                          easel_object **derived);

/* Whether two sequences, alignments or profiles are the same in every field. */
easel_error *easel_equal(const easel_object *one, const easel_object *other, uint32_t *equal);

/* The bytes of a file in `format` that holds the object. */
easel_error *easel_write(const easel_object *object, const char *format, const char *options,
                         easel_value *bytes);

/* ---- Making data ---- */

/* "amino", "DNA" or "RNA". */
easel_error *easel_new_alphabet(const char *name, easel_object **alphabet);

/* A sequence with no name yet: of letters if `alphabet` is NULL, and else of that alphabet's codes. */
easel_error *easel_new_sequence(const char *alphabet, const void *residues, size_t length,
                                easel_object **sequence);

/* An alignment of equally long sequences, which hold what `alphabet` says, as above. */
easel_error *easel_new_alignment(const char *alphabet, easel_object *const *rows, size_t count,
                                 easel_object **alignment);

/* ---- Reading ---- */

/* Opens a file of "sequences", "alignments", "profiles" or saved "hits". */
easel_error *easel_open(const char *content, const char *path, const char *options,
                        easel_object **reader);

/* Puts up to `capacity` bytes in `buffer`, and their number in `count`: 0 at the end.
 * To fail, it leaves `count` alone. It may be called on another thread, but never on two at once,
 * nor after its reader is freed. */
typedef void (*easel_source)(void *context, void *buffer, size_t capacity, size_t *count);

/* Like easel_open, for bytes that `source` supplies. `name` is what errors call them. */
easel_error *easel_open_stream(const char *content, const char *name, easel_source source,
                               void *context, const char *options, easel_object **reader);

/* Reads up to `capacity` records, but no more once they have `residues` in all (SIZE_MAX for no
 * limit). Their number is 0 only at the end. After an error, there are none to free. */
easel_error *easel_read(const easel_object *reader, easel_object **records, size_t capacity,
                        size_t residues, size_t *count);

/* Writes the four files of a pressed database beside a file of profiles. */
easel_error *easel_press(const char *path);

/* ---- Building ---- */

easel_error *easel_new_builder(const char *alphabet, const char *options, easel_object **builder);

/* The profile of a digital sequence, or of a digital alignment that has a name. */
easel_error *easel_build(const easel_object *builder, const easel_object *data,
                         easel_object **profile);

/* ---- Jobs: these return at once, and the work goes on in other threads ---- */

/* Starts a "search" of sequences, a "scan" of profiles, or a "long" search of both strands of
 * nucleotides. The job gives the hits of each query, in order.
 *
 * Queries that are sequences or alignments need a `builder` to search with; else it is NULL.
 * The targets are sequences or profiles, or one reader of a file, or one connection. */
easel_error *easel_search(const char *mode, const easel_object *builder,
                          easel_object *const *queries, size_t query_count,
                          easel_object *const *targets, size_t target_count,
                          const char *options, easel_object **job);

/* Starts aligning digital sequences to a profile. The job gives one alignment. */
easel_error *easel_align(const easel_object *profile, easel_object *const *sequences, size_t count,
                         const char *options, easel_object **job);

/* Starts connecting to a search daemon. The job gives one connection. */
easel_error *easel_connect(const char *host, uint16_t port, easel_object **job);

/* Waits at most so long, and says whether easel_next would now return at once. */
easel_error *easel_wait(const easel_object *job, uint32_t milliseconds, uint32_t *ready);

/* Waits for a job's next result. It is NULL at the end. */
easel_error *easel_next(const easel_object *job, easel_object **result);

/* ---- Hits ---- */

/* Sorts by "key", which is the best first, or by "position". A hit that you hold stays that hit. */
easel_error *easel_sort(const easel_object *hits, const char *order);

/* The hits that one search of all the parts' targets would have given. */
easel_error *easel_merge(easel_object *const *parts, size_t count, easel_object **hits);

/* Aligns the included domains, below any sequences that have one residue for each node. */
easel_error *easel_align_hits(const easel_object *hits, easel_object *const *first, size_t count,
                              const char *options, easel_object **alignment);

/* Marks hits as new or dropped since a round that included these names, and counts the new. */
easel_error *easel_compare_ranking(const easel_object *hits, const char *const *names, size_t count,
                                   size_t *new_hits);

/* ---- Iterated search ---- */

/* The rounds that start from a digital sequence or a profile. */
easel_error *easel_new_iteration(const easel_object *query, easel_object **iteration);

/* The profile to search with next. It is NULL once a round has converged. */
easel_error *easel_begin_round(const easel_object *iteration, const easel_object *builder,
                               easel_object **profile);

/* Takes what that profile found, marks the new hits, and aligns those that are included. */
easel_error *easel_end_round(const easel_object *iteration, const easel_object *hits,
                             easel_object **alignment);

#ifdef __cplusplus
}
#endif

#endif
