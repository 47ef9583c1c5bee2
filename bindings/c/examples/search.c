/* Builds a profile from an alignment, searches a file of sequences with it, and lists the domains.
 *
 * usage: search ALIGNMENT SEQUENCES [OPTIONS]
 *
 *   cargo build --release -p easel-capi
 *   cc -I bindings/c/include bindings/c/examples/search.c -L target/release -leaselrs -o search
 *   LD_LIBRARY_PATH=target/release ./search examples/data/receiver.sto examples/data/proteins.faa E=1e-5
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "easel_rs.h"

/* This program gives up at the first error. One that goes on would free its objects here. */
static void check(easel_error *error)
{
    if (error != NULL) {
        fprintf(stderr, "search: %s\n", easel_error_message(error));
        easel_error_free(error);
        exit(EXIT_FAILURE);
    }
}

/* A flag or a number owns no memory, so its value need not be cleared. */
static int64_t integer(const easel_object *object, const char *field)
{
    easel_value value;
    check(easel_get(object, field, &value));
    return value.integer;
}

static double real(const easel_object *object, const char *field)
{
    easel_value value;
    check(easel_get(object, field, &value));
    return value.real;
}

/* The profile of the first alignment in a file. */
static easel_object *build_profile(const char *path)
{
    easel_object *reader, *alignment, *builder, *profile;
    easel_value alphabet;
    size_t count;

    /* A file with no alignment in it is an error, so one is read. */
    check(easel_open("alignments", path, "alphabet=guess", &reader));
    check(easel_read(reader, &alignment, 1, SIZE_MAX, &count));
    easel_free(reader);

    /* A profile needs a name, and not every format has one. */
    easel_value name = {.kind = EASEL_TEXT, .data = "family", .size = 6};
    check(easel_set(alignment, "name", &name));

    check(easel_get(alignment, "alphabet", &alphabet));
    check(easel_new_builder(alphabet.data, NULL, &builder));
    easel_value_clear(&alphabet);

    check(easel_build(builder, alignment, &profile));
    easel_free(builder);
    easel_free(alignment);
    return profile;
}

static void print_domains(const easel_object *hit)
{
    easel_value name;
    check(easel_get(hit, "name", &name));
    for (int64_t index = 0; index < integer(hit, "count"); index++) {
        easel_object *domain;
        check(easel_item(hit, (size_t)index, &domain));
        if (integer(domain, "reported")) {
            printf("%s\t%" PRId64 "\t%" PRId64 "\t%.1f\t%.2g\n", (const char *)name.data,
                   integer(domain, "target_from"), integer(domain, "target_to"),
                   real(domain, "score"), real(domain, "i_evalue"));
        }
        easel_free(domain);
    }
    easel_value_clear(&name);
}

int main(int argc, char **argv)
{
    if (argc < 3 || argc > 4) {
        fprintf(stderr, "usage: search ALIGNMENT SEQUENCES [OPTIONS]\n");
        return EXIT_FAILURE;
    }
    if (easel_interface() < EASEL_INTERFACE) {
        fprintf(stderr, "search: the library of easel-rs %s is too old\n", easel_version());
        return EXIT_FAILURE;
    }

    /* A reader as the only target has the search stream its file. argv[argc] is NULL. */
    easel_object *profile = build_profile(argv[1]);
    easel_object *targets, *job;
    check(easel_open("sequences", argv[2], NULL, &targets));
    check(easel_search("search", NULL, &profile, 1, &targets, 1, argv[3], &job));

    /* The job has what it needs of these. */
    easel_free(profile);
    easel_free(targets);

    printf("# target\tfrom\tto\tbits\tE-value\n");
    for (;;) {
        easel_object *hits;
        check(easel_next(job, &hits));
        if (hits == NULL) {
            break;
        }
        for (int64_t index = 0; index < integer(hits, "count"); index++) {
            easel_object *hit;
            check(easel_item(hits, (size_t)index, &hit));
            print_domains(hit);
            easel_free(hit);
        }
        easel_free(hits);
    }
    easel_free(job);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
