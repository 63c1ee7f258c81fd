/* Unsaved edits outlast a crash. */
#include "support/edits.h"

#include "case/store/recovery.h"

static CwRecovery *keep(const char *parent, const CwCase *document, const CwStore *store)
{
    CwRecovery *recovery = cw_recovery_new(parent);
    g_autoptr(GError) error = NULL;
    cw_recovery_write(recovery, document, store, &error);
    g_assert_no_error(error);
    return recovery;
}

static void test_round_trip(gconstpointer seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
    g_autofree char *parent = make_scratch_folder();
    g_autoptr(CwCase) first = draw_case(GPOINTER_TO_UINT(seed));
    g_autoptr(CwCase) document = cw_case_ref(first);
    g_auto(CwStore) store = cw_store_new(first);
    CwRecovery *recovery = keep(parent, document, &store);
    for (int i = 0; i < 12; i++) {
        edit_at_random(&document, random);
        /* After a save and an undo, the folder is no longer what the edits lie over. */
        if (i == 7 && store.folder != NULL) {
            save(&store, document);
            cw_case_unref(document);
            document = cw_case_ref(first);
        }
        g_assert_true(cw_recovery_write(recovery, document, &store, NULL));
    }
    g_assert_null(cw_recovery_claim(parent));
    cw_recovery_release(recovery);

    recovery = cw_recovery_claim(parent);
    g_assert_nonnull(recovery);
    g_autofree char *title = cw_recovery_get_title(recovery);
    g_assert_cmpstr(title, ==, first->title);
    g_auto(CwStore) recovered_store = {0};
    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) recovered = cw_recovery_read(recovery, &recovered_store, NULL, &error);
    g_assert_no_error(error);
    assert_same_case(recovered, document);
    g_assert_null(recovered_store.saved);
    cw_recovery_free(recovery);
    g_assert_null(cw_recovery_claim(parent));

    if (store.folder != NULL)
        save(&recovered_store, recovered);
    else
        g_free(save_anew(&recovered_store, recovered));
    g_autoptr(CwCase) reopened = open_case(g_file_peek_path(recovered_store.folder));
    assert_same_case(reopened, document);
}

/* With one of its files cut short, the folder is passed over, or fails with a message. */
static void test_damage(gconstpointer seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
    g_autofree char *parent = make_scratch_folder();
    g_autoptr(CwCase) document = new_case("rod");
    g_auto(CwStore) store = cw_store_new(document);
    cw_recovery_release(keep(parent, document, &store));
    g_autoptr(GHashTable) tree = read_tree(parent);
    g_autofree const char **names = (const char **)g_hash_table_get_keys_as_array(tree, NULL);
    for (int i = 0; names[i] != NULL; i++) {
        gsize size = 0;
        const char *data = g_bytes_get_data(g_hash_table_lookup(tree, names[i]), &size);
        g_autofree char *path = g_build_filename(parent, names[i], NULL);
        if (g_str_has_suffix(path, GPOINTER_TO_UINT(seed) % 2 ? "edits" : "faces"))
            g_assert_true(g_file_set_contents(path, data,
                                              g_rand_int_range(random, 0, (int)size - 100), NULL));
    }
    g_autoptr(CwRecovery) recovery = cw_recovery_claim(parent);
    g_auto(CwStore) recovered_store = {0};
    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) recovered =
        recovery != NULL ? cw_recovery_read(recovery, &recovered_store, NULL, &error) : NULL;
    g_assert_null(recovered);
    g_assert_true(recovery == NULL || error != NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_seeded_tests("/recovery/round-trip", 10, test_round_trip);
    add_seeded_tests("/recovery/damage", 8, test_damage);
    return g_test_run();
}
