/* The three ways to give an arc. */
#include "io/blockmesh/curve.h"
#include "io/blockmesh/turn.h"

CwVec cw_arc_at(const CwArc *arc, CwVec start, double share)
{
    const CwVec spoke = cw_vec_sub(start, arc->centre);
    const CwVec turned = cw_vec_add(arc->centre, cw_turn(spoke, arc->axis, share * arc->angle));
    return cw_vec_add_scaled(turned, share * arc->rise, arc->axis);
}

/* From 0 to 2 pi. */
static double angle_to(const CwCurve *curve, CwVec point)
{
    const CwArc *arc = &curve->arc;
    const double angle = cw_turn_angle(cw_vec_sub(curve->ends[0], arc->centre),
                                       cw_vec_sub(point, arc->centre), arc->axis);
    return angle < 0 ? angle + 2 * G_PI : angle;
}

/* Whether rounding alone could have made the angle between @a and @b. */
static gboolean are_parallel(CwVec a, CwVec b)
{
    return !(cw_vec_length(cw_vec_cross(cw_vec_unit(a), cw_vec_unit(b))) > 1e-10);
}

/* "arc 0 1 (x y z)" */
static gboolean read_through_point(CwCurve *curve, CwCursor *list, CwNotes *notes, GError **error)
{
    CwArc *arc = &curve->arc;
    CwVec point;
    if (!cw_cursor_vector(list, &point, error))
        return FALSE;
    const CwVec a = cw_vec_sub(point, curve->ends[0]);
    const CwVec b = cw_vec_sub(curve->ends[1], curve->ends[0]);
    if (are_parallel(a, b))
        return cw_fail(error, curve->place,
                       _("the three points of this arc lie on one line; move its middle point, or "
                         "remove the arc"));
    const CwVec normal = cw_vec_cross(a, b);
    const CwVec mixed =
        cw_vec_sub(cw_vec_scale(b, cw_vec_dot(a, a)), cw_vec_scale(a, cw_vec_dot(b, b)));
    arc->centre = cw_vec_add_scaled(curve->ends[0], 0.5 / cw_vec_dot(normal, normal),
                                    cw_vec_cross(mixed, normal));
    arc->axis = cw_vec_unit(normal);
    arc->angle = angle_to(curve, curve->ends[1]);
    if (angle_to(curve, point) > G_PI) {
        arc->angle -= 2 * G_PI;
        cw_note(notes, curve->place,
                _("this arc's point is over half a turn from its start, so the arc goes the "
                  "short way round, as in blockMesh"));
    }
    return TRUE;
}

/* Puts the centre at a distance @offset to the left of the @chord's middle. */
static void set_centre(CwCurve *curve, CwVec chord, double offset)
{
    curve->arc.centre = cw_vec_add_scaled(cw_vec_add_scaled(curve->ends[0], 0.5, chord), offset,
                                          cw_vec_unit(cw_vec_cross(curve->arc.axis, chord)));
}

/* "arc 0 1 origin [factor] (x y z)". The radius is the factor times the mean distance of the ends
 * from the origin, which moves to suit it. */
static gboolean read_about_origin(CwCurve *curve, CwCursor *list, GError **error)
{
    double factor = 1;
    CwVec origin;
    if ((cw_cursor_is_at(list, CW_NODE_NUMBER) &&
         !cw_cursor_number(list, CW_RANGE_POSITIVE, &factor, error)) ||
        !cw_cursor_vector(list, &origin, error))
        return FALSE;
    const CwVec a = cw_vec_sub(curve->ends[0], origin);
    const CwVec b = cw_vec_sub(curve->ends[1], origin);
    if (are_parallel(a, b))
        return cw_fail(error, curve->place,
                       _("the origin of this arc is in line with its ends, which leaves its plane "
                         "open; give a point on the arc instead"));
    const CwVec chord = cw_vec_sub(b, a);
    const double half = cw_vec_length(chord) / 2;
    const double radius =
        MAX(factor * (cw_vec_length(a) + cw_vec_length(b)) / 2, factor == 1 ? half : 1.001 * half);
    curve->arc.axis = cw_vec_unit(cw_vec_cross(a, b));
    curve->arc.angle = 2 * asin(half / radius);
    set_centre(curve, chord, sqrt(radius * radius - half * half));
    return TRUE;
}

/* "arc 0 1 degrees (axis)" */
static gboolean read_about_axis(CwCurve *curve, CwCursor *list, GError **error)
{
    CwArc *arc = &curve->arc;
    double degrees = 0;
    if (!cw_cursor_number(list, CW_RANGE_ANY, &degrees, error) ||
        !cw_cursor_vector(list, &arc->axis, error))
        return FALSE;
    const CwVec span = cw_vec_sub(curve->ends[1], curve->ends[0]);
    if (degrees == 0 || fabs(degrees) >= 360 || are_parallel(span, arc->axis))
        return cw_fail(error, curve->place,
                       _("this arc cannot join its ends; give an angle between 0 and 360 degrees, "
                         "and an axis across the line between them"));
    arc->axis = cw_vec_unit(arc->axis);
    arc->angle = degrees * G_PI / 180;
    arc->rise = cw_vec_dot(span, arc->axis);
    const CwVec chord = cw_vec_add_scaled(span, -arc->rise, arc->axis);
    set_centre(curve, chord, cw_vec_length(chord) / 2 / tan(arc->angle / 2));
    return TRUE;
}

gboolean cw_arc_read(CwCurve *curve, CwCursor *list, CwNotes *notes, GError **error)
{
    if (cw_cursor_accept(list, "origin"))
        return read_about_origin(curve, list, error);
    if (cw_cursor_is_at(list, CW_NODE_NUMBER))
        return read_about_axis(curve, list, error);
    return read_through_point(curve, list, notes, error);
}
