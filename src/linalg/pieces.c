#include "linalg/pieces.h"

enum { N_PIECES = 8 };

static int piece_start(int n, int piece)
{
    return (int)((long long)n * piece / N_PIECES);
}

CwSums cw_in_pieces(int n, CwPieceWork work, const void *data)
{
    if (n < CW_ROWS_FOR_THREADS)
        return work(data, 0, n);
    CwSums sums[N_PIECES];
#pragma omp taskloop grainsize(1) shared(sums)
    for (int piece = 0; piece < N_PIECES; piece++)
        sums[piece] = work(data, piece_start(n, piece), piece_start(n, piece + 1));
    CwSums total = {0, 0};
    for (int piece = 0; piece < N_PIECES; piece++) {
        total.first += sums[piece].first;
        total.second += sums[piece].second;
    }
    return total;
}
