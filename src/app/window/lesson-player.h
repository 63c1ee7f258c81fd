/* The window's actions that go through a lesson's slides and edit them. Among them are "page-down"
 * and "page-up", which step where there is no slide to turn to. */
#pragma once

#include "app/window/workspace.h"

void cw_lesson_player_start(CwWorkspace *workspace);
