#include "case/starter.h"

#include "io/foam/header.h"

static const double DIFFUSIVITY = 1e-5; /* m²/s, about that of steel */

/* Down to 1, 2 or 5 times a power of ten. */
static double round_down(double value)
{
    const double power = pow(10, floor(log10(value)));
    const double rounded = power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    return g_ascii_strtod(cw_digits(rounded, 1).text, NULL);
}

static CwTimeAdvice advise_time(const CwMesh *mesh, double diffusivity, double speed)
{
    double length = 0;
    for (int axis = 0; axis < 3; axis++)
        if (!mesh->is_empty_axis[axis] || mesh->n_dimensions == 1)
            length = MAX(length, cw_vec_component(cw_vec_sub(mesh->high, mesh->low), axis));
    const double end_time =
        round_down(1 / MAX(diffusivity / (0.6 * length * length) + speed / (3 * length), 1e-12));
    return (CwTimeAdvice){round_down(end_time / 199), end_time};
}

CwTimeAdvice cw_case_advise_time(const CwCase *self)
{
    const CwProblem *problem = self->problem;
    g_auto(CwProperties) properties = cw_properties_at(problem, self->start->T, self->start->time);
    double diffusivity = 0;
    double speed = 0;
    for (int cell = 0; cell < self->mesh->n_cells; cell++) {
        diffusivity += cw_properties_diffusivity(&properties, cell) / self->mesh->n_cells;
        speed += problem->velocity != NULL
                     ? cw_vec_length(cw_field_vector(problem->velocity, cell)) / self->mesh->n_cells
                     : 0;
    }
    CwTimeAdvice advice = advise_time(self->mesh, diffusivity, speed);
    if (problem->time_scheme->is_explicit)
        advice.time_step =
            MIN(advice.time_step, round_down(MIN(self->step_limits.monotone, advice.end_time)));
    return advice;
}

static char *write_temperature(const CwMesh *mesh)
{
    GString *text = g_string_new(
        "dimensions      [0 0 0 1 0 0 0];\n\ninternalField   uniform 300;\n\nboundaryField\n{\n");
    gboolean has_hot_wall = FALSE;
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        const gboolean is_hot = !has_hot_wall && patch->kind == CW_PATCH_PLAIN && patch->size > 0;
        const char *type = patch->kind == CW_PATCH_PLAIN ? "zeroGradient" : patch->type;
        g_string_append_printf(text, "    %s\n    {\n        type            %s;\n%s    }\n",
                               patch->name, is_hot ? "fixedValue" : type,
                               is_hot ? "        value           uniform 400;\n" : "");
        has_hot_wall = has_hot_wall || is_hot;
    }
    g_string_append(text, "}\n");
    return g_string_free(text, FALSE);
}

static char *write_control(const CwMesh *mesh)
{
    const CwTimeAdvice advice = advise_time(mesh, DIFFUSIVITY, 0);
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
