"""Steady or in time, and a case that reopens as it was left."""
import csv

import pytest

from programs import contents, replace
from rods import make_rod
from window import wait_for

WALLS = "boundary { left { value 200; } right { value 400; } }"


def test_the_answer_follows_every_edit(launch, box):
    window = launch(box)
    window.click("Steady")
    window.activate("select-cell", 19)
    # From 273 K to 573 K over ten cells.
    window.expect("solved in", "T = 558 K")
    window.keys("Home")
    window.expect("about to be solved", "start guess")
    window.keys("Right")
    window.expect("solved in", "T = 558 K")
    window.click("right", role="label")
    window.fill("right Temperature", "373")
    window.activate("select-cell", 19)
    window.expect("solved in", "T = 368 K")
    window.click("In time")
    window.expect("step 0 / 2000", "T = 273 K")
    window.close("Discard")


def test_it_converges_whatever_the_end_time(launch, tmp_path):
    case = make_rod(tmp_path / "rod", WALLS + " relaxation 0.5;", scheme="steadyState")
    window = launch(case)
    window.activate("select-cell", 0)
    window.expect("solved in", "T = 210 K")
    window.activate("seek", 2)
    window.expect("not converged yet", "step 2 /")
    window.click("Solve")
    window.expect("solved in", "T = 210 K")
    window.close()


def test_view_line_and_probes_come_back(launch, box, tmp_path):
    def plotted(window, name):
        window.activate("export-plot")
        window.name_file("Export the Plot", tmp_path / name)
        wait_for((tmp_path / name).exists)
        return list(csv.reader((tmp_path / name).read_text().splitlines()))

    before = contents(box)
    window = launch(box)
    window.expect("30 cells")
    window.activate("page", "'plots'")
    window.activate("select-cell", 19)
    window.activate("probe")
    window.activate("lay-line", "'y'")
    window.activate("label-faces")
    window.activate("cell-values")
    window.close()
    assert contents(box) == before

    window = launch(box)
    window.find("Plot picture")
    window.wait(lambda: window.is_on("label-faces") and window.is_on("cell-values"))
    assert not window.is_on("label-points")
    assert float(plotted(window, "line.csv")[-1][-2]) == pytest.approx(0.03)
    window.activate("plot", "'probes'")
    assert "cell 19" in str(plotted(window, "probes.csv"))
    window.close()


def test_a_new_case_is_steady_and_has_a_conductivity(launch):
    window = launch()
    window.click("New: Rod")
    window.expect("solved in", "Solved", "Conductivity k")
    assert "Density" not in window.text()
    window.click("In time")
    window.expect("Density", "Specific heat", "Play")
    window.close("Discard")


def test_a_script_gets_a_new_case_in_time_and_with_a_diffusivity(launch):
    window = launch()
    window.activate("new", "'rod'")
    window.activate("set", "('material/DT', '2e-5')")
    window.activate("step")
    window.expect("step 1 /")
    window.wait(lambda: float(window.read("Diffusivity D")) == 2e-5)
    window.close("Discard")


def test_the_time_scheme_comes_back(launch, box):
    replace(box / "system/fvSchemes", "Euler", "CrankNicolson 0.7")
    window = launch(box)
    window.click("Steady")
    window.expect("solved in")
    window.fill("Start value", "280")
    window.click("In time")
    window.expect("step 0 / 2000")
    window.close("Save")
    assert "CrankNicolson 0.7;" in (box / "system/fvSchemes").read_text()
