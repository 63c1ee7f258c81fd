"""Measures the polynomial scheme's orders against exact solutions.

The meshes come from Gmsh, and the exact cell means from NumPy. As a program it prints the table of
docs/high-order.md: survey_orders.py [DIMENSION...]
"""
import itertools
import re
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import meshio
import numpy

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
from programs import EXAMPLES, cli, copy_case, replace, run  # noqa: E402


@dataclass
class Solution:
    T: str
    slope: str  # along x
    laplacian: str


SOLUTIONS = {
    1: {"exp": Solution("exp(x)", "exp(x)", "exp(x)"),
        "sine": Solution("sin(5*x+1)", "5*cos(5*x+1)", "-25*sin(5*x+1)"),
        "hump": Solution("1/(1+x*x)", "-2*x/(1+x*x)^2", "(6*x*x-2)/(1+x*x)^3")},
    2: {"exp": Solution("exp(2*x+y)", "2*exp(2*x+y)", "5*exp(2*x+y)"),
        "sine": Solution("sin(pi*x)*sin(pi*y)", "pi*cos(pi*x)*sin(pi*y)",
                         "-2*pi^2*sin(pi*x)*sin(pi*y)"),
        "harmonic": Solution("exp(3*x)*cos(3*y)", "3*exp(3*x)*cos(3*y)", "0")},
    3: {"exp": Solution("exp(2*x+y-z)", "2*exp(2*x+y-z)", "6*exp(2*x+y-z)"),
        "sine": Solution("sin(pi*x)*sin(pi*y)*sin(pi*z)", "pi*cos(pi*x)*sin(pi*y)*sin(pi*z)",
                         "-3*pi^2*sin(pi*x)*sin(pi*y)*sin(pi*z)")},
}

SHAPES = {
    1: """Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Line(1) = {1, 2}; Physical Curve("in") = {1};
          Physical Point("right") = {2}; Physical Point("walls") = {1};""",
    2: """Rectangle(1) = {0, 0, 0, 1, 1}; Physical Surface("in") = {1};
          Physical Curve("right") = {2}; Physical Curve("walls") = {1, 3, 4};""",
    3: """Box(1) = {0, 0, 0, 1, 1, 1}; Physical Volume("in") = {1};
          Physical Surface("right") = {2}; Physical Surface("walls") = {1, 3, 4, 5, 6};""",
}


def make_case(folder, dimension, n):
    """The unit line, square or cube in simplices of size 1/n. Returns it and their corners."""
    case = copy_case(EXAMPLES / "box", folder / f"case-{dimension}-{n}")
    (case / "system/blockMeshDict").unlink()
    (case / "shape.geo").write_text(
        f'SetFactory("OpenCASCADE"); {SHAPES[dimension]}\n'
        f"Mesh.MeshSizeMin = 1/{n}; Mesh.MeshSizeMax = 1/{n};\n")
    run("gmsh", f"-{dimension}", case / "shape.geo", "-o", case / "shape.msh")
    (case / "0/T").write_text("dimensions [0 0 0 1 0 0 0]; internalField uniform 0;\n"
                              'boundaryField { "right|walls" { type zeroGradient; } }\n')
    cli("mesh", case / "shape.msh", "--output", case)
    (case / "constant/transportProperties").write_text("DT 1;\n")
    (case / "system/controlDict").write_text(
        "startFrom startTime; startTime 0; stopAt endTime; endTime 1; deltaT 1;\n"
        "writeControl timeStep; writeInterval 1; writePrecision 17;\n")
    replace(case / "system/fvSchemes", "Euler", "steadyState")
    mesh = meshio.read(case / "shape.msh", "gmsh")
    return case, mesh.points[mesh.cells_dict[[None, "line", "triangle", "tetra"][dimension]]]


def exact_means(formula, corners):
    dimension = corners.shape[1] - 1
    nodes, weights = numpy.polynomial.legendre.leggauss(6)
    means = 0
    for chosen in itertools.product(zip((nodes + 1) / 2, weights / 2), repeat=dimension):
        shares, weight = [1], 1
        for k, (node, factor) in enumerate(chosen):
            weight *= factor * shares[0] * (k + 1)
            shares = [shares[0] * (1 - node), *shares[1:], shares[0] * node]
        x, y, z = numpy.einsum("k,ckd->dc", shares, corners)
        means += weight * eval(formula.replace("^", "**"), {**vars(numpy), "x": x, "y": y, "z": z})
    return means


def measure(case, corners, solution, degree, wall, speed=0):
    """The L1 error. The right wall has the value, the flux or convection that fits."""
    right = {"value": f'value "{solution.T}";', "flux": f'gradient "{solution.slope}";',
             "convection": f'type convection; k 1; h 3; '
                           f'ambient "{solution.T} + ({solution.slope})/3";'}[wall]
    (case / "system/cellwiseDict").write_text(
        (f"scheme {{ type polynomial; degree {degree}; }}\n" if degree > 0 else "")
        + (f"velocity ({speed} 0 0);\n" if speed else "")
        + f'solver auto; source "{speed}*({solution.slope}) - ({solution.laplacian})";\n'
        + f'boundary {{ walls {{ value "{solution.T}"; }} right {{ {right} }} }}\n')
    cli("run", case, "--quiet")
    numbers = re.search(r"List<scalar>\s*\d+\s*\((.*?)\)", (case / "1/T").read_text(), re.S)
    edges = corners[:, 1:, :corners.shape[1] - 1] - corners[:, :1, :corners.shape[1] - 1]
    errors = numpy.array(numbers[1].split(), float) - exact_means(solution.T, corners)
    return numpy.average(abs(errors), weights=abs(numpy.linalg.det(edges)))


def observed_order(meshes, errors):
    """The slope of the straight line that fits the errors best, on logarithmic scales."""
    sizes = [len(corners) ** (-1 / (corners.shape[1] - 1)) for _, corners in meshes]
    return numpy.polyfit(numpy.log(sizes), numpy.log(errors), 1)[0]


def print_table(dimension, folder):
    counts = {1: (20, 40, 80), 2: (10, 20, 40), 3: (6, 10, 16)}[dimension]
    meshes = [make_case(folder, dimension, n) for n in counts]
    cells = f"{dimension}D, {len(meshes[0][1]):,} to {len(meshes[-1][1]):,}"
    for solution, wall in itertools.product(SOLUTIONS[dimension].values(), ("value", "flux")):
        results = []
        for degree in (1, 3, 5):
            errors = [measure(*mesh, solution, degree, wall) for mesh in meshes]
            results.append(f"{observed_order(meshes, errors):.2f}, {errors[-1]:.0e}")
        print(f"| {cells} | `{solution.T}` | {wall} |", " | ".join(results), "|", flush=True)


if __name__ == "__main__":
    print("| cells | T | right wall | degree 1 | degree 3 | degree 5 |\n" + "|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for each in map(int, sys.argv[1:] or "123"):
            print_table(each, Path(scratch))
