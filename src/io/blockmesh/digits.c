/* blockMesh hands its points on in a text file, which rounds them. */
#include "io/blockmesh/steps.h"

#include "base/number.h"
#include "io/blockmesh/blockmesh.h"

/* How far @value lies above the nearest number with as many digits as the whole number @smallest,
 * or NAN if it is too large or too small for that to be exact. Printing and reading each number
 * would take longer than all the rest of meshing. */
static double find_excess(double value, double smallest)
{
    const double largest_exact_power = 1e22;
    const double size = fabs(value);
    if (size == 0 || !isfinite(size))
        return 0;
    double scale = size < 1 ? smallest : 1;
    while (size * scale < smallest && scale < largest_exact_power)
        scale *= 10;
    const double scaled = value * scale;
    if (fabs(scaled) < smallest || fabs(scaled) >= 10 * smallest)
        return NAN;
    /* fma() recovers what the product lost to rounding. */
    const double excess = (scaled - rint(scaled)) + fma(value, scale, -scaled);
    return (excess - rint(excess)) / scale;
}

/* OpenFOAM reads a long double and then shortens it, which changes one number in 2000. */
static double read_back(double value, double excess)
{
    return (double)((long double)value - (long double)excess);
}

/* @value as it comes back from a text with @digits digits. */
static double round_to(double value, int digits, double smallest)
{
    const double excess = find_excess(value, smallest);
    double read = 0;
    if (!isnan(excess))
        return read_back(value, excess);
    return cw_number_parse(cw_digits(value, digits).text, &read) ? read : value;
}

void cw_reread_as_openfoam(double *numbers, guint n)
{
    for (guint i = 0; i < n; i++) {
        const double excess = find_excess(numbers[i], 1e14);
        if (numbers[i] - excess == numbers[i])
            numbers[i] = read_back(numbers[i], excess);
    }
}

void cw_round_points(CwMesh *mesh, int digits)
{
    const double smallest = pow(10, digits - 1);
    CwVec last = {0};
    CwVec rounded = {0};
    for (int point = 0; digits < CW_ALL_DIGITS && point < mesh->n_points; point++) {
        const CwVec at = mesh->points[point];
        rounded = (CwVec){at.x == last.x ? rounded.x : round_to(at.x, digits, smallest),
                          at.y == last.y ? rounded.y : round_to(at.y, digits, smallest),
                          at.z == last.z ? rounded.z : round_to(at.z, digits, smallest)};
        mesh->points[point] = rounded;
        last = at;
    }
}
