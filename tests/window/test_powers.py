"""Some renderers lose the superscript minus, so no label may hold it."""
from programs import replace


def test_no_label_has_a_superscript_minus(launch, box):
    replace(box / "system/controlDict", "0.05;", "5e-5;")
    window = launch(box)
    window.keys("Right")
    window.expect("t = 5×10^−5 s", "Fo 2×10^−5")
    for action, index, shown in [("select-cell", 19, "4×10^−5 · 1×10^−4 · 100"),
                                 ("select-face", 51, "200 m^−1")]:
        window.activate(action, index)
        window.expect(shown)
        assert "⁻" not in window.text()
    window.click("Sparse")
    window.expect("1 | −4×10^−7")
    assert "⁻" not in window.text()
    window.activate("page", "'solver'")
    window.expect("Iteration 0 of")
    window.keys("period")
    window.expect("Iteration 1 of")
    assert "⁻" not in window.text()
    window.close()
