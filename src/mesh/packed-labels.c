#include "mesh/packed-labels.h"

#include "base/memory.h"

/* Numbers are in signed LEB128: seven bits to a byte, with the eighth set while more follow. */
enum { BASE = 128, MOST_BYTES = 5 };

static guint8 *put_number(guint8 *at, int number)
{
    for (; number < -BASE / 2 || number >= BASE / 2; number >>= 7)
        *at++ = (guint8)(number | BASE);
    *at++ = (guint8)(number & (BASE - 1));
    return at;
}

static int take_number(const guint8 **at)
{
    const int byte = *(*at)++;
    if (byte >= BASE)
        return take_number(at) * BASE + (byte - BASE);
    return byte < BASE / 2 ? byte : byte - BASE;
}

static int earlier_label(const int *labels, int i, int period)
{
    return i >= period ? labels[i - period] : 0;
}

CwPackedLabels cw_pack_labels(const int *labels, int n, int period)
{
    guint8 *bytes = g_malloc_n((gsize)n + 1, MOST_BYTES + 1); /* pages cost nothing until used */
    guint8 *at = bytes;
    for (int i = 0; i < n;) {
        const int first = i;
        const int difference = labels[i] - earlier_label(labels, i, period);
        while (i < n && labels[i] - earlier_label(labels, i, period) == difference)
            i++;
        at = put_number(put_number(at, difference), i - first);
    }
    return (CwPackedLabels){n, period, g_realloc(bytes, (gsize)(at - bytes))};
}

int *cw_unpack_labels(CwPackedLabels packed)
{
    int *labels = cw_new(int, packed.n);
    const guint8 *at = packed.bytes;
    for (int i = 0; i < packed.n;) {
        const int difference = take_number(&at);
        for (const int end = i + take_number(&at); i < end; i++)
            labels[i] = earlier_label(labels, i, packed.period) + difference;
    }
    return labels;
}
