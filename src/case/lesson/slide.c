#include "case/lesson/slide.h"

/* Nothing here opens, saves or runs anything. The range of colours comes before the page, which may
 * show colours of its own, and the panes come last, since a page or a selection may bring one up.
 */
const CwViewKey cw_view_keys[] = {
    {"step", CW_VIEW_COUNT, FALSE, NULL},
    {"play", CW_VIEW_SWITCH, FALSE, "off"},
    {"select", CW_VIEW_SELECTION, FALSE, NULL},
    {"probes", CW_VIEW_NUMBERS, FALSE, NULL},
    {"colouring", CW_VIEW_WORD, FALSE, "T"},
    {"camera", CW_VIEW_NUMBERS, FALSE, NULL},
    {"kept-range", CW_VIEW_NUMBERS, TRUE, "0 0"},
    {"page", CW_VIEW_WORD, TRUE, "matrix"},
    {"plot", CW_VIEW_WORD, TRUE, "probes"},
    {"plotted-reading", CW_VIEW_WORD, TRUE, NULL},
    {"study", CW_VIEW_WORD, TRUE, "error"},
    {"solver-mode", CW_VIEW_WORD, TRUE, "iterate"},
    {"solver-runner", CW_VIEW_WORD, TRUE, "case"},
    {"solver-field", CW_VIEW_WORD, TRUE, "T"},
    {"notation", CW_VIEW_WORD, TRUE, NULL},
    {"isotherms", CW_VIEW_SWITCH, TRUE, "off"},
    {"flux-arrows", CW_VIEW_SWITCH, TRUE, "off"},
    {"smooth", CW_VIEW_SWITCH, TRUE, "off"},
    {"cell-values", CW_VIEW_SWITCH, TRUE, "off"},
    {"label-cells", CW_VIEW_SWITCH, TRUE, "on"},
    {"label-faces", CW_VIEW_SWITCH, TRUE, "off"},
    {"label-points", CW_VIEW_SWITCH, TRUE, "off"},
    {"label-normals", CW_VIEW_SWITCH, TRUE, "off"},
    {"label-owners", CW_VIEW_SWITCH, TRUE, "off"},
    {"label-patches", CW_VIEW_SWITCH, TRUE, "on"},
    {"cut-plane", CW_VIEW_COUNT, TRUE, "0"},
    {"cut-position", CW_VIEW_NUMBER, TRUE, NULL},
    {"cut-normal", CW_VIEW_NUMBERS, TRUE, NULL},
    {"show-setup", CW_VIEW_SWITCH, TRUE, NULL},
    {"show-matrix", CW_VIEW_SWITCH, TRUE, NULL},
    {"show-inspector", CW_VIEW_SWITCH, TRUE, NULL},
    {"show-results-panel", CW_VIEW_SWITCH, TRUE, NULL},
    {0},
};

static void clear_entry(gpointer data)
{
    CwSlideEntry *entry = data;
    g_free(entry->key);
    g_free(entry->value);
}

GArray *cw_slide_entries_new(void)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(CwSlideEntry));
    g_array_set_clear_func(entries, clear_entry);
    return entries;
}

void cw_slide_entries_add(GArray *entries, const char *key, const char *value)
{
    const CwSlideEntry entry = {g_strdup(key), g_strdup(value)};
    g_array_append_val(entries, entry);
}

void cw_slide_entries_extend(GArray *entries, const GArray *more)
{
    for (guint i = 0; i < more->len; i++) {
        const CwSlideEntry *entry = &g_array_index(more, CwSlideEntry, i);
        cw_slide_entries_add(entries, entry->key, entry->value);
    }
}

static void clear_slide(CwSlide *slide)
{
    g_free(slide->name);
    g_free(slide->text);
    g_array_unref(slide->view);
    g_array_unref(slide->settings);
    g_free(slide->ask);
}

CW_DEFINE_SHARED(CwSlide, cw_slide, clear_slide)

CwSlide *cw_slide_new(void)
{
    CwSlide *slide = g_atomic_rc_box_new0(CwSlide);
    slide->view = cw_slide_entries_new();
    slide->settings = cw_slide_entries_new();
    return slide;
}

const char *cw_slide_get(const CwSlide *slide, const char *key)
{
    for (guint i = 0; i < slide->view->len; i++)
        if (g_str_equal(g_array_index(slide->view, CwSlideEntry, i).key, key))
            return g_array_index(slide->view, CwSlideEntry, i).value;
    return NULL;
}

gboolean cw_slide_is_on(const CwSlide *slide, const char *key)
{
    return g_strcmp0(cw_slide_get(slide, key), "on") == 0;
}

int cw_slide_get_step(const CwSlide *slide)
{
    const char *step = cw_slide_get(slide, "step");
    return step != NULL ? (int)g_ascii_strtoll(step, NULL, 10) : -1;
}

char *cw_slide_to_markup(const CwSlide *slide)
{
    g_autofree char *escaped = g_markup_escape_text(slide->text != NULL ? slide->text : "", -1);
    /* The stars in x**2 + y**2 follow a letter, and stay. */
    g_autoptr(GRegex) bold = g_regex_new("(?<![A-Za-z0-9)])\\*\\*(\\S.*?)\\*\\*", 0, 0, NULL);
    return g_regex_replace(bold, escaped, -1, 0, "<b>\\1</b>", 0, NULL);
}
