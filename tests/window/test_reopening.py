"""What a case and the window are like when they are opened again."""
from programs import append, cli
from rods import make_rod


def state(window, action):
    return window.call_actions("Describe", action)


def test_step_selection_range_and_divider(launch, box):
    window = launch(box)
    window.expect("30 cells")
    window.activate("seek", 40)
    window.activate("select-cell", 19)
    window.activate("celsius")
    window.activate("range", "(26.85, 126.85)")
    window.expect("step 40 /", "Cell 19")
    height = window.find("Mesh picture").box()[3]
    window.drag("Mesh picture", (0.5, 1.003), (0.5, 1.3))
    window.wait(lambda: window.find("Mesh picture").box()[3] > height + 40)
    height = window.find("Mesh picture").box()[3]
    window.close()

    window = launch(box)
    window.expect("step 40 /", "Cell 19")
    assert "(300.0, 400.0)" in state(window, "kept-range")
    assert window.is_on("fixed-range")
    window.wait(lambda: window.find("Mesh picture").box()[3] == height)
    window.close()

    append(box / "system/controlDict", "deltaT 0.1;")
    window = launch(box)
    window.expect("step 0 / 1000", "Cell 19")
    window.close()


def test_a_saved_result(launch, box):
    cli("run", box, "--quiet")
    window = launch(box)
    window.expect("30 cells")
    window.activate("show-results")
    window.activate("seek", 3)
    window.expect("result 3 /")
    window.close()
    window = launch(box)
    window.expect("result 3 /")
    window.close()


def test_a_flipped_cut(launch, tmp_path):
    window = launch()
    window.activate("new-steady", "'box'")
    window.expect("solved in")
    window.activate("cut", "'x'")
    window.wait(lambda: "(1.0," in state(window, "cut-normal"))
    window.activate("flip-cut")
    window.keys("ctrl+s")
    window.name_file("Save as", tmp_path / "solid")
    window.expect_saved()
    window.close()
    window = launch(tmp_path / "solid")
    window.wait(lambda: "(-1.0," in state(window, "cut-normal"))
    window.close()


def test_preferences_of_the_first_release(launch, tmp_path):
    rod = make_rod(tmp_path / "rod", "boundary { left { value 573; } }")
    keyfile = tmp_path / "config/glib-2.0/settings/keyfile"
    keyfile.parent.mkdir(parents=True)
    keyfile.write_text("[org/cellwise/Cellwise]\nwindow-size=(1280, 700)\n"
                       "pane-sizes=(400, 500, 300)\ncelsius=true\n")
    # The second time, the case has a view of its own, which must leave Setup open.
    for _ in range(2):
        window = launch(rod)
        window.expect("299.85 °C")
        window.wait(lambda: window.find("Setup panel").box()[2] == 400)
        assert window.is_on("show-setup")
        window.close()
