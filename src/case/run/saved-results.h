/* The results in a case's time folders, played like a run. */
#pragma once

#include "case/run/run.h"

typedef struct CwReel CwReel;

/* How many time folders of @folder hold T. */
int cw_reel_count(GFile *folder);

/* Stands at the first. It keeps up to @budget_bytes of what it has read. */
CwReel *cw_reel_new(const CwCase *document, GFile *folder, gsize budget_bytes, GError **error);
void cw_reel_free(CwReel *reel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwReel, cw_reel_free)

int cw_reel_get_index(const CwReel *reel);
double cw_reel_get_time(const CwReel *reel);
gboolean cw_reel_is_at_end(const CwReel *reel);
/* To the nearest that there is. On error it stays where it was. */
gboolean cw_reel_seek(CwReel *reel, int index, GError **error);
/* Its steps count the folders, and it has no equation. */
CwSnapshot *cw_reel_snapshot(const CwReel *reel);
