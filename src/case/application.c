#include "case/application.h"

#include "case/read/readers.h"

static gboolean is_for(const CwCase *self, const char *solver)
{
    return g_strcmp0(self->application, solver) == 0;
}

static gboolean is_foreign(const CwCase *self)
{
    return self->application != NULL && self->solid_file == NULL && self->function_file == NULL &&
           !is_for(self, CW_CONDUCTION_SOLVER) && !is_for(self, CW_TRANSPORT_SOLVER);
}

gboolean cw_application_is_for_solid(const CwCase *self)
{
    return is_for(self, "solidFoam") || is_for(self, "foamRun -solver solid") ||
           cw_files_get_region(self->files) != NULL;
}

gboolean cw_application_is_steady(const CwCase *self)
{
    return is_for(self, "chtMultiRegionSimpleFoam");
}

gboolean cw_application_runs_functions(const CwCase *self)
{
    return is_for(self, "foamRun -solver functions");
}

gboolean cw_application_ignores_flow(const CwCase *self)
{
    return is_for(self, CW_CONDUCTION_SOLVER) || cw_application_is_for_solid(self);
}

static const char *first_word(const CwNode *entry)
{
    return entry != NULL && entry->kind == CW_NODE_ENTRY && cw_node_count(entry) > 0
               ? cw_node_item(entry, 0)->text
               : NULL;
}

/* The Foundation's foamRun is any solver; an entry of its own says which. */
void cw_read_application(CwCase *self)
{
    g_autoptr(CwDict) file = cw_dict_read(self->files, CW_CONTROL_DICT, NULL, NULL);
    const CwNode *root = file != NULL ? file->root : NULL;
    const CwNode *application = cw_node_find(root, "application");
    const CwNode *module = cw_node_find(root, "solver");
    const char *name = first_word(application);
    if (first_word(module) != NULL && (name == NULL || g_str_equal(name, "foamRun"))) {
        self->application = g_strconcat("foamRun -solver ", first_word(module), NULL);
        self->application_line = module->place.line;
    } else if (name != NULL) {
        self->application = g_strdup(name);
        self->application_line = application->place.line;
    }
}

static void note_flow(CwCase *self, CwPlace place)
{
    const gboolean flows = self->heat->flow != NULL;
    const gboolean has_U = cw_case_has_field(self, "U");
    if (has_U && !flows)
        cw_note(self->cautions, place,
                _("%s reads no U, so %s/U has no effect; for a flow, change "
                  "application to scalarTransportFoam"),
                self->application, self->start_folder);
    else if (!flows && is_for(self, CW_TRANSPORT_SOLVER))
        cw_note(self->cautions, place,
                _("scalarTransportFoam needs %s/U, which is missing, so there is no flow"),
                self->start_folder);
    else if (flows && self->application == NULL && !self->heat->has_velocity_formulas)
        cw_note(self->notes, place,
                _("no application is named, so the field U carries T as in scalarTransportFoam"));
}

void cw_note_application(CwCase *self)
{
    g_autofree char *label = cw_files_label(self->files, CW_CONTROL_DICT);
    const CwPlace place = {label, self->application_line};
    if (is_foreign(self))
        cw_note(self->cautions, place,
                self->heat->flow != NULL
                    ? _("the case is for the solver '%s'; Cellwise solves for T alone, as "
                        "scalarTransportFoam would, in a flow that stays as it is at the start")
                    : _("the case is for the solver '%s'; Cellwise solves conduction alone, as "
                        "laplacianFoam would, on a fixed mesh"),
                self->application);
    note_flow(self, place);
}

static gboolean check_one_region(const CwCase *self, GError **error)
{
    static const char name[] = "constant/regionProperties";
    const gboolean is_listed = cw_files_has(self->files, name);
    g_autofree char *label = cw_files_label(self->files, is_listed ? name : CW_CONTROL_DICT);
    return !(is_listed || is_for(self, "foamMultiRun")) ||
           cw_files_get_region(self->files) != NULL ||
           cw_fail(error, (CwPlace){label, is_listed ? 0 : self->application_line},
                   _("the case has several regions with a mesh each, but Cellwise solves on one "
                     "mesh; for solids in contact, give that mesh's zones their materials under "
                     "'regions' in system/cellwiseDict"));
}

gboolean cw_check_has_temperature(const CwCase *self, GError **error)
{
    if (cw_case_has_field(self, "T"))
        return TRUE;
    g_autofree char *path = cw_case_field_path(self, "T");
    g_autofree char *label = cw_files_label(self->files, path);
    g_autofree char *processor = cw_find_processor_folder(self->files);
    g_autofree char *piece =
        processor != NULL ? g_build_filename(processor, self->start_folder, "T", NULL) : NULL;
    const CwPlace place = {label, 0};
    if (!check_one_region(self, error))
        return FALSE;
    if (piece != NULL && cw_files_has(self->files, piece))
        return cw_fail(error, place,
                       _("this field is only in the processor folders, which Cellwise does not "
                         "read; run 'reconstructPar -withZero' to bring it in"));
    if (is_foreign(self))
        return cw_fail(error, place,
                       _("the case is for '%s' and has no temperature field T, which is all that "
                         "Cellwise solves for; to solve for heat here, add this file"),
                       self->application);
    return cw_fail(error, place,
                   _("the start field T is missing; add this file, or start from a time that has "
                     "one"));
}

static const char *find_thermo_file(const CwCase *self, const CwNode *properties)
{
    static const char name[] = "constant/thermophysicalProperties";
    if (cw_node_find(properties, "thermoType") != NULL)
        return cw_find_properties_file(self->files);
    return cw_files_has(self->files, name) ? name : NULL;
}

gboolean cw_check_has_diffusivity(const CwCase *self, const CwNode *properties, GError **error)
{
    if (cw_node_find(properties, "DT") != NULL)
        return TRUE;
    if (!check_one_region(self, error))
        return FALSE;
    const char *thermo = find_thermo_file(self, properties);
    g_autofree char *label =
        cw_files_label(self->files, thermo != NULL ? thermo : cw_find_properties_file(self->files));
    if (thermo != NULL)
        return cw_fail(
            error, (CwPlace){label, 0},
            _("Cellwise reads a thermophysical model (thermoType) only for the solver of a "
              "single solid; put its values in system/cellwiseDict, as material { k ...; "
              "rho ...; cp ...; }"));
    return !is_foreign(self) ||
           cw_fail(error, (CwPlace){label, 0},
                   _("Cellwise does not read another solver's properties; give the diffusivity DT "
                     "here, or material { k ...; rho ...; cp ...; } in system/cellwiseDict"));
}

void cw_note_if_foreign(const CwCase *self, CwNotes *notes)
{
    g_autofree char *label = cw_files_label(self->files, CW_CONTROL_DICT);
    if (is_foreign(self) && !cw_application_is_for_solid(self))
        cw_note(notes, (CwPlace){label, self->application_line},
                _("the case is for '%s', but Cellwise reads it as laplacianFoam or "
                  "scalarTransportFoam would"),
                self->application);
}
