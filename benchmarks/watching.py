"""How fluid the window stays, under Xvfb and so without a GPU.

A question over D-Bus is answered by the main loop, between two frames. So while the pointer works
the window, the longest wait for an answer is the longest frame or stall.
"""
import ctypes
import os
import subprocess
import time
from pathlib import Path

from gi.repository import Gio, GLib

from programs import BUILD, EXAMPLES, copy_case, replace
from solving import CASES, prepare
from timing import Table
from window import Desktop

MESH, MATRIX = (270, 225), (620, 260)  # places on a screen of 1280x720, while looking inside


class Program:
    def __init__(self, case: Path, home: Path) -> None:
        self.bus = Gio.bus_get_sync(Gio.BusType.SESSION)
        self.started = time.perf_counter()
        self.process = subprocess.Popen(
            [BUILD / "cellwise", case], stderr=subprocess.DEVNULL,
            env={**os.environ, "XDG_STATE_HOME": str(home), "GSETTINGS_BACKEND": "memory"})

    def call(self, method: str, arguments: GLib.Variant) -> tuple:
        return self.bus.call_sync("org.cellwise.Cellwise", "/org/cellwise/Cellwise/window/1",
                                  "org.gtk.Actions", method, arguments, None,
                                  Gio.DBusCallFlags.NO_AUTO_START, -1, None).unpack()

    def activate(self, action: str, *parameter: GLib.Variant) -> None:
        self.call("Activate", GLib.Variant("(sava{sv})", (action, parameter, {})))

    def status(self) -> str:
        try:
            return self.call("Describe", GLib.Variant("(s)", ("status",)))[0][2][0]
        except GLib.Error:
            return "starting"

    def wait_for(self, status: str) -> float:
        start = time.perf_counter()
        while self.status() != status:
            time.sleep(0.002)
        return time.perf_counter() - start

    def waits_during(self, gesture: list[str | int]) -> list[float]:
        pointer = subprocess.Popen(["xdotool", *map(str, gesture), "sleep", "0.3"])
        waits = []
        while pointer.poll() is None:
            start = time.perf_counter()
            self.status()
            waits.append(time.perf_counter() - start)
            time.sleep(0.003)
        return waits

    def close(self) -> None:
        self.process.terminate()
        self.process.wait()


class Screen:
    """Reads single pixels, since whole screenshots would slow down what they watch."""

    def __init__(self) -> None:
        self.x11 = ctypes.CDLL("libX11.so.6")
        for function in (self.x11.XOpenDisplay, self.x11.XDefaultRootWindow, self.x11.XGetImage):
            function.restype = ctypes.c_void_p
        self.display = ctypes.c_void_p(self.x11.XOpenDisplay(None))
        self.root = ctypes.c_void_p(self.x11.XDefaultRootWindow(self.display))

    def is_blue(self, x: int, y: int) -> bool:
        all_planes, by_pixels = ctypes.c_long(-1), 2
        image = ctypes.c_void_p(
            self.x11.XGetImage(self.display, self.root, x, y, 1, 1, all_planes, by_pixels))
        red, _, blue = (self.x11.XGetPixel(image, 0, 0) & 0xffffff).to_bytes(3, "big")
        self.x11.XDestroyImage(image)
        return blue > red + 80


def first_picture(screen: Screen, home: Path) -> float:
    """Until the cells' dark blue is on the screen."""
    place = MESH[0] + 14, MESH[1] - 8
    while screen.is_blue(*place):
        time.sleep(0.01)
    program = Program(EXAMPLES / "box", home)
    while not screen.is_blue(*place):
        time.sleep(0.005)
    seconds = time.perf_counter() - program.started
    program.close()
    return seconds


def gestures(x: int, y: int) -> dict[str, list[str | int]]:
    def along(*words: str | int) -> list[str | int]:
        return [word for i in range(15)
                for word in ("mousemove", x + 3 * i, y + 2 * i, *words, "sleep", "0.06")]
    return {"zoom": along("click", 4), "pan or orbit": ["mousedown", 1, *along(), "mouseup", 1],
            "pick": along("mousedown", 1, "sleep", "0.03", "mouseup", 1)}


def milliseconds(seconds: float, limit: int) -> str:
    return Table.judge(f"{1000 * seconds:.0f} ms", 1000 * seconds < limit)


def watch_large(case: Path, home: Path, table: Table) -> None:
    program = Program(case, home)
    program.wait_for("busy")
    stall = max(program.waits_during(["sleep", 4]))
    program.wait_for("idle")
    program.activate("show-matrix")
    program.activate("play")
    for view, place in (("mesh", MESH), ("matrix", MATRIX)):
        worst = [max(program.waits_during(each)) for each in gestures(*place).values()]
        table.row(f"{case.name}: longest frame of zoom, pan and pick in the {view}",
                  ", ".join(milliseconds(each, 50) for each in worst))
    table.row(f"{case.name}: longest stall while it opens", milliseconds(stall, 100))
    assert program.status() == "playing"
    program.activate("play")
    pause = program.wait_for("idle")
    program.activate("step")
    time.sleep(0.05)
    program.activate("cancel")
    table.row(f"{case.name}: Pause, Cancel",
              f"{milliseconds(pause, 200)}, {milliseconds(program.wait_for('idle'), 200)}")
    program.close()


def steady_answer(scratch: Path) -> float:
    """From an edit until the window has the new answer, with the solver that a new case gets."""
    case = copy_case(CASES / "plate-steady", scratch / "plate-50000")
    replace(case / "system/blockMeshDict", "(1000 1000 1)", "(250 200 1)")
    (case / "system/cellwiseDict").write_text("solver auto;\n")
    program = Program(case, scratch)
    program.wait_for("idle")
    seconds = []
    for diffusivity in "1e-5", "2e-5", "3e-5":
        time.sleep(0.5)
        start = time.perf_counter()
        program.activate("set", GLib.Variant("(ss)", ("material/DT", diffusivity)))
        program.wait_for("idle")
        seconds.append(time.perf_counter() - start)
    program.close()
    return max(seconds)


def fluency(scratch: Path) -> None:
    desktop = Desktop(scratch)
    table = Table("window", "time")
    try:
        screen = Screen()
        table.row("first picture of the box",
                  milliseconds(min(first_picture(screen, scratch) for _ in range(3)), 500))
        table.row("steady answer after an edit, on 50,000 cells",
                  milliseconds(steady_answer(scratch), 200))
        for name in ("plate-steady", "cube-steady"):
            case = prepare(name, scratch)
            replace(case / "system/fvSchemes", "steadyState", "Euler")
            with open(case / "system/controlDict", "a") as control:
                control.write("endTime 100000;\n")
            watch_large(case, scratch, table)
    finally:
        desktop.close()
