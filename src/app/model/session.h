/* What the worker thread keeps, and what each command does to it. Only that thread touches it. */
#pragma once

#include "app/model/worker.h"
#include "case/run/saved-results.h"
#include "case/store/recovery.h"

typedef struct {
    CwRun *run;               /* NULL until a case is open */
    CwSavedResults *saved;    /* shown in its place; or NULL */
    CwRun *pinned;            /* or NULL */
    CwComparison *comparison; /* with that, at the present time */
    gsize budget;             /* bytes for the past of all three */
    int n_results;
    CwScene *scene;
    GPtrArray *undo, *redo; /* of CwCase; the latest is last */
    CwStore store;
    char *fingerprint;    /* of its folder */
    CwRecovery *recovery; /* NULL while all is saved */
    CwRecovery *lost;     /* the edits of a window that died, on offer */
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

/* For the files that obey commands (session*.c). */
typedef void CwObeyFunc(CwSession *session, const CwWorkerCommand *command,
                        GCancellable *cancellable, CwNews *news);
CwObeyFunc cw_session_open, cw_session_open_example, cw_session_import, cw_session_export;
CwObeyFunc cw_session_read_table, cw_session_add_table;

CwObeyFunc cw_session_new_case, cw_session_save, cw_session_save_results;
CwObeyFunc cw_session_find_lost_edits, cw_session_recover;
CwObeyFunc cw_session_play, cw_session_move, cw_session_pin, cw_session_show_results,
    cw_session_set_budget;
void cw_session_compare(CwSession *session, GCancellable *cancellable);
/* One of cw_speeds, at which so many steps can be watched. */
int cw_session_suit_speed(int n_steps);
/* Takes the folder's files as they are now for the ones that it knows. */
void cw_session_note_disk(CwSession *session);
/* Brings the copy for recovery up to date. */
void cw_session_keep_edits(CwSession *session, CwNews *news);
/* Starts afresh with a case. */
void cw_session_begin(CwSession *session, const CwCase *document);
/* Goes on with an edited case, in a way that can be undone. */
void cw_session_commit(CwSession *session, const CwCase *edited, CwNews *news);
void cw_news_tell(CwNews *news, CwNewsKind kind, const char *message);
/* NULL for a cancellation, which is the user's own doing and needs no message. */
const char *cw_message_of(const GError *error);

/* The speeds on offer, ascending, in steps a second; the last is 0. */
enum { CW_N_SPEEDS = 7 };
extern const int cw_speeds[CW_N_SPEEDS];
