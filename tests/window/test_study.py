"""The Study page."""
import csv

from programs import EXAMPLES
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
