"""The polynomial scheme in the window."""


def test_degree_and_stencil(launch, box):
    window = launch(box)
    window.click("Schemes", role="label")
    window.choose("Face fluxes", "Degree 3")
    window.expect("This cannot be solved", "lower the degree, or refine the mesh")
    window.choose("Face fluxes", "Degree 1")
    window.click("Sparse")
    window.activate("select-cell", 0)
    window.expect("Its polynomial, of degree 1", "conditioning number", "Too wide for LDU")
    text = window.text()
    for absent in "deltaCoeff", "fvm::", "Skewed faces", "This cannot be solved":
        assert absent not in text

    window.keys("ctrl+k", "Right")
    window.expect("A polynomial is fitted", "in row 0")
    window.close("Discard")
