"""The polynomial scheme's orders, on Gmsh's meshes."""
import pytest

from survey_orders import SOLUTIONS, make_case, measure, observed_order

LEAST = {1: 1.8, 3: 3.7, 5: 5.5}
COUNTS = {1: (20, 40, 80), 2: (8, 16, 32), 3: (4, 6, 9)}


@pytest.fixture(scope="module")
def meshes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("orders")
    return {dimension: [make_case(folder, dimension, n) for n in counts]
            for dimension, counts in COUNTS.items()}


def order(meshes, *arguments):
    return observed_order(meshes, [measure(*mesh, *arguments) for mesh in meshes])


@pytest.mark.parametrize("wall", ["value", "flux"])
@pytest.mark.parametrize("degree", LEAST)
@pytest.mark.parametrize("dimension", [1, 2])
def test_orders(meshes, dimension, degree, wall):
    for solution in SOLUTIONS[dimension].values():
        assert order(meshes[dimension], solution, degree, wall) >= LEAST[degree], solution


@pytest.mark.parametrize("degree", LEAST)
def test_orders_with_a_flow_and_convection(meshes, degree):
    assert order(meshes[2], SOLUTIONS[2]["sine"], degree, "convection", 5) >= LEAST[degree]


@pytest.mark.parametrize("degree, least", [(1, 1.8), (3, 3.5)])
def test_orders_in_3d(meshes, degree, least):
    assert order(meshes[3], SOLUTIONS[3]["sine"], degree, "flux") >= least
