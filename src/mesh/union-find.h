/* Union-find: sets of labels that can be joined. Each label links to a lower one of its set, and
 * the lowest to itself. */
#pragma once

#include "base/memory.h"

/* Each label in a set of its own. */
static inline int *cw_links_new(int n_labels)
{
    int *links = cw_new(int, n_labels);
    for (int label = 0; label < n_labels; label++)
        links[label] = label;
    return links;
}

static inline int cw_links_find_lowest(int *links, int label)
{
    while (links[label] != label) {
        links[label] = links[links[label]];
        label = links[label];
    }
    return label;
}

static inline void cw_links_unite(int *links, int a, int b)
{
    a = cw_links_find_lowest(links, a);
    b = cw_links_find_lowest(links, b);
    links[MAX(a, b)] = MIN(a, b);
}
