/* Input beyond these is refused, so that a damaged file cannot exhaust the machine.
 * docs/formats.md lists them for users. */
#pragma once

enum {
    CW_MAX_CELLS = 50 * 1000 * 1000,
    CW_MAX_NESTING = 100, /* brackets within brackets */
    CW_MAX_INCLUDE_DEPTH = 32,
    CW_MAX_INCLUDES = 1000, /* per dictionary */
    CW_MAX_FORMULA_LENGTH = 2000,
    CW_MAX_NODES = 4 * 1000 * 1000,     /* items of a dictionary, with its macros expanded */
    CW_MAX_REPEATED = 20 * 1000 * 1000, /* numbers in a file that are written as N{a} */
    CW_MAX_UNPACKED_BYTES = 2000 * 1000 * 1000,
    CW_MAX_STEPS = 2000 * 1000 * 1000,
};
