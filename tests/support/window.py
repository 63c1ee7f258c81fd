"""Drives the real window: Xvfb shows it, xdotool points and types, and AT-SPI reads it."""
import os
import subprocess
import time
from contextlib import suppress

from accessible import Gone, Tree, connect
from programs import BUILD, COMMA_LOCALE, run

PATIENCE = int(os.environ.get("CELLWISE_PATIENCE", 40))  # seconds


def wait_for(condition, describe=lambda: ""):
    deadline = time.monotonic() + PATIENCE
    pause = 0.03
    while not (result := condition()):
        assert time.monotonic() < deadline, f"timed out; {describe()}"
        time.sleep(pause)
        pause = min(1.5 * pause, 0.3)  # Reading the window takes time from it.
    return result


class Desktop:
    """A display and a session bus of the tests' own."""

    def __init__(self, home, screen="1280x720"):
        self.home = home
        self.processes = []
        os.environ.pop("WAYLAND_DISPLAY", None)
        os.environ.pop("AT_SPI_BUS_ADDRESS", None)
        os.environ["XDG_RUNTIME_DIR"] = str(home)
        os.environ["DISPLAY"] = ":" + self.start(
            "Xvfb", "-displayfd", "1", "-screen", "0", f"{screen}x24", "-nolisten", "tcp",
            "-noreset")
        os.environ["DBUS_SESSION_BUS_ADDRESS"] = self.start(
            "dbus-daemon", "--session", "--print-address")
        self.processes.append(subprocess.Popen("openbox", stderr=subprocess.DEVNULL))
        self.bus = connect(os.environ["DBUS_SESSION_BUS_ADDRESS"])
        self.env = {name: os.environ[name]
                    for name in ("XDG_RUNTIME_DIR", "DISPLAY", "DBUS_SESSION_BUS_ADDRESS")}

    def start(self, *command):
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                                   text=True)
        self.processes.append(process)
        return process.stdout.readline().strip()

    def close(self):
        for process in reversed(self.processes):
            process.terminate()
            process.wait()


def xdotool(*words):
    return run("xdotool", *words).stdout


def labels(nodes):
    """With plain spaces."""
    return " | ".join(" ".join(node.name.split()) for node in nodes if node.role == "label")


class Window:
    def __init__(self, desktop, home, *arguments, env=None, animates=False):
        self.desktop = desktop
        self.log = home / "window.log"
        folders = {f"XDG_{name}_HOME": str(home / name.lower())
                   for name in ("CONFIG", "DATA", "STATE", "CACHE")}
        settings = home / "config/gtk-4.0/settings.ini"
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text(f"[Settings]\ngtk-enable-animations={int(animates)}\n"
                            "gtk-cursor-blink=0\n")
        with open(self.log, "w") as log:
            self.process = subprocess.Popen(
                [BUILD / "cellwise", *arguments], stderr=log,
                env={**os.environ, **COMMA_LOCALE, **folders, "G_DEBUG": "fatal-criticals",
                     "GSETTINGS_BACKEND": "keyfile",
                     "MESA_SHADER_CACHE_DIR": str(desktop.home / "shaders"),
                     "GSK_RENDERER": "cairo", "GTK_USE_PORTAL": "0", "GIO_USE_VFS": "local",
                     **(env or {})})
        self.tree = None

    def wait_until_shown(self):
        self.tree = self.wait(lambda: Tree.of_process(self.desktop.bus, self.process.pid))
        self.wait(lambda: run("xdotool", "getactivewindow", "getwindowpid",
                              status=None).stdout.strip() == str(self.process.pid))
        self.keys("shift")  # The first key only makes X switch to xdotool's keyboard.

    def wait(self, condition):
        """Widgets come and go while they are read, which is no failure."""
        def attempt():
            assert self.process.poll() is None, self.log.read_text()
            try:
                return condition()
            except Gone:
                return None
        return wait_for(attempt, lambda: f"the window says: {self.text()}")

    def walk(self, within=None):
        """The widgets as they are now."""
        def is_read():
            with suppress(Gone):
                self.tree.read()
                return True
            assert self.process.poll() is None, self.log.read_text()
            return False
        wait_for(is_read, lambda: "the window cannot be read")
        return (within or self.tree.root).walk()

    def find(self, name, role=None, within=None):
        return self.wait(lambda: next(
            (node for node in self.walk(within)
             if node.name == name and role in (None, node.role) and node.box()[2] > 0), None))

    def text(self, within=None):
        return labels(self.walk(within))

    def expect(self, *parts, within=None):
        def is_there():
            text = self.text(within)
            return all(part in text for part in parts)
        self.wait(is_there)

    def point(self, node, x=0.5, y=0.5):
        """At a share of a widget's width and height, once it has stopped moving."""
        top_level = node
        while top_level.parent.role != "application":
            top_level = top_level.parent
        window = dict(line.split("=") for line in
                      xdotool("getactivewindow", "getwindowgeometry", "--shell").split())
        # The window draws its own frame, which AT-SPI leaves out.
        frame = (int(window["WIDTH"]) - top_level.box()[2]) / 2
        box = None
        while box != (box := node.box()):
            left, top, width, height = box
            xdotool("mousemove", "--window", window["WINDOW"], round(frame + left + x * width),
                    round(frame + top + y * height), "sleep", 0.06)

    def scroll_to(self, node):
        """Turns the wheel until a widget of the set-up panel is in sight."""
        panel = node
        while panel.name != "Setup panel":
            if (panel := panel.parent).role == "application":
                return

        def is_in_sight():
            _, top, _, height = node.box()
            _, start, _, room = panel.box()
            if start <= top <= start + room - height:
                return True
            self.point(panel, x=0.015)
            xdotool("click", 4 if top < start else 5)
            return False
        self.wait(is_in_sight)

    def click(self, target, x=0.5, y=0.5, role=None, button=1):
        node = self.find(target, role) if isinstance(target, str) else target
        self.scroll_to(node)
        self.point(node, x, y)
        # The window manager can swallow a click that takes no time.
        xdotool("mousedown", button, "sleep", 0.06, "mouseup", button)

    def drag(self, name, start, end):
        """From one share of a widget's width and height to another."""
        node = self.find(name)
        self.point(node, *start)
        xdotool("mousedown", 1, "sleep", 0.06)
        self.point(node, *((a + b) / 2 for a, b in zip(start, end)))
        self.point(node, *end)
        xdotool("mouseup", 1)

    def keys(self, *keys):
        xdotool("key", "--delay", 1, *keys)

    def type(self, text):
        xdotool("type", "--delay", 2, "--", text)

    def read(self, name):
        """What a field holds."""
        return self.find(name, "text").read_text()

    def fill(self, name, text, within=None):
        self.click(self.find(name, "text", within))
        self.keys("ctrl+a")
        self.type(text)
        self.keys("Return")

    def choose(self, name, title, within=None):
        """Picks the line of a drop-down list that starts with a title."""
        drop_down = self.find(name, "combo box", within)
        self.click(drop_down)
        lines = self.wait(lambda: [labels(node.walk()) for node in self.walk(drop_down)
                                   if node.role == "list item"])
        index = next(i for i, line in enumerate(lines) if line.startswith(title))
        time.sleep(0.1)
        self.keys("Home", *["Down"] * index)
        time.sleep(0.1)  # The list moves its focus with the next frame.
        self.keys("Return")
        self.wait(lambda: all(node.role != "list item" for node in self.walk(drop_down)))

    def name_file(self, title, path):
        """Answers the file chooser with that title."""
        def is_open():
            return title in run("xdotool", "getactivewindow", "getwindowname", status=None).stdout

        def is_typed():
            self.keys("ctrl+l", "ctrl+a")
            self.type(str(path))
            time.sleep(0.2)
            return any(node.role == "text" and node.read_text() == str(path)
                       for node in self.walk())
        self.wait(is_open)
        self.wait(is_typed)
        self.keys("Return")
        # GTK 4.8 complains if a chooser is read while it closes.
        self.wait(lambda: not is_open())
        time.sleep(0.2)

    def call_actions(self, method, *arguments):
        return run("gdbus", "call", "--session", "--dest", "org.cellwise.Cellwise", "--object-path",
                   "/org/cellwise/Cellwise/window/1", "--method", f"org.gtk.Actions.{method}",
                   *arguments).stdout

    def activate(self, action, parameter=None):
        self.call_actions("Activate", action, "[]" if parameter is None else f"[<{parameter}>]",
                          "{}")

    def is_on(self, action):
        return "<true>" in self.call_actions("Describe", action)

    def close(self, answer=None):
        """Quits as a user would, with an answer to the question about unsaved edits."""
        self.keys("ctrl+q")
        if answer:
            self.answer("Save the Edits?", answer)
        self.expect_end()

    def answer(self, question, button):
        dialog = self.wait(lambda: next(
            (each for each in next(self.walk()).children[1:] if question in labels(each.walk())),
            None))
        self.click(self.find(button, within=dialog))

    def expect_saved(self):
        self.wait(lambda: "•" not in self.text())

    def expect_end(self):
        assert self.process.wait(PATIENCE) == 0, self.log.read_text()
        assert "Gtk-WARNING" not in self.log.read_text()
