/* Shares a loop over rows among threads. The rows are cut into pieces that depend only on their
 * number, so the result is the same for any number of threads. */
#pragma once

/* What a loop adds up as it goes. */
typedef struct {
    double first, second;
} CwSums;

/* Does the rows from @start to just before @end. */
typedef CwSums (*CwPieceWork)(const void *data, int start, int end);

/* Returns the totals over the pieces. A short loop is one piece, and wakes no thread. */
CwSums cw_in_pieces(int n, CwPieceWork work, const void *data);
