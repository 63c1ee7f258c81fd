"""Through time, with pointer and keys."""
import csv

import pytest

from programs import cli
from window import wait_for, xdotool


def export(window, path):
    window.activate("export-plot")
    window.name_file("Export the Plot", path)
    wait_for(path.exists)
    return list(csv.reader(path.read_text().splitlines()))


def test_probe_pin_and_line(launch, box, tmp_path):
    window = launch(box)
    window.click("Plots")
    window.activate("select-cell", "19")
    window.click("Probe")
    window.keys("Right", "Right", "Escape")
    window.expect("step 2 / 2000", "Click a cell")
    window.click("Pin")
    window.expect("step 0 / 2000", "Pinned: the same set-up")
    window.fill("Time step", "0.1")
    window.keys("Right")
    window.expect("step 1 / 1000", "Pinned: Time step 0.05 s")
    window.click("Difference")
    window.point(window.find("Mesh picture"), 0.456, 0.4)
    window.expect("T − pinned")
    assert "cell 19, pinned" in str(export(window, tmp_path / "probes.csv"))

    window.click("Pin")
    window.choose("Plot", "T on a line")
    window.click("Line")
    window.expect("Drag from one end")
    picture = window.find("Mesh picture")
    window.point(picture, 0.5, 0.45)
    xdotool("mousedown", 1, "sleep", 0.1)
    window.point(picture, 0.99, 0.45)
    xdotool("mouseup", 1)
    distance, wall = [float(cell) for cell in export(window, tmp_path / "line.csv")[-1][-2:]]
    assert (distance, wall) == (pytest.approx(0.05, abs=0.003), pytest.approx(573))
    window.keys("ctrl+z", "ctrl+z")
    window.close()


def test_scrub_and_play_saved_results(launch, box):
    cli("run", box, "--quiet")
    times = sorted(float(path.parent.name) for path in box.glob("[0-9]*/T"))
    window = launch(box)
    window.click("Timeline", 0.5)
    window.wait(lambda: "step 0 /" not in window.text())
    window.keys("Home")
    window.expect("step 0 / 2000")
    window.click("Saved Results")
    window.expect(f"result {len(times) - 1} / {len(times) - 1}", "t = 100 s")
    window.keys("Left")
    window.expect(f"t = {times[-2]:g} s")
    window.click("Saved Results")
    window.expect("step 0 / 2000")
    window.close()
