/* What one window shows. Its widgets watch this and never talk to each other.
 *
 * Signals:
 *   changed  the snapshot, or the state of the worker
 *   busy     a command has gone to the idle worker
 *   news     (const CwNews *) after `changed`, for all but plain progress
 *   leaving  the case is about to be replaced or closed; the view still shows it
 *   picked   the selection
 *   hovered  what the pointer is on */
#pragma once

#include "app/model/worker.h"
#include "case/settings/settings.h"
#include "draw/colouring.h"
#include "draw/gauges.h"
#include "draw/selection.h"

#define CW_TYPE_MODEL (cw_model_get_type())
G_DECLARE_FINAL_TYPE(CwModel, cw_model, CW, MODEL, GObject)

typedef struct {
    CwSnapshot *snapshot; /* NULL until a case is open */
    CwStaging *staging;   /* likewise; has the lesson and its slide */
    CwScene *scene;
    CwComparison *pinned; /* or NULL */
    int n_results;        /* time folders on disk */
    CwGauges *gauges;     /* probes and line; after a change call cw_model_touch() */
    GPtrArray *settings;  /* of CwSetting, in @degrees */
    GFile *folder;        /* as in CwNews */
    char *fingerprint;
    CwDegrees degrees;
    gboolean shows_entries; /* each setting shows how its file spells it */
    CwShading temperature;
    const CwColouring *colouring;
    CwShading shading;     /* by that colouring */
    const GObject *lender; /* whose own shading is shown for now; or NULL */
    int stage;             /* of the walk through a step, from 1; 0 while there is none */
    CwPick selected, hovered;
    gboolean is_playing, can_undo, can_redo;
    gboolean has_edits; /* that are not saved, or still on their way */
    gboolean is_busy;   /* commands are waiting or in hand */
    int speed;
} CwView;

/* The selected patch, or that of the selected face; else -1. */
int cw_view_find_picked_patch(const CwView *view);

/* The name of the case's folder, or its title until it has one. A case must be open. */
char *cw_view_dup_name(const CwView *view);

CwModel *cw_model_new(void);

/* Borrowed; it changes with the model. */
const CwView *cw_model_get(const CwModel *self);

void cw_model_send(CwModel *self, CwWorkerCommand command);
/* Shorthands for CW_COMMAND_SET and CW_COMMAND_SEEK. */
void cw_model_set(CwModel *self, const char *id, const char *text);
void cw_model_seek(CwModel *self, int step);
/* For CW_COMMAND_EDIT_LESSON. */
void cw_model_edit_slide(CwModel *self, CwSlideChange change, int index, CwSlide *slide);
void cw_model_cancel(CwModel *self);

void cw_model_set_colouring(CwModel *self, const CwColouring *colouring);

/* Takes over @shading and shows it, until @lender passes NULL or a colouring is chosen. */
void cw_model_lend_shading(CwModel *self, const GObject *lender, CwShading *shading);
/* Emits `changed`. */
void cw_model_touch(CwModel *self);
void cw_model_set_stage(CwModel *self, int stage);
/* The unit of temperatures, and whether settings show their entries in the files. */
void cw_model_set_wording(CwModel *self, CwDegrees degrees, gboolean shows_entries);
/* What does not exist in the mesh counts as nothing. */
void cw_model_select(CwModel *self, CwPick pick);
void cw_model_hover(CwModel *self, CwPick pick);

/* Calls @callback with @widget for as long as that lives. */
#define cw_model_watch(model, signal, callback, widget)                                            \
    g_signal_connect_object(model, signal, G_CALLBACK(callback), widget, G_CONNECT_SWAPPED)
