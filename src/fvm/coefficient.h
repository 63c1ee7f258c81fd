/* A factor in a term, such as a diffusivity. It may differ from medium to medium, and within each
 * vary with place, time and the unknown, or follow another field. Filled once and then shared. */
#pragma once

#include "base/formula/blend.h"
#include "base/tensor.h"
#include "fvm/state.h"

#include <cellwise/equation.h>

typedef struct {
    CwValue value, factor;   /* it is their product */
    gboolean is_anisotropic; /* then it is that times the tensor @shape */
    CwTensor shape;
    /* For a capacity: the medium also takes up @value times @latent along @ramp; see latent.h. */
    double latent;
    CwRamp ramp;
} CwMedium;

struct CwCoefficient {
    CwMesh *mesh;
    const char *symbol; /* for the inspector: a letter for D, and markup for c */
    CwDimensions dimensions;
    int n_media;
    CwMedium *media;
    int *medium_of;          /* per cell; NULL if there is only one */
    gboolean has_interfaces; /* where media meet, each side counts as a resistance of its own */
    CwField *resistance; /* of a contact, on each face: the jump in u over the flux; may be NULL */
    CwField *given;      /* takes the first medium's place; may be NULL */
    const char *other;   /* the name of a field that multiplies it, or NULL */

    /* Set by cw_coefficient_finish(). */
    gboolean has_tensors;
    gboolean has_latent;
    guint uses;     /* CwUses flags */
    CwField *fixed; /* its values, if they never change */
};

/* With 1 in each medium. */
CwCoefficient *cw_coefficient_new(const CwMesh *mesh, const char *symbol, CwDimensions dimensions,
                                  int n_media);
void cw_coefficient_finish(CwCoefficient *self);

/* In the cells, and across the boundary. With @only_walls, the cells' values may be missing. */
CwField *cw_coefficient_at(const CwCoefficient *self, CwInstant instant, gboolean only_walls);

static inline const CwMedium *cw_coefficient_medium(const CwCoefficient *self, int cell)
{
    return &self->media[self->medium_of != NULL ? self->medium_of[cell] : 0];
}

/* For a face of @cell with the unit normal n: n . shape n, which is 1 without a tensor. */
double cw_coefficient_across(const CwCoefficient *self, int cell, CwVec normal);
/* The conormal, shape n / (n . shape n). Only the slope along it drives a flux through the face. */
CwVec cw_coefficient_conormal(const CwCoefficient *self, int cell, CwVec normal);

static inline double cw_contact_resistance(const CwCoefficient *self, int face)
{
    return self->resistance != NULL ? self->resistance->values[face] : 0;
}

/* What it varies with in the medium of @cell. */
static inline guint cw_coefficient_uses_in(const CwCoefficient *self, int cell)
{
    const CwMedium *medium = cw_coefficient_medium(self, cell);
    return cw_value_get_uses(&medium->value) | cw_value_get_uses(&medium->factor);
}

/* Its mean in the centre of @cell, as the unknown goes from @from to @to. */
double cw_coefficient_mean(const CwCoefficient *self, int cell, double time, double from,
                           double to);
