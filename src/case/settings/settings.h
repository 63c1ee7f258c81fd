/* Everything in a case that the user can change, as a flat list of settings.
 *
 * The set-up sidebar shows this list and knows nothing else about cases. Each setting stands for
 * an entry in a file. */
#pragma once

#include "case/case.h"

/* In the order of the method. */
typedef enum {
    CW_SECTION_MESH,
    CW_SECTION_MATERIAL,
    CW_SECTION_BOUNDARIES,
    CW_SECTION_START,
    CW_SECTION_REGIONS,
    CW_SECTION_SOURCES,
    CW_SECTION_FLOW,
    CW_SECTION_SCHEMES,
    CW_SECTION_SOLVER,
    CW_SECTION_TIME,
    CW_SECTION_EXACT,
    CW_N_SECTIONS,
} CwSection;

typedef enum {
    CW_SETTING_NUMBER,
    CW_SETTING_TEXT, /* in dictionary syntax */
    CW_SETTING_CHOICE,
    CW_SETTING_SWITCH, /* "on" or "off" */
    CW_SETTING_ACTION, /* a button */
    CW_SETTING_FACT,   /* shown, not changed */
    CW_SETTING_GROUP,  /* a fold that holds the settings which name it as their group */
} CwSettingKind;

typedef struct CwSetting CwSetting;
typedef struct CwDraft CwDraft;

struct CwSetting {
    char *id; /* stays the same across edits, as in "boundary/left/type" */
    CwSection section;
    const CwSetting *group; /* or NULL */
    CwSettingKind kind;
    char *label;
    char *value; /* a number, a choice's name or a summary; "" where no single one applies */
    char *unit;  /* or NULL */
    const char *explanation; /* or NULL */
    const char *blank; /* what it means to leave the field empty; NULL if that is not allowed */
    const char *hint;  /* for a tooltip; or NULL */
    const char *window_action; /* for a button that needs the window's help first; or NULL */
    gboolean is_idle;          /* it does nothing in this case, so the sidebar leaves it out */
    gboolean is_live;          /* it should take effect while it is typed */
    gboolean is_temperature;   /* and no difference of two */
    CwDegrees degrees;         /* in which that is given */
    gboolean is_length;        /* of the mesh */
    CwRange range;
    guint formula_uses; /* CwUses flags, where a number may also be a formula; else 0 */
    GPtrArray *options; /* of const CwChoice */
    int patch;          /* that it is about, or -1 */
    int region;         /* likewise */

    char *file;
    GStrv path;           /* the keys that lead to its entry */
    char *before, *after; /* the entry's text around the value; NULL for none */
    /* NULL where it is enough to write that entry. A formula comes in quotes, and a blank as NULL.
     */
    gboolean (*apply)(const CwSetting *setting, CwDraft *draft, const char *value, GError **error);
};

/* Translated. */
const char *cw_section_title(CwSection section);

/* An array of CwSetting, by section. */
GPtrArray *cw_case_list_settings(const CwCase *self);
const CwSetting *cw_settings_find(const GPtrArray *settings, const char *id);

/* The case with one setting changed to @text, as the user typed it. It is @self again if that
 * changes nothing. */
CwCase *cw_case_set(const CwCase *self, const char *id, const char *text, GCancellable *cancellable,
                    GError **error);

/* The case with the time scheme of @other, and with that scheme's settings as far as they apply. */
CwCase *cw_case_take_time_scheme(const CwCase *self, const CwCase *other);

/* The file and the entry that the setting stands for, on two lines; NULL if there is none. */
char *cw_setting_spell_entry(const CwSetting *setting, const CwCase *document);

/* "573 K", "insulated" */
char *cw_case_describe_condition(const CwCase *self, int patch, CwDegrees degrees);

/* Its type, also where that is not supported; NULL if there is none. */
const char *cw_case_get_condition_name(const CwCase *self, int patch);
