/* The strip above the panes that shows a lesson's slide. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_LESSON_VIEW (cw_lesson_view_get_type())
G_DECLARE_FINAL_TYPE(CwLessonView, cw_lesson_view, CW, LESSON_VIEW, CwPanel)
