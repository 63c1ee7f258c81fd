"""Drives the real window: Xvfb shows it, xdotool points and types, and AT-SPI reads it."""
import os
import subprocess
import time

from programs import BUILD, COMMA_LOCALE, run

PATIENCE = int(os.environ.get("CELLWISE_PATIENCE", 40))  # seconds


def wait_for(condition, describe=lambda: ""):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"timed out; {describe()}"
        time.sleep(0.05)
    return result


class Desktop:
    """A display and a session bus of the tests' own."""

    def __init__(self, home):
        self.processes = []
        os.environ.pop("WAYLAND_DISPLAY", None)
        os.environ.pop("AT_SPI_BUS_ADDRESS", None)
        os.environ["XDG_RUNTIME_DIR"] = str(home)
        os.environ["DISPLAY"] = ":" + self.start(
            "Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp",
            "-noreset")
        os.environ["DBUS_SESSION_BUS_ADDRESS"] = self.start(
            "dbus-daemon", "--session", "--print-address")
        self.processes.append(subprocess.Popen("openbox", stderr=subprocess.DEVNULL))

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


class Window:
    def __init__(self, home, *arguments, env=None):
        import pyatspi  # It connects on import, so only once the bus is there.
        self.atspi = pyatspi
        self.log = home / "window.log"
        folders = {f"XDG_{name}_HOME": str(home / name.lower())
                   for name in ("CONFIG", "DATA", "STATE", "CACHE")}
        with open(self.log, "w") as log:
            self.process = subprocess.Popen(
                [BUILD / "cellwise", *arguments], stderr=log,
                env={**os.environ, **COMMA_LOCALE, **folders, "G_DEBUG": "fatal-criticals",
                     "GSETTINGS_BACKEND": "keyfile",
                     "GSK_RENDERER": "cairo", "GTK_USE_PORTAL": "0", "GIO_USE_VFS": "local",
                     **(env or {})})
        self.root = None

    def wait_until_shown(self):
        self.root = self.wait(self.find_application)
        self.wait(lambda: run("xdotool", "getactivewindow", "getwindowpid",
                              status=None).stdout.strip() == str(self.process.pid))
        self.keys("shift")  # The first key only makes X switch to xdotool's keyboard.

    def find_application(self):
        return next((each for each in self.atspi.Registry.getDesktop(0)
                     if each is not None and each.get_process_id() == self.process.pid), None)

    def wait(self, condition):
        """Widgets come and go while they are read, which is no failure."""
        def attempt():
            from gi.repository import GLib
            assert self.process.poll() is None, self.log.read_text()
            try:
                self.catch_up()
                return condition()
            except (GLib.Error, AttributeError, IndexError):
                return None
        return wait_for(attempt, lambda: f"the window says: {self.text()}")

    @staticmethod
    def catch_up():
        from gi.repository import GLib
        while GLib.MainContext.default().iteration(False):
            pass

    def walk(self, node):
        yield node
        node.clearCache()
        for index in range(node.childCount):
            if (child := node.get_child_at_index(index)) is not None:
                yield from self.walk(child)

    def find(self, name, role=None, within=None):
        return self.wait(lambda: next(
            (node for node in self.walk(within or self.root)
             if node.name == name and role in (None, node.getRoleName())
             and self.box(node)[2] > 0), None))

    def text(self, within=None):
        """All labels, with plain spaces."""
        names = (node.name for node in self.walk(within or self.root)
                 if node.getRoleName() == "label")
        return " | ".join(" ".join(name.split()) for name in names)

    def expect(self, *parts, within=None):
        def is_there():
            text = self.text(within)
            return all(part in text for part in parts)
        self.wait(is_there)

    def box(self, node):
        return tuple(node.queryComponent().getExtents(self.atspi.WINDOW_COORDS))

    def point(self, node, x=0.5, y=0.5):
        """At a share of a widget's width and height, once it has stopped moving."""
        box = None
        while box != (box := self.box(node)):
            time.sleep(0.1)
        left, top, width, height = box
        window = xdotool("getactivewindow").strip()
        while node.parent.getRoleName() != "application":
            node = node.parent
        # The window draws its own frame, which AT-SPI leaves out.
        outer = xdotool("getwindowgeometry", "--shell", window).split("WIDTH=")[1].split()[0]
        frame = (int(outer) - self.box(node)[2]) / 2
        xdotool("mousemove", "--window", window, round(frame + left + x * width),
                round(frame + top + y * height), "sleep", 0.1)

    def scroll_to(self, node):
        """Turns the wheel until a widget of the set-up panel is in sight."""
        panel = node
        while panel.name != "Setup panel":
            if (panel := panel.parent).getRoleName() == "application":
                return

        def is_in_sight():
            _, top, _, height = self.box(node)
            _, start, _, room = self.box(panel)
            if start <= top <= start + room - height:
                return True
            self.point(panel, x=0.02)
            xdotool("click", 4 if top < start else 5)
            return False
        self.wait(is_in_sight)

    def click(self, target, x=0.5, y=0.5, role=None):
        node = self.find(target, role) if isinstance(target, str) else target
        self.scroll_to(node)
        self.point(node, x, y)
        # The window manager can swallow a click that takes no time.
        xdotool("mousedown", 1, "sleep", 0.06, "mouseup", 1)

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
        field = self.find(name, "text").queryText()
        return field.getText(0, field.characterCount)

    def fill(self, name, text, within=None):
        self.click(self.find(name, "text", within))
        self.keys("ctrl+a")
        self.type(text)
        self.keys("Return")

    def choose(self, name, title, within=None):
        """Picks the line of a drop-down list that starts with a title."""
        drop_down = self.find(name, "combo box", within)
        self.click(drop_down)
        lines = self.wait(lambda: [self.text(node) for node in self.walk(drop_down)
                                   if node.getRoleName() == "list item"])
        index = next(i for i, line in enumerate(lines) if line.startswith(title))
        time.sleep(0.3)
        self.keys("Home", *["Down"] * index, "Return")
        time.sleep(0.3)

    def name_file(self, title, path):
        """Answers the file chooser with that title."""
        def is_open():
            return title in run("xdotool", "getactivewindow", "getwindowname", status=None).stdout
        self.wait(is_open)
        time.sleep(0.7)
        self.keys("ctrl+l", "ctrl+a")
        self.type(str(path))
        time.sleep(0.7)
        self.keys("Return")
        # GTK 4.8 complains if a chooser is read while it closes.
        self.wait(lambda: not is_open())
        time.sleep(0.3)

    def activate(self, action, parameter=None):
        run("gdbus", "call", "--session", "--dest", "org.cellwise.Cellwise", "--object-path",
            "/org/cellwise/Cellwise/window/1", "--method", "org.gtk.Actions.Activate", action,
            "[]" if parameter is None else f"[<{parameter}>]", "{}")

    def close(self, answer=None):
        """Quits as a user would, with an answer to the question about unsaved edits."""
        self.keys("ctrl+q")
        if answer:
            self.answer("Save the Edits?", answer)
        self.expect_end()

    def answer(self, question, button):
        dialog = self.wait(lambda: next(
            (each for each in list(self.root)[1:] if question in self.text(each)), None))
        self.click(self.find(button, within=dialog))

    def expect_saved(self):
        self.wait(lambda: "•" not in self.text())

    def expect_end(self):
        assert self.process.wait(PATIENCE) == 0, self.log.read_text()
        assert "Gtk-WARNING" not in self.log.read_text()
