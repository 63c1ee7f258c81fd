#include "io/mesh-format.h"

#include "io/unread-formats.h"

#include <string.h>

extern const CwMeshFormat cw_adventure_format;
extern const CwMeshFormat cw_ansys_format;
extern const CwMeshFormat cw_blockmesh_format;
extern const CwMeshFormat cw_cfx4_format;
extern const CwMeshFormat cw_fluent_format;
extern const CwMeshFormat cw_fvlib_format;
extern const CwMeshFormat cw_gambit_format;
extern const CwMeshFormat cw_geo_format;
extern const CwMeshFormat cw_gmsh_format;
extern const CwMeshFormat cw_kiva_format;
extern const CwMeshFormat cw_netgen_format;
extern const CwMeshFormat cw_plot3d_format;
extern const CwMeshFormat cw_star_format;
extern const CwMeshFormat cw_tetgen_format;
extern const CwMeshFormat cw_unv_format;

static const CwMeshFormat *const formats[] = {
    &cw_adventure_format, &cw_ansys_format,  &cw_blockmesh_format, &cw_cfx4_format,
    &cw_fluent_format,    &cw_fvlib_format,  &cw_gambit_format,    &cw_geo_format,
    &cw_gmsh_format,      &cw_kiva_format,   &cw_netgen_format,    &cw_plot3d_format,
    &cw_star_format,      &cw_tetgen_format, &cw_unv_format,
};

static const CwChoice *row(int index)
{
    return (gsize)index < G_N_ELEMENTS(formats) ? &formats[index]->choice : NULL;
}

const CwFamily cw_mesh_formats = {.what = N_("mesh format"), .row = row};

/* At most one of the two is set. */
typedef struct {
    const CwMeshFormat *readable;
    const CwUnreadFormat *unread;
} Identity;

static Identity identify(GFile *file)
{
    g_autoptr(GBytes) bytes = cw_read_head(file, CW_HEAD_BYTES);
    if (bytes == NULL)
        return (Identity){0};
    const char *head = g_bytes_get_data(bytes, NULL);
    g_autofree char *base = g_file_get_basename(file);
    g_autofree char *name =
        g_ascii_strdown(base, (gssize)strlen(base) - (g_str_has_suffix(base, ".gz") ? 3 : 0));
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
        if (formats[i]->recognises(head, name))
            return (Identity){.readable = formats[i]};
    const CwUnreadFormat *unread = cw_unread_format_find(head, name);
    for (gsize i = 0; unread == NULL && i < G_N_ELEMENTS(formats); i++)
        if (formats[i]->extension != NULL && g_str_has_suffix(name, formats[i]->extension))
            return (Identity){.readable = formats[i]};
    return (Identity){.unread = unread};
}

const CwMeshFormat *cw_mesh_format_of(GFile *file)
{
    return identify(file).readable;
}

gboolean cw_file_has_known_format(GFile *file)
{
    const Identity identity = identify(file);
    return identity.readable != NULL || identity.unread != NULL;
}

void cw_note_not_revolved(CwNotes *notes, CwPlace place)
{
    cw_note(notes, place,
            _("the model is axisymmetric, but the mesh is not revolved, so a flat slab is solved; "
              "for the round body, make a wedge or a 3D mesh"));
}

static void fail_unknown(const char *label, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (int i = 0; cw_mesh_formats.row(i) != NULL; i++)
        g_string_append_printf(known, "%s%s", i > 0 ? ", " : "", _(cw_mesh_formats.row(i)->title));
    cw_set_error(
        error, CW_ERROR_INPUT, (CwPlace){label, 0},
        _("this is neither part of an OpenFOAM case nor a mesh that Cellwise knows; those are: %s"),
        known->str);
}

CwMesh *cw_mesh_import(GFile *file, gboolean may_run_script, CwNotes *notes,
                       GCancellable *cancellable, GError **error)
{
    g_autofree char *label = cw_file_label(file);
    const Identity identity = identify(file);
    const CwMeshFormat *format = identity.readable;
    if (identity.unread != NULL)
        return cw_unsupported_null(error, (CwPlace){label, 0},
                                   _("this file's format is %s, which Cellwise does not read; %s"),
                                   identity.unread->title, _(identity.unread->way_out));
    g_autoptr(GBytes) text = cw_read_file(file, error);
    if (text == NULL)
        return NULL;
    if (g_bytes_get_size(text) == 0)
        cw_set_error(error, CW_ERROR_INPUT, (CwPlace){label, 0},
                     _("the file is empty; copy or export it again"));
    else if (format == NULL)
        fail_unknown(label, error);
    else if (format->is_script && !may_run_script)
        cw_set_error(error, CW_ERROR_UNSUPPORTED, (CwPlace){label, 0},
                     _("this is a script, which can run any command; if you trust it, mesh it with "
                       "cellwise-cli mesh --run-script"));
    else
        return format->read(&(CwMeshInput){file, label, text, notes, cancellable}, error);
    return NULL;
}
