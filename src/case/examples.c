#include "case/examples.h"

static const CwExample examples[] = {
    {"box", N_("Heated box"), N_("Thirty cells: few enough to check each coefficient by hand."),
     600},
    {"rod", N_("Rod"), N_("One dimension and eight cells give a tridiagonal matrix."), 40},
    {"skewed", N_("Skewed mesh"), N_("Faces that lean need a correction on the right-hand side."),
     80},
    {"heated-wall", N_("Graded mesh"),
     N_("Small cells where heat comes in through a fixed gradient."), 60},
    {"block", N_("Block in 3D"), N_("Six faces to a cell, and seven bands in the matrix."), 60},
};

const CwExample *cw_example_get(int index)
{
    return (gsize)index < G_N_ELEMENTS(examples) ? &examples[index] : NULL;
}

const CwExample *cw_example_find(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++)
        if (g_str_equal(examples[i].name, name))
            return &examples[i];
    return NULL;
}

CwCase *cw_example_open(const CwExample *example, GError **error)
{
    g_autofree char *uri =
        g_strconcat("resource:///org/cellwise/Cellwise/cases/", example->name, NULL);
    g_autoptr(GFile) folder = g_file_new_for_uri(uri);
    g_autoptr(CwFiles) files = cw_files_new(folder);
    return cw_case_read(files, _(example->title), NULL, NULL, error);
}
