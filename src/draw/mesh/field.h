/* What the layers that show the field draw, as geometry. @picture must have been painted. */
#pragma once

#include "draw/mesh/picture.h"

/* A straight piece of an isotherm that is in sight. */
typedef struct {
    CwVec ends[2];
    double level; /* as shown, so in °C if the shading is */
    int cell;
} CwIsothermPiece;

/* An array of CwIsothermPiece. */
GArray *cw_list_isotherms(const CwMeshPicture *picture);
/* The same for one @level, which is above zero. */
GArray *cw_list_contour(const CwMeshPicture *picture, double level);

typedef struct {
    CwPoint at;
    CwVec flux;          /* -k grad T */
    gboolean fills_cell; /* it is its cell's only arrow */
} CwFluxArrow;

/* An array of CwFluxArrow; empty if there is no heat flux to show. */
GArray *cw_list_flux_arrows(const CwMeshPicture *picture);
/* An arrow of round size, starting at @at, and what it stands for. */
void cw_paint_flux_key(const CwMeshPicture *picture, CwCanvas *canvas, CwPoint at);

/* Whether the colours are those of T itself. */
static inline gboolean cw_picture_shows_T(const CwMeshPicture *picture)
{
    return picture->snapshot != NULL &&
           picture->shading->field == cw_temperature(picture->snapshot->state);
}

/* NULL if there is no T for the cells on show. */
static inline const CwField *cw_picture_temperature(const CwMeshPicture *picture)
{
    return picture->snapshot != NULL && picture->snapshot->source->mesh == picture->scene->mesh
               ? cw_temperature(picture->snapshot->state)
               : NULL;
}

/* Whether it makes sense to interpolate the colouring. */
static inline gboolean cw_picture_has_scale(const CwMeshPicture *picture)
{
    return picture->shading->field != NULL && !picture->shading->is_categories;
}

/* Enough digits to tell the ticks of the shading's scale apart. */
int cw_shading_count_digits(const CwShading *shading);
