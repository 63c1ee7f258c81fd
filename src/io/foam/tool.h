/* Finds and runs the programs of an installed OpenFOAM. No shell is involved. */
#pragma once

#include "base/report.h"

#include <gio/gio.h>

/* @line is UTF-8, without its line end. */
typedef void (*CwLineFunc)(const char *line, gpointer data);

typedef struct {
    const char *const *arguments; /* the program's name first and NULL last */
    const char *folder;           /* the case that it runs in */
    CwLineFunc on_line;           /* for output and errors alike; may be NULL */
    gpointer data;
} CwToolCall;

/* Whether the program @name is on the PATH. */
gboolean cw_tool_is_installed(const char *name);

/* Waits for the program, calling on_line in this thread. If it fails, the error quotes its
 * complaint and names no file. Cancelling ends the program and those that it started, and gives
 * G_IO_ERROR_CANCELLED. OpenFOAM is told to compile and run no code from a case. */
gboolean cw_tool_run(const CwToolCall *call, GCancellable *cancellable, GError **error);
