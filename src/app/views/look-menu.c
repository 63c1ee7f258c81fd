#include "app/views/look-menu.h"

#include "base/number.h"

enum { ISOTHERMS, FLUX_ARROWS, SMOOTH, FIXED_RANGE, CELL_VALUES, N_SWITCHES };

struct _CwLookMenu {
    CwPanel parent_instance;
    GtkEditable *low, *high;
    GtkLabel *quantity, *problem;
    GSimpleAction *switches[N_SWITCHES]; /* the window's */
    GSimpleAction *kept_range; /* likewise: a colouring's fixed range in SI units, or two zeros */
    CwLook look;
    gconstpointer subject; /* the colouring, or the lender, that a fixed range is meant for */
};

G_DEFINE_FINAL_TYPE(CwLookMenu, cw_look_menu, CW_TYPE_PANEL)

const CwLook *cw_look_menu_get_look(const CwLookMenu *self)
{
    return &self->look;
}

static gboolean *flag_of(CwLookMenu *self, int index)
{
    gboolean *const flags[] = {&self->look.has_isotherms, &self->look.has_flux_arrows,
                               &self->look.is_smooth, &self->look.has_fixed_range,
                               &self->look.has_cell_values};
    return flags[index];
}

static void show_range(CwLookMenu *self)
{
    const CwShading *shading = &CW_VIEW_OF(self)->shading;
    if (!self->look.has_fixed_range) {
        self->look.low = shading->low;
        self->look.high = shading->high;
    }
    const double size = MAX(fabs(self->look.low), fabs(self->look.high));
    const int digits = self->look.high - self->look.low > 1e-3 * size ? 6 : 12;
    gtk_editable_set_text(self->low, cw_digits(self->look.low - shading->zero, digits).text);
    gtk_editable_set_text(self->high, cw_digits(self->look.high - shading->zero, digits).text);
    cw_label_show(self->quantity, shading->label);
    cw_label_show(self->problem, NULL);
}

static void announce(CwLookMenu *self)
{
    for (int i = 0; i < N_SWITCHES; i++)
        g_simple_action_set_state(self->switches[i], g_variant_new_boolean(*flag_of(self, i)));
    const gboolean is_kept = self->look.has_fixed_range && CW_VIEW_OF(self)->lender == NULL;
    g_simple_action_set_state(self->kept_range, g_variant_new("(dd)", is_kept ? self->look.low : 0,
                                                              is_kept ? self->look.high : 0));
    g_signal_emit_by_name(self, "changed");
}

static void on_switched(CwLookMenu *self, GVariant *state, GSimpleAction *action)
{
    if (CW_VIEW_OF(self)->snapshot == NULL)
        return;
    /* A range is fixed as it stands. */
    show_range(self);
    for (int i = 0; i < N_SWITCHES; i++)
        if (self->switches[i] == action)
            *flag_of(self, i) = g_variant_get_boolean(state);
    show_range(self);
    announce(self);
}

/* In the units that are shown. */
static void set_range(CwLookMenu *self, double low, double high)
{
    const double zero = CW_VIEW_OF(self)->shading.zero;
    if (!(low + zero < high + zero) || !isfinite(high - low)) {
        cw_label_show(self->problem, _("Type two numbers, the lower one first."));
        return;
    }
    self->look.has_fixed_range = TRUE;
    self->look.low = low + zero;
    self->look.high = high + zero;
    show_range(self);
    announce(self);
}

static void on_typed(CwLookMenu *self)
{
    double low = 0;
    double high = 0;
    const gboolean are_numbers = cw_number_parse_typed(gtk_editable_get_text(self->low), &low) &&
                                 cw_number_parse_typed(gtk_editable_get_text(self->high), &high);
    set_range(self, low, are_numbers ? high : low);
}

static void on_range(CwLookMenu *self, GVariant *range)
{
    double low = 0;
    double high = 0;
    g_variant_get(range, "(dd)", &low, &high);
    set_range(self, low, high);
}

static void on_kept_range(CwLookMenu *self, GVariant *range)
{
    const CwShading *shading = &CW_VIEW_OF(self)->shading;
    double low = 0;
    double high = 0;
    g_variant_get(range, "(dd)", &low, &high);
    if (low < high && shading->field != NULL)
        set_range(self, low - shading->zero, high - shading->zero);
}

static void changed(CwPanel *panel, const CwView *view)
{
    CwLookMenu *self = CW_LOOK_MENU(panel);
    gconstpointer subject = view->lender != NULL ? (gconstpointer)view->lender : view->colouring;
    g_simple_action_set_enabled(self->switches[FIXED_RANGE], view->shading.field != NULL);
    if (subject != self->subject && self->look.has_fixed_range) {
        self->look.has_fixed_range = FALSE;
        announce(self);
    }
    self->subject = subject;
}

static void news(CwPanel *panel, const CwNews *item)
{
    CwLookMenu *self = CW_LOOK_MENU(panel);
    if (item->kind != CW_NEWS_OPENED)
        return;
    self->look.has_fixed_range = FALSE;
    announce(self);
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    static const char *const names[] = {"isotherms", "flux-arrows", "smooth", "fixed-range",
                                        "cell-values"};
    CwLookMenu *self = CW_LOOK_MENU(panel);
    for (int i = 0; i < N_SWITCHES; i++)
        self->switches[i] = cw_add_stateful_action(window, names[i], g_variant_new_boolean(FALSE),
                                                   "change-state", G_CALLBACK(on_switched), self);
    cw_add_action(window, "range", "(dd)", G_CALLBACK(on_range), self);
    self->kept_range = cw_add_stateful_action(window, "kept-range", g_variant_new("(dd)", 0.0, 0.0),
                                              "change-state", G_CALLBACK(on_kept_range), self);
}

static void cw_look_menu_class_init(CwLookMenuClass *klass)
{
    CW_PANEL_CLASS(klass)->changed = changed;
    CW_PANEL_CLASS(klass)->news = news;
    CW_PANEL_CLASS(klass)->add_actions = add_actions;
    g_signal_new("changed", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    CW_SET_TEMPLATE(klass, "look-menu.ui");
    CW_BIND_CHILDREN(klass, CwLookMenu, low, high, quantity, problem);
    CW_BIND_CALLBACKS(klass, on_typed, show_range);
}

static void cw_look_menu_init(CwLookMenu *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
