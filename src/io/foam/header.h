#pragma once

/* The FoamFile block that starts a file. @note may be NULL. */
char *cw_foam_header(const char *class_name, const char *object, const char *note);
