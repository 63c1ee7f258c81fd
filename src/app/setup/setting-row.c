#include "app/setup/setting-row.h"

#include "app/widgets/area.h"
#include "app/widgets/choice-list.h"
#include "case/settings/celsius.h"

/* A pause in the typing after which a live field takes effect. */
enum { TYPING_PAUSE_MS = 350 };
/* In pixels, for the text of a field with its unit, and for the title of a choice. */
enum { ROOM_BESIDE_LABEL = 144, ROOM_BELOW_LABEL = 260, ROOM_FOR_TITLE = 128 };

struct _CwSettingRow {
    GtkBox parent_instance;
    GtkLabel *entry_text, *whole_text;
    GtkLabel *label, *unit, *fact, *explanation, *problem, *group_name, *group_summary;
    GtkEntry *entry;
    GtkButton *button;
    GtkSwitch *toggle;
    GtkWidget *field;
    GtkDropDown *choice;
    GtkExpander *group;
    GtkBox *line, *content;

    CwModel *model;
    CwSettingKind kind;
    CwDegrees degrees;
    char *id;
    char *value;    /* as last shown or sent */
    char *accepted; /* as the case has it */
    GPtrArray *options;
    int patch;
    const char *window_action;
    gboolean is_live;
    guint typing_timeout;
    gboolean is_updating;
    gboolean was_unfolded;
};

G_DEFINE_FINAL_TYPE(CwSettingRow, cw_setting_row, GTK_TYPE_BOX)

static void remember(CwSettingRow *self, const char *value)
{
    g_autofree char *old G_GNUC_UNUSED = self->value;
    self->value = g_strdup(value);
}

static void send(CwSettingRow *self, const char *value)
{
    if (self->is_updating || g_strcmp0(value, self->value) == 0)
        return;
    g_autofree char *text = cw_mark_degrees(value, self->degrees);
    remember(self, value);
    cw_model_set(self->model, self->id, text);
}

static void on_pressed(CwSettingRow *self)
{
    g_autofree char *action = NULL;
    g_autoptr(GVariant) target = NULL;
    if (self->window_action != NULL &&
        g_action_parse_detailed_name(self->window_action, &action, &target, NULL))
        gtk_widget_activate_action_variant(GTK_WIDGET(self), action, target);
    else
        cw_model_set(self->model, self->id, "");
}

static void on_toggled(CwSettingRow *self)
{
    send(self, gtk_switch_get_active(self->toggle) ? "on" : "off");
}

static gboolean select_text(gpointer entry)
{
    gtk_editable_select_region(entry, 0, -1);
    return G_SOURCE_REMOVE;
}

/* What is typed replaces a plain number. The click that brings the focus has yet to place the
 * cursor, so the selection waits for it, but not for the next key. */
static void on_entry_entered(CwSettingRow *self)
{
    double number = 0;
    if (cw_number_parse_typed(gtk_editable_get_text(GTK_EDITABLE(self->entry)), &number))
        g_idle_add_full(G_PRIORITY_HIGH, select_text, g_object_ref(self->entry), g_object_unref);
}

static void on_entry_left(CwSettingRow *self)
{
    send(self, gtk_editable_get_text(GTK_EDITABLE(self->entry)));
}

static gboolean on_typing_paused(gpointer data)
{
    CwSettingRow *self = data;
    double number = 0;
    self->typing_timeout = 0;
    /* "0." and "" are on the way to a number, and need no complaint yet. */
    if (cw_number_parse_typed(gtk_editable_get_text(GTK_EDITABLE(self->entry)), &number) &&
        number != 0)
        on_entry_left(self);
    return G_SOURCE_REMOVE;
}

static void place_value(CwSettingRow *self, gboolean is_below_label)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self->line), is_below_label
                                                                   ? GTK_ORIENTATION_VERTICAL
                                                                   : GTK_ORIENTATION_HORIZONTAL);
    gtk_box_set_spacing(self->line, is_below_label ? 3 : 6);
}

static int text_width(CwSettingRow *self, const char *text)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), text);
    int width = 0;
    pango_layout_get_pixel_size(layout, &width, NULL);
    return width;
}

/* A formula gets a line of its own. One that is too long even for that is repeated below it. */
static void arrange(CwSettingRow *self)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->entry));
    const int width = text_width(self, text) + text_width(self, gtk_label_get_text(self->unit));
    place_value(self, width > ROOM_BESIDE_LABEL);
    gtk_label_set_text(self->whole_text, text);
    gtk_widget_set_visible(GTK_WIDGET(self->whole_text), width > ROOM_BELOW_LABEL);
}

static void on_typed(CwSettingRow *self)
{
    arrange(self);
    g_clear_handle_id(&self->typing_timeout, g_source_remove);
    if (self->is_live && !self->is_updating)
        self->typing_timeout = g_timeout_add(TYPING_PAUSE_MS, on_typing_paused, self);
}

static void revert(GtkWidget *widget, const char *action G_GNUC_UNUSED,
                   GVariant *parameter G_GNUC_UNUSED)
{
    CwSettingRow *self = CW_SETTING_ROW(widget);
    gtk_editable_set_text(GTK_EDITABLE(self->entry), self->accepted);
    remember(self, self->accepted);
    cw_setting_row_refuse(self, NULL);
}

static void on_chosen(CwSettingRow *self)
{
    const guint index = gtk_drop_down_get_selected(self->choice);
    if (self->options != NULL && index < self->options->len)
        send(self, ((const CwChoice *)self->options->pdata[index])->name);
}

static void on_unfolded(CwSettingRow *self)
{
    if (self->was_unfolded)
        return;
    self->was_unfolded = TRUE;
    g_signal_emit_by_name(self, "needs-content");
}

static void on_enter(CwSettingRow *self)
{
    if (self->kind == CW_SETTING_GROUP && self->patch >= 0)
        cw_model_hover(self->model, (CwPick){CW_PICK_PATCH, self->patch});
}

static void on_leave(CwSettingRow *self)
{
    if (self->kind == CW_SETTING_GROUP && self->patch >= 0)
        cw_model_hover(self->model, CW_NO_PICK);
}

void cw_setting_row_refuse(CwSettingRow *self, const char *reason)
{
    cw_label_show(self->problem, reason);
    cw_widget_set_class(self->field, "error", reason != NULL);
}

/* A patch's settings all have the same labels, so a screen reader needs the patch's name too. */
static void name_widget(gpointer widget, const CwSetting *setting)
{
    g_autofree char *name = setting->group != NULL
                                ? g_strdup_printf("%s %s", setting->group->label, setting->label)
                                : g_strdup(setting->label);
    cw_widget_set_name(widget, name);
}

/* NULL for a field that takes no formula. */
static const char *describe_formula(const CwSetting *setting, const CwCase *document)
{
    if (setting->formula_uses == 0)
        return NULL;
    if (!(setting->formula_uses & CW_USES_UNKNOWN))
        return setting->formula_uses & CW_USES_TIME ? _("A number, or a formula in x, y, z and t")
                                                    : _("A number, or a formula in x, y and z");
    if (!cw_setting_has_degrees(setting, document))
        return _("A number, or a formula in x, y, z, t and T");
    return setting->degrees == CW_CELSIUS
               ? _("A number, or a formula in x, y, z, t and T, with T in °C")
               : _("A number, or a formula in x, y, z, t and T, with T in kelvin");
}

/* A source, and any other field that holds a formula which may use T, says what T's unit is. */
static void show_hints(CwSettingRow *self, const CwSetting *setting)
{
    const char *formula = describe_formula(setting, cw_model_get(self->model)->snapshot->document);
    double number = 0;
    const gboolean holds_formula =
        *setting->value != '\0' && !cw_number_parse(setting->value, &number);
    gtk_entry_set_placeholder_text(self->entry,
                                   setting->blank != NULL ? setting->blank : _("varies"));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->entry), formula != NULL ? formula : setting->hint);
    if (setting->explanation == NULL && (setting->formula_uses & CW_USES_UNKNOWN) &&
        (holds_formula || setting->section == CW_SECTION_SOURCES))
        cw_label_show(self->explanation, formula);
}

static void show_number(CwSettingRow *self, const CwSetting *setting, gboolean overwrites)
{
    GtkEditable *editable = GTK_EDITABLE(self->entry);
    const gboolean is_being_typed =
        self->value != NULL && !g_str_equal(gtk_editable_get_text(editable), self->value);
    name_widget(self->entry, setting);
    show_hints(self, setting);
    self->degrees = setting->degrees;
    gtk_label_set_text(self->unit, setting->unit != NULL ? setting->unit : "");
    arrange(self);
    /* The answer to a live edit must not disturb the typing, which may have gone on. */
    if (overwrites && self->is_live && self->value != NULL &&
        (gtk_widget_get_state_flags(GTK_WIDGET(self->entry)) & GTK_STATE_FLAG_FOCUS_WITHIN)) {
        cw_setting_row_refuse(self, NULL);
        return;
    }
    if (!overwrites && (is_being_typed || gtk_widget_get_visible(GTK_WIDGET(self->problem))))
        return;
    if (!g_str_equal(gtk_editable_get_text(editable), setting->value))
        gtk_editable_set_text(editable, setting->value);
    remember(self, setting->value);
    cw_setting_row_refuse(self, NULL);
}

static void show_choice(CwSettingRow *self, const CwSetting *setting, gboolean overwrites)
{
    /* Schemes and solvers are known by their short names, such as PCG. The rest need theirs only
     * in files. */
    const gboolean shows_names = cw_model_get(self->model)->shows_entries ||
                                 setting->section == CW_SECTION_SCHEMES ||
                                 setting->section == CW_SECTION_SOLVER;
    name_widget(self->choice, setting);
    cw_choice_list_show(self->choice, setting->options, setting->value, shows_names);
    const guint index = gtk_drop_down_get_selected(self->choice);
    const CwChoice *chosen = index < setting->options->len ? setting->options->pdata[index] : NULL;
    place_value(self, chosen != NULL && text_width(self, _(chosen->title)) > ROOM_FOR_TITLE);
    g_clear_pointer(&self->options, g_ptr_array_unref);
    self->options = g_ptr_array_ref(setting->options);
    remember(self, setting->value);
    if (overwrites)
        cw_setting_row_refuse(self, NULL);
}

static void show_group(CwSettingRow *self, const CwSetting *setting)
{
    const CwTheme theme = cw_theme_of_widget(GTK_WIDGET(self));
    g_autofree char *name =
        setting->patch < 0
            ? g_markup_escape_text(setting->label, -1)
            : g_markup_printf_escaped(
                  "<span foreground='#%06x' weight='bold'>%s</span>",
                  cw_colour_to_pixel(cw_colour_of_patch(&theme, setting->patch)) & 0xffffffU,
                  setting->label);
    gtk_label_set_markup(self->group_name, name);
    gtk_label_set_text(self->group_summary, setting->value);
    cw_widget_set_name(GTK_WIDGET(self->group), setting->label);
}

void cw_setting_row_show(CwSettingRow *self, const CwSetting *setting, gboolean overwrites)
{
    self->is_updating = TRUE;
    if (self->id == NULL)
        self->id = g_strdup(setting->id);
    const CwView *view = cw_model_get(self->model);
    g_autofree char *entry_text =
        view->shows_entries ? cw_setting_spell_entry(setting, view->snapshot->document) : NULL;
    cw_label_show(self->entry_text, entry_text);
    self->patch = setting->patch;
    self->window_action = setting->window_action;
    self->is_live = setting->is_live;
    g_free(self->accepted);
    self->accepted = g_strdup(setting->value);
    gtk_label_set_text(self->label, setting->label);
    cw_label_show(self->explanation, setting->explanation);
    switch (self->kind) {
    case CW_SETTING_SWITCH:
        name_widget(self->toggle, setting);
        gtk_switch_set_active(self->toggle, g_str_equal(setting->value, "on"));
        remember(self, setting->value);
        break;
    case CW_SETTING_NUMBER:
    case CW_SETTING_TEXT:
        show_number(self, setting, overwrites);
        break;
    case CW_SETTING_CHOICE:
        show_choice(self, setting, overwrites);
        break;
    case CW_SETTING_ACTION:
        gtk_button_set_label(self->button, setting->label);
        gtk_widget_set_tooltip_text(GTK_WIDGET(self->button), setting->hint);
        break;
    case CW_SETTING_FACT:
        gtk_label_set_text(self->fact, setting->value);
        place_value(self, text_width(self, setting->value) > ROOM_BESIDE_LABEL);
        break;
    case CW_SETTING_GROUP:
        show_group(self, setting);
        break;
    }
    self->is_updating = FALSE;
}

CwSettingKind cw_setting_row_get_kind(const CwSettingRow *self)
{
    return self->kind;
}

GtkBox *cw_setting_row_get_content(const CwSettingRow *self)
{
    return self->was_unfolded ? self->content : NULL;
}

void cw_setting_row_unfold(CwSettingRow *self, gboolean is_open)
{
    gtk_expander_set_expanded(self->group, is_open);
}

CwSettingRow *cw_setting_row_new(CwModel *model, CwSettingKind kind)
{
    CwSettingRow *self = g_object_new(CW_TYPE_SETTING_ROW, NULL);
    self->model = model;
    self->kind = kind;
    gtk_widget_set_visible(GTK_WIDGET(self->line),
                           kind != CW_SETTING_GROUP && kind != CW_SETTING_ACTION);
    gtk_widget_set_visible(GTK_WIDGET(self->button), kind == CW_SETTING_ACTION);
    gtk_widget_set_visible(self->field, kind == CW_SETTING_NUMBER || kind == CW_SETTING_TEXT);
    gtk_widget_set_visible(GTK_WIDGET(self->toggle), kind == CW_SETTING_SWITCH);
    gtk_widget_set_visible(GTK_WIDGET(self->fact), kind == CW_SETTING_FACT);
    gtk_widget_set_visible(GTK_WIDGET(self->choice), kind == CW_SETTING_CHOICE);
    gtk_widget_set_visible(GTK_WIDGET(self->group), kind == CW_SETTING_GROUP);
    if (kind == CW_SETTING_CHOICE)
        cw_choice_list_prepare(self->choice);
    return self;
}

void cw_setting_row_retire(CwSettingRow *self)
{
    g_clear_handle_id(&self->typing_timeout, g_source_remove);
    self->is_updating = TRUE;
}

static void cw_setting_row_finalize(GObject *object)
{
    CwSettingRow *self = CW_SETTING_ROW(object);
    g_free(self->id);
    g_free(self->value);
    g_free(self->accepted);
    g_clear_pointer(&self->options, g_ptr_array_unref);
    G_OBJECT_CLASS(cw_setting_row_parent_class)->finalize(object);
}

static void cw_setting_row_class_init(CwSettingRowClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_setting_row_finalize;
    g_signal_new("needs-content", CW_TYPE_SETTING_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    CW_SET_TEMPLATE(klass, "setting-row.ui");
    CW_BIND_CHILDREN(klass, CwSettingRow, line, label, entry, unit, fact, choice, explanation,
                     problem, group, group_name, group_summary, content, button, toggle, field);
    CW_BIND_CHILDREN(klass, CwSettingRow, entry_text, whole_text);
    CW_BIND_CALLBACKS(klass, on_entry_left, on_typed, on_toggled, on_pressed, on_chosen, on_enter,
                      on_leave, on_entry_entered);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(klass), "setting.revert", NULL, revert);
}

static void cw_setting_row_init(CwSettingRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_swapped(self->group, "notify::expanded", G_CALLBACK(on_unfolded), self);
    /* So that Tab goes on from a heading that was clicked. */
    g_signal_connect(self->group, "activate", G_CALLBACK(gtk_widget_grab_focus), NULL);
}
