/* Formats that people try to open and that Cellwise recognises but cannot read. */
#pragma once

#include <glib.h>

typedef struct {
    const char *title;
    /* Regular expressions for the start of the file and for its extension; NULL fits any. */
    const char *signature, *extensions;
    const char *way_out; /* how to get a mesh that can be read; not yet translated */
} CwUnreadFormat;

/* The format that fits, or NULL. The arguments are those of CwMeshFormat's recognises(). */
const CwUnreadFormat *cw_unread_format_find(const char *head, const char *name);
