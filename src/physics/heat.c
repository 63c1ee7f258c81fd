#include "physics/heat.h"

#include "base/number.h"
#include "fvm/checks/diagnosis.h"

/* rho cp (dT/dt + div(U T)) - div(k grad T) = S */
void cw_heat_state_equation(CwHeat *heat, CwField *T, double time)
{
    CwEquation *energy = heat->energy;
    cw_equation_add(energy, cw_ddt(heat->capacity, heat->schemes.time));
    if (heat->flow != NULL)
        cw_equation_add(energy, cw_div(heat->flow, heat->schemes.advection));
    cw_equation_add(energy, cw_laplacian(heat->conductivity, heat->schemes.diffusion));
    for (guint i = 0; i < heat->sources->len; i++)
        cw_equation_add(energy, cw_term_ref(heat->sources->pdata[i]));
    for (int p = 0; p < heat->mesh->n_patches; p++)
        cw_refine_condition(&energy->conditions[p]);
    cw_equation_finish(energy, T, time, NULL);
}

static CwCoefficient *new_property(const CwHeat *heat, const char *symbol, CwDimensions dimensions)
{
    CwCoefficient *property =
        cw_coefficient_new(heat->mesh, symbol, dimensions, (int)heat->materials->len);
    if (heat->material_of != NULL)
        property->medium_of = cw_copy(int, heat->material_of, heat->mesh->n_cells);
    return property;
}

void cw_heat_mix_materials(CwHeat *heat)
{
    const CwMaterial *materials = &g_array_index(heat->materials, CwMaterial, 0);
    CwCoefficient *k = heat->is_in_watts ? new_property(heat, "k", CW_CONDUCTIVITY)
                                         : new_property(heat, "D", CW_DIFFUSIVITY);
    for (int i = 0; i < k->n_media; i++)
        k->media[i].value = cw_value_copy(&materials[i].conductivity);
    k->given = cw_field_ref_or_null(heat->diffusivity_field);
    k->has_interfaces = heat->is_in_watts;
    cw_coefficient_finish(k);
    heat->conductivity = k;
    if (!heat->is_in_watts)
        return;

    CwCoefficient *rho_cp =
        new_property(heat, "<i>ρc</i><sub>p</sub>", CW_DIMENSIONS(1, -1, -2, -1));
    for (int i = 0; i < rho_cp->n_media; i++)
        rho_cp->media[i] = (CwMedium){cw_value_copy(&materials[i].density),
                                      cw_value_copy(&materials[i].specific_heat)};
    cw_coefficient_finish(rho_cp);
    heat->capacity = rho_cp;
}

CwField *cw_heat_diffusivity(const CwHeat *heat, const CwState *state)
{
    const CwInstant instant = {state->time, cw_temperature(state), state};
    g_autoptr(CwField) k = cw_diffusivity_at(heat->energy, instant, FALSE);
    if (heat->capacity == NULL)
        return g_steal_pointer(&k);
    g_autoptr(CwField) rho_cp = cw_coefficient_at(heat->capacity, instant, FALSE);
    CwField *D = cw_field_new(heat->mesh, CW_ON_CELLS, 1, CW_DIFFUSIVITY);
    for (int i = 0; i < D->size + D->n_slots; i++)
        D->values[i] = k->values[i] / rho_cp->values[i];
    return D;
}

static double coldest(const CwState *state)
{
    const CwField *T = cw_temperature(state);
    double low = HUGE_VAL;
    for (int cell = 0; cell < T->size; cell++)
        low = MIN(low, T->values[cell]);
    return low;
}

void cw_heat_diagnose(const CwHeat *heat, const CwState *start, const CwState *state,
                      const CwSystem *last, CwDegrees degrees, CwNotes *warnings)
{
    cw_diagnose_bounds(heat->energy, state, degrees, warnings);
    if (last == NULL)
        return;
    cw_diagnose_end(last, cw_temperature(state), warnings);
    /* A start at or below zero shows that the numbers are not meant as kelvin. */
    const double low = coldest(state);
    if (low < 0 && coldest(start) > 0 && state->fields[0].bounds.excess == 0 &&
        cw_dimensions_equal(cw_temperature(state)->dimensions, CW_TEMPERATURE))
        cw_note(warnings, CW_NOWHERE,
                _("T has fallen to %s K, which is below absolute zero; check the heat that walls "
                  "and sources take out"),
                cw_digits(low, 6).text);
}

static void clear_material(CwMaterial *material)
{
    g_free(material->name);
    cw_value_clear(&material->conductivity);
    cw_value_clear(&material->density);
    cw_value_clear(&material->specific_heat);
}

CwHeat *cw_heat_new(const CwMesh *mesh, const CwAddressing *addressing)
{
    CwHeat *heat = g_new0(CwHeat, 1);
    heat->mesh = mesh;
    heat->materials = g_array_new(FALSE, TRUE, sizeof(CwMaterial));
    g_array_set_clear_func(heat->materials, (GDestroyNotify)clear_material);
    g_array_set_size(heat->materials, 1);
    heat->sources = g_ptr_array_new_with_free_func((GDestroyNotify)cw_term_unref);

    const CwGradientMethod gauss = {(const CwGradientScheme *)cw_gradient_schemes.row(0), 0};
    heat->schemes = (CwSchemes){
        {.scheme = (const CwTimeScheme *)cw_time_schemes.row(0), .step = 1},
        {.scheme = (const CwAdvectionScheme *)cw_advection_schemes.row(0), .gradient = gauss},
        {(const CwInterpolationScheme *)cw_interpolation_schemes.row(0),
         (const CwNormalGradientScheme *)cw_normal_gradient_schemes.row(0), 0, gauss}};
    heat->energy = cw_equation_new(CW_T, mesh, addressing);
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatchKind kind = mesh->patches[p].kind;
        heat->energy->conditions[p].type =
            cw_condition_type(kind == CW_PATCH_EMPTY    ? "empty"
                              : kind == CW_PATCH_CYCLIC ? "cyclic"
                                                        : "zeroGradient");
    }
    return heat;
}

void cw_heat_free(CwHeat *heat)
{
    g_clear_pointer(&heat->velocity, cw_field_unref);
    g_clear_pointer(&heat->flow, cw_field_unref);
    for (int axis = 0; axis < 3; axis++)
        cw_value_clear(&heat->velocity_formulas[axis]);
    g_array_unref(heat->materials);
    g_free(heat->material_of);
    g_clear_pointer(&heat->diffusivity_field, cw_field_unref);
    g_clear_pointer(&heat->conductivity, cw_coefficient_unref);
    g_clear_pointer(&heat->capacity, cw_coefficient_unref);
    g_ptr_array_unref(heat->sources);
    g_clear_pointer(&heat->schemes.time.inverse_steps, cw_field_unref);
    cw_equation_unref(heat->energy);
    g_free(heat);
}
