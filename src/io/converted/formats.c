/* The formats that are left to OpenFOAM's converters. Where a format has variants, the start of
 * the file tells which options they need. */
#include "io/converted/converter.h"

#define END "[ \\t\\r]*\\n"
#define INTEGER "[ \\t]*\\d++"
#define NUMBER "[ \\t]*[-+.\\d][-+.\\dEe]*+"
#define COMMENTS "(?:\\s|/\\*(?s:.*?)\\*/)*+"

static CwMesh *read_either(const CwConverter variants[2], const CwMeshInput *input, GError **error)
{
    const gboolean is_first =
        cw_converter_recognises(&variants[0], g_bytes_get_data(input->text, NULL));
    return cw_converter_read(&variants[is_first ? 0 : 1], input, error);
}

static gboolean is_either(const CwConverter variants[2], const char *head)
{
    return cw_converter_recognises(&variants[0], head) ||
           cw_converter_recognises(&variants[1], head);
}

/* The numbers of blocks, patches, joins, cells and points; then a block's name and size. */
static const CwConverter cfx4 = {
    .arguments = {"cfx4ToFoam", "mesh"},
    .name = "mesh",
    .header = COMMENTS "(\\d+)\\s+(\\d+)\\s+(\\d+)\\s+\\d+\\s+\\d+" END COMMENTS
                       "[A-Za-z]\\S*\\s+(\\d+)\\s+(\\d+)\\s+(\\d+)" END,
};

static gboolean is_cfx4(const char *head, G_GNUC_UNUSED const char *name)
{
    return cw_converter_recognises(&cfx4, head);
}

static CwMesh *read_cfx4(const CwMeshInput *input, GError **error)
{
    return cw_converter_read(&cfx4, input, error);
}

const CwMeshFormat cw_cfx4_format = {
    .choice = {.name = "cfx4",
               .title = N_("CFX 4"),
               .explanation = N_("Blocks of hexahedra; needs OpenFOAM's cfx4ToFoam.")},
    .recognises = is_cfx4,
    .read = read_cfx4,
};

/* Lengths stay as in the file, like those of other formats, and solids conduct heat too. Files
 * from before version 4 have no heading. */
static const CwConverter star[] = {
    {.arguments = {"star4ToFoam", "-scale", "1", "-solids", "mesh"},
     .name = "mesh",
     .extensions = {".vrt", ".cel", ".bnd"},
     .header = "\\s*PROSTAR_(?:VERTEX|CELL|BOUNDARY)\\s"},
    {.arguments = {"star3ToFoam", "mesh"},
     .name = "mesh",
     .extensions = {".vrt", ".cel", ".bnd"},
     .header = INTEGER "(?:" NUMBER "){3}"},
};

static gboolean is_star(const char *head, const char *name)
{
    return g_str_has_suffix(name, ".vrt") || g_str_has_suffix(name, ".cel")
               ? is_either(star, head)
               : cw_converter_recognises(&star[0], head);
}

static CwMesh *read_star(const CwMeshInput *input, GError **error)
{
    return read_either(star, input, error);
}

const CwMeshFormat cw_star_format = {
    .choice = {.name = "starcd",
               .title = N_("STAR-CD"),
               .explanation = N_("Files .vrt, .cel and .bnd; needs OpenFOAM's star4ToFoam.")},
    .recognises = is_star,
    .read = read_star,
};

/* A title; the numbers of cells, points and regions; points 1 and 2, with a column more in 3V. */
#define KIVA_START                                                                                 \
    "[^\\n#$]*[A-Za-z][^\\n]*\\n[ \\t]*(\\d+)[ \\t]+(\\d+)[ \\t]+\\d+" END "[ \\t]*1[ \\t]"
static const CwConverter kiva[] = {
    {.arguments = {"kivaToFoam"},
     .name = "otape17",
     .header = KIVA_START "(?:" NUMBER "){5}" END "[ \\t]*2[ \\t]"},
    {.arguments = {"kivaToFoam", "-version", "kiva3"},
     .name = "otape17",
     .header = KIVA_START "(?:" NUMBER "){4}" END "[ \\t]*2[ \\t]"},
};

static gboolean is_kiva(const char *head, const char *name)
{
    return !g_str_has_suffix(name, ".ele") && is_either(kiva, head);
}

static CwMesh *read_kiva(const CwMeshInput *input, GError **error)
{
    return read_either(kiva, input, error);
}

const CwMeshFormat cw_kiva_format = {
    .choice = {.name = "kiva",
               .title = N_("KIVA"),
               .explanation = N_("An engine's grid, often otape17; needs OpenFOAM's kivaToFoam.")},
    .recognises = is_kiva,
    .read = read_kiva,
};

/* The number of cells, then the points of each. */
static const CwConverter adventure[] = {
    {.arguments = {"mshToFoam", "mesh"},
     .name = "mesh",
     .header = "\\s*(\\d+)" END "(?:" INTEGER "){4}" END},
    {.arguments = {"mshToFoam", "-hex", "mesh"},
     .name = "mesh",
     .header = "\\s*(\\d+)" END "(?:" INTEGER "){8}" END},
};

static gboolean is_adventure(const char *head, const char *name)
{
    return g_str_has_suffix(name, ".msh") && is_either(adventure, head);
}

static CwMesh *read_adventure(const CwMeshInput *input, GError **error)
{
    return read_either(adventure, input, error);
}

const CwMeshFormat cw_adventure_format = {
    .choice = {.name = "adventure",
               .title = N_("Adventure"),
               .explanation =
                   N_("Tetrahedra or hexahedra in a .msh file; needs OpenFOAM's mshToFoam.")},
    .recognises = is_adventure,
    .read = read_adventure,
};
