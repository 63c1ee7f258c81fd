/* The Foundation's successor to scalarTransportFoam: foamRun with `solver functions`, and a
 * scalarTransport function. */
#include "case/read/readers.h"

#include "case/application.h"

const char *cw_case_find_transport(const CwCase *self, CwTransportFunction *function)
{
    static const char *const names[] = {CW_CONTROL_DICT, CW_FUNCTIONS_DICT};
    for (gsize i = 0; cw_application_runs_functions(self) && i < G_N_ELEMENTS(names); i++) {
        g_autoptr(GBytes) text = cw_files_read(self->files, names[i], NULL);
        if (text != NULL && g_bytes_get_size(text) > 0 &&
            cw_transport_function_find(g_bytes_get_data(text, NULL), function))
            return names[i];
    }
    return NULL;
}

static gboolean check_function(const CwTransportFunction *function, CwPlace place, GError **error)
{
    static const struct {
        const char *key, *harmless;
    } entries[] = {{"phi", "^phi$"},
                   {"resetOnStartUp", "^(no|off|false)$"},
                   {"enabled", "^(yes|on|true)$"},
                   {"executeControl", "^timeStep$"},
                   {"executeInterval", "^1$"},
                   {"diffusivity", "^(constant|none)$"},
                   {"diffusion", "^(constant|none)$"}};
    if (function->count > 1)
        return cw_unsupported(error, place,
                              _("there are several scalarTransport functions, but Cellwise solves "
                                "for one field; keep one"));
    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++) {
        g_autofree char *value = cw_transport_function_get(function, entries[i].key, NULL);
        if (value != NULL && !g_regex_match_simple(entries[i].harmless, value, G_REGEX_RAW, 0))
            return cw_unsupported(error, place, _("'%s %.40s' is not supported in scalarTransport"),
                                  entries[i].key, value);
    }
    g_autoptr(GRegex) regex = g_regex_new(
        "\\b(fvOptions|MULES|timeStart|timeEnd|startTime|endTime)\\b", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_autofree char *key =
        g_regex_match(regex, function->body, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
    return key == NULL ||
           cw_unsupported(error, place, _("'%s' is not supported here; remove it"), key);
}

static gboolean check_flow_time(const CwCase *self, GError **error)
{
    g_autoptr(CwDict) file = cw_dict_read(self->files, CW_CONTROL_DICT, NULL, error);
    double time = self->control.start_time;
    if (file == NULL ||
        !cw_node_optional_number(file->root, "subSolverTime", CW_RANGE_ANY, &time, error))
        return FALSE;
    return time == self->control.start_time || self->control.start_index > 0 ||
           cw_unsupported(error, cw_node_find(file->root, "subSolverTime")->place,
                          _("Cellwise takes the flow from the start folder; copy U and phi there, "
                            "and remove subSolverTime"));
}

static gboolean read_numbers(CwCase *self, const CwTransportFunction *function, CwPlace place,
                             GError **error)
{
    g_autofree char *kind = cw_transport_function_get(function, "diffusivity", NULL);
    g_autofree char *D = cw_transport_function_get(function, "D", NULL);
    g_autofree char *written = cw_transport_function_get(function, "nCorr", NULL);
    double count = 0;
    if (written != NULL && !(cw_number_parse(written, &count) && count >= 0 && count < 1e6))
        return cw_unsupported(
            error, place, _("scalarTransport needs '%s' as a plain number; write one"), "nCorr");
    self->heat->energy->n_correctors = (int)count;
    if (g_strcmp0(kind, "none") == 0)
        return TRUE;
    double *value = &g_array_index(self->heat->materials, CwMaterial, 0).conductivity.constant;
    if (D == NULL || !cw_number_parse(D, value))
        return cw_unsupported(error, place,
                              _("scalarTransport needs '%s' as a plain number; write one"), "D");
    return cw_range_check(CW_RANGE_NOT_NEGATIVE, "D", *value, place, error);
}

gboolean cw_read_transport_function(CwCase *self, GError **error)
{
    g_auto(CwTransportFunction) function = {0};
    self->function_file = cw_case_find_transport(self, &function);
    if (self->function_file == NULL)
        return TRUE;
    g_autofree char *label = cw_files_label(self->files, self->function_file);
    const CwPlace place = {label, function.line};
    GError *cause = NULL;
    if (check_function(&function, place, &cause) && check_flow_time(self, &cause))
        read_numbers(self, &function, place, &cause);
    return cw_case_tolerate(self, cause, error);
}
