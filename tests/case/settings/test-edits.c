/* Whatever the edits, a saved case opens as it was, and undoing them restores its files. */
#include "support/edits.h"

/* The set-up offers no way to remove an entry that no reader knows, so it must leave none. */
static void assert_no_unknown_entry(const CwCase *document)
{
    const CwNotes *const lists[] = {document->cautions, document->obstacles};
    for (gsize k = 0; k < G_N_ELEMENTS(lists); k++)
        for (guint i = 0; i < lists[k]->len; i++)
            if (g_regex_match_simple("no such entry|unknown entry|did you mean|does not read",
                                     lists[k]->pdata[i], 0, 0))
                g_error("%s", (const char *)lists[k]->pdata[i]);
}

static void edit_and_save(CwStore *store, CwCase **document, GRand *random)
{
    for (int n = g_rand_int_range(random, 1, 12); n > 0; n--)
        edit_at_random(document, random);
    g_test_message("save");
    if (g_rand_int_range(random, 0, 4) == 0)
        g_free(save_anew(store, *document));
    else
        save(store, *document);
    g_autoptr(CwCase) reopened = open_case(g_file_peek_path(store->folder));
    assert_same_case(reopened, *document);
    assert_no_unknown_entry(reopened);
}

static void test_random_edits(gconstpointer seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
    g_autoptr(CwCase) first = draw_case(GPOINTER_TO_UINT(seed));
    /* The second sitting starts from files that hold what the first wrote for OpenFOAM. */
    for (int sitting = 0; sitting < 2; sitting++) {
        g_auto(CwStore) store = cw_store_new(first);
        if (store.folder == NULL)
            g_free(save_anew(&store, first));
        g_autoptr(GHashTable) original = read_tree(g_file_peek_path(store.folder));
        g_autoptr(CwCase) document = cw_case_ref(first);
        edit_and_save(&store, &document, random);
        edit_and_save(&store, &document, random);

        g_test_message("undo");
        save(&store, first);
        g_autoptr(GHashTable) restored = read_tree(g_file_peek_path(store.folder));
        g_assert_cmpstr(find_changed_file(original, restored), ==, NULL);
        g_autoptr(CwCase) undone = open_case(g_file_peek_path(store.folder));
        assert_same_case(undone, first);

        g_test_message("redo");
        save(&store, document);
        cw_case_unref(first);
        first = open_case(g_file_peek_path(store.folder));
        assert_same_case(first, document);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_seeded_tests("/edits", 14, test_random_edits);
    return g_test_run();
}
