/* Writes a run's time folders, each on another thread while the next steps are solved. */
#pragma once

#include "case/case.h"

typedef struct CwWriter CwWriter;

/* Borrows @document. */
CwWriter *cw_writer_new(const CwCase *document);

/* Starts on the folder of @state. The error is that of the folder before. */
gboolean cw_writer_add(CwWriter *self, const CwState *state, GError **error);

/* Waits for the last folder, and frees @self. */
gboolean cw_writer_finish(CwWriter *self, GError **error);
