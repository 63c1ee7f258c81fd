"""Readings through a convergence study and through a sweep, against known answers."""
import csv
import json
import math
import os
import pty
import signal
import subprocess

import pytest
from pytest import approx

from programs import BUILD, EXAMPLES, cli, cli_json, replace
from rods import make_rod
from shapes import make_nafems_t4, make_shape, make_wall

HEAT = ("--reading", "patch/left/heatIn")


def follow(case, reading, *options):
    return cli_json("converge", case, "--reading", reading, *options)["readings"][0]


def sweep(case, setting, *options):
    found = cli_json("sweep", case, "--setting", setting, *options)
    return found["setting"]["values"], found["readings"][0]["values"], found["notes"]


@pytest.mark.parametrize("levels", [2, 3, 4, 5])
def test_nafems_t4_lies_within_the_index(tmp_path, levels):
    found = follow(make_nafems_t4(tmp_path), "point/E", "--levels", levels)
    is_trusted = found["trend"] == "converges" and found["order"] <= 2.5
    assert found["safetyFactor"] == (1.25 if is_trusted else 3)
    assert abs(found["values"][-1] - 273.15 - 18.254) < found["band"]
    assert found["gci"] == approx(found["band"] / found["values"][-1])
    assert levels < 4 or found["extrapolated"] == approx(273.15 + 18.254, abs=0.003)


def test_an_order_by_chance_does_not_narrow_the_index(tmp_path):
    case = make_rod(tmp_path, """material { k 1; rho 1; cp 1; } velocity (8 0 0);
        advection exponential; boundary { left { value 400; } right { value 300; } }""",
                    cells=7, scheme="steadyState")
    replace(case / "system/blockMeshDict", "Grading (1 1 1)", "Grading (4 1 1)")
    replace(case / "system/blockMeshDict", "sides { type wall", "sides { type empty")
    replace(case / "0/T", '"left|right|sides"', 'sides { type empty; } "left|right"')
    found = follow(case, "point/0.9")
    assert found["order"] > 3
    assert abs(found["values"][-1] - 400 + 100 * math.expm1(7.2) / math.expm1(8)) < found["band"]


def test_a_mean_is_extrapolated_to_the_exact_one(tmp_path):
    case = make_wall(tmp_path, "heatSource 1e5;")
    replace(case / "system/cellwiseDict", "convection; h 20; ambient 293.15",
            "fixedValue; value 393.15")
    study = cli_json("converge", case, "--reading", "body/meanT", *HEAT)
    mean, heat = study["readings"]
    assert mean["order"] == approx(2, abs=1e-5)
    assert mean["extrapolated"] == approx(393.15 + 1e5 * 0.1**2 / (12 * 2), abs=1e-6)
    assert (heat["trend"], heat["band"], heat["extrapolated"]) == ("exact", 0, approx(-5000))
    assert len(study["levels"]) == 4
    text = cli("converge", case, "--reading", "body/meanT", "--celsius").stdout
    assert "161.667" in text and "Grid convergence index" in text


@pytest.mark.parametrize("scheme, order", [("Euler", 1), ("CrankNicolson 1", 2)])
def test_the_step_is_refined(tmp_path, scheme, order):
    case = make_rod(tmp_path, 'source "exp(t)";', scheme=scheme, step=0.1, steps=10)
    found = follow(case, "body/meanT", "--time")
    assert found["order"] == approx(order, abs=0.1)
    assert abs(found["values"][-1] - (300 + math.e - 1)) < found["band"]
    assert follow(case, "body/meanT", "--time", "--levels", 2)["order"] == order


def test_heat_across_a_jump_in_temperature_has_no_limit(tmp_path):
    case = make_shape(tmp_path, """shape { type rectangle; } material { k 1; rho 1; cp 1; }
        boundary { left { type fixedValue; value 400; } top { type fixedValue; value 300; } }""")
    found = follow(case, "patch/left/heatIn")
    assert found["trend"] == "diverges" and found["extrapolated"] is None


def test_a_sweep_of_h(tmp_path):
    h, heat, notes = sweep(make_wall(tmp_path), "boundary/right/h", "--from", 5, "--to",
                           "0.5 kW/m2K", "--count", 3, "--log", *HEAT)
    assert (h, notes) == ([5, 50, 500], [])
    assert heat == approx([100 / (0.05 + 1 / each) for each in h])


def test_units_degrees_and_csv(tmp_path):
    text = cli("sweep", make_wall(tmp_path), "--setting", "boundary/right/ambient", "--values",
               "-20,273.15 K,68 °F", "--celsius", "--reading", "point/0.1,0.5", "--csv").stdout
    heading, *rows = csv.reader(text.splitlines())
    assert heading == ["boundary/right/ambient (°C)", "point/0.1,0.5 (°C)"]
    assert [[float(cell) for cell in row] for row in rows] == [
        approx([ambient, (120 + ambient) / 2]) for ambient in (-20, 0, 20)]


def test_sizes_counts_and_constants(tmp_path):
    case = make_wall(tmp_path, "constants { film 20; }")
    replace(case / "system/cellwiseDict", "h 20", 'h "film"')
    assert sweep(case, "mesh/length", "--values", "10 cm,0.3", *HEAT)[1] == approx([1000, 500])
    assert sweep(case, "mesh/cells", "--from", 1, "--to", 4, *HEAT)[0] == [1, 2, 3, 4]
    assert sweep(case, "constants/film", "--values", "5", *HEAT)[1] == approx([400])
    listed = cli("sweep", case, "--list").stdout
    assert all(name in listed for name in ("constants/film", "material/k", "conductance"))


def test_a_steady_case_is_iterated(tmp_path):
    """With k = T/100, the heat flow follows from the integral of k."""
    case = make_shape(tmp_path, """shape { type rod; length 1; cells 100; area 1; }
        material { k "T/100"; rho 1; cp 1; }
        boundary { left { type fixedValue; value 400; } right { type fixedValue; value 300; } }""")
    _, heat, _ = sweep(case, "boundary/left/value", "--values", "500,900", *HEAT)
    assert heat == approx([(hot**2 - 300**2) / 200 for hot in (500, 900)], rel=1e-3)


def test_a_bad_value_spoils_no_other(tmp_path):
    _, heat, notes = sweep(make_wall(tmp_path), "material/k", "--values", "-1,0,2", *HEAT)
    assert heat == [None, None, approx(1000)]
    assert notes[0].startswith("At -1")
    cli("sweep", tmp_path, "--setting", "material/k", "--values", "-1", *HEAT, status=1)


@pytest.mark.parametrize("options, status, says", [
    (["--setting", "material/kk", "--values", "1", *HEAT], 1, "material/k'"),
    (["--setting", "material/k", "--values", "1", "--reading", "heat/inn"], 1, "heat/in'"),
    (["--setting", "material/k", "--values", "1 m", *HEAT], 1, "W/(m K)"),
    (["--setting", "material/k", "--from", "0", "--to", "1", "--log", *HEAT], 1, "above zero"),
    (["--setting", "material/k", "--from", "1", *HEAT], 2, "--to"),
    (["--setting", "material/k", "--values", "1"], 2, "--reading"),
    ([], 2, "--setting")])
def test_mistakes(tmp_path, options, status, says):
    assert says in cli("sweep", make_wall(tmp_path), *options, status=status).stderr


def test_ctrl_c_prints_what_is_done():
    terminal, its_end = pty.openpty()
    with subprocess.Popen(
            [BUILD / "cellwise-cli", "sweep", EXAMPLES / "box", "--setting", "time/endTime",
             "--values", "1,1e6", "--reading", "body/meanT", "--json"], stdout=subprocess.PIPE,
            stderr=its_end, env={**os.environ, "LANGUAGE": "en"}) as process:
        os.close(its_end)
        said = b""
        while b"Solving 2 of 2" not in said:
            said += os.read(terminal, 1000)
        process.send_signal(signal.SIGINT)
        found = json.load(process.stdout)
    os.close(terminal)
    assert (process.returncode, found["stopped"], found["setting"]["values"]) == (1, True, [1])
