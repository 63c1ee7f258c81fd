"""The Solver tab: iterations, the race and the coarse levels."""


def test_step_race_and_levels(launch, box):
    window = launch(box)
    window.expect("30 cells")
    window.activate("page", "'solver'")
    window.expect("Iteration 0 of", "starts from the old T")
    window.activate("solver-runner", "'Jacobi'")
    window.keys("period", "period")
    window.expect("Iteration 2 of", "neighbours' old values", "step 0 /")
    window.click("Previous iteration or level")
    window.expect("Iteration 1 of")
    window.click("Solver plot", 0.95, 0.5)
    window.expect("so the solver stops")
    window.fill("Time step", "0.5")
    window.keys("less")
    window.expect("Iteration 0 of", "Fo 0.2")
    window.keys("ctrl+z")

    window.click("Race")
    window.expect("Fewest iterations")
    window.activate("race-direct")
    window.expect("Fewest iterations: Direct (1)")
    window.activate("race-axis", "'time'")
    window.expect("Fastest:")

    window.click("Levels")
    window.expect("Level 1 of")
    window.point(window.find("Mesh picture"), 0.456, 0.4)
    window.expect("aggregate =")
    window.activate("page", "'ldu'")
    window.point(window.find("Mesh picture"), 0.368, 0.4)
    window.wait(lambda: ": 273 K" in window.text() and "aggregate =" not in window.text())

    window.activate("page", "'solver'")
    window.keys("space")
    window.find("Pause")
    window.close()
