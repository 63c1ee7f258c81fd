/* What each command does to the session, by the file that does it. worker.c has their table. */
#pragma once

#include "app/model/session.h"

/* Sets the kind and the message of @news. */
typedef void CwObeyFunc(CwSession *session, const CwWorkerCommand *command, CwNews *news);

/* session-edits.c */
CwObeyFunc cw_session_edit, cw_session_undo_or_redo;
/* Goes on with an edited case, in a way that can be undone. */
void cw_session_commit(CwSession *session, const CwCase *edited, CwNews *news);
void cw_session_commit_staging(CwSession *session, const CwStaging *staging, CwNews *news);
/* The same, but it cannot be undone. */
void cw_session_adopt(CwSession *session, const CwStaging *staging, CwNews *news);

/* session-lesson.c */
CwObeyFunc cw_session_show_slide, cw_session_edit_lesson;

/* session-time.c */
CwObeyFunc cw_session_play, cw_session_move, cw_session_pin, cw_session_show_results,
    cw_session_set_budget;
void cw_session_play_step(CwSession *session, CwNews *news);
/* Compares the present time with the same time of the pinned run. */
void cw_session_compare(CwSession *session);

/* session-steady.c */
/* Whether what is on show is the run of a steady case. */
gboolean cw_session_is_steady(const CwSession *session);
/* Iterates for a moment, or until the case has converged. */
gboolean cw_session_iterate(CwSession *session, GError **error);
/* After opening or editing. Does nothing to a case in time. */
void cw_session_solve_unasked(CwSession *session);

/* session-saving.c */
CwObeyFunc cw_session_save, cw_session_save_results, cw_session_find_lost_edits, cw_session_recover;
/* Brings the copy for recovery up to date. */
void cw_session_keep_edits(CwSession *session, CwNews *news);

/* session-tables.c */
CwObeyFunc cw_session_read_table, cw_session_add_table;

/* session-files.c */
CwObeyFunc cw_session_open, cw_session_open_example, cw_session_new_case, cw_session_import,
    cw_session_export;
