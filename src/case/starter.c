#include "case/starter.h"

#include "io/foam/header.h"
#include "mesh/around.h"

static const double DIFFUSIVITY = 1e-5; /* m²/s, about that of steel */

/* Down to 1, 2 or 5 times a power of ten. */
static double round_down(double value)
{
    const double power = pow(10, floor(log10(value)));
    const double rounded = power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    return g_ascii_strtod(cw_digits(rounded, 1).text, NULL);
}

/* The walls through which a temperature outside acts on the mesh. */
typedef struct {
    double area;        /* m² */
    double conductance; /* from their cells to the outside, divided by rho cp; m³/s */
} Walls;

/* Heat must get through the walls, and then cross the depth that lies behind them. */
static CwTimeAdvice advise_time(const CwMesh *mesh, double diffusivity, double speed, Walls walls)
{
    double length = 0;
    const double volume = cw_mesh_total_volume(mesh);
    for (int axis = 0; axis < 3; axis++)
        if (!mesh->is_empty_axis[axis] || mesh->n_dimensions == 0)
            length = MAX(length, cw_vec_component(cw_vec_sub(mesh->high, mesh->low), axis));
    const double depth = walls.area > 0 ? MIN(length, volume / walls.area) : length;
    const double entry_time = walls.conductance > 0 ? 2 * volume / walls.conductance : 0;
    const double conduction_rate = diffusivity / (0.6 * depth * depth + diffusivity * entry_time);
    const double end_time = round_down(1 / MAX(conduction_rate + speed / (3 * length), 1e-12));
    return (CwTimeAdvice){round_down(end_time / 199), end_time};
}

static Walls measure_walls(const CwSystem *terms, const CwField *diffusivity)
{
    const CwMesh *mesh = terms->mesh;
    const CwBoundaryRule *rules = terms->rules;
    Walls walls = {0};
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        const double area = rules[slot].fraction > 0 ? cw_vec_length(mesh->face_area[face]) : 0;
        walls.area += area;
        walls.conductance += area * rules[slot].fraction * mesh->delta_coeff[face] *
                             diffusivity->values[mesh->owner[face]];
    }
    return walls;
}

CwTimeAdvice cw_case_advise_time(const CwCase *self)
{
    const CwHeat *heat = self->heat;
    g_autoptr(CwSystem) terms = cw_system_new_terms(heat->energy, self->start, self->start->time);
    g_autoptr(CwField) D = cw_heat_diffusivity(heat, self->start);
    double diffusivity = 0;
    double speed = 0;
    for (int cell = 0; cell < self->mesh->n_cells; cell++) {
        diffusivity += D->values[cell] / self->mesh->n_cells;
        speed += heat->velocity != NULL
                     ? cw_vec_length(cw_field_vector(heat->velocity, cell)) / self->mesh->n_cells
                     : 0;
    }
    CwTimeAdvice advice = advise_time(self->mesh, diffusivity, speed, measure_walls(terms, D));
    if (heat->schemes.time.scheme->is_explicit)
        advice.time_step =
            MIN(advice.time_step, round_down(MIN(self->step_limits.monotone, advice.end_time)));
    return advice;
}

/* A solid is first seen from the right, from above and from the front. */
static gboolean is_in_sight(const CwMesh *mesh, const CwPatch *patch)
{
    for (int face = patch->start; face < patch->start + patch->size; face++)
        if (mesh->n_dimensions < 3 || cw_vec_dot(mesh->face_area[face], (CwVec){1, 1, 1}) > 0)
            return TRUE;
    return FALSE;
}

/* The first patch that can be given a temperature, and is in sight if any is; or NULL. */
static const CwPatch *find_hot_wall(const CwMesh *mesh)
{
    const CwPatch *hidden = NULL;
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        if (patch->kind != CW_PATCH_PLAIN || patch->size == 0)
            continue;
        if (is_in_sight(mesh, patch))
            return patch;
        hidden = hidden != NULL ? hidden : patch;
    }
    return hidden;
}

static char *write_temperature(const CwMesh *mesh)
{
    GString *text = g_string_new(
        "dimensions      [0 0 0 1 0 0 0];\n\ninternalField   uniform 300;\n\nboundaryField\n{\n");
    const CwPatch *hot_wall = find_hot_wall(mesh);
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        const gboolean is_hot = patch == hot_wall;
        const char *type = patch->kind == CW_PATCH_PLAIN ? "zeroGradient" : patch->type;
        g_string_append_printf(text, "    %s\n    {\n        type            %s;\n%s    }\n",
                               patch->name, is_hot ? "fixedValue" : type,
                               is_hot ? "        value           uniform 400;\n" : "");
    }
    g_string_append(text, "}\n");
    return g_string_free(text, FALSE);
}

static char *write_control(const CwMesh *mesh)
{
    const CwPatch *hot_wall = find_hot_wall(mesh);
    Walls walls = {0};
    for (int i = 0; hot_wall != NULL && i < hot_wall->size; i++)
        walls.area += cw_vec_length(mesh->face_area[hot_wall->start + i]);
    const CwTimeAdvice advice = advise_time(mesh, DIFFUSIVITY, 0, walls);
    return g_strdup_printf("application     laplacianFoam;\n"
                           "startFrom       startTime;\n"
                           "startTime       0;\n"
                           "stopAt          endTime;\n"
                           "endTime         %s;\n"
                           "deltaT          %s;\n"
                           "writeControl    runTime;\n"
                           "writeInterval   %s;\n"
                           "writePrecision  10;\n",
                           cw_digits(advice.end_time, 6).text, cw_digits(advice.time_step, 6).text,
                           cw_digits(advice.end_time / 10, 6).text);
}

static const char schemes[] = "ddtSchemes           { default Euler; }\n"
                              "gradSchemes          { default Gauss linear; }\n"
                              "divSchemes           { default Gauss upwind; }\n"
                              "laplacianSchemes     { default Gauss linear corrected; }\n"
                              "interpolationSchemes { default linear; }\n"
                              "snGradSchemes        { default corrected; }\n";

static char *write_solution(const CwMesh *mesh)
{
    return g_strdup_printf("solvers\n{\n    T\n    {\n"
                           "        solver          PCG;\n"
                           "        preconditioner  DIC;\n"
                           "        tolerance       1e-10;\n"
                           "        relTol          0;\n"
                           "    }\n}\n\n"
                           "SIMPLE\n{\n    nNonOrthogonalCorrectors %d;\n}\n",
                           !mesh->is_orthogonal);
}

/* Takes over @body. */
static void add_file(CwFiles **files, const char *name, const char *class_name, char *body)
{
    g_autoptr(CwFiles) before = *files;
    g_autofree char *object = g_path_get_basename(name);
    g_autofree char *header = cw_foam_header(class_name, object, NULL);
    g_autoptr(GBytes) text = cw_bytes_take_text(g_strconcat(header, body, NULL));
    *files = cw_files_with(before, name, text);
    g_free(body);
}

CwFiles *cw_starter_files(const CwMesh *mesh)
{
    CwFiles *files = cw_files_new(NULL);
    add_file(&files, "0/T", "volScalarField", write_temperature(mesh));
    add_file(&files, "constant/transportProperties", "dictionary",
             g_strdup_printf("DT              DT [0 2 -1 0 0 0 0] %s;\n",
                             cw_digits(DIFFUSIVITY, 6).text));
    add_file(&files, CW_CONTROL_DICT, "dictionary", write_control(mesh));
    add_file(&files, CW_SCHEMES_DICT, "dictionary", g_strdup(schemes));
    add_file(&files, CW_SOLUTION_DICT, "dictionary", write_solution(mesh));
    add_file(&files, CW_EXTRAS_DICT, "dictionary",
             g_strdup_printf("formatVersion   %d;\nsolver          auto;\n", CW_FORMAT_VERSION));
    return files;
}
