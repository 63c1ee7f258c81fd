"""Melting and freezing, against Neumann's solution and the first law."""
import math

import numpy as np
import pytest

from programs import EXAMPLES, append, cli, cli_json, copy_case
from rods import make_rod, solve_rod
from versus import read_field, times

WAX = "k 2; rho 1; cp 2; latentHeat 100; solidus 300; liquid { k 1; cp 4; }"


def test_stefan_from_the_melting_point(tmp_path):
    make_rod(tmp_path, "material { k 1; rho 1; cp 1; latentHeat 10; solidus 300; liquidus 300; }"
             "boundary { left { type fixedValue; value 310; } }", 50, step=0.0025, steps=100)
    found = cli_json("measure", tmp_path, "--point", "0.3,0.5")
    assert found["melt"]["share"] == pytest.approx(0.620063, rel=5e-3)
    assert found["points"][0]["T"] == pytest.approx(
        310 - 10 * math.erf(0.3) / math.erf(0.620063), abs=0.05)


@pytest.mark.parametrize("step", [1, 100, 600])
def test_ice(tmp_path, step):
    case = copy_case(EXAMPLES / "melting-ice", tmp_path / "ice")
    append(case / "system/controlDict", f"deltaT {step};")
    found = cli_json("measure", case, "--point", "0.03")
    assert found["melt"]["front"] == pytest.approx(0.01006, rel=0.02)
    depth = 2 * math.sqrt(2.2 / 2.1e6 * 3600)
    assert found["points"][0]["T"] == pytest.approx(
        268.15 + 5 * math.erfc(0.03 / depth) / math.erfc(0.01006 / depth), abs=0.1)


def test_water_at_the_melting_point_freezes(tmp_path):
    make_rod(tmp_path, "material { k 1; rho 1; cp 1; latentHeat 10; solidus 300; liquid { k 5; } }"
             "initialLiquidFraction 1; boundary { left { type fixedValue; value 290; } }",
             50, step=0.005, steps=50, rows=2, tolerance=1e-6)
    assert cli_json("measure", tmp_path)["melt"]["share"] == pytest.approx(1 - 0.620063, rel=0.02)


@pytest.mark.parametrize("scheme", ["Euler", "explicitEuler", "backward", "CrankNicolson 1"])
@pytest.mark.parametrize("liquidus, joules, T", [(300, 60, 300), (300, 160, 310), (310, 82.5, 305)])
def test_heat_put_in_is_stored(tmp_path, scheme, liquidus, joules, T):
    """From 290 K, 20 J reach the solidus. Half of the range takes 50 J, and 12.5 J of sensible."""
    found = solve_rod(tmp_path, f"material {{ {WAX} liquidus {liquidus}; }} initial 290;"
                      f"heatSource {joules / 0.003};", cells=3, scheme=scheme, step=0.001, steps=3)
    assert found[-1] == pytest.approx(T, abs=2e-4)
    assert read_field(tmp_path / "0.003/liquidFraction", 3)[1] == pytest.approx(
        {60: 0.4, 160: 1, 82.5: 0.5}[joules], abs=1e-5)


def test_cells_that_rest_at_the_melting_point_gain_nothing(tmp_path):
    T = solve_rod(tmp_path, f"material {{ {WAX} }} boundary {{ left {{ type heatFlux; q 200; }} }}",
                  cells=40, step=0.002, steps=20, tolerance=1e-6)[-1] - 300
    f = np.clip(T / 1e-4, 0, 1)
    assert np.mean(100 * f + 4 * T - 1e-4 * f * (2 - f)) == pytest.approx(8, rel=1e-7)


@pytest.mark.parametrize("scheme, step", [("steadyState", 1), ("Euler", 0.02), ("Euler", 1)])
def test_a_flow_carries_latent_heat(tmp_path, scheme, step):
    make_rod(tmp_path, f"material {{ {WAX} k 1e-6; liquid {{ k 1e-6; cp 4; }} }} initial 290;"
             "velocity (20 0 0); heatSource 3200;"
             "boundary { left { type fixedValue; value 290; } }",
             scheme=scheme, step=step, steps=20)
    found = cli_json("measure", tmp_path)
    assert found["heat"]["made"] == pytest.approx(3200)
    assert found["heat"]["out"] - found["heat"]["in"] == pytest.approx(3200, rel=1e-3)
    assert found["body"]["maxT"] == pytest.approx(310, abs=0.01)


@pytest.mark.parametrize("scheme", ["Euler", "backward", "CrankNicolson 0.9"])
def test_a_restart_keeps_partly_melted_cells(tmp_path, scheme):
    ends = []
    for stops in [0.4], [0.2, 0.4]:
        case = make_rod(tmp_path / str(len(stops)), f"material {{ {WAX} }}"
                        "boundary { left { type fixedValue; value 320; } }",
                        scheme=scheme, step=0.05)
        for end in stops:
            append(case / "system/controlDict",
                   f"startFrom latestTime; endTime {end}; writePrecision 6;")
            cli("run", "--quiet", case)
        ends.append(np.array(read_field(case / times(case)[-1] / "liquidFraction", 10)))
    assert ends[0].sum() > 2 and ends[1] == pytest.approx(ends[0], abs=1e-5)


def test_a_steady_case_takes_the_k_of_each_phase(tmp_path):
    make_rod(tmp_path, f"material {{ {WAX} }} boundary {{ left {{ type fixedValue; value 310; }}"
             "right { type fixedValue; value 290; } }", scheme="steadyState")
    assert cli_json("measure", tmp_path)["heat"]["in"] == pytest.approx(30, rel=1e-4)


@pytest.mark.parametrize("material, cause", [
    (WAX + "liquidus 290;", "below the solidus"), (WAX + "latentHeat -1;", "latentHeat"),
    (WAX + "liquid { rho 2; }", "mass would appear"),
    ("DT 1; latentHeat 1;", "needs k, rho and cp"),
    ("k 1; rho 1; cp 1; latentHeat 1;", "melting point"),
    ("k 1; rho 1; cp 1; solidus 1;", "add its latentHeat")])
def test_bad_values_are_refused(tmp_path, material, cause):
    said = cli("run", make_rod(tmp_path, f"material {{ {material} }}"), status=1).stderr
    assert "cellwiseDict:3" in said and cause in said
