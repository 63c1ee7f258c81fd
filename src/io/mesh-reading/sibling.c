#include "io/mesh-reading/sibling.h"

#include <string.h>

GFile *cw_file_sibling(GFile *file, const char *extension)
{
    g_autoptr(GFile) folder = g_file_get_parent(file);
    g_autofree char *stem = g_file_get_basename(file);
    if (g_str_has_suffix(stem, ".gz"))
        *strrchr(stem, '.') = '\0';
    char *dot = strrchr(stem, '.');
    if (dot != NULL)
        *dot = '\0';

    g_autofree char *capitals = g_ascii_strup(extension, -1);
    for (int i = 0; i < 4; i++) {
        g_autofree char *name =
            g_strconcat(stem, i < 2 ? extension : capitals, i % 2 == 1 ? ".gz" : "", NULL);
        g_autoptr(GFile) sibling = g_file_get_child(folder, name);
        if (g_file_query_exists(sibling, NULL))
            return g_steal_pointer(&sibling);
    }
    g_autofree char *plain = g_strconcat(stem, extension, NULL);
    return g_file_get_child(folder, plain);
}
