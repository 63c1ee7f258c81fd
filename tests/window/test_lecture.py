"""The lecture, with pointer and keys."""
from pictures import share_of_picture
from programs import EXAMPLES, cli_json, contents, copy_case, replace
from window import xdotool


def click_box(window, column, row=1):
    """At a place in the box, in cells from its lower left corner."""
    window.click("Mesh picture", *share_of_picture(window, (10, 3), column - 4.5, row - 1))


def test_open_click_step_and_edit(launch, box):
    before = contents(box)
    window = launch(box)
    window.expect("30 cells", "Try this")
    click_box(window, 2)
    window.expect("Cell 12", "about to be solved", "2.16×10^−5 T12", "= 0.00546")
    click_box(window, 6.5)
    window.expect("Face 31", "owner 16, neighbour 17")
    click_box(window, 9)
    window.expect("Cell 19", "2.2×10^−5 T19", "= 0.0059184")
    assert "OpenFOAM" not in window.text()
    window.activate("notation", "'openfoam'")
    window.expect("114600")

    window.keys(*["Right"] * 25, *["Left"] * 5)
    window.expect("step 20 / 2000", "Equation solved in step 20", "heat stored")
    window.keys("Home")
    window.expect("step 0 / 2000")

    window.click("right", role="label")
    window.fill("right Temperature", "373,0")
    window.expect("Cell 19", "= 0.0057584")
    window.choose("right Condition", "Insulated")
    window.expect("2.12×10^−5 T19", "= 0.00546")
    window.keys("ctrl+z", "ctrl+z")
    window.expect("= 0.0059184")

    window.fill("Time step", "-1")
    window.expect("use a number above zero", "= 0.0059184")
    window.keys("space")
    window.find("Pause")
    window.close()
    assert contents(box) == before


def test_matrix_and_mesh_share_the_selection(launch, box):
    window = launch(box)
    window.expect("30 cells")
    window.activate("select-cell", 19)
    window.expect("T19")
    window.click("Matrix picture", 0.7, 0.25)
    window.wait(lambda: "T19" not in window.text() and "Row " in window.text())
    window.close()


def test_one_click_runs_an_example(launch):
    window = launch()
    card = window.find("Heat sink", "push button")
    window.point(window.find("New: Rod"))
    window.wait(lambda: card.box()[1] < 450 or xdotool("click", 5, "sleep", 0.1) is None)
    window.click(card)
    window.find("Pause")
    window.expect("Try this", "linear solver:")
    window.find("Plot picture")
    window.close()


def test_a_remark_that_is_made_again_and_again(launch):
    window = launch(EXAMPLES / "fin", animates=True)
    window.expect("Try this", "solved in")
    xdotool("key", "--delay", 30, *["Right"] * 30)
    window.expect("step 1 /", "the last iteration")
    window.close()


def test_bad_file_leaves_the_open_case(launch, box, tmp_path):
    bad = copy_case(EXAMPLES / "rod", tmp_path / "bad")
    replace(bad / "0/T", "fixedValue", "fixedVlaue")
    window = launch(box)
    window.expect("30 cells")
    window.keys("Right", "ctrl+shift+o")
    window.name_file("Open a File", bad / "0/T")
    window.expect("0/T:17: unknown boundary condition 'fixedVlaue'; did you mean 'fixedValue'?")
    window.keys("Escape")
    window.expect("30 cells", "step 1 / 2000")
    window.close()


def test_selecting_without_a_pointer(launch, box):
    window = launch(box)
    window.expect("step 0")

    def press(keys, title):
        window.keys(*keys)
        window.expect(f"| {title} |")

    press("19", "Cell 19")
    faces = [each["face"] for each in cli_json("cell", box, 19)["faces"]]
    for face in sorted(faces):
        press("f", f"Face {face}")
    press("f", "Cell 19")
    press("v", "Vertex 20")
    press("pp", "right")
    for _ in range(2):
        window.find("right Condition", "combo box")
        window.click("Boundaries", role="label")
        window.click("Boundaries", role="label")
    window.close()


def test_tab_passes_the_inspector(launch, box):
    window = launch(box)
    window.activate("select-cell", 19)
    window.expect("T19")
    waiting = [window.find(name) for name in ("Stencil picture", "Timeline")]
    for _ in range(40):
        window.keys("Tab")
        window.walk()
        waiting = [node for node in waiting if not window.find(node.name).has("focused")]
    assert not waiting
    window.close()
