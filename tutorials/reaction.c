/* Two substances that diffuse and use each other up, in a closed vessel:
 *
 *     dA/dt - div(D_A grad A) = -k A B
 *     dB/dt - div(D_B grad B) = -k A B
 *
 * A starts in the left half of the unit square and B in the right, so they react along a front. In
 * A's equation the reaction is a sink -k B A, which follows the field B; and the other way round.
 *
 * Usage: reaction square.xml reaction.pvd, and then open that in ParaView. */
#include <cellwise/cellwise.h>

static const double RATE = 20, TIME_STEP = 0.05;
enum { N_STEPS = 20 };

static double left_half(const double position[3], G_GNUC_UNUSED gpointer data)
{
    return position[0] < 0.5 ? 2 : 0;
}

static double right_half(const double position[3], G_GNUC_UNUSED gpointer data)
{
    return position[0] > 0.5 ? 1 : 0;
}

static void add_substance(CwSimulation *simulation, const CwMesh *mesh, const char *name,
                          const char *partner, double diffusivity, CwFunction at_first)
{
    g_autoptr(CwCoefficient) D = cw_coefficient_new_constant(mesh, diffusivity);
    g_autoptr(CwEquation) equation = cw_equation_new_for(mesh, name);
    cw_equation_add_term(equation, cw_term_new_ddt(NULL, "Euler", 0, NULL));
    cw_equation_add_term(equation, cw_term_new_laplacian(D, "corrected", 0, NULL));
    cw_equation_add_term(equation, cw_term_new_source(0, -RATE, partner));

    g_autoptr(CwField) start = cw_field_new_scalar(mesh, CW_CELL, "mol/m^3");
    cw_field_fill(start, mesh, at_first, NULL);
    cw_simulation_add(simulation, equation, start);
}

static double mean(const CwMesh *mesh, const CwField *field)
{
    double amount = 0;
    double volume = 0;
    for (int cell = 0; cell < cw_field_count(field); cell++) {
        amount += cw_field_get_value(field, cell) * cw_mesh_get_volume(mesh, cell);
        volume += cw_mesh_get_volume(mesh, cell);
    }
    return amount / volume;
}

static int fail(const char *message)
{
    g_printerr("%s\n", message);
    return 1;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return fail("usage: reaction MESH RESULT.pvd");
    g_autoptr(GError) error = NULL;
    g_autoptr(CwMesh) mesh = cw_mesh_read(argv[1], NULL, NULL, &error);
    if (mesh == NULL)
        return fail(error->message);

    g_autoptr(CwSimulation) simulation = cw_simulation_new(TIME_STEP);
    add_substance(simulation, mesh, "A", "B", 0.1, left_half);
    add_substance(simulation, mesh, "B", "A", 0.03, right_half);

    g_autoptr(CwResults) results = cw_results_new(mesh);
    for (int step = 0; step < N_STEPS; step++) {
        if (!cw_simulation_step(simulation, NULL, &error))
            return fail(error->message);
        const double time = cw_simulation_get_time(simulation);
        const CwField *A = cw_simulation_get_field(simulation, "A");
        const CwField *B = cw_simulation_get_field(simulation, "B");
        /* Each reaction takes one of both, so the difference of the means stays the same. */
        g_print("t = %.2f: mean A %.9f, mean B %.9f\n", time, mean(mesh, A), mean(mesh, B));
        cw_results_add(results, "A", time, A);
        cw_results_add(results, "B", time, B);
    }
    return cw_results_write(results, argv[2], NULL, NULL, &error) ? 0 : fail(error->message);
}
