#include "random-case.h"

#include "case/starter.h"

const char *pick_text(GRand *random, const char *const *options)
{
    return options[g_rand_int_range(random, 0, (int)g_strv_length((GStrv)options))];
}

CwCase *random_case(GRand *random, const char *time_scheme)
{
    static const char *const surfaces[] = {
        "type convection; h 9; ambient 280; k 3;",
        "type radiation; emissivity 0.8; surroundings 500; q 40; k 3;",
        ("type convection; h \"abs(T - 280)^0.25\"; ambient 280; emissivity 0.5; "
         "resistance 0.1; k 3;"),
        "type convection; h 9; ambient 280; q 50; resistance 0.1; k 3;"};
    g_auto(CwCaseMesh) meshed = {random_mesh(random), CW_MESH_IN_MEMORY, .notes = cw_notes_new()};
    g_autoptr(GString) extras =
        g_string_new("solver direct; initial \"300 + 50*sin(5*x + 3*y)\"; boundary {");
    for (int p = 0; p < meshed.mesh->n_patches; p++)
        g_string_append_printf(
            extras, "%s { %s }", meshed.mesh->patches[p].name,
            PICK(random, "value \"350 + 40*y + t/100\";", "gradient \"30*z\";",
                 "type zeroGradient;", "type heatFlux; q -70; k 3;",
                 surfaces[(gsize)(p + meshed.mesh->n_cells) % G_N_ELEMENTS(surfaces)],
                 "type mixed; refValue 310; refGradient 20; valueFraction \"x/2\";",
                 "type inletOutlet; inletValue 290;"));
    g_string_append_printf(
        extras, "} ddtScheme %s; %s %s %s", time_scheme,
        PICK(random, "", "material { DT \"1e-5*(1 + x)\"; }",
             "material { k 40; rho 2000; cp 900; } regions { a { select boxToCell; box (0 0 0) "
             "(0.5 1 1); k \"T/100\"; cp 300; heatSource 500; } }",
             "material { k (40 9 -5 20 3 30); rho 2000; cp 900; } regions { a { select boxToCell; "
             "box (0 0 0) (0.5 1 1); k \"T/100\"; } } contacts { c { between (a rest); resistance "
             "0.01; } }"),
        PICK(random, "", "source \"1e-4*(320 - T)\";", "source \"1e-5*T\"; treatment Sp;",
             "source \"-1e-13*T^4\"; treatment Su;"),
        PICK(random, "", "velocity (\"1e-4*y\" \"2e-4*x*y\" -1e-4);"));
    g_autoptr(CwFiles) starter = cw_starter_files(meshed.mesh);
    g_autoptr(CwFiles) files = files_with_text(starter, CW_EXTRAS_DICT, extras->str);
    g_autoptr(GError) error = NULL;
    CwCase *document = cw_case_read(files, "random", &meshed, NULL, &error);
    g_assert_no_error(error);
    set_setting(&document, "time/deltaT", "20");
    set_setting(&document, "schemes/snGrad", PICK(random, "corrected", "limited", "orthogonal"));
    set_setting(&document, "schemes/more/interpolation", PICK(random, "linear", "harmonic"));
    set_setting(&document, "schemes/more/gradient", PICK(random, "Gauss", "leastSquares"));
    if (document->heat->flow != NULL)
        set_setting(&document, "schemes/div",
                    PICK(random, "upwind", "linear", "linearUpwind", "vanLeer", "QUICK"));
    if (document->heat->flow != NULL && g_rand_boolean(random))
        set_setting(
            &document, "schemes/advection",
            PICK(random, "upwind", "central", "hybrid", "powerLaw", "exponential", "QUICK"));
    return document;
}
