"""The Results panel, with its points and lines."""
import pytest

from programs import EXAMPLES, cli_json, copy_case
from test_plots import export
from test_teaching import clipboard


@pytest.mark.parametrize("screen", ["1280x720"])
def test_points_are_typed_picked_and_saved(launch, tmp_path):
    """The wall is 0.3 m thick, and 290.273 K where its two layers meet."""
    case = copy_case(EXAMPLES / "composite-wall", tmp_path / "wall")
    window = launch(case)
    window.expect("cells")
    window.keys("F9")
    panel = window.find("Results panel")
    window.fill("Place of the point", "20 cm")
    window.expect("290.273", "0.36364", within=panel)
    window.fill("Place of the point", "2")
    window.expect("outside the mesh", within=panel)
    window.click("More about T at A")
    window.keys("Return")
    window.wait(lambda: clipboard() == b"290.273 K")

    window.activate("step-back")
    window.activate("edit-mark", "'point/A'")
    window.fill("Name of the point", "joint")
    window.expect("joint", "not solved yet", within=panel)
    window.click("Pick")
    window.click("Mesh picture", 0.5, 0.6)
    window.find("More about T at A")
    window.activate("undo")
    window.wait(lambda: all(node.name != "More about T at A" for node in window.walk(panel)))
    window.expect("not solved yet", within=panel)

    window.click("Lines")
    window.fill("Start of the line", "0,1")
    window.fill("End of the line", "30 cm")
    window.expect("0.1 m to 0.3 m", within=panel)
    window.activate("select-cell", "1")
    window.find("Inspector sheet")
    window.keys("ctrl+s")
    window.expect_saved()
    window.close()
    (point,) = cli_json("measure", case)["points"]
    assert (point["name"], point["T"]) == ("joint", pytest.approx(293 - 30 / 11))
    assert "L1" in (case / "system/cellwiseDict").read_text()


def test_a_result_is_plotted_over_time(launch, box, tmp_path):
    window = launch(box)
    window.expect("30 cells")
    window.keys("Right", "Right", "ctrl+r")
    window.activate("set", "('point/', '0.04 0.01')")
    window.click("More about T at A")
    window.keys("Down", "Return")
    window.expect("step 2 / 2000", "A result in time")
    header, *rows = export(window, tmp_path / "point.csv")
    wanted = cli_json("measure", box, "--step", 2, "--point", "0.04,0.01")["points"][0]["T"]
    assert "T at A" in header[1] and len(rows) == 3
    assert float(rows[-1][1]) == pytest.approx(wanted)
    window.close("Discard")
