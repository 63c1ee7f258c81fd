"""Run in OpenFOAM, from the window."""
from programs import append, contents


def test_run_and_close(launch, box):
    append(box / "system/cellwiseDict", 'source "50*x*t";')
    before = contents(box)
    window = launch(box)
    window.expect("30 cells")
    window.activate("run-in-openfoam")
    window.expect("OpenFOAM cannot take: • the formula of the source")
    window.keys("alt+r")
    window.expect("Largest difference from Cellwise", "Time taken")
    assert "Solving for T" in window.read("OpenFOAM's log")
    window.keys("alt+d", "Escape")
    window.wait(lambda: "Largest difference" not in window.text())
    window.click("Walk through")
    window.expect("Next")
    assert contents(box) == before
    window.close()


def test_cancel_and_quit(launch, box, tmp_path):
    append(box / "system/controlDict", "deltaT 1; endTime 900000;")
    window = launch(box, env={"TMPDIR": str(tmp_path)})
    window.expect("30 cells")
    window.activate("run-in-openfoam")
    window.find("Ranks")
    window.keys("alt+r")
    window.wait(lambda: "Solving for T" in window.read("OpenFOAM's log"))
    window.keys("alt+c")
    window.expect("Cancelled")
    window.keys("alt+r")
    window.wait(lambda: list(tmp_path.glob("cellwise-openfoam-*")))
    window.activate("close")
    window.expect_end()
    assert not list(tmp_path.glob("cellwise-openfoam-*"))
