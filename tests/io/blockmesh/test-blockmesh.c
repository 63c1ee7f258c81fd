/* What tests/openfoam/test_blockmesh.py cannot compare with blockMesh: messages and checks. */
#include "support/support.h"

#include "io/blockmesh/blockmesh.h"

#define VERTICES                                                                                   \
    "vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1)"                    \
    " (2 0 0) (2 1 0) (2 0 1) (2 1 1));\n"
#define EVEN " simpleGrading (1 1 1)"
#define FIRST "hex (0 1 2 3 4 5 6 7) (2 3 4)" EVEN
#define SECOND "hex (1 8 9 2 5 10 11 6)"
#define BOX "blocks (" FIRST ");"

static CwMesh *build(const char *text, CwNotes *notes, GCancellable *cancellable, GError **error)
{
    g_autofree char *whole = g_strconcat(VERTICES, text, NULL);
    g_autoptr(CwDict) dict = read_dict_text(whole, error);
    g_assert_nonnull(dict);
    return cw_blockmesh_build(dict->root, notes, cancellable, error);
}

static void test_mistakes(void)
{
    static const char *const rows[][2] = {
        {"blocks (hex (4 5 6 7 0 1 2 3) (1 1 1)" EVEN ");",
         "dict:2: block 0 is inside out; swap its first four vertices with its last four: "
         "hex (0 1 2 3 4 5 6 7)"},
        {"blocks (name lid hex (0 1 2 3 4 5 7 6) (1 1 1)" EVEN ");", "block 'lid' is twisted"},
        {"blocks (hex (0 1 3 2 4 5 7 6) (2 2 2)" EVEN ");", "block 0 is twisted"},
        {BOX "edges (polyLine 0 1 ((0.5 9 0)));", "block 0 is flat or folds over"},
        {"blocks (" FIRST "\n" SECOND " (2 5 4)" EVEN ");",
         "dict:3: block 1 has 5 cells in its direction 2, but meets block 0 (line 2), which has 3"},
        {"blocks (hex (0 1 2 3 4 5 6 12) (1 1 1)" EVEN ");", "there is no vertex 12"},
        {"blocks (hex (0 1 2 3 4 5 6 7) (9999 9999 9999)" EVEN ");", "a mesh needs from 1 to"},
        {"blocks (hex (0 1 2 3 4 5 6 7) (1 1 1) simpleGrading (1 1));", "has 2 gradings"},
        {"blocks ();", "lacks 'hex'"},
        {BOX "edges (arc 0 1 (0.5 0 0));", "lie on one line"},
        {BOX "edges (arc 0 1 origin (0.5 0 0));", "in line with its ends"},
        {BOX "boundary (a { type wall; faces ((0 1 2 4)); });", "(0 1 2 4) is no side"},
        {BOX "boundary (a { type wall; faces ((0 6)); });", "has no side 6"},
        {BOX "boundary (a { type wall; faces ((0 0) (0 4 7 3)); });", "listed twice"},
        {"blocks (" FIRST " " SECOND " (2 3 4)" EVEN "); patches (wall a ((0 1)));",
         "lies between blocks 0 and 1"},
        {BOX "boundary (a { type cyclic; faces ((0 0)); });", "'a' has no partner"},
        {BOX "patches (cyclic a ((0 0) (0 2)));", "have 12 and 8 faces"},
        {BOX "mergePatchPairs ((a b));", "no patch 'a'"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(build(rows[i][0], NULL, NULL, &error));
        assert_fails_with(error, rows[i][1]);
    }
}

static void test_unsupported(void)
{
    static const char *const rows[][2] = {
        {BOX "edges (project 0 1 (ball));", "dict:2: projection"},
        {BOX "faces (project (0 1 2 3) ball);", "dict:2: projection"},
        {BOX "edges #codeStream { code #{ #}; };", "#codeStream"},
        {BOX "transform { origin (1 0 0); }", "dict:2: 'transform'"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(build(rows[i][0], NULL, NULL, &error));
        g_assert_error(error, CW_ERROR, CW_ERROR_UNSUPPORTED);
        assert_fails_with(error, rows[i][1]);
    }
}

static void test_notes(void)
{
    static const char *const rows[][2] = {
        {BOX "edges (arc 0 2 (1 0 0));", "no block has an edge from vertex 0 to 2"},
        {"blocks (hex (0 1 2 3 4 5 6 7 8) (1 1 1)" EVEN ");", "the first eight are used"},
        {BOX "scale 1; convertToMeters 2;", "'convertToMeters' has no effect"},
        {"blocks (" FIRST " " SECOND " (2 3 4) simpleGrading (1 2 1));", "graded differently"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(CwNotes) notes = cw_notes_new();
        g_autoptr(CwMesh) mesh = build(rows[i][0], notes, NULL, NULL);
        g_assert_nonnull(mesh);
        g_assert_cmpuint(notes->len, ==, 1);
        assert_contains(notes->pdata[0], rows[i][1]);
    }
}

static void test_groups(void)
{
    g_autoptr(CwMesh) mesh =
        build(BOX "boundary (a { type patch; inGroups (hot); faces ((0 0)); });", NULL, NULL, NULL);
    g_assert_cmpstr(mesh->patches[0].groups[0], ==, "hot");
}

static void test_cancel(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_null(build(BOX, NULL, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static gboolean describes(const char *text, const CwMesh *mesh)
{
    g_autofree char *whole = g_strconcat(VERTICES, text, NULL);
    g_autoptr(CwDict) dict = read_dict_text(whole, NULL);
    return cw_blockmesh_describes(dict->root, mesh);
}

static void test_describes(void)
{
    g_autoptr(CwMesh) box = build(BOX, NULL, NULL, NULL);
    g_assert_true(describes(BOX, box));
    g_assert_true(describes(BOX "edges (project 0 1 (ball));", box));
    g_assert_false(describes(BOX "scale 1.01;", box));
    g_assert_false(describes(BOX "patches (wall a ((0 0)));", box));
    g_assert_false(describes("blocks (hex (0 1 2 3 4 5 6 7) (2 3 5)" EVEN ");", box));
    g_assert_false(describes("", box));

    g_autoptr(CwMesh) bent = build(BOX "edges (arc 0 1 (0.5 -0.2 0));", NULL, NULL, NULL);
    g_assert_true(describes(BOX "edges (arc 0 1 (0.5 -0.2 0));", bent));
    g_assert_false(describes(BOX "edges (arc 0 1 (0.5 -0.2 0)); scale 0.001;", bent));
    g_assert_false(describes(BOX, bent));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/blockmesh/mistakes", test_mistakes);
    g_test_add_func("/blockmesh/unsupported", test_unsupported);
    g_test_add_func("/blockmesh/notes", test_notes);
    g_test_add_func("/blockmesh/groups", test_groups);
    g_test_add_func("/blockmesh/cancel", test_cancel);
    g_test_add_func("/blockmesh/describes", test_describes);
    return g_test_run();
}
