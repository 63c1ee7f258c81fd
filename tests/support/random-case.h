/* Set-ups that are drawn by lot. */
#pragma once

#include "support.h"

#define PICK(random, ...) pick_text(random, (const char *const[]){__VA_ARGS__, NULL})
const char *pick_text(GRand *random, const char *const *options);

/* On a random_mesh(), with steps of 20 s. */
CwCase *random_case(GRand *random, const char *time_scheme);
