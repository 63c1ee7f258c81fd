#include "fvm/coefficient.h"

#include "base/formula/mean.h"

CwCoefficient *cw_coefficient_new(const CwMesh *mesh, const char *symbol, CwDimensions dimensions,
                                  int n_media)
{
    CwCoefficient *self = g_atomic_rc_box_new0(CwCoefficient);
    *self = (CwCoefficient){.mesh = cw_mesh_ref(mesh),
                            .symbol = symbol,
                            .dimensions = dimensions,
                            .n_media = n_media,
                            .media = cw_new(CwMedium, n_media)};
    for (int i = 0; i < n_media; i++)
        self->media[i] = (CwMedium){.value = cw_value_constant(1), .factor = cw_value_constant(1)};
    return self;
}

static void clear_coefficient(CwCoefficient *self)
{
    for (int i = 0; i < self->n_media; i++) {
        cw_value_clear(&self->media[i].value);
        cw_value_clear(&self->media[i].factor);
    }
    g_free(self->media);
    g_free(self->medium_of);
    g_clear_pointer(&self->resistance, cw_field_unref);
    g_clear_pointer(&self->given, cw_field_unref);
    g_clear_pointer(&self->fixed, cw_field_unref);
    cw_mesh_unref(self->mesh);
}
CW_DEFINE_SHARED(CwCoefficient, cw_coefficient, clear_coefficient)

void cw_coefficient_finish(CwCoefficient *self)
{
    self->uses = self->other != NULL ? CW_USES_OTHER : 0;
    for (const CwMedium *medium = self->media; medium < self->media + self->n_media; medium++) {
        self->uses |= cw_value_get_uses(&medium->value) | cw_value_get_uses(&medium->factor);
        self->has_latent |= medium->ramp.to > medium->ramp.from;
        self->has_tensors |= medium->is_anisotropic;
    }
    if (!(self->uses & CW_CHANGES))
        self->fixed = cw_coefficient_at(self, (CwInstant){0}, FALSE);
}

CwField *cw_coefficient_at(const CwCoefficient *self, CwInstant instant, gboolean only_walls)
{
    const CwMesh *mesh = self->mesh;
    if (self->fixed != NULL)
        return cw_field_ref(self->fixed);
    const CwField *other =
        self->other != NULL ? cw_state_levels(instant.others, self->other)->now : NULL;
    CwField *field = cw_field_new(mesh, CW_ON_CELLS, 1, self->dimensions);
    for (int i = only_walls ? mesh->n_cells : 0; i < mesh->n_cells + mesh->n_slots; i++) {
        const int face = i >= mesh->n_cells ? mesh->slot_face[i - mesh->n_cells] : -1;
        const CwMedium *medium = cw_coefficient_medium(self, face >= 0 ? mesh->owner[face] : i);
        const CwSample sample = {i, face >= 0 ? mesh->face_centre[face] : mesh->cell_centre[i],
                                 instant.time,
                                 instant.unknown != NULL ? instant.unknown->values[i] : 0};
        field->values[i] =
            self->given != NULL && medium == self->media
                ? self->given->values[i]
                : cw_value_at(&medium->value, &sample) * cw_value_at(&medium->factor, &sample);
        if (other != NULL)
            field->values[i] *= other->values[i];
        if (face >= 0 && medium->is_anisotropic)
            field->values[i] *=
                cw_coefficient_across(self, mesh->owner[face], cw_vec_unit(mesh->face_area[face]));
    }
    return field;
}

double cw_coefficient_across(const CwCoefficient *self, int cell, CwVec normal)
{
    const CwMedium *medium = cw_coefficient_medium(self, cell);
    return medium->is_anisotropic ? cw_vec_dot(normal, cw_tensor_apply(medium->shape, normal)) : 1;
}

CwVec cw_coefficient_conormal(const CwCoefficient *self, int cell, CwVec normal)
{
    const CwMedium *medium = cw_coefficient_medium(self, cell);
    return medium->is_anisotropic ? cw_vec_scale(cw_tensor_apply(medium->shape, normal),
                                                 1 / cw_coefficient_across(self, cell, normal))
                                  : normal;
}

double cw_coefficient_mean(const CwCoefficient *self, int cell, double time, double from, double to)
{
    const CwMedium *medium = cw_coefficient_medium(self, cell);
    return cw_mean_between(&medium->value, &medium->factor,
                           (CwSample){cell, self->mesh->cell_centre[cell], time, from}, to);
}
