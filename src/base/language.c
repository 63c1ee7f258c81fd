#include "base/language.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

char *cw_find_program_folder(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    return g_path_get_dirname(program != NULL ? program : ".");
}

void cw_speak_users_language(const char *installed_folder)
{
    g_autofree char *folder = cw_find_program_folder();
    g_autofree char *built = g_build_filename(folder, "po", NULL);
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE,
                   g_file_test(built, G_FILE_TEST_IS_DIR) ? built : installed_folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
