#pragma once
#include <glib.h>
typedef void (*CwLoop)(gconstpointer data, int first, int end);
void cw_parallel_for(int n, int grain, CwLoop loop, gconstpointer data);
int cw_count_threads(void);
