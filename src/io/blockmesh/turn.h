/* Rotations about an @axis of length one, anticlockwise when it points at you. */
#pragma once

#include "base/vec.h"

/* Rodrigues' formula. */
static inline CwVec cw_turn(CwVec a, CwVec axis, double angle)
{
    const CwVec along = cw_vec_scale(axis, cw_vec_dot(axis, a));
    return cw_vec_add_scaled(cw_vec_mix(along, a, cos(angle)), sin(angle), cw_vec_cross(axis, a));
}

/* The angle, from -pi to pi, that turns @a towards @b. */
static inline double cw_turn_angle(CwVec a, CwVec b, CwVec axis)
{
    const CwVec from = cw_vec_cross(axis, a);
    const CwVec to = cw_vec_cross(axis, b);
    return atan2(cw_vec_dot(axis, cw_vec_cross(from, to)), cw_vec_dot(from, to));
}
