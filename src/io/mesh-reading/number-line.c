#include "io/mesh-reading/number-line.h"

#include <string.h>

CwNumberLine cw_number_line_peek(const CwScanner *scanner)
{
    CwScanner ahead = *scanner;
    CwNumberLine line = {0};
    while (cw_scanner_more_on_line(&ahead)) {
        const CwSpan word = cw_scanner_numeral(&ahead);
        gint64 integer = 0;
        double number = 0;
        if (cw_span_integer(word, 10, &integer))
            line.n_positive += integer > 0;
        else if (!cw_span_number(word, &number))
            return line;
        line.n_numbers++;
    }
    line.is_bare = TRUE;
    return line;
}

CwNumberLine cw_number_line_take(CwScanner *scanner)
{
    cw_scanner_more(scanner);
    const CwNumberLine line = cw_number_line_peek(scanner);
    cw_scanner_line(scanner);
    return line;
}

CwScanner cw_scanner_of_head(const char *head)
{
    return (CwScanner){.at = head, .end = head + strlen(head)};
}
