"""Lessons, as a lecturer makes them and a student plays them."""
import shutil

from programs import EXAMPLES, copy_case


def add_slide(window, text, question=None):
    window.keys("ctrl+l")
    window.wait(lambda: window.find("Text of the slide").has("focused"))
    window.type(text)
    if question:
        window.choose("Question", question)
    window.click("Done")


def test_five_slides_are_made_saved_and_played_from_a_copy(launch, tmp_path):
    case = copy_case(EXAMPLES / "heated-plate", tmp_path / "lecture")
    (case / "system/lessonDict").unlink()
    extras = case / "system/cellwiseDict"
    extras.write_text(extras.read_text().replace("lesson          heated-plate;", ""))
    before = extras.read_text()
    window = launch(case)
    window.expect("5 cells", "solved in")
    assert "1 / 1" not in window.text().replace("step 1 / 1", "")
    window.activate("celsius")
    add_slide(window, 'Is a<b & "$c" #1 **bold**?')
    window.activate("select-cell", 0)
    window.activate("page", "'table'")
    add_slide(window, "The first cell", "Su of cell 0")
    window.activate("set", "('material/k', '1')")
    add_slide(window, "Twice the conductivity", "aE of cell 0")
    window.activate("select-cell", 3)
    add_slide(window, "The end")
    window.activate("set", "('mesh/refine', '')")
    window.expect("10 cells")
    window.activate("select-cell", 9)
    window.activate("label-faces")
    add_slide(window, "Finer")
    window.expect("5 / 5")
    window.activate("move-slide-earlier")
    window.activate("remove-slide")
    window.expect("The end", "4 / 4", "5 cells")
    window.keys("ctrl+z")
    window.expect("Finer", "4 / 5")
    window.keys("ctrl+s")
    window.expect_saved()
    window.activate("celsius")
    window.close()
    assert extras.read_text() == before

    window = launch(shutil.copytree(case, tmp_path / "copy"))
    window.expect('Is a<b & "$c" #1 bold?', "1 / 5")
    window.keys("Page_Down")
    window.expect("The first cell", "Su of cell 0", "Cell 0", "54000")
    assert "29000" not in window.text()
    window.fill("Your answer", "16500")
    window.expect("half a cell away", "29000")
    window.fill("Your answer", "29 kW")
    window.expect("Right.")
    window.keys("Page_Down")
    window.expect("Twice the conductivity", "aE of cell 0")
    window.fill("Your answer", "250")
    window.expect("Right.")
    window.keys("F5", "Page_Down")
    window.expect("Finer", "Cell 9")
    assert window.is_on("label-faces")
    window.keys("Page_Down")
    window.expect("The end", "Cell 3", "5 / 5")
    assert not window.is_on("label-faces")
    window.keys("Page_Up", "Page_Up", "Page_Up", "F5")
    window.expect("The first cell", "Cell 0", "54000", "5 cells")
    assert "29000" not in window.text() and "•" not in window.text()
    window.close()


def test_a_slide_keeps_what_is_changed_before_done(launch, tmp_path):
    case = copy_case(EXAMPLES / "heated-plate", tmp_path / "lecture")
    (case / "system/lessonDict").write_text('one { text "First"; } two { text "Second"; }')
    window = launch(case)
    window.expect("First", "5 cells")
    window.keys("ctrl+l")
    window.expect("2 / 3")
    window.activate("select-cell", 3)
    window.click("Done")
    window.keys("Page_Down")
    window.expect("Second")
    window.activate("edit-slide")
    window.activate("set", "('mesh/refine', '')")
    window.click("Done")
    window.keys("Page_Up")
    window.expect("2 / 3", "Cell 3", "5 cells")
    window.keys("Page_Down")
    window.expect("Second", "10 cells")
    window.keys("ctrl+s")
    window.expect_saved()
    window.close()


def test_a_slide_that_no_longer_fits(launch, tmp_path):
    case = copy_case(EXAMPLES / "box", tmp_path / "box")
    (case / "system/lessonDict").write_text("""
        one { text "Gone"; select cell 99; step 3; isotherms on; ask "cell/99/T"; cut-plane 9; }
        two { text "Last"; step 5; settings (("no/such" "1")); }""")
    window = launch(case)
    window.expect("Gone", "no longer fits", "select cell 99", "no cell 99", "step 3 /")
    assert window.is_on("isotherms")
    window.keys("Page_Down", "Page_Down")
    window.expect("Last", "no/such", "step 6 /")
    window.keys("Page_Up")
    window.expect("Last", "step 5 /")
    window.keys("Page_Up")
    window.expect("Gone", "step 3 /")
    window.close()
