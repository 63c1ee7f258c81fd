/* Shares a loop over rows among threads. The rows are cut into pieces that depend only on their
 * number, so the result is the same for any number of threads. */
#pragma once

/* Shorter loops are over before a second thread has woken. */
enum { CW_ROWS_FOR_THREADS = 50000 };

/* What a loop adds up as it goes. */
typedef struct {
    double first, second;
} CwSums;

/* Does the rows from @start to just before @end. */
typedef CwSums (*CwPieceWork)(const void *data, int start, int end);

/* Returns the totals over the pieces. A short loop is one piece.
 *
 * The pieces are OpenMP tasks, for the threads that cw_solve() has called up. Whichever is free
 * takes the next, so on a busy machine no loop waits for a thread that has no core. */
CwSums cw_in_pieces(int n, CwPieceWork work, const void *data);
