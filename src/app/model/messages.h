/* What the window and the worker thread send each other: commands one way, news the other. */
#pragma once

#include "case/examples.h"
#include "case/lesson/staging.h"
#include "case/run/comparison.h"
#include "case/run/run.h"
#include "draw/scene/scene.h"
#include "io/spreadsheet/spreadsheet.h"

/* A mesh file or a spreadsheet on its way in, while the user is asked about it. */
typedef struct {
    GFile *file;
    CwMesh *mesh; /* NULL until it is read */
    CwNotes *notes;

    CwSpreadsheet *spreadsheet;
    CwTableOptions options; /* to start from */
    char *doubt;            /* why the columns may be wrong; or NULL */
    char *name;             /* for formulas */
    char *setting;          /* the function of time that it is for instead; or NULL */
} CwImport;
CW_DECLARE_SHARED(CwImport, cw_import)

typedef enum {
    CW_COMMAND_OPEN,         /* @file; a script only if @is_agreed */
    CW_COMMAND_IMPORT,       /* @import, with its lengths times @scale */
    CW_COMMAND_READ_TABLE,   /* @file, perhaps for the setting @id; or the case's table @text */
    CW_COMMAND_ADD_TABLE,    /* @import, with @options and the name @text */
    CW_COMMAND_EXPORT,       /* to @file, in the format @id */
    CW_COMMAND_OPEN_EXAMPLE, /* @example; it also starts to play */
    CW_COMMAND_NEW,          /* on the shape @id */
    CW_COMMAND_NEW_STEADY,   /* likewise, but steady and with a conductivity */
    CW_COMMAND_SAVE, /* into @file, or where it was; over others' changes only if @is_agreed */
    CW_COMMAND_SAVE_RESULTS, /* in place of older ones only if @is_agreed */
    CW_COMMAND_FIND_LOST_EDITS,
    CW_COMMAND_DISCARD_LOST_EDITS,
    CW_COMMAND_RECOVER, /* the lost edits */
    CW_COMMAND_STEP,
    CW_COMMAND_STEP_BACK,
    CW_COMMAND_SEEK, /* @number */
    CW_COMMAND_PLAY, /* or pause, if it is playing */
    CW_COMMAND_PAUSE,
    CW_COMMAND_RESET,
    CW_COMMAND_SPEED,        /* @number of steps a second; 0 for no limit */
    CW_COMMAND_BUDGET,       /* @number of megabytes for past steps */
    CW_COMMAND_PIN,          /* the run, and start a new one; or unpin, unless @is_agreed */
    CW_COMMAND_SHOW_RESULTS, /* on disk; or the run again, unless @is_agreed */
    CW_COMMAND_SET,          /* the setting @id to @text */
    CW_COMMAND_SHOW_SLIDE,   /* @number, or none for -1 */
    CW_COMMAND_EDIT_LESSON,  /* @slide_edit */
    CW_COMMAND_UNDO,
    CW_COMMAND_REDO,
    CW_COMMAND_QUIT,
} CwCommandKind;

typedef struct {
    CwCommandKind kind;
    int number;
    GFile *file;
    const CwExample *example;
    const char *id, *text;
    CwImport *import;
    double scale;
    CwTableOptions options;
    CwSlideEdit slide_edit;
    gboolean is_agreed;
} CwWorkerCommand;

typedef enum {
    CW_NEWS_PROGRESS,
    CW_NEWS_OPENED,        /* @id, if it is new; @message, if only the case's mesh could be */
    CW_NEWS_NOT_OPENED,    /* @message, or NULL if it was cancelled */
    CW_NEWS_NOT_WRITTEN,   /* as NOT_OPENED */
    CW_NEWS_NEEDS_CONSENT, /* to run the script in @import */
    CW_NEWS_NEEDS_UNIT,    /* for the mesh in @import */
    CW_NEWS_NEEDS_COLUMNS, /* of the spreadsheet in @import */
    CW_NEWS_EDITED,        /* @message, if there is something to say */
    CW_NEWS_REFUSED,       /* the setting @id, because of @message */
    CW_NEWS_STOPPED,       /* the solve failed with @message */
    CW_NEWS_REMARK,        /* @message */
    CW_NEWS_REWORDED,      /* from the model itself: other units, say */
    CW_NEWS_SAVED,         /* @message lists what OpenFOAM will not reproduce, if anything */
    CW_NEWS_RESULTS_SAVED,
    CW_NEWS_NEEDS_FOLDER,    /* to save in; then the action @id is to follow, if there is one */
    CW_NEWS_WOULD_OVERWRITE, /* changes on disk; @id as for NEEDS_FOLDER */
    CW_NEWS_WOULD_REPLACE_RESULTS, /* in the folders @message */
    CW_NEWS_CAN_RECOVER,           /* the case called @message */
} CwNewsKind;

typedef struct {
    CwNewsKind kind;
    char *id, *message;
    gboolean keeps_run;    /* of an edit: it changes no result */
    gboolean is_new_slide; /* of an edit: it is only a turn to a slide, or away from all */
    CwImport *import;
    GPtrArray *offers; /* of GFile: meshes that the case might use instead; may be NULL */
    /* All news carries the present state; the first three are NULL until a case is open. */
    CwStaging *staging;
    CwSnapshot *snapshot;
    CwScene *scene;
    CwComparison *pinned; /* or NULL */
    int n_results;        /* time folders on disk */
    GFile *folder;        /* that it is saved in; NULL if it is not yet */
    char *fingerprint;    /* of that folder, as last read or written */
    gboolean is_playing, can_undo, can_redo, has_edits;
    int speed;
    int n_obeyed; /* commands so far */
} CwNews;

/* Sets the kind, and a copy of @message. */
void cw_news_tell(CwNews *news, CwNewsKind kind, const char *message);
/* NULL for a cancellation, which is the user's own doing and needs no message. */
const char *cw_message_of(const GError *error);
