/* Editing cases at random and saving them. Each helper ends the test if it fails. */
#pragma once

#include "support.h"

#include "case/store/store.h"

/* A new case on the generator of that name. */
CwCase *new_case(const char *generator);

/* A copy of one of tests/cases/ in a scratch folder, which the caller frees. */
char *copy_test_case(const char *name);
CwCase *open_case(const char *path);

/* By turns, a new case on each generator and a copy of one of tests/cases/. */
CwCase *draw_case(guint seed);

/* Changes one setting as a user might, unless the case refuses that. Logs what it does. */
void edit_at_random(CwCase **document, GRand *random);

/* Adds a test for each seed: @usual of them, or from CELLWISE_FIRST_SEED up to CELLWISE_SEEDS. */
void add_seeded_tests(const char *prefix, guint usual, GTestDataFunc test);

/* Saves into a new scratch folder, and returns its path. */
char *save_anew(CwStore *store, const CwCase *document);
void save(CwStore *store, const CwCase *document);

/* Each file below @folder: its relative name to a GBytes with the very bytes on disk. */
GHashTable *read_tree(const char *folder);
/* The name of a file in @expected that @found lacks or has with other bytes; else NULL. */
const char *find_changed_file(GHashTable *expected, GHashTable *found);

/* That the setting @id shows @value to a user who has chosen @degrees. */
void assert_shown(const CwCase *document, CwDegrees degrees, const char *id, const char *value);
/* That the settings are the same, and so is T after some steps. */
void assert_same_case(const CwCase *found, const CwCase *expected);
/* That @found differs from @expected by at most the share @tolerance of its range. */
void assert_same_values(const double *found, const CwField *expected, double tolerance);
