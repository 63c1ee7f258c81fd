#include "case/examples.h"

/* tests/case/test-examples.c does what each question asks, and checks the answer. */
static const CwExample examples[] = {
    {.name = "box",
     .title = N_("Heated box"),
     .summary = N_("Thirty cells: few enough to check each coefficient by hand."),
     .question = N_("Which cells feel the hot wall after one step? Click cell 19 and press "
                    "<b>Walk Through the Calculation</b>, or take the whole <b>Step</b> with the "
                    "→ key."),
     .look_for = N_("Cell 19 warms from 273 K to 284.3 K. Its wall is half a cell away, so that "
                    "face has twice the coefficient of the others."),
     .picture_step = 600,
     .page = "matrix",
     .probe = -1},
    {.name = "rod",
     .title = N_("Rod"),
     .summary = N_("Eight cells in a row, beside the exact solution."),
     .question = N_("How close do eight cells come? Let it play to the end, and read the error in "
                    "the <b>Study</b> tab. In <b>Setup</b>, press <b>Halve the Cells' Size</b> "
                    "under Mesh, quarter the <b>Time step</b>, and <b>Play</b> again."),
     .look_for = N_("The error falls to a quarter: the scheme is of second order in space. The "
                    "matrix keeps its three diagonals."),
     .picture_step = 12,
     .page = "study",
     .study = "error",
     .probe = 2,
     .plays = TRUE},
    {.name = "l-shape",
     .title = N_("Renumbering"),
     .summary = N_("Triangles in no order scatter the matrix."),
     .question = N_("Does the order of the cells matter? Press <b>Renumber</b> above the matrix. "
                    "<b>Undo</b> (Ctrl+Z) goes back."),
     .look_for = N_("The colours, which show the cell numbers, fall into order. The entries gather "
                    "in a band less than a fifth as wide. The temperatures stay the same."),
     .page = "matrix",
     .colouring = "cell",
     .probe = -1,
     .plays = TRUE},
    {.name = "skewed",
     .title = N_("Skewed mesh"),
     .summary = N_("Faces that lean need a correction."),
     .question = N_(
         "What is the correction worth? Let it play to the end. In <b>Setup</b>, set <b>Skewed "
         "faces</b> under Schemes to Uncorrected, then <b>Reset</b> (Home) and <b>Play</b> again."),
     .look_for = N_("Isotherms must meet an insulated wall at right angles. Uncorrected, they lean "
                    "with the mesh. Cells are off by over 20 K, and a finer mesh does not help."),
     .picture_step = 200,
     .page = "plots",
     .probe = 3,
     .has_isotherms = TRUE,
     .plays = TRUE},
    {.name = "heated-wall",
     .title = N_("Graded mesh"),
     .summary = N_("Small cells where the heat comes in."),
     .question = N_("What does a fixed gradient add to the equations? Take a <b>Step</b> (→), then "
                    "click one of the small cells at the heated wall."),
     .look_for = N_("That wall adds to the right-hand side and nothing to the diagonal: its heat "
                    "does not depend on T."),
     .picture_step = 60,
     .page = "matrix",
     .probe = -1},
    {.name = "explicit",
     .title = N_("Explicit instability"),
     .summary = N_("A time step just four per cent too long."),
     .question = N_(
         "How long may an explicit step be? Watch it play. In <b>Setup</b>, set <b>Time step</b> "
         "under Time to 0.12, then <b>Reset</b> (Home) and <b>Play</b> again. Try 0.08 too."),
     .look_for = N_("At Fo = 0.52 a zigzag grows with every step. At 0.48 it dies away, and below "
                    "1/3 it never appears."),
     .picture_step = 24,
     .page = "plots",
     .probe = 4,
     .plays = TRUE},
    {.name = "crank-nicolson",
     .title = N_("Euler or Crank-Nicolson"),
     .summary = N_("First and second order, in five long steps."),
     .question = N_("Which follows a fading sine better? Let it play, then <b>Pin</b> the run in "
                    "<b>Plots</b>. In <b>Setup</b>, set <b>Time scheme</b> under Schemes to "
                    "Crank-Nicolson, and <b>Play</b> again."),
     .look_for = N_("Euler lags, and ends 5 K too warm. Crank-Nicolson ends within 1 K, although "
                    "its first step is Euler's."),
     .picture_step = 2,
     .page = "plots",
     .probe = 10,
     .plays = TRUE},
    {.name = "sources",
     .title = N_("Su, Sp and SuSp"),
     .summary = N_("Where to put a source that depends on T."),
     .question = N_(
         "Can a sink cool the rod below 300 K? Watch it play. In <b>Setup</b> under Sources, try "
         "each way that <b>The part in T is taken</b>, with <b>Reset</b> (Home) and <b>Play</b> "
         "for each. Then drop the minus sign from <b>Source</b> and try them again."),
     .look_for = N_("Explicit (Su) makes the sink swing about 300 K, and Implicit (Sp) does so to "
                    "growth. By its sign (SuSp) swings in neither case."),
     .picture_step = 1,
     .page = "plots",
     .probe = 10,
     .plays = TRUE},
    {.name = "composite-wall",
     .title = N_("Composite wall"),
     .summary = N_("Brick and insulation resist in series."),
     .question = N_("Which layer keeps the heat in? Click the face between cells 7 and 8."),
     .look_for = N_("The same 10.9 W/m² cross every face, yet the insulation takes 27 of the 30 K. "
                    "The harmonic mean of k at the joint makes every cell exact."),
     .picture_step = 1,
     .page = "plots",
     .probe = -1},
    {.name = "fin",
     .title = N_("Cooled fin"),
     .summary = N_("Conduction along it, convection from its sides."),
     .question = N_("How warm is the tip? In <b>Setup</b>, raise <b>Conductivity k</b> under "
                    "Material from steel's 50 to aluminium's 200."),
     .look_for = N_("The arrows shrink as heat leaves by the sides. The tip is 31 K above the air "
                    "in steel and 60 K in aluminium, as 80 K/cosh(mL) predicts."),
     .picture_step = 1,
     .page = "plots",
     .probe = -1,
     .has_flux_arrows = TRUE},
    {.name = "advection",
     .title = N_("Upwind or central"),
     .summary = N_("A hot front in a flow: wiggles or smearing."),
     .question = N_("Can a flow that enters at 400 K get hotter than that? Let it play, then "
                    "<b>Pin</b> the run in <b>Plots</b>. In <b>Setup</b>, set <b>Advection</b> "
                    "under Schemes to Upwind, and <b>Play</b> again."),
     .look_for = N_("Central differences overshoot: at a cell Peclet number of 16, one neighbour's "
                    "coefficient has the wrong sign. Upwind stays in range, but smears the front."),
     .picture_step = 100,
     .page = "plots",
     .probe = 6,
     .plays = TRUE},
    {.name = "race",
     .title = N_("Solver race"),
     .summary = N_("One system, and many ways to solve it."),
     .question = N_(
         "Which solver needs the fewest iterations? Press <b>Race</b> in the <b>Solver</b> tab. In "
         "<b>Setup</b>, press <b>Halve the Cells' Size</b> under Mesh, and watch them race again."),
     .look_for =
         N_("Gauss-Seidel needs hundreds, and over three times as many on the finer mesh. "
            "The count of conjugate gradients at most doubles, and multigrid's hardly grows."),
     .picture_step = 1,
     .page = "solver",
     .probe = -1,
     .has_isotherms = TRUE,
     .plays = TRUE},
    {.name = "convergence",
     .title = N_("Order of convergence"),
     .summary = N_("Second, fourth and sixth order, side by side."),
     .question =
         N_("What is a higher degree worth? Press <b>Run Study</b> in the <b>Study</b> tab."),
     .look_for =
         N_("Halving the cells leaves a quarter of the two-point scheme's error, and about a "
            "sixteenth of degree 3's. On 256 cells, degree 5 beats the two-point scheme on 4096."),
     .picture_step = 1,
     .page = "study",
     .study = "mesh",
     .probe = -1,
     .plays = TRUE},
    {.name = "gradients",
     .title = N_("Three gradients"),
     .summary = N_("Gauss, least squares and a polynomial, on 10 x² y²."),
     .question = N_("Where does Gauss's gradient go wrong? Press <b>Gauss</b> in the <b>Study</b> "
                    "tab. In <b>Setup</b>, press <b>Halve the Cells' Size</b> under Mesh a few "
                    "times. Then set <b>Degree</b> to 4."),
     .look_for = N_("Where the blocks meet, Gauss's error stays however fine the mesh. Least "
                    "squares improves there, but not where grid lines slant into a wall. Degree 4 "
                    "is exact, as the formula is a quartic."),
     .page = "study",
     .study = "gradients",
     .probe = -1},
    {.name = "block",
     .title = N_("Block in 3D"),
     .summary = N_("Six faces to a cell, and seven bands in the matrix."),
     .question = N_("Where do the bands of the matrix come from? Drag to turn the block, and type "
                    "31 to select that cell and its row."),
     .look_for =
         N_("The cell's neighbours are 1, 6 and 24 numbers away: one cell, one row and one layer."),
     .picture_step = 60,
     .page = "matrix",
     .probe = -1,
     .plays = TRUE},
    {.name = "heat-sink",
     .title = N_("Heat sink"),
     .summary = N_("A chip under four fins, in 3D."),
     .question = N_("Where does the chip's heat go? Drag to see the underside. Change <b>No "
                    "cut</b> to <b>Cut z</b>, and slide it through the fins."),
     .look_for = N_("The metal stores the 11.2 W at first; in the end the air takes them all. The "
                    "inner fins are warmer than the outer ones."),
     .picture_step = 150,
     .page = "plots",
     .probe = -1,
     .has_isotherms = TRUE,
     .plays = TRUE},
};

const CwExample *cw_example_get(int index)
{
    return (gsize)index < G_N_ELEMENTS(examples) ? &examples[index] : NULL;
}

const CwExample *cw_example_find(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++)
        if (g_str_equal(examples[i].name, name))
            return &examples[i];
    return NULL;
}

CwCase *cw_example_open(const CwExample *example, GError **error)
{
    g_autofree char *uri =
        g_strconcat("resource:///org/cellwise/Cellwise/cases/", example->name, NULL);
    g_autoptr(GFile) folder = g_file_new_for_uri(uri);
    g_autoptr(CwFiles) files = cw_files_new(folder);
    return cw_case_read(files, _(example->title), NULL, NULL, error);
}

gboolean cw_example_gave_exact(const CwCase *document)
{
    const CwExample *example = document->exact != NULL ? cw_example_of(document) : NULL;
    g_autoptr(CwCase) original = example != NULL ? cw_example_open(example, NULL) : NULL;
    if (original == NULL || original->exact == NULL)
        return FALSE;
    g_autofree char *ours = cw_node_to_text(cw_node_find(document->extras, "exact"));
    g_autofree char *theirs = cw_node_to_text(cw_node_find(original->extras, "exact"));
    return g_str_equal(ours, theirs);
}

const CwExample *cw_example_of(const CwCase *document)
{
    const char *name = cw_node_find(document->extras, "lesson") != NULL
                           ? cw_node_word(document->extras, "lesson", NULL)
                           : NULL;
    return name != NULL ? cw_example_find(name) : NULL;
}
