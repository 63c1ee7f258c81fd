"""What real cases use beyond laplacianFoam's basics, against the installed OpenFOAM."""
import shutil
from pathlib import Path

import pytest

from drawn_meshes import write
from programs import append, cli, cli_json, foam, replace
from versus import difference, read_field, times

CELLS = 48
BLOCK = """
    vertices ((0 0 0) (1 0.2 0) (1.3 1 0) (0.1 0.8 0) (0 0 1) (1 0.2 1) (1.3 1 1) (0.1 0.8 1));
    blocks (hex (0 1 2 3 4 5 6 7) core (8 6 1) simpleGrading (3 0.5 1));
    boundary (left { type patch; faces ((0 4 7 3)); } right { type patch; faces ((1 2 6 5)); }
              walls { type wall; faces ((0 1 5 4) (3 7 6 2)); });"""
SOLVER = "{ solver PBiCGStab; preconditioner DILU; tolerance 1e-14; relTol 0; }"
EXTERNAL = "type externalWallHeatFluxTemperature; kappaMethod solidThermo; value uniform 300;"
LAYERS = "thicknessLayers (0.01 0.02); kappaLayers (1 4);"
THERMO = """
    thermoType { type heSolidThermo; mixture pureMixture; transport constIso; thermo hConst;
                 equationOfState rhoConst; specie specie; energy sensibleEnthalpy; }
    mixture { specie { molWeight 50; } transport { kappa 40; }
              thermodynamics { Hf 0; Cp 5; } equationOfState { rho 80; } }"""


def write_field(case: Path, name: str, units: str, inside: str, left: str, rest: str) -> None:
    write(case, name, f"""dimensions [{units} 0 0 0]; internalField uniform {inside};
          boundaryField {{ left {{ {left} }} "(right|walls)" {{ {rest} }}
                           defaultFaces {{ type empty; }} }}""",
          "volVectorField" if "(" in inside else "volScalarField")


def write_basics(case: Path, solver: str, steps: int = 4, div: str = "upwind") -> None:
    write(case, "system/blockMeshDict", BLOCK)
    write(case, "system/controlDict",
          f"""application {solver}; startFrom latestTime; stopAt endTime; deltaT 0.0625;
              endTime {steps / 16}; writeControl timeStep; writeInterval {steps};
              writePrecision 16;""")
    write(case, "system/fvSchemes", f"""
          ddtSchemes {{ default {"steadyState" if "Simple" in solver else "Euler"}; }}
          gradSchemes {{ default leastSquares; }} divSchemes {{ div(phi,T) Gauss {div}; }}
          laplacianSchemes {{ default Gauss linear corrected; }}
          interpolationSchemes {{ default linear; }} snGradSchemes {{ default corrected; }}""")
    write(case, "system/fvSolution", f"solvers {{ T {SOLVER} }} SIMPLE {{ }}")


def flow_case(case: Path, div: str = "upwind",
              left: str = "type fixedValue; value uniform 1.2;") -> Path:
    write_basics(case, "scalarTransportFoam", div=div)
    write(case, "constant/transportProperties", "DT 0.01;")
    write_field(case, "0/U", "0 1 -1 0", "(1 -0.3 0)", "type zeroGradient;", "type zeroGradient;")
    write_field(case, "0/T", "0 0 0 1", "0.1", left, "type fixedValue; value uniform -0.2;")
    return case


def solid_case(case: Path, rest: str, solver: str = "chtMultiRegionFoam", steps: int = 4) -> Path:
    write_basics(case, solver, steps)
    write(case, "system/fvSolution", "PIMPLE { nOuterCorrectors 2; }")
    write(case, "system/metal/fvSolution",
          f"""solvers {{ "h.*" {SOLVER.replace("PBiCGStab", "PCG").replace("DILU", "DIC")} }}
              PIMPLE {{ nNonOrthogonalCorrectors 1; }} SIMPLE {{ }}
              relaxationFactors {{ equations {{ {"h 0.99;" if "Simple" in solver else ""} }} }}""")
    shutil.copy(case / "system/fvSchemes", case / "system/metal")
    replace(case / "system/metal/fvSchemes", "default Gauss linear corrected",
            "default none; laplacian(alpha,h) Gauss linear corrected")
    shutil.move(case / "system/blockMeshDict", case / "system/metal")
    write(case, "constant/regionProperties", "regions ( fluid () solid (metal) );")
    write(case, "constant/g", "dimensions [0 1 -2 0 0 0 0]; value (0 0 0);",
          "uniformDimensionedVectorField")
    write(case, "constant/metal/thermophysicalProperties", THERMO)
    write_field(case, "0/metal/T", "0 0 0 1", "300", "type fixedValue; value uniform 600;", rest)
    write_field(case, "0/metal/p", "1 -1 -2 0", "1e5", *["type calculated; value uniform 1e5;"] * 2)
    return case


def compare(ours: Path, *tools: str, field: str = "T") -> float:
    """Runs a copy in OpenFOAM. Cellwise must have nothing to remark on the files."""
    theirs = shutil.copytree(ours, ours.with_name("theirs"))
    foam(theirs, "blockMesh", *(["-region", "metal"] if "/" in field else []))
    for tool in tools:
        foam(theirs, tool)
    assert str(ours) not in cli("run", ours).stderr
    assert times(ours) == times(theirs) != []
    return difference(*(read_field(case / times(ours)[-1] / field, CELLS)
                        for case in (ours, theirs)))


@pytest.mark.parametrize("div", [
    "MUSCL", "SuperBee", "vanAlbada", "Gamma 0.7", "cubic", "LUST grad(T)", "limitedCubic 0.6",
    "limitedLinear01 1", "vanLeer01", "MUSCL01", "Gamma01 1", "limitedCubic01 1",
    "limitedVanLeer 0.05 0.6", "limitedLimitedLinear 0.5 0.05 0.6"])
def test_scheme(div: str, tmp_path: Path) -> None:
    case = flow_case(tmp_path / "ours", div)
    write(case, "system/setExprFieldsDict", """expressions ( T { field T;
          expression #{ 0.5 + 0.7*sin(7*pos().x())*cos(5*pos().y()) #}; } );""")
    assert compare(case, "setExprFields", "scalarTransportFoam") < 1e-8


@pytest.mark.parametrize("rest", [
    "type fixedGradient; gradient uniform 30;",
    f"{EXTERNAL} mode flux; q uniform 2000;",
    f"{EXTERNAL} mode power; Q 5000;",
    f"{EXTERNAL} mode coefficient; h uniform 90; Ta table ((0 280) (1 900)); {LAYERS}"])
def test_solid(rest: str, tmp_path: Path) -> None:
    case = solid_case(tmp_path / "ours", rest)
    write(case, "constant/metal/fvOptions", """heater { type scalarSemiImplicitSource;
          selectionMode all; volumeMode absolute; injectionRateSuSp { h (3000 0); } }""")
    assert compare(case, "chtMultiRegionFoam", field="metal/T") < 1e-8


def test_steady_solid_is_relaxed(tmp_path: Path) -> None:
    case = solid_case(tmp_path / "ours", f"{EXTERNAL} mode coefficient; h uniform 90; Ta 280;",
                      "chtMultiRegionSimpleFoam")
    assert compare(case, "chtMultiRegionSimpleFoam", field="metal/T") < 1e-8


def test_radiating_wall_converges_to_the_same(tmp_path: Path) -> None:
    """OpenFOAM's Stefan-Boltzmann constant is larger by six parts in a million."""
    case = solid_case(tmp_path / "ours",
                      f"{EXTERNAL} mode coefficient; h uniform 9; Ta 280; emissivity 0.8;",
                      "chtMultiRegionSimpleFoam", steps=60)
    replace(case / "system/metal/fvSolution", "h 0.99;", "")
    assert compare(case, "chtMultiRegionSimpleFoam", field="metal/T") < 1e-5


CHOSEN = "selectionMode points; points ((0.5 0.5 0.5) (0.9 0.7 0.5));"


def test_fixed_temperature_constraint(tmp_path: Path) -> None:
    case = solid_case(tmp_path / "ours", "type zeroGradient;")
    replace(case / "system/metal/fvSchemes", "linear corrected", "linear uncorrected")
    write(case, "constant/metal/fvOptions", f"""held {{ type fixedTemperatureConstraint; {CHOSEN}
          mode uniform; temperature table ((0 400) (1 900)); }}""")
    assert compare(case, "chtMultiRegionFoam", field="metal/T") < 1e-8


def test_fixed_value_constraint(tmp_path: Path) -> None:
    case = flow_case(tmp_path / "ours")
    replace(case / "system/fvSchemes", "linear corrected", "linear uncorrected")
    write(case, "constant/fvOptions",
          f"held {{ type scalarFixedValueConstraint; {CHOSEN} fieldValues {{ T 2; }} }}")
    assert compare(case, "scalarTransportFoam") < 1e-8


def test_solid_goes_on_in_openfoam(tmp_path: Path) -> None:
    case = solid_case(tmp_path / "ours", f"{EXTERNAL} mode flux; q uniform 2000;")
    replace(case / "system/metal/fvSchemes", "linear corrected", "linear uncorrected")
    assert cli_json("openfoam", case)["difference"]["largest"] < 1e-6
    cli("run", case)
    append(case / "system/controlDict", "endTime 0.5;")
    assert compare(case, "chtMultiRegionFoam", field="metal/T") < 1e-8


def test_foundation_solid_is_the_same(tmp_path: Path) -> None:
    old = solid_case(tmp_path / "old", f"{EXTERNAL} mode coefficient; h uniform 90; Ta 280;")
    new = tmp_path / "new"
    for folder in ("0", "constant", "system"):
        shutil.copytree(old / folder / "metal", new / folder)
    shutil.copy(old / "system/controlDict", new / "system")
    (new / "constant/thermophysicalProperties").unlink()
    write(new, "constant/physicalProperties",
          THERMO.replace("constIso", "constIsoSolid").replace("hConst", "eConst")
          .replace("Cp", "Cv").replace("Enthalpy", "InternalEnergy"))
    replace(new / "system/controlDict", "chtMultiRegionFoam", "foamRun; solver solid")
    replace(new / "system/fvSchemes", "(alpha,h)", "(kappa,e)")
    replace(new / "system/fvSolution", "h.*", "e.*")
    append(new / "system/fvSolution", "PIMPLE { nOuterCorrectors 2; }")
    replace(new / "0/T", "externalWallHeatFluxTemperature", "externalTemperature")
    replace(new / "0/T", "mode coefficient;", "")
    foam(old, "blockMesh", "-region", "metal")
    foam(old, "chtMultiRegionFoam")
    assert str(new) not in cli("run", new).stderr
    assert difference(read_field(new / "0.25/T", CELLS),
                      read_field(old / "0.25/metal/T", CELLS)) < 1e-8


@pytest.mark.parametrize("field, function", [
    ("T", "#includeFunc scalarTransport(T, diffusivity=constant, D = 0.01)"),
    ("dye", "a { type scalarTransport; field dye; schemesField T; D 0.01; /* D 1; */ }")])
def test_transport_function(field: str, function: str, tmp_path: Path) -> None:
    old, new = flow_case(tmp_path / "old", "vanLeer"), flow_case(tmp_path / "new", "vanLeer")
    (new / "constant/transportProperties").unlink()
    (new / "0/T").rename(new / "0" / field)
    replace(new / "system/controlDict", "scalarTransportFoam", "foamRun; solver functions")
    write(new, "system/functions", function)
    foam(old, "blockMesh")
    foam(old, "scalarTransportFoam")
    assert str(new) not in cli("run", new).stderr
    assert difference(read_field(new / "0.25" / field, CELLS),
                      read_field(old / "0.25/T", CELLS)) < 1e-8


def test_expressions(tmp_path: Path) -> None:
    case = flow_case(tmp_path / "ours", left="""type exprFixedValue; value uniform 0;
        variables ("a = 2*pi()" "b = sqr(pos().y())");
        valueExpr "pos().y() > 0.3 && time() < 0.2 ? sin(a*time()) : -b + mag(pos())";""")
    replace(case / "system/fvSchemes", "linear corrected", "linear uncorrected")
    write(case, "system/setExprFieldsDict", """expressions ( T { field T;
          constants { centre (0.5 0.5 0.5); } variables ("radius = 0.3");
          condition #{ mag(pos() - $[(vector)constants.centre]) < radius #};
          expression #{ 2 + (pos() & vector(1, 2, 0)) // a slope
          #}; } );""")
    assert compare(case, "setExprFields", "scalarTransportFoam") < 1e-8


def test_groovy_is_a_mixed_condition(tmp_path: Path) -> None:
    old = flow_case(tmp_path / "old", left="""type mixed; refValue uniform 2;
                    refGradient uniform -3; valueFraction uniform 0.25;""")
    new = flow_case(tmp_path / "new", left="""type groovyBC; variables "a=1;b=a+1;";
                    valueExpression "b"; gradientExpression "-3";
                    fractionExpression "pos().x < 5 ? 0.25 : 1";""")
    foam(old, "blockMesh")
    foam(old, "scalarTransportFoam")
    cli("run", new)
    assert difference(*(read_field(case / "0.25/T", CELLS) for case in (new, old))) < 1e-8


@pytest.mark.parametrize("name, old, new, named", [
    ("constant/metal/thermophysicalProperties", "constIso", "constAnIso", "constAnIso"),
    ("constant/metal/thermophysicalProperties", "kappa 40", "kappa -4", "kappa"),
    ("0/metal/T", "mode flux;", "mode flux; qr qr;", "'qr'"),
    ("0/metal/T", "fixedValue;", 'exprFixedValue; valueExpr "1 + rand()";', "rand()"),
    ("0/metal/T", "fixedValue;", 'groovyBC; valueExpression "2*average(T)";', "T)")])
def test_the_rest_is_named(name: str, old: str, new: str, named: str, tmp_path: Path) -> None:
    case = solid_case(tmp_path / "ours", f"{EXTERNAL} mode flux; q uniform 1;")
    replace(case / name, old, new)
    line = (case / name).read_text().split(new)[0].count("\n") + 1
    message = cli("run", case, status=1).stderr
    assert f"{name}:{line}:" in message and named in message
