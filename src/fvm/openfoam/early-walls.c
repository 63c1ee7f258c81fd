/* A wall whose value is a function of time has its new value from the start of the step. So the
 * explicit parts see the new walls beside the old cells. */
#include "fvm/openfoam/quirks.h"

CwField *cw_with_new_wall_values(const CwSystem *system, const CwField *latest)
{
    const CwMesh *mesh = system->mesh;
    if (!(system->equation->rules_use & CW_USES_TIME))
        return cw_field_ref(latest);
    CwField *u = cw_field_copy(latest);
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const CwCondition *condition =
            &system->equation->conditions[cw_mesh_patch_of(mesh, mesh->slot_face[slot])];
        if (system->rules[slot].fraction == 1 && (cw_condition_get_uses(condition) & CW_USES_TIME))
            u->boundary[slot] = system->rules[slot].value;
    }
    return u;
}
