#include "io/unread-formats.h"

#include "base/report.h"

static const char FROM_FLUENT[] =
    N_("write it from Fluent in the legacy format, as .cas or .msh without .h5");
static const char FROM_SALOME[] = N_("export the mesh from Salome as UNV");
static const char FROM_NETGEN[] = N_("export the mesh from Netgen in its Neutral Format");
static const char FOR_FLUENT[] = N_("export the mesh for Fluent, as a .msh file");
static const char FROM_FEMAP_OR_COMSOL[] =
    N_("export the mesh for Nastran, open that in Gmsh and save it as .msh");
static const char FROM_FREEFEM[] =
    N_("save the mesh as .mesh, open that in Gmsh and save it as .msh");
static const char BY_GMSH[] = N_("open it in Gmsh and save the mesh as .msh");
static const char BY_MESHIO[] =
    N_("convert it with: meshio convert --output-format gmsh22 FILE mesh.msh");
static const char MESH_SHAPE[] =
    N_("it holds a shape but no cells, so mesh it in Gmsh and save that as .msh");
static const char MESH_SURFACE[] =
    N_("it holds only a surface, so mesh the volume within it in Gmsh and save that as .msh");
static const char MESH_OUTLINE[] =
    N_("it holds only an outline, so run tetgen or triangle on it and open the .ele file");
static const char FROM_CAD[] =
    N_("export the shape as STEP, mesh that in Gmsh and save it as .msh");
static const char UNPACK[] = N_("unpack it, and open the mesh or the case within it");

#define HDF5 "\\x89HDF\\r\\n"
/* Any lines, and then the spaces that start the next. */
#define LATER "(?s:.*?)^[ \\t]*"

/* The first row that fits counts. */
static const CwUnreadFormat formats[] = {
    {"Fluent CFF (HDF5)", NULL, "(cas|msh|dat)\\.h5", FROM_FLUENT},
    {"Fluent CFF (HDF5)", HDF5, "cas|msh", FROM_FLUENT},
    {"Salome MED", NULL, "r?med|mmed", FROM_SALOME},
    {"Salome HDF", HDF5, "hdf", FROM_SALOME},
    {"CGNS", NULL, "cgns", BY_GMSH},
    {"CGNS", "....ADF Database", NULL, BY_GMSH},
    {"Exodus", "CDF[\\x01\\x02\\x05]|" HDF5, "e|g|exo|ex2|gen", BY_MESHIO},
    {"HDF5", HDF5, NULL, BY_MESHIO},
    {"Netgen .vol", "(\\s*#.*\\n)*\\s*mesh3d\\s", NULL, FROM_NETGEN},
    {"VTK", "\\s*# vtk DataFile", NULL, BY_GMSH},
    {"VTK XML", "\\s*(?=<)(?s:.*?)<VTKFile", NULL, BY_MESHIO},
    {"XDMF", "\\s*(?=<)(?s:.*?)<Xdmf", NULL, BY_MESHIO},
    {"DOLFIN XML", "\\s*(?=<)(?s:.*?)<dolfin", NULL, BY_MESHIO},
    {"Abaqus", "(?i)(?=\\s*\\*)" LATER "\\*(heading|node|part)\\b", NULL, BY_MESHIO},
    {"SU2", "(\\s*%.*\\n)*\\s*(NDIME|NZONE) *=", NULL, BY_MESHIO},
    {"Tecplot", "#!TDV|(?i)\\s*(TITLE|VARIABLES) *=" LATER "ZONE\\b", NULL, BY_MESHIO},
    {"Medit", "(\\s*#.*\\n)*\\s*MeshVersionFormatted", NULL, BY_GMSH},
    {"Nastran", NULL, "bdf|nas", BY_GMSH},
    {"Nastran", LATER "BEGIN BULK", NULL, BY_GMSH},
    {"Femap neutral", "\\s*-1\\s+100\\s", NULL, FROM_FEMAP_OR_COMSOL},
    {"COMSOL", NULL, "mph|mphtxt|mphbin", FROM_FEMAP_OR_COMSOL},
    {"FreeFEM", "\\s*\\d+ +\\d+ +\\d+ *\\r?\\n", "msh", FROM_FREEFEM},
    {"ANSYS Workbench", NULL, "mshdb|mechdb|meshdat|wbpj|wbpz", FOR_FLUENT},
    {"ICEM CFD", NULL, "uns", FOR_FLUENT},
    {"Gambit .dbs", NULL, "dbs", FOR_FLUENT},
    {"Pointwise", NULL, "pw", FOR_FLUENT},
    {"STEP", "\\s*ISO-10303-21", NULL, MESH_SHAPE},
    {"STEP", NULL, "step|stp", MESH_SHAPE},
    {"IGES", NULL, "iges|igs", MESH_SHAPE},
    {"BREP", NULL, "brep|brp", MESH_SHAPE},
    {"CAD", NULL, "sldprt|sldasm|ipt|catpart|fcstd|f3d|x_t|x_b|scdoc|dxf|dwg", FROM_CAD},
    {"STL", "\\s*solid\\b.*\\s+facet\\s", NULL, MESH_SURFACE},
    {"STL", NULL, "stlb?", MESH_SURFACE},
    {"OBJ", NULL, "obj", MESH_SURFACE},
    {"PLY", "ply\\s+format\\s", NULL, MESH_SURFACE},
    {"OFF", "OFF\\s", NULL, MESH_SURFACE},
    {"TetGen, Triangle (.poly, .smesh)", NULL, "poly|smesh", MESH_OUTLINE},
    {"ZIP", "PK\\x03\\x04", "zip", UNPACK},
    {"tar", NULL, "tar|tgz", UNPACK},
    {"xz, bzip2, Zstandard, 7z, RAR", NULL, "xz|bz2|zst|7z|rar", UNPACK},
};

static gboolean has_extension(const char *name, const char *extensions)
{
    g_autofree char *pattern = g_strdup_printf("\\.(%s)$", extensions);
    return g_regex_match_simple(pattern, name, G_REGEX_RAW, 0);
}

const CwUnreadFormat *cw_unread_format_find(const char *head, const char *name)
{
    const GRegexCompileFlags flags = G_REGEX_RAW | G_REGEX_ANCHORED | G_REGEX_MULTILINE;
    for (const CwUnreadFormat *format = formats; format < formats + G_N_ELEMENTS(formats); format++)
        if ((format->extensions == NULL || has_extension(name, format->extensions)) &&
            (format->signature == NULL || g_regex_match_simple(format->signature, head, flags, 0)))
            return format;
    return NULL;
}
