/* What a save does to the files on disk. */
#include "support/edits.h"

#include "case/examples.h"
#include "io/output.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define PROPERTIES "constant/transportProperties"

static void shell(const char *folder, const char *script)
{
    const char *command[] = {"sh", "-ec", script, NULL};
    int status = 0;
    g_assert_true(g_spawn_sync(folder, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL,
                               NULL, NULL, &status, NULL));
    if (status != 0)
        g_error("failed: %s", script);
}

static gboolean is_tree(const char *folder, GHashTable *expected)
{
    g_autoptr(GHashTable) found = read_tree(folder);
    return find_changed_file(expected, found) == NULL &&
           g_hash_table_size(found) == g_hash_table_size(expected);
}

/* Each script brings the file $f into a form that an editor or a tool might have left it in. */
static void test_forms(void)
{
    static const char *const forms[] = {
        "true",
        "chmod 640 $f",
        "sed -i 's/$/\\r/' $f",
        "sed -i '1s/^/\\xef\\xbb\\xbf/' $f",
        "iconv -f UTF-8 -t LATIN1 $f >t; mv t $f",
        "iconv -f UTF-8 -t UTF-16 $f >t; mv t $f",
        "iconv -f UTF-8 -t UTF-16LE $f >t; mv t $f",
        "sed '1s/^/\\xef\\xbb\\xbf/; s/$/\\r/' $f | iconv -f UTF-8 -t UTF-16BE >t; mv t $f"};
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *folder = copy_test_case("ramp");
        g_autofree char *script =
            g_strdup_printf("make() { f=$1; printf '// Wärme\\nown  ( 1 2 ) ;\\nDT\\t%%s ; /* m²/s "
                            "*/\\nlast 1;\\n' $2 >$f; %s; }\n"
                            "make " PROPERTIES " 4e-05; make ../expected 0.25; cp -r . ../old",
                            forms[i]);
        shell(folder, script);
        g_autoptr(CwCase) first = open_case(folder);
        g_autoptr(CwCase) document = cw_case_ref(first);
        g_auto(CwStore) store = cw_store_new(document);
        set_setting(&document, "material/DT", "0,25");
        save(&store, document);
        shell(folder, "cmp " PROPERTIES " ../expected; diff -r -x transportProperties . ../old\n"
                      "test $(stat -c %a " PROPERTIES ") = $(stat -c %a ../expected)");
        save(&store, first);
        shell(folder, "diff -r . ../old");
    }
}

static void test_new_lines_and_packed_files(void)
{
    g_autofree char *folder = copy_test_case("ramp");
    shell(folder, "sed -i 's/$/\\r/' 0/T; gzip 0/T; cp -r . ../old");
    g_autoptr(CwCase) first = open_case(folder);
    g_autoptr(CwCase) document = cw_case_ref(first);
    g_auto(CwStore) store = cw_store_new(document);
    set_setting(&document, "start/T", "300 + x");
    save(&store, document);
    shell(folder, "test ! -e 0/T; zcat 0/T.gz | grep -q nonuniform; test $(zcat 0/T.gz | grep -vc "
                  "'\r$') = 0");
    save(&store, first);
    shell(folder, "diff -r . ../old");
}

/* Other cases may share what a link or an #include leads to. */
static void test_shared_files(void)
{
    static const char *const ways[] = {
        "mv constant/t* ../shared; ln -s ../../shared/transportProperties constant",
        "mv constant/* ../shared; rmdir constant; ln -s ../shared constant",
        "mv constant/t* ../shared; ln ../shared/transportProperties constant",
        "echo 'DT 1;' >../shared/D; echo '#include \"../../shared/D\"' | tee constant/t* >t"};
    for (gsize i = 0; i < G_N_ELEMENTS(ways); i++) {
        g_autofree char *folder = copy_test_case("ramp");
        shell(folder, "mkdir ../shared; echo kept >constant/other");
        shell(folder, ways[i]);
        shell(folder, "cp -r ../shared ../old");
        g_autoptr(CwCase) document = open_case(folder);
        g_auto(CwStore) store = cw_store_new(document);
        set_setting(&document, "material/DT", "0.25");
        set_setting(&document, "mesh/refine", "");
        save(&store, document);
        shell(folder, "diff -r ../shared ../old; grep -q kept constant/other");
        g_autoptr(CwCase) reopened = open_case(folder);
        assert_same_case(reopened, document);
    }
}

static void test_undo_restores_the_mesh(void)
{
    g_autoptr(CwCase) made = new_case("rectangle");
    g_auto(CwStore) first_store = cw_store_new(made);
    g_autofree char *folder = save_anew(&first_store, made);
    shell(folder, "cd constant/polyMesh; echo '// mine' >>points; gzip faces; mkdir sets; echo "
                  "'1(0)' >sets/a");
    g_autoptr(GHashTable) original = read_tree(folder);
    g_autoptr(CwCase) first = open_case(folder);
    g_autoptr(CwCase) document = cw_case_ref(first);
    g_auto(CwStore) store = cw_store_new(document);
    set_setting(&document, "mesh/refine", "");
    save(&store, document);
    shell(folder, "cd constant/polyMesh; test ! -e sets; test ! -e faces.gz");
    save(&store, first);
    g_assert_true(is_tree(folder, original));
}

static void test_save_as(void)
{
    g_autofree char *folder = copy_test_case("ramp");
    shell(folder, "mkdir 7; cp 0/T 7; echo true >Allrun; chmod +x Allrun; ln -s .. system/loop");
    g_autoptr(CwCase) document = open_case(folder);
    g_auto(CwStore) store = cw_store_new(document);
    g_autoptr(GFile) taken = g_file_new_build_filename(folder, "system", NULL);
    g_autoptr(GError) error = NULL;
    g_assert_false(cw_store_save_as(&store, document, taken, &error));
    assert_fails_with(error, "this name is taken");

    shell(folder, "echo broken >>system/fvSchemes");
    g_autofree char *copy = save_anew(&store, document);
    shell(copy, "test -x Allrun; test ! -e 7; test ! -e system/loop; test $(ls -A .. | wc -l) = 1");
    g_autoptr(CwCase) reopened = open_case(copy);
    assert_same_case(reopened, document);

    g_assert_true(cw_remove_tree(folder, NULL) && cw_remove_tree(copy, NULL));
    save(&store, document);
    g_autoptr(CwCase) rescued = open_case(copy);
    assert_same_case(rescued, document);
}

static void test_examples(void)
{
    for (int i = 0; cw_example_get(i) != NULL; i++) {
        g_autoptr(CwCase) document = open_example(cw_example_get(i)->name);
        g_auto(CwStore) store = cw_store_new(document);
        g_assert_null(store.folder);
        g_autofree char *folder = save_anew(&store, document);
        g_autoptr(CwCase) reopened = open_case(folder);
        assert_same_case(reopened, document);
    }
}

static CwCase *edit_all_over(const CwCase *first)
{
    CwCase *document = cw_case_ref(first);
    set_setting(&document, "mesh/refine", "");
    set_setting(&document, "start/T", "300 + x");
    set_setting(&document, "flow/kind", "given");
    set_setting(&document, "time/deltaT", "0.125");
    return document;
}

static void test_full_disk(void)
{
    g_autofree char *folder = copy_test_case("skewed");
    g_autoptr(GHashTable) original = read_tree(folder);
    g_autoptr(CwCase) first = open_case(folder);
    g_autoptr(CwCase) document = edit_all_over(first);
    g_auto(CwStore) store = cw_store_new(first);
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    g_assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    int n_failures = 0;
    for (rlim_t limit = 64;; limit *= 2, n_failures++) {
        g_autoptr(GError) error = NULL;
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){limit, usual.rlim_max});
        const gboolean done = cw_store_save(&store, document, &error);
        setrlimit(RLIMIT_FSIZE, &usual);
        shell(folder, "test $(ls -A .. | wc -l) = 1");
        if (done)
            break;
        g_assert_null(strstr(error->message, ".cellwise-"));
        assert_fails_with(error, "cannot write here");
        g_assert_true(store.saved == first && is_tree(folder, original));
    }
    g_assert_cmpint(n_failures, >, 5);
    g_autoptr(CwCase) reopened = open_case(folder);
    assert_same_case(reopened, document);
}

static void test_read_only(void)
{
    enum { NOBODY = 65534 };
    g_autofree char *folder = copy_test_case("ramp");
    g_autoptr(GHashTable) original = read_tree(folder);
    g_autoptr(CwCase) first = open_case(folder);
    g_autoptr(CwCase) document = edit_all_over(first);
    g_auto(CwStore) store = cw_store_new(first);
    /* Root may write anywhere, so it stands down for this save. */
    const uid_t user = getuid();
    const uid_t saver = user == 0 ? NOBODY : user;
    shell(folder, "chmod a+x ../..; chmod -R a+rwX ..; chmod a-w system");
    g_autoptr(GError) error = NULL;
    g_assert_cmpint(setresuid(saver, saver, user), ==, 0);
    const gboolean done = cw_store_save(&store, document, &error);
    g_assert_cmpint(setresuid(user, user, user), ==, 0);
    g_assert_false(done);
    assert_fails_with(error, "ramp/system: cannot write here");
    g_assert_true(is_tree(folder, original));
    shell(folder, "test $(ls -A .. | wc -l) = 1; chmod u+w system");
}

static void test_killed(gconstpointer seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
    g_autoptr(CwCase) first = new_case("rod");
    g_autoptr(CwCase) document = edit_all_over(first);
    g_auto(CwStore) store = cw_store_new(first);
    g_autofree char *folder = save_anew(&store, first);
    g_autoptr(GHashTable) before = read_tree(folder);
    const gint64 start = g_get_monotonic_time();
    save(&store, document);
    const double duration = (double)(g_get_monotonic_time() - start);
    g_autoptr(GHashTable) after = read_tree(folder);
    const pid_t child = fork();
    g_assert_cmpint(child, >=, 0);
    if (child == 0) {
        alarm(10);
        while (cw_store_save(&store, first, NULL) && cw_store_save(&store, document, NULL))
            continue;
        _exit(1);
    }
    g_usleep((gulong)g_rand_double_range(random, 0, 3 * duration));
    int status = 0;
    kill(child, SIGKILL);
    waitpid(child, &status, 0);
    g_assert_true(WIFSIGNALED(status));
    g_assert_true(is_tree(folder, before) || is_tree(folder, after));
}

static void test_results(void)
{
    g_autoptr(CwCase) document = new_case("rod");
    set_setting(&document, "time/deltaT", "1");
    set_setting(&document, "time/writeInterval", "2");
    g_auto(CwStore) store = cw_store_new(document);
    g_autofree char *folder = save_anew(&store, document);
    shell(folder, "mkdir 2 77; echo mine >2/p; echo old >77/T");
    g_autofree char *fingerprint = cw_folder_fingerprint(store.folder, "0");
    for (int replaces = 0; replaces < 2; replaces++) {
        g_autoptr(CwRun) run = cw_run_new_with_history(document, CW_HISTORY_BUDGET);
        g_assert_true(cw_run_seek(run, 5, NULL, NULL));
        g_assert_true(cw_store_save_results(&store, run, replaces, NULL, NULL));
        g_auto(GStrv) times = cw_store_list_results(&store, document);
        g_autofree char *listed = g_strjoinv(" ", times);
        g_assert_cmpstr(listed, ==, replaces ? "2 4 5" : "2 4 5 77");
        shell(folder, "test -s 0/T; test -s 2/T; test -s 2/p");
    }

    shell(folder, "touch system/.fvSchemes.swp system/fvSchemes~");
    g_autofree char *unchanged = cw_folder_fingerprint(store.folder, "0");
    g_assert_cmpstr(unchanged, ==, fingerprint);
    shell(folder, "echo >>0/T");
    g_autofree char *changed = cw_folder_fingerprint(store.folder, "0");
    g_assert_cmpstr(changed, !=, fingerprint);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/store/forms", test_forms);
    g_test_add_func("/store/packed", test_new_lines_and_packed_files);
    g_test_add_func("/store/shared", test_shared_files);
    g_test_add_func("/store/mesh", test_undo_restores_the_mesh);
    g_test_add_func("/store/save-as", test_save_as);
    g_test_add_func("/store/examples", test_examples);
    g_test_add_func("/store/full-disk", test_full_disk);
    g_test_add_func("/store/read-only", test_read_only);
    g_test_add_func("/store/results", test_results);
    add_seeded_tests("/store/killed", 15, test_killed);
    return g_test_run();
}
