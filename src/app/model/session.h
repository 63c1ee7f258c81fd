/* What the worker thread keeps. Only that thread touches it. */
#pragma once

#include "app/model/messages.h"
#include "case/run/saved-results.h"
#include "case/store/recovery.h"

typedef struct {
    CwRun *run;               /* NULL until a case is open */
    CwStaging *staging;       /* the run is of the case that this shows */
    CwSavedResults *saved;    /* shown in place of the run; or NULL */
    CwRun *pinned;            /* or NULL */
    CwComparison *comparison; /* with the pinned run, at the present time */
    gsize budget;             /* bytes for the past steps of all three */
    int n_results;
    CwScene *scene;
    GPtrArray *undo, *redo; /* of CwStaging; the latest is last */
    CwStore store;
    char *fingerprint;         /* of the store's folder */
    CwRecovery *recovery;      /* NULL while all is saved */
    CwRecovery *lost;          /* the edits of a window that crashed, on offer */
    GCancellable *cancellable; /* breaks off the work in hand; borrowed */
    gboolean is_playing;
    int speed;
} CwSession;

CwSession cw_session_start(GCancellable *cancellable);
void cw_session_clear(CwSession *session);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwSession, cw_session_clear)

/* Starts afresh with a case, at the first slide of its lesson. */
void cw_session_begin(CwSession *session, const CwCase *own);
/* Makes a new scene if the case has another mesh. */
void cw_session_update_scene(CwSession *session);
/* Adds the present state to @news. */
void cw_session_describe(const CwSession *session, CwNews *news);

/* Of the case's folder as it is now; NULL if there is none. */
char *cw_session_take_fingerprint(const CwSession *session);
/* Keeps that fingerprint, so that later changes by other programs can be told. */
void cw_session_note_disk(CwSession *session);

/* One of cw_speeds, at which so many steps can be watched. */
int cw_session_suit_speed(int n_steps);

/* The speeds on offer, ascending, in steps a second; the last is 0. */
enum { CW_N_SPEEDS = 7 };
extern const int cw_speeds[CW_N_SPEEDS];
