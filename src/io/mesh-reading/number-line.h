/* For formats that are bare lines of numbers, where the length of a line tells what it holds. */
#pragma once

#include "io/mesh-reading/scanner.h"

typedef struct {
    int n_numbers;    /* before the end of the line, or the first word that is no number */
    int n_positive;   /* how many of them are integers above zero */
    gboolean is_bare; /* the line holds nothing else */
} CwNumberLine;

/* Looks at the rest of the present line, without moving on. */
CwNumberLine cw_number_line_peek(const CwScanner *scanner);

/* Looks at the next line that is not blank, and moves past it. */
CwNumberLine cw_number_line_take(CwScanner *scanner);

/* A scanner of the @head that a format's recognises() is given. */
CwScanner cw_scanner_of_head(const char *head);
