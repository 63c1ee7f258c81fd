/* The mean of a property over a range of temperatures: the integral of f dT, over the range. */
#pragma once

#include "base/formula/value.h"

/* Of @value times @factor, which may be NULL, from the sample's T to @other. It finds every peak
 * and jump, however narrow. NAN for a formula that has too many. */
double cw_mean_between(const CwValue *value, const CwValue *factor, CwSample sample, double other);
