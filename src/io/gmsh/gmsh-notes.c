/* What the user is told about a Gmsh file that was read. */
#include "io/gmsh/gmsh-file.h"

/* With "Save all elements", version 2 still lists the groups' names, but puts no element in them.
 */
static gboolean has_lost_groups(const CwGmshFile *file)
{
    gboolean has_names = FALSE;
    for (int d = 0; d < CW_GMSH_DIMENSIONS; d++) {
        if (cw_gmsh_has_groups(file, d))
            return FALSE;
        has_names |= g_hash_table_size(file->names[d]) > 0;
    }
    return has_names && file->is_version_2;
}

/* For elements with too few dimensions to be faces, such as the points of a 2D mesh. */
static void note_unused_groups(const CwGmshFile *file, int n_dimensions, const CwMeshInput *input)
{
    g_autoptr(CwLabelMap) seen = cw_label_map_new();
    for (guint i = 0; i < file->elements[n_dimensions]->len; i++) {
        const int first = g_array_index(file->elements[n_dimensions], CwGmshElement, i).first_group;
        const int tag = g_array_index(file->groups, int, first);
        const char *name = cw_gmsh_group_name(file, n_dimensions, tag);
        if (name != NULL && cw_label_map_set(seen, tag, 0))
            cw_note(input->notes, (CwPlace){input->label, 0},
                    _("the group '%s' holds neither cells nor their faces, and is left out"), name);
    }
}

void cw_gmsh_add_notes(const CwGmshFile *file, int n_dimensions, const CwMeshInput *input)
{
    static const char *const entities[] = {"Point", "Curve", "Surface"};
    const CwPlace place = {input->label, 0};
    if (file->has_curved_elements)
        cw_note(
            input->notes, place,
            _("elements of higher order are taken by their corners, so their edges are straight"));
    if (has_lost_groups(file))
        cw_note(input->notes, place,
                _("the file names physical groups but puts no element in them, as version 2 does "
                  "with “Save all elements” (-save_all, Mesh.SaveAll); turn that off in Gmsh, or "
                  "save as version 4.1"));
    else if (!cw_gmsh_has_groups(file, n_dimensions - 1))
        cw_note(input->notes, place,
                _("the boundary has no physical groups; to give its parts different conditions, "
                  "name each with Physical %s in Gmsh"),
                entities[n_dimensions - 1]);
    for (int d = 0; d < n_dimensions - 1; d++)
        note_unused_groups(file, d, input);
}
