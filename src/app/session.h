/* What the worker thread keeps, and what each command does to it. Only that thread touches it. */
#pragma once

#include "app/worker.h"

typedef struct {
    CwRun *run; /* NULL until a case is open */
    CwScene *scene;
    GPtrArray *undo, *redo; /* of CwCase; the latest is last */
    gboolean is_playing;
    int speed;
} CwSession;

CwSession cw_session_start(void);
void cw_session_clear(CwSession *session);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwSession, cw_session_clear)

/* Both set the kind and the message of @news. */
void cw_session_obey(CwSession *session, const CwWorkerCommand *command, GCancellable *cancellable,
                     CwNews *news);
void cw_session_play_step(CwSession *session, GCancellable *cancellable, CwNews *news);

/* Adds the present state to @news. */
void cw_session_describe(const CwSession *session, CwNews *news);

/* The speeds on offer, ascending, in steps a second; the last is 0. */
enum { CW_N_SPEEDS = 7 };
extern const int cw_speeds[CW_N_SPEEDS];
