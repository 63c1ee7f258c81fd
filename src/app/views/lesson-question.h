/* Asks a slide's question, and hides its answer throughout the window until it has been tried. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_LESSON_QUESTION (cw_lesson_question_get_type())
G_DECLARE_FINAL_TYPE(CwLessonQuestion, cw_lesson_question, CW, LESSON_QUESTION, CwPanel)

/* While the slide is being written, nothing is asked or hidden. */
void cw_lesson_question_set_paused(CwLessonQuestion *self, gboolean is_paused);
