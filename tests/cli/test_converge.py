"""The convergence study, against the orders that theory gives."""
import csv

import pytest

from programs import CASES, EXAMPLES, append, cli, cli_json, copy_case

STEADY = EXAMPLES / "convergence"
FADING = EXAMPLES / "crank-nicolson"


def last_orders(study):
    return [series["levels"][-1]["order"]["L1"] for series in [study] + study["others"]]


def test_in_space(tmp_path):
    study = cli_json("converge", STEADY, "--levels", 3, "--schemes", "twoPoint,degree3",
                     "--csv", tmp_path / "table.csv")
    assert last_orders(study) == [pytest.approx(2, abs=0.05), pytest.approx(4, abs=0.3)]
    assert (study["reference"], study["others"][0]["reference"]) == ("exactCentres", "exactMeans")
    assert [level["cells"] for level in study["levels"]] == [64, 256, 1024]
    assert study["levels"][0]["h"] == pytest.approx(0.1 / 8)
    rows = list(csv.DictReader((tmp_path / "table.csv").read_text().splitlines()))
    assert float(rows[-1]["orderL1"]) == pytest.approx(last_orders(study)[1])


def test_in_time():
    study = cli_json("converge", FADING, "--time", "--schemes", "Euler,CrankNicolson")
    assert last_orders(study) == pytest.approx([1, 2], abs=0.06)
    assert [level["deltaT"] for level in study["levels"]] == [4, 2, 1, 0.5]


def test_without_an_exact_solution_and_with_a_loose_solver(tmp_path):
    case = tmp_path / "case"
    copy_case(STEADY, case)
    append(case / "system/cellwiseDict", "#remove exact\n")
    append(case / "system/fvSolution", "solvers { T { tolerance 0.1; relTol 0.5; } }")
    study = cli_json("converge", case, "--schemes", "twoPoint,degree3")
    assert last_orders(study) == [pytest.approx(2, abs=0.1), pytest.approx(4, abs=0.3)]
    assert "no exact solution" in study["notes"][0]


def test_arcs_get_rounder():
    """So the area grows, and h falls by a little less than a half."""
    levels = cli_json("converge", CASES / "annulus", "--levels", 3)["levels"]
    gains = [(2 * fine["h"] / coarse["h"]) - 1 for coarse, fine in zip(levels, levels[1:])]
    assert gains[0] > 1e-5
    assert gains[0] / gains[1] == pytest.approx(4, rel=0.1)


def test_what_hides_the_order():
    assert "error in time dominates" in cli("converge", FADING).stdout
    exact = cli_json("converge", EXAMPLES / "composite-wall")["levels"]
    assert all(level["rounding"] and level["order"]["L1"] is None for level in exact)


@pytest.mark.parametrize("arguments, status, message", [
    ((STEADY, "--levels", 9), 1, "the limit is 300000"),
    ((STEADY, "--max-cells", 1000), 1, "Level 3"),
    ((STEADY, "--time"), 1, "steady case"),
    ((FADING, "--time", "--schemes", "explicitEuler"), 1, "stable"),
    ((STEADY, "--levels", 1), 2, "from 2"),
    ((STEADY, "--schemes", "Euler"), 2, "add --time"),
    ((STEADY, "--schemes", "twoPiont"), 2, "twoPoint"),
])
def test_refusals(arguments, status, message):
    assert message in cli("converge", *arguments, status=status).stderr
