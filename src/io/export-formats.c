#include "io/export-format.h"

extern const CwExportFormat cw_csv_export;
extern const CwExportFormat cw_fluent_export;
extern const CwExportFormat cw_fvlib_export;
extern const CwExportFormat cw_gmsh_export;
extern const CwExportFormat cw_obj_export;
extern const CwExportFormat cw_polymesh_export;
extern const CwExportFormat cw_pvd_export;
extern const CwExportFormat cw_stl_export;
extern const CwExportFormat cw_vtu_export;

static const CwExportFormat *const formats[] = {
    &cw_csv_export,      &cw_fluent_export, &cw_fvlib_export, &cw_gmsh_export, &cw_obj_export,
    &cw_polymesh_export, &cw_pvd_export,    &cw_stl_export,   &cw_vtu_export,
};

static const CwChoice *row(int index)
{
    return (gsize)index < G_N_ELEMENTS(formats) ? &formats[index]->choice : NULL;
}

const CwFamily cw_export_formats = {.what = N_("format"), .row = row};

const CwExportFormat *cw_export_format_for(const char *path, const char *name, GError **error)
{
    if (name != NULL)
        return (const CwExportFormat *)cw_family_find(&cw_export_formats, name, CW_NOWHERE, error);
    g_autofree char *lower = g_ascii_strdown(path, -1);
    g_autoptr(GString) known = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        if (formats[i]->extension == NULL || formats[i]->is_second_choice)
            continue;
        if (g_str_has_suffix(lower, formats[i]->extension))
            return formats[i];
        g_string_append_printf(known, " %s", formats[i]->extension);
    }
    return cw_fail_null(error, (CwPlace){path, 0},
                        _("the name tells no format; end it in one of%s"), known->str);
}
