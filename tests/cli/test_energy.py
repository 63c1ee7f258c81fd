"""Dependence on T, against closed forms: the enthalpy H = ∫ rho cp dT and Kirchhoff's U = ∫ k dT.
"""
import math
import os
import random
import re
from collections import namedtuple

import numpy as np
import pytest

from programs import EXAMPLES, append, cli, cli_json, copy_case
from rods import make_rod, patch_values, solve_rod
from versus import read_field, times

erf = np.vectorize(math.erf)
Conductivity = namedtuple("Conductivity", "text U T_of")  # functions of (value, t)
Formula = namedtuple("Formula", "text at")  # a function of (T, x, t)


def root(function, low, high):
    """Of a function that rises."""
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (low, middle) if function(middle) > 0 else (middle, high)
    return middle


def draw_conductivity(dice):
    k, at = dice.uniform(5, 50), dice.uniform(290, 360)
    n, ratio = dice.choice([-1.5, 1, 3]), dice.choice([0.1, 8])
    text, U, T_of = dice.choice([
        (f"{k}", lambda T: k * T, lambda U: U / k),
        (f"{k}*(T/300)^{n}", lambda T: 300 * k / (n + 1) * (T / 300) ** (n + 1),
         lambda U: 300 * (U * (n + 1) / (300 * k)) ** (1 / (n + 1))),
        (f"{k}*exp((T-300)/60)", lambda T: 60 * k * np.exp((T - 300) / 60),
         lambda U: 300 + 60 * np.log(U / (60 * k))),
        (f"{k}*(T<{at} ? 1 : {ratio})", lambda T: k * (T - at) * np.where(T < at, 1, ratio),
         lambda U: at + U / k / np.where(U < 0, 1, ratio))])
    late = dice.choice([1, 3])
    return Conductivity(f"(t>2.5 ? {late} : 1)*{text}",
                        lambda T, t: (late if t > 2.5 else 1) * U(T),
                        lambda value, t: T_of(value / (late if t > 2.5 else 1)))


def draw_capacity(dice):
    """Its function is H."""
    c, at = 10 ** dice.uniform(2, 4), dice.uniform(295, 340)
    latent, w = c * dice.uniform(5, 100), 10 ** dice.uniform(-3, 0.5)
    text, H = dice.choice([
        ("0", lambda T: 0 * T),
        (f"{c}*(T/300)^2", lambda T: 100 * c * (T / 300) ** 3),
        (f"{latent / w}/sqrt(pi)*exp(-((T-{at})/{w})^2)", lambda T: latent / 2 * erf((T - at) / w)),
        (f"{latent / w}*({at}<T<{at + w})", lambda T: latent * np.clip((T - at) / w, 0, 1)),
        (f"{latent * w}/pi/({w * w}+(T-{at})^2)",
         lambda T: latent / np.pi * np.arctan((T - at) / w)),
        (f"{latent / w / 2}/cosh((T-{at})/{w})^2", lambda T: latent / 2 * np.tanh((T - at) / w))])
    edge = dice.choice([0.5, 2])
    return Formula(f"{c} + (x<{edge} ? {text} : 0)",
                   lambda T, x, t: c * T + np.where(x < edge, H(T), 0))


def draw_melting(dice, solid):
    """The entries, and H with them. A single melting point is a range of 0.0001 K."""
    latent, at = solid.at(300, 9, 0) * dice.uniform(0.01, 0.3), dice.uniform(295, 330)
    w = dice.choice([0, 0.1, 10])
    return (f"latentHeat {latent}; solidus {at}; liquidus {at + w};",
            Formula(solid.text, lambda T, x, t: solid.at(T, x, t)
                    + latent * np.clip((T - at) / max(w, 1e-4), 0, 1)))


def draw_source(dice):
    s, at, w = 10 ** dice.uniform(3, 4.5), dice.uniform(300, 350), 10 ** dice.uniform(-2, 1)
    text, S = dice.choice([
        (f"{s}*(1-(T/{at})^4)", lambda T: s * (1 - (T / at) ** 4)),
        (f"{s}*min(1, max(0, ({at}-T)/{w}))", lambda T: s * np.clip((at - T) / w, 0, 1)),
        (f"T>{at} ? -{s}*(T-{at})/10 : 0", lambda T: -s * np.maximum(T - at, 0) / 10),
        (f"-{s}*tanh((T-{at})/{w})", lambda T: -s * np.tanh((T - at) / w))])
    condition, holds = dice.choice([
        ("1", lambda x, t: True), ("t>2.5", lambda x, t: t > 2.5),
        ("0.26<x<0.34", lambda x, t: (0.26 < x) & (x < 0.34)),
        ("x>0.5 && t<1.5 || t>3.5", lambda x, t: (x > 0.5) & (t < 1.5) | (t > 3.5))])
    return Formula(f"{condition} ? ({text}) : 0", lambda T, x, t: S(T) * holds(x, t))


def draw_wall(dice):
    """Its function is the heat that comes in. A fixed value is a very good contact."""
    value, h, q = dice.uniform(270, 420), 10 ** dice.uniform(1, 3), dice.uniform(0, 1000)
    return dice.choice([
        Formula(f"type fixedValue; value {value};", value),
        Formula(f"type convection; h {h}; ambient {value};", lambda T: h * (value - T)),
        Formula(f"type heatFlux; q {q};", lambda T: q)])


class Rod:
    """The finite volume equations of a drawn rod, in U, where conduction is linear. The unknowns
    are the left wall, the cells and the right wall."""

    def __init__(self, seed):
        dice = random.Random(seed)
        self.k, self.cp = draw_conductivity(dice), draw_capacity(dice)
        self.source = draw_source(dice)
        self.walls = {0: draw_wall(dice), -1: draw_wall(dice)}
        self.scheme = dice.choice(["Euler", "Euler", "backward"])
        self.tolerance = dice.choice([1e-6, 1e-12])
        self.n = dice.choice([10, 20])
        melting = ""
        if seed % 3 == 0:
            melting, self.cp = draw_melting(dice, self.cp)
        self.x = np.concatenate([[0], (np.arange(self.n) + 0.5) / self.n, [1]])
        self.volume = np.concatenate([[0], np.full(self.n, 1 / self.n), [0]])
        self.is_free = np.ones(self.n + 2, bool)
        for end, wall in self.walls.items():
            self.is_free[end] = callable(wall.at)
        self.conduction = np.zeros((self.n + 2, self.n + 2))
        for i, a in enumerate(1 / np.diff(self.x)):
            self.conduction[i:i + 2, i:i + 2] += [[a, -a], [-a, a]]
        self.extras = (f'material {{ k "{self.k.text}"; rho 1; cp "{self.cp.text}"; '
                       f'{melting} }}\n'
                       f'heatSource "{self.source.text}";\nboundary {{ left {{ '
                       f'{self.walls[0].text} }} right {{ {self.walls[-1].text} }} }}')

    def stored(self, T, past, t):
        weights = [1.5, -2, 0.5] if self.scheme == "backward" and len(past) > 1 else [1, -1]
        return self.volume * sum(weight * self.cp.at(then, self.x, t)
                                 for weight, then in zip(weights, [T, *reversed(past)]))

    def imbalance(self, T, past, t):
        """Of the heat that each unknown loses."""
        lost = (self.conduction @ self.k.U(T, t) + self.stored(T, past, t)
                - self.volume * self.source.at(T, self.x, t))
        for end, wall in self.walls.items():
            lost[end] = lost[end] - wall.at(T[end]) if callable(wall.at) else 0
        return lost

    def step(self, past, t):
        """The imbalance is the gradient of a convex function of U, so Newton's method with an exact
        line search cannot fail."""
        T = past[-1].copy()
        for end, wall in self.walls.items():
            T[end] = T[end] if callable(wall.at) else wall.at
        free = np.ix_(self.is_free, self.is_free)
        for _ in range(200):
            U, lost = self.k.U(T, t), self.imbalance(T, past, t)
            nudge = self.k.U(T + 1e-6, t) - U
            own = (self.imbalance(T + 1e-6, past, t) - lost - self.conduction @ nudge) / nudge
            move = np.zeros_like(U)
            move[self.is_free] = -np.linalg.solve((self.conduction + np.diag(own))[free],
                                                  lost[self.is_free])
            with np.errstate(all="ignore"):
                def slope(share):
                    along = self.imbalance(self.k.T_of(U + share * move, t), past, t) @ move
                    return along if np.isfinite(along) else 1
                share = 1 if slope(1) <= 0 else root(slope, 0, 1)
            T, last = self.k.T_of(U + share * move, t), T
            if np.abs(T - last).max() < 1e-10:
                return T
        raise AssertionError("the reference did not converge")


@pytest.mark.parametrize("seed", range(int(os.environ.get("CELLWISE_RODS", 40))))
def test_drawn_rods(tmp_path, seed):
    rod = Rod(seed)
    cells = solve_rod(tmp_path, rod.extras, rod.n, scheme=rod.scheme, steps=4,
                      tolerance=rod.tolerance)
    written, expected = [np.full(rod.n + 2, 300.0)], [np.full(rod.n + 2, 300.0)]
    for t, inside in enumerate(cells, 1):
        left, right = (patch_values(tmp_path / str(t) / "T", name) for name in ("left", "right"))
        T = np.concatenate([left, inside, right])
        stored, made = rod.stored(T, written, t), rod.volume * rod.source.at(T, rod.x, t)
        came_in = (rod.conduction @ rod.k.U(T, t))[[0, -1]]
        size = np.abs(np.concatenate([stored, made, came_in])).sum() + rod.k.U(301, t) - rod.k.U(
            300, t)
        assert abs(stored.sum() - made.sum() - came_in.sum()) < 1e-5 * size, rod.extras
        written.append(T)
        expected.append(rod.step(expected, t))
        assert T == pytest.approx(expected[-1], abs=1e-3), rod.extras


def test_a_source_that_turns_nonlinear_late(tmp_path):
    """With no walls to speak of, each cell is a lump."""
    T = solve_rod(tmp_path, 'initial 900; source "t>20 ? -1e-9*(T^4-300^4) : 0";', steps=22)
    lump = 900
    for _ in range(2):
        lump = root(lambda new, old=lump: new - old + 1e-9 * (new**4 - 300**4), 0, 900)
    assert T[19] == pytest.approx(900) and T[21] == pytest.approx(lump, rel=1e-9)


def test_the_box_with_a_late_source(tmp_path):
    """From 20 s on, it must do what the same source does without its condition."""
    source = "-1e-9*(T^4-300^4)"
    ends = []
    for name, stages in [("late", [(100, f"t>20.01 ? {source} : 0")]),
                         ("restarted", [(20, "0"), (100, source)])]:
        case = copy_case(EXAMPLES / "box", tmp_path / name)
        for end, formula in stages:
            append(case / "system/cellwiseDict", f'source "{formula}";')
            append(case / "system/controlDict", f"startFrom latestTime; endTime {end};"
                   "writeControl runTime; writeInterval 10; writePrecision 17;")
            cli("run", "--quiet", case)
        ends.append(read_field(case / times(case)[-1] / "T", 30))
    assert ends[0] == pytest.approx(ends[1], abs=0.01)
    assert ends[0][12] == pytest.approx(296.2, abs=0.05)


PEAKS = [("200000/sqrt(pi)*exp(-(T-305)^2)", lambda T: 1e5 * (1 + math.erf(T - 305))),
         ("(T>305 && T<305.0001 ? 2e9 : 0)", lambda T: 2e5 * min(max((T - 305) * 1e4, 0), 1)),
         ("peak(T)", lambda T: 2e5 * (0 if T < 305 else 2 * ((T - 305) * 100)**2 if T < 305.005
                                      else 1 - 2 * max((305.01 - T) * 100, 0)**2))]


@pytest.mark.parametrize("scheme", ["Euler", "explicitEuler", "backward", "CrankNicolson 1"])
@pytest.mark.parametrize("steps", [1, 10, 31])
@pytest.mark.parametrize("peak, latent", PEAKS)
def test_heat_put_in_is_stored(tmp_path, scheme, steps, peak, latent):
    (tmp_path / "peak.csv").write_text("0,0\n305,0\n305.005,4e7\n305.01,0\n1000,0\n")
    for joules in 1e5, 3e5:
        T = solve_rod(tmp_path, 'tables { peak { file "peak.csv"; } }'
                      f"heatSource {joules / 10};"
                      f'material {{ k 1; rho 1; cp "1000 + {peak}"; }}',
                      cells=3, scheme=scheme, step=10 / steps, steps=steps)[-1]
        assert 1000 * (T[1] - 300) + latent(T[1]) == pytest.approx(joules, rel=1e-6)


def test_the_inspector_shows_the_enthalpy(tmp_path):
    make_rod(tmp_path, f'material {{ k 1; rho 1; cp "1000 + {PEAKS[0][0]}"; }} heatSource 1e5;')
    assert cli_json("cell", tmp_path, 5)["T"] == pytest.approx(304.96, abs=0.005)
    assert "ΔH = ∫ ρcp dT = 100000 J/m³" in " ".join(
        cli("cell", tmp_path, 5).stdout.replace("_", "").split())


def test_a_source_in_kelvin_per_second_ignores_the_peak(tmp_path):
    T = solve_rod(tmp_path, f'material {{ k 1; rho 1; cp "1000 + {PEAKS[0][0]}"; }} source 4;',
                  steps=3)
    assert [field[4] for field in T] == pytest.approx([304, 308, 312], abs=1e-6)


@pytest.mark.parametrize("cp, H", [("1000*T/300", lambda T: T * T / 0.6),
                                   ("1000 + " + PEAKS[0][0], lambda T: 1000 * T + PEAKS[0][1](T))])
def test_a_flow_carries_enthalpy(tmp_path, cp, H):
    T = solve_rod(tmp_path, f'material {{ k 1e-6; rho 1; cp "{cp}"; }} velocity (2 0 0);'
                  "heatSource 6e5; boundary { left { value 290; } }", scheme="steadyState")[0]
    assert [H(value) - H(290) for value in T] == pytest.approx(3e4 * np.arange(1, 11), rel=1e-5)


def test_a_thermostat_holds_its_temperature(tmp_path):
    """From the wall, T rises as a parabola until it meets 350 K with no slope, at x = 0.5."""
    T = solve_rod(tmp_path, 'material { k 1; rho 1; cp 1; } heatSource "T<350 ? 400 : 0";'
                  "boundary { left { value 300; } }", cells=100, scheme="steadyState",
                  tolerance=1e-6)[0]
    x = (np.arange(100) + 0.5) / 100
    assert T == pytest.approx(350 - 200 * np.maximum(0.5 - x, 0) ** 2, abs=0.01)


@pytest.mark.parametrize("k, U", [
    ("0.05*T", lambda T: 0.025 * T * T), ("1e-4*T^3", lambda T: T**4 / 4e4),
    ("2000/T", lambda T: 2000 * math.log(T)),
    ("1 + 20*(100<T<110)", lambda T: T + 20 * min(max(T - 100, 0), 10)),
    ("T<100 ? 100 : 1", lambda T: T + 99 * min(T, 100))])
def test_a_cold_wall(tmp_path, k, U):
    T = solve_rod(tmp_path, f'material {{ k "{k}"; rho 1; cp 1; }}'
                  "boundary { left { value 4; } right { value 300; } }", cells=20,
                  scheme="steadyState")[0]
    flow = U(300) - U(4)
    assert [U(value) - U(4) for value in T] == pytest.approx(flow * (np.arange(20) + 0.5) / 20)
    assert cli_json("cell", tmp_path, 0)["heat"]["out"] == pytest.approx(flow)
    shown = re.search(r"mean of k\(T\) .* to 4 is (\S+)", cli("cell", tmp_path, 0).stdout)[1]
    assert float(shown) == pytest.approx(flow / 40 / (T[0] - 4), rel=1e-4)


def test_two_materials_that_depend_on_temperature(tmp_path):
    T = solve_rod(tmp_path, 'material { k "1e-4*T^3"; rho 1; cp 1; } regions { b { select '
                  'boxToCell; box (0.5 0 0) (1 1 1); k "0.01*T"; } }'
                  "boundary { left { value 4; } right { value 300; } }", scheme="steadyState")[0]
    between = root(lambda T: (T**4 - 4**4) / 4e4 - 0.005 * (300**2 - T * T), 4, 300)
    flow = (between**4 - 4**4) / 2e4
    assert T[4] == pytest.approx((4**4 + 4e4 * flow * 0.45) ** 0.25)
    assert T[5] == pytest.approx(math.sqrt(300**2 - 200 * flow * 0.45))


@pytest.mark.parametrize("source, T", [("1e5 - 100*(T - 300)^3", 310), ("T<350 ? 1e3 : -1e3", 350),
                                       ("1e4 - (T>373 ? 1e3*(T - 373) : 0)", 383)])
def test_a_source_with_a_flat_tangent_can_fix_the_level(tmp_path, source, T):
    found = solve_rod(tmp_path, f'material {{ k 50; rho 1; cp 1; }} heatSource "{source}";',
                      scheme="steadyState")[0]
    assert found == pytest.approx(T, abs=1e-4)
