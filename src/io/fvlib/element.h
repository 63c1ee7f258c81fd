/* An FVLib file as a tree of XML elements, and the numbers in them. */
#pragma once

#include "base/report.h"

typedef struct {
    char *name;
    GStrv keys, values; /* its attributes */
    GString *text;      /* starts on place.line; a comment in it leaves only its line ends */
    GPtrArray *children;
    CwPlace place;
} CwElement;

/* The FVLIB element. Borrows @label. */
CwElement *cw_element_parse(GBytes *text, const char *label, GError **error);
void cw_element_free(CwElement *element);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwElement, cw_element_free)

/* The first child called @name, or NULL with an error. */
const CwElement *cw_element_child(const CwElement *element, const char *name, GError **error);

/* Attributes. One that is missing gives NULL or FALSE, and an error. */
const char *cw_element_text(const CwElement *element, const char *key, GError **error);
gboolean cw_element_number(const CwElement *element, const char *key, double *value,
                           GError **error);
gboolean cw_element_count(const CwElement *element, const char *key, int most, int *count,
                          GError **error);

/* Reads the numbers in an element's text, one by one. */
typedef struct {
    const CwElement *element;
    const char *at;
    CwPlace place;
} CwNumerals;

CwNumerals cw_numerals_start(const CwElement *element);
gboolean cw_numerals_next(CwNumerals *numerals, double *value, GError **error);
gboolean cw_numerals_next_int(CwNumerals *numerals, int least, int most, int *value,
                              GError **error);
/* Fails if any are left. */
gboolean cw_numerals_end(CwNumerals *numerals, GError **error);

/* Fails if the text is too short for @count numbers. Ask this before allocating for them. */
gboolean cw_element_has_room(const CwElement *element, double count, GError **error);

/* All of the text, which must be @count numbers. */
double *cw_element_numbers(const CwElement *element, double count, GError **error);
