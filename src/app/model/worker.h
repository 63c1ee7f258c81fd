/* The thread that owns the running simulation.
 *
 * The window sends it commands, which it obeys in order, and gets news back on the main loop. The
 * two share nothing else but objects that never change. */
#pragma once

#include "app/model/messages.h"

typedef struct CwWorker CwWorker;
typedef void (*CwNewsFunc)(GObject *listener, const CwNews *news);

/* @listener is not referenced; it must free the worker before it goes. */
CwWorker *cw_worker_new(CwNewsFunc on_news, GObject *listener);

/* Stops the thread and waits for it. No news comes afterwards. */
void cw_worker_free(CwWorker *worker);

/* Copies @command. Returns how many have been sent. */
int cw_worker_send(CwWorker *worker, CwWorkerCommand command);

/* Breaks off whatever the thread is doing just now. */
void cw_worker_cancel(CwWorker *worker);
