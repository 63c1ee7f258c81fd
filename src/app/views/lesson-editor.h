/* Where a slide's text is typed and its question chosen. Like a field of the set-up, the text is
 * applied as the focus leaves it. The editor is visible only while it is in use. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_LESSON_EDITOR (cw_lesson_editor_get_type())
G_DECLARE_FINAL_TYPE(CwLessonEditor, cw_lesson_editor, CW, LESSON_EDITOR, CwPanel)
