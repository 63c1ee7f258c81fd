/* The results in a case's time folders, played like a run. */
#pragma once

#include "case/run/run.h"

typedef struct CwSavedResults CwSavedResults;

/* How many time folders of @folder hold T. */
int cw_saved_results_count(GFile *folder);

/* Starts at the first result. It keeps up to @budget_bytes of what it has read. */
CwSavedResults *cw_saved_results_new(const CwCase *document, GFile *folder, gsize budget_bytes,
                                     GError **error);
void cw_saved_results_free(CwSavedResults *saved);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwSavedResults, cw_saved_results_free)

/* As cw_run_swap_case(). */
void cw_saved_results_swap_case(CwSavedResults *saved, const CwCase *document);

int cw_saved_results_get_index(const CwSavedResults *saved);
double cw_saved_results_get_time(const CwSavedResults *saved);
gboolean cw_saved_results_is_at_end(const CwSavedResults *saved);
/* Moves to that result, or to the nearest. On error it stays where it was. */
gboolean cw_saved_results_seek(CwSavedResults *saved, int index, GError **error);
/* Its steps count the folders, and it has no equation. */
CwSnapshot *cw_saved_results_snapshot(const CwSavedResults *saved);
