#include "linalg/pieces.h"

enum {
    ROWS_FOR_THREADS = 50000, /* shorter loops are over before a second thread has woken */
    N_PIECES = 8,
};

static int piece_start(int n, int piece)
{
    return (int)((long long)n * piece / N_PIECES);
}

CwSums cw_in_pieces(int n, CwPieceWork work, const void *data)
{
    if (n < ROWS_FOR_THREADS)
        return work(data, 0, n);
    CwSums sums[N_PIECES];
#pragma omp parallel for
    for (int piece = 0; piece < N_PIECES; piece++)
        sums[piece] = work(data, piece_start(n, piece), piece_start(n, piece + 1));
    CwSums total = {0, 0};
    for (int piece = 0; piece < N_PIECES; piece++) {
        total.first += sums[piece].first;
        total.second += sums[piece].second;
    }
    return total;
}
