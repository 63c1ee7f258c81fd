/* A blockMeshDict on its own, under any name. */
#include "io/blockmesh/blockmesh.h"
#include "io/mesh-format.h"

#include <string.h>

static gboolean recognises(const char *head, const char *name)
{
    return strstr(name, "blockmeshdict") != NULL ||
           g_regex_match_simple("\\bobject\\s+blockMeshDict\\s*;|^\\s*vertices\\s*\\(", head,
                                G_REGEX_RAW | G_REGEX_MULTILINE, 0);
}

/* Its includes may start from the case that it lies in. */
static GFile *find_root(GFile *file)
{
    static const char *const places[] = {"/system", "/constant/polyMesh"};
    g_autoptr(GFile) parent = g_file_get_parent(file);
    g_autofree char *uri = g_file_get_uri(parent);
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++)
        if (g_str_has_suffix(uri, places[i]))
            return g_file_resolve_relative_path(parent, i == 0 ? ".." : "../..");
    return g_steal_pointer(&parent);
}

static CwMesh *read_blocks(const CwMeshInput *input, GError **error)
{
    g_autoptr(GFile) root = find_root(input->file);
    g_autoptr(CwFiles) files = cw_files_new(root);
    g_autofree char *name = g_file_get_relative_path(root, input->file);
    g_autoptr(CwDict) dict = cw_dict_read(files, name, input->notes, error);
    return dict != NULL ? cw_blockmesh_build(dict->root, input->notes, input->cancellable, error)
                        : NULL;
}

const CwMeshFormat cw_blockmesh_format = {
    .choice = {.name = "blockMeshDict",
               .title = N_("blockMeshDict"),
               .explanation = N_("OpenFOAM's description of a mesh as blocks of hexahedra.")},
    .recognises = recognises,
    .read = read_blocks,
};
