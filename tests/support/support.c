#include "support.h"

#include "case/examples.h"
#include "io/blockmesh/blockmesh.h"
#include "io/foam/dictionary/edit.h"
#include "io/output.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

void check_contains(const char *where, const char *text, const char *part)
{
    if (text == NULL || strstr(text, part) == NULL)
        g_error("%s: expected \"%s\" in \"%s\"", where, part, text != NULL ? text : "(nothing)");
}

void check_failure(const char *where, GError **error, const char *part)
{
    check_contains(where, *error != NULL ? (*error)->message : NULL, part);
    g_clear_error(error);
}

void use_comma_locale(void)
{
    g_assert_nonnull(setlocale(LC_NUMERIC, "de_DE.UTF-8"));
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
}

static char *scratch_root;

static void remove_scratch_root(void)
{
    cw_remove_tree(scratch_root, NULL);
}

char *make_scratch_folder(void)
{
    if (scratch_root == NULL) {
        scratch_root = g_dir_make_tmp("cellwise-test-XXXXXX", NULL);
        g_assert_nonnull(scratch_root);
        atexit(remove_scratch_root);
    }
    return g_mkdtemp(g_build_filename(scratch_root, "Wärme XXXXXX", NULL));
}

CwFiles *files_with_text(const CwFiles *files, const char *name, const char *text)
{
    g_autoptr(CwFiles) base = files != NULL ? cw_files_ref(files) : cw_files_new(NULL);
    g_autoptr(GBytes) bytes = text != NULL ? cw_bytes_take_text(g_strdup(text)) : NULL;
    return cw_files_with(base, name, bytes);
}

CwDict *read_dict_text(const char *text, GError **error)
{
    g_autoptr(CwFiles) files = files_with_text(NULL, "dict", text);
    return cw_dict_read(files, "dict", NULL, error);
}

char *value_at(const CwDict *dict, const char *path)
{
    g_auto(GStrv) keys = g_strsplit(path, "/", -1);
    const CwNode *node = dict->root;
    for (int i = 0; keys[i] != NULL; i++)
        node = cw_node_find(node, keys[i]);
    return node != NULL ? cw_node_to_text(node) : NULL;
}

CwMesh *mesh_from_blocks(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwDict) dict = read_dict_text(text, &error);
    g_assert_no_error(error);
    CwMesh *mesh = cw_blockmesh_build(dict->root, NULL, NULL, &error);
    g_assert_no_error(error);
    return mesh;
}

/* With the same faces, but not yet finished. */
static CwMesh *copy_topology(const CwMesh *from)
{
    CwMesh *mesh = cw_mesh_new();
    mesh->n_points = from->n_points;
    mesh->n_faces = from->n_faces;
    mesh->n_internal = from->n_internal;
    mesh->n_patches = from->n_patches;
    mesh->points = cw_copy(CwVec, from->points, from->n_points);
    cw_mesh_list_face_points(from);
    mesh->face_start = cw_copy(int, from->face_start, from->n_faces + 1);
    mesh->face_points = cw_copy(int, from->face_points, from->face_start[from->n_faces]);
    mesh->owner = cw_copy(int, from->owner, from->n_faces);
    mesh->neighbour = cw_copy(int, from->neighbour, from->n_internal);
    mesh->patches = cw_new(CwPatch, from->n_patches);
    for (int p = 0; p < from->n_patches; p++)
        mesh->patches[p] = (CwPatch){.name = g_strdup(from->patches[p].name),
                                     .type = g_strdup(from->patches[p].type),
                                     .start = from->patches[p].start,
                                     .size = from->patches[p].size};
    return mesh;
}

static double shake(GRand *random, double position)
{
    return position < 1e-9 || position > 1 - 1e-9
               ? position
               : position + g_rand_double_range(random, -0.04, 0.04);
}

CwMesh *random_mesh(GRand *random)
{
    g_autofree char *text = g_strdup_printf(
        "vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));"
        "blocks (hex (0 1 2 3 4 5 6 7) (%d %d %d) simpleGrading (1 1 1));"
        "boundary (left {type patch; faces ((0 4 7 3));} right {type patch; faces ((1 2 6 5));}"
        "bottom {type patch; faces ((0 1 5 4));} top {type patch; faces ((3 7 6 2));}"
        "back {type patch; faces ((0 3 2 1));} front {type patch; faces ((4 5 6 7));});",
        g_rand_int_range(random, 2, 6), g_rand_int_range(random, 2, 6),
        g_rand_int_range(random, 1, 5));
    g_autoptr(CwMesh) even = mesh_from_blocks(text);
    CwMesh *mesh = copy_topology(even);
    for (int i = 0; i < mesh->n_points; i++) {
        CwVec *point = &mesh->points[i];
        point->x = shake(random, point->x);
        point->y = shake(random, point->y);
        point->z = shake(random, point->z);
    }
    g_autoptr(GError) error = NULL;
    cw_mesh_finish(mesh, NULL, &error);
    g_assert_no_error(error);
    return mesh;
}

CwCase *open_example(const char *name)
{
    g_autoptr(GError) error = NULL;
    CwCase *document = cw_example_open(cw_example_find(name), &error);
    g_assert_no_error(error);
    return document;
}

CwCase *open_test_case(const char *name)
{
    g_autoptr(GError) error = NULL;
    CwCase *document =
        cw_case_open(g_test_get_filename(G_TEST_DIST, "cases", name, NULL), NULL, &error);
    g_assert_no_error(error);
    return document;
}

CwCase *try_entry(const CwCase *document, const char *file, const char *path, const char *value,
                  GError **error)
{
    g_auto(GStrv) keys = g_strsplit(path, "/", -1);
    g_autoptr(CwFiles) files =
        cw_dict_edit(document->files, file, (const char *const *)keys, value, error);
    return files != NULL ? cw_case_read(files, document->title, NULL, NULL, error) : NULL;
}

static void replace(CwCase **document, CwCase *edited, GError *error)
{
    g_assert_no_error(error);
    cw_case_unref(*document);
    *document = edited;
}

void set_entry(CwCase **document, const char *file, const char *path, const char *value)
{
    GError *error = NULL;
    CwCase *edited = try_entry(*document, file, path, value, &error);
    replace(document, edited, error);
}

void set_file(CwCase **document, const char *file, const char *text)
{
    GError *error = NULL;
    g_autoptr(CwFiles) files = files_with_text((*document)->files, file, text);
    CwCase *edited = cw_case_read(files, (*document)->title, NULL, NULL, &error);
    replace(document, edited, error);
}

void set_setting(CwCase **document, const char *id, const char *text)
{
    GError *error = NULL;
    CwCase *edited = cw_case_set(*document, id, text, NULL, &error);
    replace(document, edited, error);
}

CwSnapshot *solve_to(const CwCase *document, int step)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwRun) run = cw_run_new(document);
    cw_run_seek(run, step, NULL, &error);
    g_assert_no_error(error);
    return cw_run_snapshot(run);
}

CwCase *open_unit_rod(int n_cells, const char *extras)
{
    CwCase *document = open_example("rod");
    g_autofree char *blocks = g_strdup_printf(
        "vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));"
        "blocks (hex (0 1 2 3 4 5 6 7) (%d 1 1) simpleGrading (1 1 1));"
        "boundary (left {type patch; faces ((0 4 7 3));} right {type patch; faces ((1 2 6 5));});",
        n_cells);
    set_file(&document, "0/T",
             "dimensions [0 0 0 1 0]; internalField uniform 0; boundaryField { \".*\" { type "
             "fixedValue; value uniform 0; } }");
    set_file(&document, "system/blockMeshDict", blocks);
    set_entry(&document, "constant/transportProperties", "DT", "1");
    set_entry(&document, "system/fvSolution", "solvers/T/tolerance", "1e-14");
    set_file(&document, CW_EXTRAS_DICT, extras);
    return document;
}
