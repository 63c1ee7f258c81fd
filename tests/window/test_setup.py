"""Setting up a case of one's own, and not losing it."""
import re

import pytest

from pictures import share_of_picture
from programs import append, cli, cli_json, contents, copy_case, foam, replace
from versus import count_cells, difference, read_field, times
from window import xdotool


def on_plate(window, x, y):
    """A share of the picture, for a place on the plate, whose sides are at -1 and 1."""
    return share_of_picture(window, (2, 2), x, y)


def edit_box(launch, box):
    window = launch(box)
    window.fill("Start value", "280")
    window.activate("select-cell", 12)
    window.expect("T = 280 K")
    return window


def start_value(case):
    return read_field(case / "0/T", 30)[0]


def test_plate_with_a_hot_region_and_a_convective_wall(launch, tmp_path):
    saved = tmp_path / "plate"
    window = launch()
    window.click("New: Plate with a hole")
    window.expect("96 cells")
    window.click("In time")
    window.choose("Made of", "Carbon steel")
    window.click("Mesh", role="label")
    window.click("Regions", role="label")
    window.click("Draw a Box")
    window.expect("Drag from one corner")
    window.drag("Mesh picture", on_plate(window, -0.95, 0.95), on_plate(window, -0.2, 0.2))
    window.fill("region1 Start value", "600")
    window.keys("ctrl+i")
    window.expect("600 K")

    window.click("Mesh picture", *share_of_picture(window, (2, 2), 1, 0, ems_right=1))
    window.choose("right Condition", "Convection")
    window.fill("right Coefficient h", "2,5e3")
    window.expect("Patch right", "heat out")
    window.keys("Escape", *["Up"] * 6)
    window.click("Play")
    window.expect("step 200 / 200")
    window.keys("shift+Right")
    shown = window.wait(lambda: re.search(r"Cell (\d+) \| T = ([\d.]+) K", window.text()))

    window.keys("ctrl+s")
    window.name_file("Save as", saved)
    window.expect_saved()
    assert "OpenFOAM will give other numbers" not in window.text()
    assert times(saved) == []
    theirs = copy_case(saved, tmp_path / "theirs")
    window.keys("F10")
    window.expect("Save Results")
    window.keys("Down", "Down", "Return")
    window.wait((saved / "200").exists)
    window.close()

    foam(theirs, "laplacianFoam")
    assert times(saved) == times(theirs) != []
    cells = count_cells(saved)
    assert set(read_field(saved / "0/T", cells)) == {300, 600}
    for time in times(theirs):
        T = read_field(theirs / time / "T", cells)
        assert difference(read_field(saved / time / "T", cells), T) < 1e-6
    assert float(shown[2]) == pytest.approx(T[int(shown[1])], abs=1e-3)
    assert min(T) < 360  # Without the wall's cooling, all would near the hole's 400 K.

    window = launch(saved)
    window.expect("96 cells", "convection", "step 200 / 200", shown[0])
    window.close()


def test_choosing_with_the_pointer(launch, box):
    window = launch(box)
    window.click("right", role="label")
    drop_down = window.find("right Condition", "combo box")
    window.click(drop_down)
    window.expect("Heat flux", within=drop_down)
    xdotool("sleep", 0.4, "mousemove_relative", 0, 40, "sleep", 0.1,
            "mousemove_relative", 0, 60, "sleep", 0.1, "mousedown", 1, "sleep", 0.06, "mouseup", 1)
    window.wait(lambda: "573 K |" not in window.text())
    window.close("Discard")


def test_closing_asks_about_edits(launch, box):
    window = edit_box(launch, box)
    window.keys("ctrl+q")
    window.answer("Save the Edits?", "Cancel")
    window.wait(lambda: "Save the Edits?" not in window.text())
    assert start_value(box) == 273
    window.close("Save")
    assert start_value(box) == 280


def test_edits_outlive_a_crash(launch, box):
    before = contents(box)
    window = edit_box(launch, box)
    window.process.kill()
    window.process.wait()
    window = launch()
    window.click("Recover Them")
    window.wait(lambda: window.read("Start value") == "280")
    assert contents(box) == before
    window.keys("ctrl+s")
    window.expect_saved()
    window.close()
    assert start_value(box) == 280


def test_redo_results_save_as_and_recent(launch, box, tmp_path):
    replace(box / "system/controlDict", re.search(
        r"^endTime.*;", (box / "system/controlDict").read_text(), re.M)[0], "endTime 20;")
    cli("run", box, "--quiet")
    window = edit_box(launch, box)
    window.keys("ctrl+z")
    window.expect("T = 273 K")
    window.keys("ctrl+shift+z")
    window.expect("T = 280 K")

    last = box / times(box)[-1] / "T"
    old = last.read_text()
    window.click("Timeline", 0.99)
    window.keys("space")
    window.expect("step 400 / 400")
    window.activate("save-results")
    window.answer("Replace", "Cancel")
    window.wait(lambda: "Replace" not in window.text())
    assert last.read_text() == old
    window.activate("save-results")
    window.answer("Replace", "Replace")
    window.wait(lambda: last.exists() and min(read_field(last, 30)) > 274)
    window.expect_saved()

    window.fill("Start value", "290")
    window.keys("ctrl+shift+s")
    window.name_file("Save as", tmp_path / "copy")
    window.expect_saved()
    assert (start_value(box), start_value(tmp_path / "copy")) == (280, 290)
    window.keys("ctrl+e")
    window.click("box", role="label")
    window.wait(lambda: window.read("Start value") == "280")
    window.close()


def test_changes_on_disk_are_offered(launch, box):
    window = launch(box)
    window.expect("30 cells")
    replace(box / "0/T", "573", "473")
    window.expect("changed on disk")
    window.click("Reload")
    window.expect("473 K")

    window.fill("Start value", "280")
    append(box / "0/T", "// A colleague's note")
    window.keys("ctrl+s")
    window.answer("Save over Other Changes?", "Cancel")
    window.wait(lambda: "Other Changes" not in window.text())
    window.close("Discard")
    assert "colleague" in (box / "0/T").read_text()


def test_making_a_patch(launch, tmp_path):
    window = launch()
    window.click("New: Plate with a hole")
    window.click("Boundaries", role="label")
    window.click("Make a Patch…")
    window.find("Make the Patch")
    window.click("Mesh picture", *on_plate(window, 1, 0.15))
    window.expect("1 face")
    window.keys("Return")
    window.choose("patch1 Condition", "Fixed temperature")
    window.fill("patch1 Name", "heater")
    window.expect("heater |")
    window.keys("ctrl+s")
    window.name_file("Save as", tmp_path / "plate")
    window.expect_saved()
    window.close()
    faces = {each["name"]: each["faces"] for each in
             cli_json("check", tmp_path / "plate")["patches"]}
    assert (faces["heater"], faces["right"]) == (1, 5)


def test_celsius_and_layout_are_remembered(launch, box):
    window = launch(box)
    window.expect("573 K")
    window.activate("celsius")
    window.expect("299.85 °C")
    window.fill("Start value", "20")
    window.activate("select-cell", 12)
    window.expect("T = 20 °C")
    before = window.find("Mesh picture").box()[2]
    window.click("Inspector", role="label")
    width = window.wait(lambda: (w := window.find("Mesh picture").box()[2]) != before and w)
    window.close("Save")
    assert start_value(box) == 293.15

    window = launch(box)
    window.expect("299.85 °C")
    window.wait(lambda: window.find("Mesh picture").box()[2] == width)
    window.close()


def test_a_clicked_number_is_replaced_and_tab_follows_a_heading(launch, box):
    window = launch(box)
    window.expect("30 cells")
    window.click("Start value", role="text")
    window.type("280")
    window.keys("Return")
    window.wait(lambda: window.read("Start value") == "280")
    window.click("left", role="label")
    window.find("left Temperature")
    window.keys("Tab", "Tab")
    window.type("290")
    window.keys("Return")
    window.wait(lambda: window.read("left Temperature") == "290")


def test_degrees_are_chosen_in_setup(launch):
    window = launch()
    window.activate("new-steady", "'rod'")
    window.click("Sources", role="label")
    window.expect("with T in kelvin")
    window.click("°C", role="label")
    window.expect("with T in °C")
    assert window.is_on("celsius")
    window.click("K", role="label")
    window.expect("with T in kelvin")
    window.activate("celsius")
    window.expect("with T in °C")
    window.click("K", role="label")
    window.wait(lambda: not window.is_on("celsius"))
    window.close()


def test_a_picked_patch_is_in_sight(launch):
    def is_in_sight(name):
        _, top, _, height = window.find(name, "text").box()
        _, start, _, room = window.find("Setup panel").box()
        return start <= top <= start + room - height

    window = launch()
    window.click("New: Plate with a hole")
    window.expect("96 cells")
    window.click("Mesh picture", *share_of_picture(window, (2, 2), 1, 0, ems_right=1))
    window.wait(lambda: is_in_sight("right Name"))
    window.activate("set", "('boundary/right/type', 'convection')")
    window.wait(lambda: is_in_sight("right Coefficient h") and is_in_sight("right Name"))
