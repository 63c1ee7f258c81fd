/* The entry for libFuzzer; see `./dev fuzz`. */
#include "input.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL);
    read_input(data, size);
    return 0;
}
