/* libcellwise: heat transfer by the finite volume method, on OpenFOAM cases. */
#pragma once

#include <cellwise/case.h>
#include <cellwise/error.h>
#include <cellwise/run.h>
