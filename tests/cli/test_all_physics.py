"""Radiation, sides, a held region, melting, a contact and a tensor, all in one random case."""
import csv
import random

import numpy as np
import pytest

from programs import cli
from test_measure import shaped
from versus import read_field, times

STEPS = 4
SINGLE_POINT_RANGE = 1e-4


class Material:
    """Melts at one temperature or over a range, or not at all."""

    def __init__(self, draw, melts, tensor):
        self.rho, self.cp = draw.uniform(500, 2000), draw.uniform(500, 2000)
        self.latent = draw.uniform(1e4, 2e5) if melts else 0
        self.liquid_cp = draw.uniform(500, 4000) if melts else self.cp
        self.solidus = draw.uniform(380, 420)
        self.range = draw.choice([0, draw.uniform(1, 30)])
        k = draw.uniform(5, 50)
        self.text = f"rho {self.rho}; cp {self.cp}; " + (
            f"k {{ principal ({k} {k * draw.uniform(0.2, 5)} {k}); angle {draw.uniform(0, 180)}; "
            "axis z; }" if tensor else draw.choice([f"k {k};", f'k "{k}*(0.5 + T/800)";']))
        if melts:
            liquid_k = "" if tensor else f"k {k * draw.uniform(0.3, 2)};"
            self.text += (f" latentHeat {self.latent}; solidus {self.solidus}; "
                          f"liquidus {self.solidus + self.range}; "
                          f"liquid {{ cp {self.liquid_cp}; {liquid_k} }}")

    def enthalpy(self, t):
        """In J/m³."""
        width = self.range or SINGLE_POINT_RANGE
        liquid = np.clip((t - self.solidus) / width, 0, 1)
        as_liquid = width * liquid ** 2 / 2 + np.maximum(t - self.solidus - width, 0)
        return self.rho * (self.cp * t + (self.liquid_cp - self.cp) * as_liquid
                           + self.latent * liquid)


def surface(draw):
    h = draw.choice([draw.uniform(5, 200), f'"{draw.uniform(1, 20)}*abs(T - 350)^0.25"'])
    return (f"h {h}; ambient {draw.uniform(300, 500)}; emissivity {draw.uniform(0.1, 1)}; "
            f"surroundings {draw.uniform(200, 900)}; q {draw.uniform(-500, 5000)}; "
            + draw.choice(["", f"resistance {draw.uniform(1e-4, 1e-2)};"]))


def box(start, end):
    return f"select boxToCell; min ({start} -1 -1); max ({end} 1 1);"


def cut_into_triangles(case, draw):
    """Halves each square of the plate along either diagonal. The cells keep the squares' order."""
    nodes = [f"{7 * j + i + 1} {i / 100} {j / 100} 0" for j in range(4) for i in range(7)]
    elements = [f"1 2 {patch} {patch} {n} {n + step}" for patch, step, starts in
                [(1, 7, (1, 8, 15)), (2, 7, (7, 14, 21)), (3, 1, range(22, 28))] for n in starts]
    for n in (7 * j + i + 1 for j in range(3) for i in range(6)):
        corners = [n, n + 1, n + 8, n + 7]
        a, b, c, d = np.roll(corners, draw.randrange(2))
        elements += [f"2 2 4 4 {a} {b} {c}", f"2 2 4 4 {a} {c} {d}"]
    sections = {"PhysicalNames": ['1 1 "left"', '1 2 "right"', '1 3 "top"'], "Nodes": nodes,
                "Elements": [f"{i + 1} {text}" for i, text in enumerate(elements)]}
    (case / "plate.msh").write_text("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" + "".join(
        "\n".join([f"${name}", str(len(lines)), *lines, f"$End{name}\n"])
        for name, lines in sections.items()))
    cli("mesh", case / "plate.msh", "--output", case / "meshed")
    (case / "meshed/constant/polyMesh").rename(case / "constant/polyMesh")


def draw_case(case, seed, scheme):
    """Six columns of 1 cm: three of one material, then three of another, of which one is held.
    Returns the enthalpy in J as a function of the cells' T, and T at the start."""
    draw = random.Random(seed)
    kind = ("rod", "quadrilaterals", "triangles")[seed % 3]
    rows, halves = (1 if kind == "rod" else 3), (2 if kind == "triangles" else 1)
    shape = ("type rod; length 0.06; cells 6; area 3e-5;" if kind == "rod" else
             "type rectangle; width 0.06; height 0.03; depth 0.001; cellsX 6; cellsY 3;")
    first = Material(draw, True, draw.random() < 0.3)
    second = Material(draw, draw.random() < 0.5, True)
    held, held_t, start = draw.randrange(6), draw.uniform(330, 500), draw.uniform(370, 430)
    walls = " ".join(f"{wall} {{ type convection; {surface(draw)} }}"
                     for wall in ["left", "right"] + ([] if kind == "rod" else ["top"]))
    step = 0.1 if scheme == "explicitEuler" else draw.choice([2.0, 20.0, 200.0])
    shaped(case, shape, f"""
        initial {start};
        regions {{ first {{ {box(0, 0.03)} {first.text} }}
                   second {{ {box(0.03, 0.06)} {second.text} }}
                   held {{ {box(held / 100, (held + 1) / 100)} fixedTemperature {held_t}; }} }}
        contacts {{ joint {{ between (first second); resistance {10 ** draw.uniform(-5, -2)}; }} }}
        sides {{ {surface(draw)} }}
        boundary {{ {walls} }}
        """, scheme=scheme, step=step, steps=STEPS)
    if kind == "triangles":
        cut_into_triangles(case, draw)
    column = np.arange(6 * rows * halves) // halves % 6
    volume = 1.8e-6 / len(column)

    def enthalpy(t):
        return volume * np.where(column < 3, first.enthalpy(t), second.enthalpy(t)).sum()
    return enthalpy, np.where(column == held, held_t, start)


def heat_in(case):
    """After each step: what all walls, the sides and the held region bring in, and its size."""
    rows = list(csv.DictReader(cli("measure", case, "--all-steps").stdout.splitlines()))
    flows = np.array([[float(value) for key, value in row.items() if key.endswith("/heatIn (W)")]
                      for row in rows if row["step"] != "0"])
    return flows.sum(axis=1), abs(flows).max()


@pytest.mark.parametrize("seed", range(12))
def test_the_enthalpy_grows_by_the_heat_that_comes_in(tmp_path, seed):
    scheme = ("Euler", "backward", "CrankNicolson 1", "explicitEuler")[seed // 3 % 4]
    enthalpy, start = draw_case(tmp_path, seed, scheme)
    cli("run", "--quiet", tmp_path)
    fields = [np.array(read_field(tmp_path / time / "T", len(start))) for time in times(tmp_path)]
    assert len(fields) == STEPS
    stored = np.diff([enthalpy(t) for t in [start, *fields]]) / float(times(tmp_path)[0])
    came_in, size = heat_in(tmp_path)
    # The second-order schemes take their first step by Euler.
    if scheme == "backward":
        stored[1:] = 1.5 * stored[1:] - 0.5 * stored[:-1]
    if scheme == "CrankNicolson 1":
        came_in[1:] = (came_in[1:] + came_in[:-1]) / 2
    assert stored == pytest.approx(came_in, abs=1e-6 * size)
