"""The Table tab, the notations and the textbooks' schemes, by pointing and clicking."""
from rods import make_rod
from test_teaching import clipboard


def test_example_5_2_from_scheme_to_table(launch, tmp_path):
    window = launch(make_rod(tmp_path / "rod", """velocity (2.5 0 0); material { DT 0.1; }
        boundary { left { value 1; } right { value 0; } }""", cells=5, scheme="steadyState"))
    window.expect("solved in")
    window.activate("page", "'table'")
    window.expect("2.49917")
    window.click("Schemes", role="label")
    window.choose("Textbook advection", "Upwind")
    window.expect("0.714331", "where OpenFOAM's carries the wall's")
    window.click("0.714331", role="label")
    window.expect("Cell 4")
    window.activate("notation", "'textbook'")
    window.expect("wall right")
    window.activate("copy-table", "'csv'")
    window.wait(lambda: b"cell,aW,aE,aS,aN,Su,Sp,aP,T\n0,0,0.5,0,0,3.5,-3.5,4," in clipboard())
    window.activate("copy-table", "'tex'")
    window.wait(lambda: b"tabular" in clipboard())
    window.close("Discard")
