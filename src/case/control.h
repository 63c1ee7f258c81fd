/* system/controlDict: when a run starts, ends and writes. */
#pragma once

#include "base/number.h"
#include "io/foam/dictionary/cursor.h"

#define CW_CONTROL_DICT "system/controlDict"

typedef enum {
    CW_WRITE_BY_STEP,
    CW_WRITE_BY_TIME,
    CW_WRITE_BY_CPU,
    CW_WRITE_BY_CLOCK,
    CW_WRITE_NEVER
} CwWriteControl;
typedef enum {
    CW_STOP_AT_END,
    CW_STOP_WRITE_NOW,
    CW_STOP_NO_WRITE_NOW,
    CW_STOP_NEXT_WRITE
} CwStopAt;

typedef struct {
    double start_time, end_time, time_step; /* s */
    int start_index;                        /* the steps that earlier runs took */
    double start_time_step;                 /* the last of them, s */
    CwStopAt stop_at;
    CwWriteControl write_control;
    double write_interval; /* steps or seconds */
    int keep_only;         /* purgeWrite: how many time folders to keep; 0 for all */
    int write_precision;
    char time_format; /* as in printf: 'g', 'f' or 'e' */
    int time_precision;
} CwControl;

/* Also sets @start_folder, which the caller frees, to the name of the folder with the start fields.
 */
gboolean cw_control_read(CwControl *control, const CwFiles *files, char **start_folder,
                         CwNotes *notes, GError **error);

/* The file of the field @name in the time folder @folder. Where that has no T yet, templates such
 * as "T.orig" stand in. */
char *cw_files_field_path(const CwFiles *files, const char *folder, const char *name);
gboolean cw_files_has_temperature(const CwFiles *files, const char *folder);

/* "0", or else the template for it, such as "0.orig", if only that holds T. */
const char *cw_files_zero_folder(const CwFiles *files);

/* How many steps lie between @time and the end. */
int cw_control_steps_left(const CwControl *control, double time);

/* The name of a time folder, with as many digits as it takes to tell it from the next. */
CwDigits cw_control_time_name(const CwControl *control, double time);
