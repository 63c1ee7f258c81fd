/* Where a case keeps its files. The rest of Cellwise asks for "0/T" and "system/fvSchemes"; a case
 * whose only region is a solid has them in that region's subfolders, and one with a scalarTransport
 * function may give T another name. */
#pragma once

#include <gio/gio.h>

typedef struct {
    char *region;      /* NULL unless the case lists one solid and nothing else */
    char *field;       /* the name of T's file; NULL for T */
    gboolean has_mesh; /* the region's own, and not that of the case's folder */
} CwLayout;

/* @folder may be NULL. */
CwLayout cw_layout_find(GFile *folder);
void cw_layout_clear(CwLayout *layout);

/* Where the file that Cellwise calls @name is, within @folder. */
char *cw_layout_place(const CwLayout *layout, GFile *folder, const char *name);

/* A dictionary's text with spaces in place of its comments, so that all else stays where it was. */
char *cw_blank_comments(const char *text);
