"""What the polynomial scheme costs, on Gmsh's triangles."""
from pathlib import Path

import survey_orders
from timing import CLI, Table, measure

WANTED = 1e-8
SIDES = (10, 14, 20, 28, 40, 56, 66, 80, 113, 160, 226, 320)  # 66 gives 10,000 triangles


def time_to_accuracy(scratch: Path) -> None:
    table = Table("scheme", "triangles", "L1 error", "time")
    solution = survey_orders.SOLUTIONS[2]["sine"]
    meshes = {}
    for degree, sides in ((5, (66,)), (5, SIDES), (3, SIDES), (0, SIDES[-1:])):
        for side in sides:
            if side not in meshes:
                meshes[side] = survey_orders.make_case(scratch, 2, side)
            case, corners = meshes[side]
            if degree == 0:
                with open(case / "system/fvSolution", "a") as solution_file:
                    solution_file.write("SIMPLE { nNonOrthogonalCorrectors 8; }\n")
            error = survey_orders.measure(case, corners, solution, degree, "value")
            if error <= WANTED:
                break
        seconds = measure(CLI, "run", case).seconds
        table.row(f"degree {degree}" if degree > 0 else "two-point, corrected", f"{len(corners):,}",
                  f"{error:.1e}", Table.judge(f"{seconds:.2f} s", seconds < 5 or sides != (66,)))
