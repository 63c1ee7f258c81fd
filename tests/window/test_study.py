"""The Study page."""
import csv

import pytest

from programs import EXAMPLES, run
from shapes import make_nafems_t4, make_wall
from window import wait_for


def set_levels(window, count):
    window.click("Levels of refinement", 0.15)
    window.keys("ctrl+a", str(count), "Return")


def test_error_gradients_and_orders(launch, tmp_path):
    window = launch(EXAMPLES / "convergence")
    window.keys("alt+5")
    window.activate("study", "'error'")
    window.fill("Exact solution formula", "sin(")
    window.fill("Exact solution formula", "298 + 0*x")
    window.activate("reset")
    window.expect("Error at step 0", "2 K", "cells' centres")
    window.click("Colour by Error")
    window.point(window.find("Mesh picture"))
    window.expect("T − exact")
    window.activate("undo")

    window.activate("study", "'gradients'")
    window.fill("Formula to differentiate", "3*x - 7*y")
    window.activate("select-cell", "9")
    window.wait(lambda: window.text().count("(3, −7, 0)") == 4)

    window.activate("study", "'mesh'")
    set_levels(window, 6)
    window.click("Run Study")
    window.click("Cancel Study")
    set_levels(window, 3)
    window.click("Run Study")
    window.expect("Observed orders", "Degree 5", "1024")
    path = tmp_path / "orders.csv"
    window.activate("export-study")
    window.name_file("Export the Table", path)
    wait_for(path.exists)
    rows = list(csv.DictReader(path.read_text().splitlines()))
    assert abs(float(rows[2]["orderL1"]) - 2) < 0.05


def export_report(window, path):
    window.activate("export-report")
    window.wait(lambda: "Equations of cells" in window.text())
    window.answer("Export a Report", "Export…")
    window.name_file("Save the Report", path)
    wait_for(path.exists)
    return " ".join(run("pdftotext", "-layout", path, "-").stdout.split())


@pytest.mark.parametrize("screen", ["1280x720"])
def test_a_result_is_followed_and_reported(launch, tmp_path):
    window = launch(make_nafems_t4(tmp_path / "t4"))
    window.expect("60 cells")
    window.click("More about T at E")
    window.keys("Down", "Return")
    window.expect("3840", "extrapolated | 291.40", "Grid convergence index")
    assert window.is_on("show-results-panel")
    window.activate("select-cell", "17")
    window.activate("set", "('point/F', '0.1 0.1')")
    text = export_report(window, tmp_path / "fresh.pdf")
    assert "The equation of cell 17" in text and "extrapolated 291.40" in text
    assert " F (0.1, 0.1) m" in text

    window.activate("set", "('material/k', '60')")
    window.expect("The case has changed")
    text = export_report(window, tmp_path / "stale.pdf")
    assert "60 W/(m K)" in text and "extrapolated" not in text


@pytest.mark.parametrize("screen", ["1280x720"])
def test_a_sweep_is_run_and_stopped(launch, tmp_path):
    window = launch(make_wall(tmp_path / "wall"))
    window.expect("5 cells")
    window.activate("sweep-reading", "'patch/left/heatIn'")
    window.fill("First value", "5 m")
    window.expect("is measured in W/(m² K)")
    window.fill("First value", "5")
    window.fill("Last value", "0.08 kW/m2K")
    window.expect("5 | 400 |", "80 | 1600")
    left, _, width, _ = window.find("Presentation mode").box()
    assert left + width <= 1280
    window.click("CSV…")
    window.name_file("Export the Table", tmp_path / "h.csv")
    wait_for((tmp_path / "h.csv").exists)
    assert (tmp_path / "h.csv").read_text().splitlines()[1] == "5,400"

    for setting in "'time/kind', 'transient'", "'time/deltaT', '1'", "'time/endTime', '1e9'":
        window.activate("set", f"({setting})")
    window.expect("/ 1000000000")
    window.click("Run Sweep")
    window.expect("Solving 1 of 10")
    window.click("Cancel")
    window.expect("Stopped after 0 of 10")


@pytest.mark.parametrize("screen", ["1280x720"])
def test_no_heat_flows_in_a_new_case(launch):
    window = launch()
    window.activate("new-steady", "'rod'")
    window.expect("30 cells", "solved in", "heat out", "0 W")
    assert "×10" not in window.text()
    window.close()
