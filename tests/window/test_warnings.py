"""The window says what check and run say."""
from programs import replace
from rods import make_rod


def test_warnings_come_and_go(launch, tmp_path):
    case = make_rod(tmp_path / "rod", "velocity (1 0 0); boundary { left { value 200; } "
                    "right { value 400; } }", scheme="steadyState", div="linear")
    window = launch(case)
    window.expect("by the maximum principle it cannot be below 200")
    window.activate("reset")
    window.expect("The cell Peclet number is 100")
    window.activate("step")
    window.expect("by the maximum principle it cannot be below 200")
    window.activate("celsius")
    window.expect("it cannot be below -73.15 °C")
    window.activate("set", "('schemes/div', 'upwind')")
    window.activate("reset")
    window.wait(lambda: "Peclet number is" not in window.text())


def test_a_singular_problem_is_named_before_it_is_run(launch, tmp_path):
    case = make_rod(tmp_path / "rod", "velocity (1 0 0);", scheme="steadyState")
    replace(case / "constant/transportProperties", "0.001", "1")
    launch(case).expect("The matrix is singular", "outlet")
