/* A conductivity that depends on the direction:
 *
 *     k (xx xy xz yy yz zz);    or    k { principal (k1 k2 k3); angle 30; axis z; } */
#include "case/read/readers.h"

static gboolean read_components(const CwNode *entry, CwTensor *k, GError **error)
{
    const CwNode *list = cw_node_last(entry);
    double c[6] = {0};
    gboolean is_whole = cw_node_count(entry) == 1 && cw_node_count(list) == 6;
    for (int i = 0; is_whole && i < 6; i++) {
        is_whole = cw_node_item(list, i)->kind == CW_NODE_NUMBER;
        c[i] = cw_node_item(list, i)->number;
    }
    *k = (CwTensor){{{c[0], c[1], c[2]}, {c[1], c[3], c[4]}, {c[2], c[4], c[5]}}};
    return is_whole || cw_fail(error, entry->place,
                               _("a tensor is six plain numbers; write k (xx xy xz yy yz zz);"));
}

gboolean cw_read_principal(const CwNode *dict, CwPrincipal *principal, GError **error)
{
    static const char *const axes[] = {"x", "y", "z", NULL};
    CwVec values = {0};
    *principal = (CwPrincipal){.axis = 2};
    if (!cw_node_vector(dict, "principal", &values, error) ||
        !cw_node_optional_number(dict, "angle", CW_RANGE_ANY, &principal->angle, error) ||
        !cw_node_optional_keyword(dict, "axis", axes, &principal->axis, error))
        return FALSE;
    for (int i = 0; i < 3; i++) {
        principal->values[i] = cw_vec_component(values, i);
        if (!cw_range_check(CW_RANGE_POSITIVE, "principal", principal->values[i],
                            cw_node_find(dict, "principal")->place, error))
            return FALSE;
    }
    return TRUE;
}

gboolean cw_entry_is_tensor(const CwNode *entry)
{
    const CwNode *last = cw_node_last(entry);
    return entry != NULL &&
           (entry->kind == CW_NODE_DICT || (last != NULL && last->kind == CW_NODE_LIST));
}

gboolean cw_read_tensor(const CwNode *entry, CwMaterial *material, GError **error)
{
    CwPrincipal principal;
    CwTensor k;
    if (!(entry->kind == CW_NODE_DICT ? cw_read_principal(entry, &principal, error)
                                      : read_components(entry, &k, error)))
        return FALSE;
    if (entry->kind == CW_NODE_DICT)
        k = cw_tensor_from_principal(principal);
    if (!cw_tensor_is_positive_definite(k))
        return cw_fail(
            error, entry->place,
            _("this tensor is not positive definite, so in some direction heat would not "
              "flow from hot to cold; check that its order is xx xy xz yy yz zz, that xx, "
              "yy and zz are above 0, and that the others are small enough"));
    const double mean = (k.rows[0].x + k.rows[1].y + k.rows[2].z) / 3;
    cw_value_clear(&material->conductivity);
    material->conductivity = cw_value_constant(mean);
    material->is_anisotropic = TRUE;
    for (int axis = 0; axis < 3; axis++)
        material->shape.rows[axis] = cw_vec_scale(k.rows[axis], 1 / mean);
    return TRUE;
}
