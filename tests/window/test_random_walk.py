"""Seeded random actions, which must bring no crash, critical or sanitizer report.

CELLWISE_ACTIONS says how many; `./dev stress` takes thousands, under ASan.
"""
import os
import random
import time

from gi.repository import Gio, GLib

from programs import EXAMPLES
from window import PATIENCE, wait_for, xdotool

N_ACTIONS = int(os.environ.get("CELLWISE_ACTIONS", 300))
PLAIN = ["step", "step", "step-back", "play", "reset", "undo", "redo", "renumber", "cancel", "pin",
         "difference", "probe", "walk", "walk-next", "walk-back", "isotherms", "flux-arrows",
         "smooth", "fixed-range", "celsius", "show-entries", "show-setup", "show-inspector",
         "show-results-panel"]
NAMED = {"page": ["matrix", "table", "ldu", "solver", "plots", "study"],
         "notation": ["matrix", "textbook", "flux", "openfoam"],
         "solver-runner": ["case", "TDMA", "lineTDMA"],
         "plot": ["probes", "line", "flows", "balance", "reading"], "lay-line": "xyz",
         "plot-reading": ["point/A", "heat/in", "patch/left/minT", "uValue"],
         "solver-mode": ["iterate", "race", "levels"],
         "tool": ["none", "none", "faces", "box", "circle", "line", "point", "paint"]}
NUMBERED = ["select-cell", "select-face", "select-vertex", "seek", "solver-move"]
EDITS = [("time/deltaT", "0.5"), ("time/deltaT", "-1"), ("time/suggest", ""), ("start/T", "300+x"),
         ("material/DT", "1e-5*(1+T/300)"), ("material/DT", "2e-5"), ("regions/add", ""),
         ("region/region1/initial", "500"), ("region/region1/remove", ""), ("mesh/cellsX", "7"),
         ("mesh/cellShape", "polygons"), ("boundary/left/type", "convection"),
         ("boundary/left/type", "cyclic"), ("boundary/right/type", "fixedValue"),
         ("point/A", "0.01 0.01 0"), ("point/A", ""), ("line/", "0 0 0 | 0.05 0.02 0"),
         ("boundary/top/name", "left"), ("schemes/ddt", "explicitEuler"),
         ("schemes/ddt", "steadyState"), ("schemes/ddt", "CrankNicolson"), ("schemes/degree", "2"),
         ("flow/kind", "given"), ("schemes/advection", "QUICK"), ("schemes/advection", "hybrid")]
SHAPES = ["rod", "rectangle", "lShape", "plateWithHole", "annulus", "cylinder", "box"]


class Remote:
    def __init__(self):
        self.bus = Gio.bus_get_sync(Gio.BusType.SESSION)

    def call(self, method, arguments):
        return self.bus.call_sync("org.cellwise.Cellwise", "/org/cellwise/Cellwise/window/1",
                                  "org.gtk.Actions", method, arguments, None, 0, 1000 * PATIENCE,
                                  None).unpack()

    def activate(self, action, *parameter):
        self.call("Activate", GLib.Variant("(sava{sv})", (action, parameter, {})))

    def describe(self, action):
        return self.call("Describe", GLib.Variant("(s)", (action,)))[0]

    def settle(self):
        wait_for(lambda: self.describe("status")[2] != ["busy"])

    def undo_all(self):
        """Otherwise the window would ask before it lets go of the case."""
        self.settle()
        while self.describe("undo")[0]:
            self.activate("undo")
            self.settle()


def use_pointer(draw):
    x, y = draw.randint(420, 700), draw.randint(150, 300)
    xdotool("mousemove", x, y, "click", draw.choice([4, 5]), "mousedown", 1, "mousemove",
            x + draw.choice([0, 40]), y + draw.choice([0, 0, 30]), "mouseup", 1)


def act(remote, draw):
    kind = draw.random()
    if kind < 0.4:
        remote.activate(draw.choice(PLAIN))
    elif kind < 0.55:
        name = draw.choice(list(NAMED))
        remote.activate(name, GLib.Variant("s", draw.choice(NAMED[name])))
    elif kind < 0.75:
        remote.activate(draw.choice(NUMBERED), GLib.Variant("i", draw.randint(-2, 60)))
    elif kind < 0.97:
        remote.activate("set", GLib.Variant("(ss)", draw.choice(EDITS)))
    else:
        examples = sorted(path.parent.name for path in EXAMPLES.glob("*/system"))
        action, names = draw.choice([("new", SHAPES), ("new-steady", SHAPES),
                                     ("open-example", examples)])
        remote.undo_all()
        remote.activate(action, GLib.Variant("s", draw.choice(names)))


def test_random_walk(launch, box):
    window = launch(box)
    remote = Remote()
    draw = random.Random(int(os.environ.get("CELLWISE_SEED", 1)))
    for _ in range(N_ACTIONS):
        try:
            act(remote, draw)
        except GLib.Error as error:
            raise AssertionError(window.log.read_text()) from error
        if draw.random() < 0.03:
            use_pointer(draw)
            time.sleep(0.1)
        time.sleep(draw.choice([0, 0, 0.03]))
    remote.undo_all()
    remote.activate("play")
    window.close()
