/* What the test programs share. Each helper ends the test if it fails. */
#pragma once

#include "case/run/run.h"
#include "case/settings/settings.h"

/* Within a share @tolerance of @expected. */
#define assert_close(found, expected, tolerance)                                                   \
    g_assert_cmpfloat_with_epsilon(found, expected, (tolerance)*fabs((double)(expected)) + 1e-300)

#define assert_contains(text, part) check_contains(G_STRLOC, text, part)
void check_contains(const char *where, const char *text, const char *part);

/* That @error is set and its message holds @part. Clears it. */
#define assert_fails_with(error, part) check_failure(G_STRLOC, &(error), part)
void check_failure(const char *where, GError **error, const char *part);

/* Switches to a locale with a decimal comma. */
void use_comma_locale(void);

/* A new, empty folder, removed when the program ends. */
char *make_scratch_folder(void);

/* @files, or no files if that is NULL, with one more. */
CwFiles *files_with_text(const CwFiles *files, const char *name, const char *text);

/* Reads @text as the file "dict". */
CwDict *read_dict_text(const char *text, GError **error);

/* The value at a path such as "a/b", in dictionary syntax; NULL if there is none. */
char *value_at(const CwDict *dict, const char *path);

CwMesh *mesh_from_blocks(const char *text);

/* A box of cells, with the patches left, right, bottom, top, back and front, whose inner points
 * are moved at random so that no face is orthogonal or flat. */
CwMesh *random_mesh(GRand *random);

/* One of cases/. */
CwCase *open_example(const char *name);

/* One of tests/cases/. */
CwCase *open_test_case(const char *name);

/* A rod from x = 0 to 1, with D = 1 and both ends held at 0, and then @extras. */
CwCase *open_unit_rod(int n_cells, const char *extras);

/* The case with an entry, such as "solvers/T/relTol", changed in one of its files. */
CwCase *try_entry(const CwCase *document, const char *file, const char *path, const char *value,
                  GError **error);

/* These replace *@document with an edited one. */
void set_entry(CwCase **document, const char *file, const char *path, const char *value);
void set_file(CwCase **document, const char *file, const char *text);
void set_setting(CwCase **document, const char *id, const char *text);

CwSnapshot *solve_to(const CwCase *document, int step);
