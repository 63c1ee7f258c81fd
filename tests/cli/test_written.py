"""What a time folder and an export say is what was solved."""
import meshio
import numpy as np
import pytest

from programs import EXAMPLES, append, cli, copy_case, foam
from rods import make_rod, patch_entries, patch_values, solve_rod, write
from versus import count_cells, read_field, times

STEEL = "material { k 50; rho 1; cp 2000; }"


def test_the_walls_are_those_of_cellwisedict(tmp_path):
    T = solve_rod(tmp_path, STEEL + 'boundary { left { value "400 + y"; } right { type convection; '
                  "h 1000; ambient 280; } sides { type heatFlux; q 100; } }")[0]
    path = tmp_path / "1/T"
    assert patch_entries(path, "left")["type"] == "fixedValue"
    assert patch_values(path, "left") == [400.5]
    assert patch_entries(path, "right")["type"] == "mixed"
    assert patch_values(path, "right", "valueFraction") == pytest.approx([0.5])
    assert patch_values(path, "right") == pytest.approx([(T[-1] + 280) / 2])
    assert patch_values(path, "sides", "gradient") == pytest.approx([2])
    append(tmp_path / "system/fvSchemes", "interpolationSchemes { default linear; }")
    log = foam(tmp_path, "foamToVTK", "-legacy", "-ascii", "-latestTime", "-fields", "(T)")
    assert "End" in log
    wall = next((tmp_path / "VTK/right").glob("*.vtk")).read_text()
    assert float(wall.split("T 1 1 float")[1].split()[0]) == pytest.approx((T[-1] + 280) / 2, 1e-5)


@pytest.mark.parametrize("walls", [
    'left { value "400 + 10*t"; }', 'left { gradient "100*t*y"; }',
    'left { type convection; h "100*t"; ambient 500; }', "left { type heatFlux; q 900; }",
    'left { refValue "350 + t"; refGradient 5; valueFraction 0.3; }'])
@pytest.mark.parametrize("scheme", ["Euler", "backward"])
def test_a_run_goes_on_from_those_walls(tmp_path, walls, scheme):
    extras = f"{STEEL} boundary {{ {walls} }}"
    whole = solve_rod(tmp_path / "whole", extras, steps=4, scheme=scheme)[-1]
    case = make_rod(tmp_path / "halves", extras, steps=2, scheme=scheme)
    cli("run", case)
    append(case / "system/controlDict", "startFrom latestTime; endTime 4;")
    assert cli("run", case).stderr == ""
    assert read_field(case / "4/T", 10) == pytest.approx(whole, abs=1e-8)


def test_the_flux_through_a_composite_wall(tmp_path):
    """30 K drive heat through 2.75 m² K/W. The field `flux` is DT grad T."""
    case = copy_case(EXAMPLES / "composite-wall", tmp_path / "wall")
    cli("run", case)
    n = count_cells(case)
    flux = np.reshape(read_field(case / times(case)[-1] / "flux", n), (n, 3))
    assert -1500 * 1000 * flux[:, 0] == pytest.approx(30 / 2.75, rel=1e-6)
    cli("export", case, "--output", tmp_path / "wall.vtu")
    slopes = meshio.read(tmp_path / "wall.vtu").cell_data["gradT"][0][:, 0]
    assert sorted({round(-slope * 2.75 / 30, 4) for slope in slopes}) == [1 / 0.8, 1 / 0.04]


@pytest.mark.parametrize("k, flow", [("x < 0.5 ? 1 : 100", None), ("0.05*T", 0.025 * 89984)])
def test_the_flux_is_the_same_all_along_a_rod(tmp_path, k, flow):
    solve_rod(tmp_path, f'material {{ k "{k}"; rho 1; cp 1; }}'
              "boundary { left { value 4; } right { value 300; } }", scheme="steadyState")
    flux = read_field(tmp_path / "1/flux", 10)[::3]
    assert flux == pytest.approx([flow or flux[0]] * 10, rel=1e-8)


def exported(case, column):
    """That column of the CSV export, with a row for each time."""
    cli("export", case, "--output", case / "all.csv")
    return np.loadtxt(case / "all.csv", delimiter=",", skiprows=1)[:, column].reshape(-1, 10)


@pytest.mark.parametrize("extras, fields, start", [
    ("initial 500;", None, [500] * 10),
    ("regions { a { select boxToCell; min (0.5 0 0); max (1 1 1); initial 500; } }", None,
     [300] * 5 + [500] * 5),
    ("", "regions (boxToCell { box (0 0 0) (0.2 1 1); fieldValues (volScalarFieldValue T 9); });",
     [9] * 2 + [300] * 8)])
def test_an_export_begins_as_the_run_began(tmp_path, extras, fields, start):
    case = make_rod(tmp_path, STEEL + extras, steps=2)
    append(case / "system/controlDict", "startFrom latestTime;")
    if fields:
        write(case, "system/setFieldsDict", fields)
    cli("run", case)
    assert exported(case, 6)[0] == pytest.approx(start)


@pytest.mark.parametrize("start", ["startTime", "latestTime"])
@pytest.mark.parametrize("wall", ["value 400;", "type zeroGradient;", "type heatFlux; q 900;"])
def test_results_keep_the_walls_that_they_were_written_with(tmp_path, start, wall):
    case = make_rod(tmp_path, f'{STEEL} initial "300 + x"; boundary {{ left {{ {wall} }} }}',
                    steps=2)
    cli("run", case)
    write(case, "system/cellwiseDict", STEEL + "boundary { left { value 900; } }")
    append(case / "system/controlDict", f"startFrom {start};")
    written = [read_field(case / time / "gradTx", 10) for time in ["1", "2"]]
    assert exported(case, 7)[1:] == pytest.approx(np.array(written), abs=1e-8)
