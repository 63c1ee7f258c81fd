/* One slide of a lesson: a few lines of text, a view, and perhaps a question. It is only data. */
#pragma once

#include "base/memory.h"

typedef enum {
    CW_VIEW_SWITCH,    /* "on" or "off" */
    CW_VIEW_WORD,      /* any text */
    CW_VIEW_COUNT,     /* a whole number from 0 */
    CW_VIEW_NUMBER,    /* any number */
    CW_VIEW_NUMBERS,   /* with spaces between them */
    CW_VIEW_SELECTION, /* "cell 19", "face 3", "point 7" or "patch left" */
} CwViewKind;

/* Something that a slide can say about the view. */
typedef struct {
    const char *key;
    CwViewKind kind;
    gboolean is_action; /* the state of the window's action of that name */
    const char *usual;  /* where a slide says nothing; for an action, NULL leaves it to the user */
} CwViewKey;

/* All of them, in the order in which they are applied. The last has no key. */
extern const CwViewKey cw_view_keys[];

/* A key of the view with its value, or the id of a setting with its text. */
typedef struct {
    char *key, *value;
} CwSlideEntry;

/* An array of CwSlideEntry. */
GArray *cw_slide_entries_new(void);
void cw_slide_entries_add(GArray *entries, const char *key, const char *value);
void cw_slide_entries_extend(GArray *entries, const GArray *more);

typedef struct {
    char *name; /* its key in the file */
    char *text; /* plain, with **bold** */
    GArray *view;
    GArray *settings; /* that it changes, in order, as cw_case_set() takes them */
    char *ask;        /* see question.h; or NULL */
    double tolerance; /* of the answer, in its unit; 0 for the usual one */
} CwSlide;

CW_DECLARE_SHARED(CwSlide, cw_slide)
CwSlide *cw_slide_new(void);

/* What the slide says of that key of the view, or NULL. */
const char *cw_slide_get(const CwSlide *slide, const char *key);
gboolean cw_slide_is_on(const CwSlide *slide, const char *key);
/* -1 if it names none. */
int cw_slide_get_step(const CwSlide *slide);

/* Its text as Pango markup, in which nothing but **bold** has any effect. */
char *cw_slide_to_markup(const CwSlide *slide);
