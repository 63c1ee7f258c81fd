"""Names from a user's files stay text in the window, and in what is taken from it."""
from programs import AWKWARD
from test_plots import export
from test_teaching import clipboard


def test_names(launch, awkward, tmp_path):
    window = launch(awkward)
    window.expect(awkward.name, AWKWARD)
    window.activate("show-entries")
    window.activate("select-cell", "19")
    window.keys("Right")
    window.expect("step 1 / 2", "Cell 19")
    window.activate("copy-text", "'sheet.tex'")
    window.wait(lambda: rb"\&amp\%s\%n\_\#" in clipboard())
    window.activate("walk")
    for _ in range(8):
        window.activate("walk-next")
        window.text()
    window.activate("walk")
    window.activate("page", "'plots'")
    window.activate("plot", "'flows'")
    assert any(AWKWARD in cell for row in export(window, tmp_path / "flows.csv") for cell in row)
    window.activate("select-face", "51")
    window.expect("Face 51")
    window.click("Regions")
    window.expect(AWKWARD + "z")
    window.activate("show-examples")
    window.find(awkward.name)
    window.close()
    assert "WARNING" not in window.log.read_text()
