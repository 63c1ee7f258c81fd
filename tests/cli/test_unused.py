"""Every entry and every file of a case is either used or named."""
import re

import pytest

from programs import (CASES, EXAMPLES, TUTORIALS, append, cli, cli_json, copy_case, foam,
                      replace)
from versus import read_field

CONTROL = "system/controlDict"
EXTRAS = "system/cellwiseDict"
OPTIONS = "constant/fvOptions"
PROPERTIES = "constant/transportProperties"
SCHEMES = "system/fvSchemes"

ROD = {
    "system/blockMeshDict": """
        vertices ((0 0 0) (1 0 0) (1 .1 0) (0 .1 0) (0 0 .1) (1 0 .1) (1 .1 .1) (0 .1 .1));
        blocks (hex (0 1 2 3 4 5 6 7) (10 1 1) simpleGrading (1 1 1));
        boundary (left { type patch; faces ((0 4 7 3)); } right { type patch; faces ((1 2 6 5)); }
                  sides { type patch; faces ((0 1 5 4) (3 7 6 2)); }
                  flat { type empty; faces ((0 3 2 1) (4 5 6 7)); });""",
    "0/T": """dimensions [0 0 0 1 0 0 0]; internalField uniform 300;
        boundaryField { left { type fixedValue; value uniform 400; } sides { type zeroGradient; }
                        right { type fixedValue; value uniform 300; } flat { type empty; } }""",
    PROPERTIES: "DT 0.01;",
    CONTROL: """application laplacianFoam; startFrom latestTime; stopAt endTime; endTime 5;
        deltaT 1; writeControl runTime; writeInterval 5; writePrecision 12;""",
    SCHEMES: """ddtSchemes { default Euler; } gradSchemes { default Gauss linear; }
        divSchemes { div(phi,T) Gauss upwind; } laplacianSchemes { default Gauss linear corrected; }
        interpolationSchemes { default linear; } snGradSchemes { default corrected; }""",
    "system/fvSolution": """SIMPLE { }
        solvers { T { solver smoothSolver; smoother GaussSeidel; tolerance 1e-14; } }""",
}
U = """dimensions [0 1 -1 0 0 0 0]; internalField uniform (0.1 0 0);
    boundaryField { ".*" { type zeroGradient; } flat { type empty; } }"""
HEATER = "heater { type scalarSemiImplicitSource; volumeMode specific; %s }"
HEATS = "selectionMode all; injectionRateSuSp { T (2 0); }"
BOX = "select boxToCell; min (0 0 0); max (0.5 1 1);"
SETS_T = "regions (boxToCell { box (0 0 0) (%s 1 1); fieldValues (volScalarFieldValue T 9); %s });"


def put(case, name, text):
    """A file whose text starts in line 2."""
    kind = {"0/T": "volScalarField", "0/U": "volVectorField"}.get(name, "dictionary")
    (case / name).parent.mkdir(parents=True, exist_ok=True)
    (case / name).write_text(f"FoamFile {{ version 2.0; format ascii; class {kind}; "
                             f"object {name.split('/')[-1]}; }}\n{text}\n")


@pytest.fixture
def rod(tmp_path):
    for name, text in ROD.items():
        put(tmp_path / "rod", name, text)
    return tmp_path / "rod"


def notes(case):
    return [note.replace(f"{case}/", "") for note in cli_json("check", case)["notes"]]


def only_note(case):
    note, = notes(case)
    return note


def twin(case):
    return copy_case(case, case.with_name("twin"))


def assert_same_results(ours, theirs, *commands):
    for command in ["blockMesh", *commands]:
        foam(theirs, *command.split())
    cli("run", ours)
    assert read_field(ours / "5/T", 10) == pytest.approx(read_field(theirs / "5/T", 10), rel=1e-9)


# The file, what is added to it, the key that is left over, and the key that was meant.
STRAYS = [
    (EXTRAS, "material { k 1; rho 1; cp 100; colour 3; }", "colour", None),
    (EXTRAS, "material { DT 1; gas { k 1; } }", "gas", None),
    (EXTRAS, "boundary { left { type convection; h 1; k 1; ambient 1; albedo 1; } }", "albedo",
     None),
    (EXTRAS, "boundary { left { type fixedValue; value 1; gradient 2; } }", "gradient", None),
    (EXTRAS, 'boundary { "inlet.*" { value 1; } }', "inlet.*", None),
    (EXTRAS, "boundary { rigt { value 1; } }", "rigt", "right"),
    (EXTRAS, f"regions {{ a {{ {BOX} value 500; }} }}", "value", None),
    (EXTRAS, f"regions {{ a {{ {BOX} radius 1; }} }}", "radius", None),
    (EXTRAS, f"regions {{ a {{ {BOX} heatsource 1; }} }}", "heatsource", "heatSource"),
    (EXTRAS, 'tables { a { file "constant/a.csv"; beyong repeat; } }', "beyong", "beyond"),
    (EXTRAS, "scheme { type twoPoint; degre 2; }", "degre", "degree"),
    (EXTRAS, "shape { type rod; lenght 2; }", "lenght", "length"),
    (EXTRAS, "treatments { nothing Sp; }", "nothing", None),
    ("0/T", "boundaryField { left { emissivity 0.9; } }", "emissivity", None),
    ("0/T", "boundaryField { sides { gradient uniform 5; } }", "gradient", None),
    ("0/T", "boundaryField { left { type uniformFixedValue; uniformValue { type table; "
     "values ((0 1) (1 2)); outOfBound repeat; } } }", "outOfBound", "outOfBounds"),
    ("0/T", "sources { a { type internal; } }", "sources", None),
    (PROPERTIES, "latent 3e5;", "latent", None),
    (OPTIONS, HEATER % f"{HEATS} timestart 2;", "timestart", "timeStart"),
    (OPTIONS, HEATER % f"{HEATS} cellZone core;", "cellZone", None),
    (OPTIONS, HEATER % "sources { T { explicit 1; implict -1; } }", "implict", "implicit"),
    ("system/setFieldsDict", SETS_T % (0.5, "radius 1;"), "radius", None),
    ("system/topoSetDict", "actions ({ name a; type cellSet; action new; source sphereToCell; "
     "centre (0 0 0); radius 1; innerradius 0.5; });", "innerradius", "innerRadius"),
    (SCHEMES, "laplacianSchemes { laplacian(k,T) Gauss harmonic corrected; }", "laplacian(k,T)",
     "laplacian(DT,T)"),
    ("system/fvSolution", "solvers { T { maxiter 3; } }", "maxiter", "maxIter"),
    (CONTROL, "purgewrite 1;", "purgewrite", "purgeWrite"),
]


@pytest.mark.parametrize("file, text, key, meant", STRAYS)
def test_unused_entry_is_named_with_its_line(rod, file, text, key, meant):
    (rod / "constant/a.csv").write_text("0,1\n1,2\n")
    append(rod / file, text)
    line = (rod / file).read_text().count("\n")
    note = only_note(rod)
    assert note.startswith(f"{file}:{line}: ") and f"'{key}'" in note and "no effect" in note
    assert re.findall("did you mean '(.*)'", note) == ([meant] if meant else [])
    assert note in cli("run", rod).stderr


@pytest.mark.parametrize("name", ["U", "DT"])
@pytest.mark.parametrize("stray, key", [
    ("offset 3;", "offset"),
    ("boundaryField { left { type zeroGradient; gradient 1; } }", "gradient"),
    ("boundaryField { left { type flowRateInletVelocity; rate 1; value $internalField; } }", None)])
def test_unused_entry_of_a_given_field_is_named(rod, name, stray, key):
    if name == "U":
        append(rod / CONTROL, "application scalarTransportFoam;")
        put(rod, "0/U", U)
    else:
        put(rod, "0/DT", U.replace("1 -1", "2 -1").replace("(0.1 0 0)", "0.1"))
    usual = notes(rod)
    append(rod / "0" / name, stray)
    added = [note.split(" has no")[0] for note in notes(rod) if note not in usual]
    assert added == ([f"0/{name}:5: '{key}'"] if key else [])


@pytest.mark.parametrize("version, status", [(1, 0), (2, 1)])
def test_unknown_inner_key_stops_a_run_from_version_two_on(rod, version, status):
    put(rod, EXTRAS, f"formatVersion {version};\nmaterial {{ DT 1; colour 3; }}\n"
        f"regions {{ a {{ {BOX} inital 3; }} }}")
    message = cli("run", rod, status=status).stderr
    assert re.search("Dict:3: .*'colour'", message)
    assert re.search("Dict:4: .*'inital'.*did you mean 'initial'", message)


def test_properties_are_named_under_a_material_too(rod):
    put(rod, EXTRAS, "material { k 1; rho 1; cp 100; }")
    append(rod / PROPERTIES, "Tmelt 350;")
    assert "'Tmelt' has no effect" in only_note(rod)


def test_misspelt_key_is_named_beside_the_error_that_it_causes(rod):
    put(rod, EXTRAS, "materal { DT 1; }")
    assert "cellwiseDict:2: unknown entry 'materal'; did you mean 'material'?" in cli(
        "check", rod, status=1).stderr
    (rod / PROPERTIES).unlink()
    assert "did you mean 'material'?" in cli("check", rod, status=1).stderr


def test_what_is_used_or_harmless_is_not_named(rod):
    put(rod, EXTRAS, f"""steel {{ k 1; rho 1; cp 100; }} hot 400; material {{ $steel; }}
        regions {{ a {{ {BOX} initial $hot; treatment Sp; }} }} #include "more"
        boundary {{ left {{ type heatFlux; q 1; }} }}""")
    put(rod, "system/more", "relaxation 1;")
    put(rod, "0/shared", "wall 300; speed 2;")
    append(rod / "0/T", """#include "shared"
        boundaryField { sides { value uniform $wall; } "proc.*" { type processor; } }""")
    put(rod, "system/setFieldsDict",
        "regions (boxToFace { box (0 0 0) (1 1 1); fieldValues (volScalarFieldValue p 1); });")
    put(rod, "constant/dynamicMeshDict", "dynamicFvMesh staticFvMesh;")
    for name in ["system/decomposeParDict", "system/fvSchemes.orig", "constant/data.csv"]:
        put(rod, name, "")
    assert notes(rod) == []
    cli("run", rod)
    assert notes(rod) == []


@pytest.mark.parametrize("case", [*EXAMPLES.glob("*/system"), *CASES.glob("*/system")],
                         ids=lambda path: path.parent.name)
def test_own_cases_leave_nothing_over(case):
    assert not [note for note in notes(case.parent) if re.search("reads no|does not", note)]


@pytest.mark.parametrize("file, text", [
    (EXTRAS, "regions { a { select boxToCell; min (0 0 0); max (0.01 1 1); source 1; } }"),
    ("system/setFieldsDict", SETS_T % (0.01, "")),
    (OPTIONS, HEATER % "cellSet none; injectionRateSuSp { T (2 0); }")])
def test_region_without_cells(rod, file, text):
    put(rod, "system/topoSetDict", "actions ({ name none; type cellSet; action clear; });")
    put(rod, file, text)
    assert re.match(f"{file}:2: .* holds no cell", only_note(rod))
    assert "holds no cell" in cli("run", rod).stderr


@pytest.mark.parametrize("file, advice", [
    ("system/snappyHexMeshDict", "run 'blockMesh; snappyHexMesh -overwrite' first"),
    ("system/setExprFieldsDict.2", "setExprFields -dict system/setExprFieldsDict.2"),
    ("system/refineMeshDict.2", "refineMesh -overwrite -dict system/refineMeshDict.2"),
    ("system/setFieldsDict.hot", "setFields -dict system/setFieldsDict.hot"),
    ("constant/dynamicMeshDict", "fixed mesh"),
    ("constant/radiationProperties", "does not read"),
    ("constant/setFieldsDict", "does not read"),
    ("system/fvModels", "does not read"),
    ("system/ovenDict", "does not read")])
def test_unapplied_file_is_named(rod, file, advice):
    put(rod, file, "")
    assert only_note(rod).startswith(f"{file}: ") and advice in only_note(rod)


def test_following_the_advice_on_createpatch_gives_openfoams_result(rod):
    put(rod, "system/topoSetDict", "actions ({ name spot; type faceSet; action new; "
        "source boxToFace; box (0.41 -1 -1) (0.49 0.001 1); });")
    put(rod, "system/createPatchDict", "pointSync false; patches ({ name spot; "
        "patchInfo { type patch; } constructFrom set; set spot; });")
    append(rod / "0/T", "boundaryField { spot { type fixedValue; value uniform 900; } }")
    theirs = twin(rod)
    advice = re.search("createPatchDict: .* run '(.*)' first", cli("check", rod).stderr)[1]
    for command in advice.split("; "):
        foam(rod, *command.split())
    assert "createPatch" not in "".join(notes(rod))
    assert_same_results(rod, theirs, "topoSet", "createPatch -overwrite", "laplacianFoam")


def test_decomposed_results_are_named_until_they_are_reconstructed(rod):
    put(rod, "system/decomposeParDict",
        "numberOfSubdomains 2; method simple; simpleCoeffs { n (2 1 1); delta 0.001; }")
    foam(rod, "blockMesh")
    foam(rod, "decomposePar")
    assert notes(rod) == []
    for processor in rod.glob("processor*"):
        copy_case(processor / "0", processor / "3")
    assert re.match("processor0: .* t = 3 s.* 'reconstructPar'", only_note(rod))
    assert "reconstructPar" in cli("export", rod, "--output", rod / "T.csv").stderr
    foam(rod, "reconstructPar")
    assert notes(rod) == [] and "2 steps" in cli("check", rod).stdout


def test_laplacianfoam_leaves_a_leftover_u_alone(rod):
    put(rod, "0/U", U)
    assert "laplacianFoam reads no U" in only_note(rod)
    assert_same_results(rod, twin(rod), "laplacianFoam")


def test_own_velocity_holds_under_any_application(rod):
    put(rod, "0/U", U)
    theirs = twin(rod)
    put(rod, EXTRAS, "velocity (0.1 0 0);")
    assert notes(rod) == []
    assert_same_results(rod, theirs, "scalarTransportFoam")


def test_another_solver_is_named_with_what_is_solved(rod):
    replace(rod / CONTROL, "laplacianFoam", "meltingBarFoam")
    assert re.match(f"{CONTROL}:2: .*'meltingBarFoam'.* as laplacianFoam would, on a fixed mesh",
                    only_note(rod))
    put(rod, "0/U", U)
    assert "as scalarTransportFoam would" in only_note(rod)


def test_start_field_may_be_a_template(rod):
    theirs = twin(rod)
    (rod / "0/T").rename(rod / "0/T.orig")
    assert cli("check", rod).stderr == ""
    assert_same_results(rod, theirs, "laplacianFoam")


def test_implicit_part_may_be_none(rod):
    put(rod, OPTIONS, HEATER % HEATS)
    theirs = twin(rod)
    put(rod, OPTIONS, HEATER % "selectionMode all; sources { T { explicit 2; implicit none; } }")
    assert notes(rod) == []
    assert_same_results(rod, theirs, "laplacianFoam")


@pytest.mark.parametrize("scheme, rest", [("Gauss upwind", "grad(T)"), ("Euler", "0.9"),
                                          ("Gauss linear corrected", "0.5")])
def test_word_after_a_scheme_is_dropped_as_in_openfoam(rod, scheme, rest):
    put(rod, "0/U", U)
    replace(rod / CONTROL, "laplacianFoam", "scalarTransportFoam")
    replace(rod / SCHEMES, scheme, f"{scheme} {rest}")
    assert f"ends before '{rest}'" in only_note(rod)
    assert_same_results(rod, twin(rod), "scalarTransportFoam")


def test_scheme_that_runs_into_the_next_is_refused(rod):
    replace(rod / SCHEMES, "Euler;", "Euler ddt(T) backward;")
    assert "a ; is probably missing" in cli("check", rod, status=1).stderr


@pytest.mark.parametrize("application, file", [("foamRun; solver solid", "physicalProperties"),
                                               ("solidFoam", "thermophysicalProperties")])
def test_solid_thermo_gets_its_real_cause(rod, application, file):
    replace(rod / CONTROL, "laplacianFoam", application)
    (rod / PROPERTIES).unlink()
    put(rod, f"constant/{file}",
        "thermoType { type heSolidThermo; mixture pureMixture; transport polynomial; }")
    message = cli("run", rod, status=1).stderr
    assert re.search(f"{file}:\\d+: .*constant properties.*'polynomial'.*material", message)
    assert "DT" not in message.replace(str(rod), "")


@pytest.mark.parametrize("tutorial, cause", [
    ("incompressible/icoFoam/cavity/cavity", "'icoFoam' and has no temperature"),
    ("heatTransfer/chtMultiRegionFoam/multiRegionHeater", "several regions")])
def test_tutorial_gets_its_real_cause(tutorial, cause):
    message = cli("check", TUTORIALS / tutorial, status=1).stderr
    assert cause in message and "DT" not in message and "import" not in message
