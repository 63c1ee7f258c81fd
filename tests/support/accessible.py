"""Reads a program's widgets from the accessibility bus (AT-SPI), as a screen reader would.

Asking each widget takes a second for a window, so the whole tree is fetched in one call.
"""
from collections import defaultdict, namedtuple

import dbus
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

ROOT = "/org/a11y/atspi/accessible/root"
GET_CHILDREN = "org.a11y.atspi.Accessible.GetChildren"
ROLES = {7: "check box", 11: "combo box", 29: "label", 32: "list item", 35: "menu item",
         43: "push button", 51: "slider", 52: "spin button", 61: "text", 75: "application"}
STATES = {"checked": 4, "focused": 12}
WINDOW_COORDINATES = 1

Item = namedtuple("Item", "me application parent index n_children interfaces name role help states")


class Gone(Exception):
    """The widget is there no more."""


def connect(session_address):
    session = dbus.bus.BusConnection(session_address)
    bus = dbus.bus.BusConnection(session.call_blocking(
        "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", "", ()),
        mainloop=DBusGMainLoop())
    bus.set_exit_on_disconnect(False)
    return bus


class Node:
    """A widget. Its name, role and state are those of the tree's last reading."""

    def __init__(self, tree, path, parent):
        self.tree, self.path, self.parent = tree, path, parent

    @property
    def item(self):
        if self.path not in self.tree.items:
            raise Gone
        return self.tree.items[self.path]

    @property
    def name(self):
        return str(self.item.name)

    @property
    def role(self):
        return ROLES.get(self.item.role)

    @property
    def children(self):
        return [Node(self.tree, path, self) for path in self.tree.children.get(self.path, ())
                if path in self.tree.items]

    def has(self, state):
        return bool(self.item.states[0] >> STATES[state] & 1)

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()

    def box(self):
        return tuple(map(int, self.tree.call(self.path, "org.a11y.atspi.Component.GetExtents",
                                             "u", WINDOW_COORDINATES)))

    def read_text(self):
        length = self.tree.call(self.path, "org.freedesktop.DBus.Properties.Get", "ss",
                                "org.a11y.atspi.Text", "CharacterCount")
        return str(self.tree.call(self.path, "org.a11y.atspi.Text.GetText", "ii", 0, length))

    def set_value(self, value):
        self.tree.call(self.path, "org.freedesktop.DBus.Properties.Set", "ssv",
                       "org.a11y.atspi.Value", "CurrentValue", float(value))


class Tree:
    def __init__(self, bus, owner):
        self.bus, self.owner = bus, owner
        self.items, self.children, self.families = {}, {}, {}
        self.root = Node(self, ROOT, None)

    @classmethod
    def of_process(cls, bus, pid):
        """None until the program has joined the bus."""
        for owner, _ in cls(bus, "org.a11y.atspi.Registry").call(ROOT, GET_CHILDREN):
            if bus.name_has_owner(owner) and pid == bus.call_blocking(
                    dbus.BUS_DAEMON_NAME, dbus.BUS_DAEMON_PATH, dbus.BUS_DAEMON_IFACE,
                    "GetConnectionUnixProcessID", "s", [owner]):
                tree = cls(bus, owner)
                bus.add_signal_receiver(tree.forget_family, "ChildrenChanged", bus_name=owner,
                                        path_keyword="path")
                return tree
        return None

    def call(self, path, method, signature="", *arguments):
        try:
            return self.bus.call_blocking(self.owner, path, *method.rsplit(".", 1), signature,
                                          arguments)
        except dbus.DBusException as error:
            raise Gone from error

    def read(self):
        """GTK lists a widget only once its parent has been asked for it, so this goes on until
        the list is whole."""
        for attempt in range(4):
            if attempt == 2:
                self.families.clear()
            rows = self.call("/org/a11y/atspi/cache", "org.a11y.atspi.Cache.GetItems")
            self.items = {row[0][1]: Item(*row) for row in rows}
            while GLib.MainContext.default().iteration(False):
                pass
            if self.follow_families():
                return
        raise Gone

    def follow_families(self):
        """Asks only where the children may have changed. Returns whether all were in the list."""
        claims = defaultdict(set)
        for path, item in self.items.items():
            claims[item.parent[1]].add((path, item.index))
        is_whole = True
        generation = [ROOT]
        while generation:
            is_whole &= all(path in self.items for path in generation)
            self.ask_children([path for path in generation if self.is_in_doubt(path, claims[path])])
            generation = [child for path in generation for child in self.children[path]]
        return is_whole

    def forget_family(self, *_, path):
        """The list holds hidden children too, so a swap of two may not show in it."""
        self.families.pop(path, None)

    def is_in_doubt(self, path, claims):
        family = (self.items[path].n_children, claims) if path in self.items else None
        before = self.families.get(path)
        self.families[path] = family
        return family is None or family != before or path == ROOT

    def ask_children(self, paths):
        """All at once, since a busy program answers only between two frames."""
        def ask(path):
            def note(children):
                self.children[path] = [child for _, child in children]
            return self.bus.call_async(self.owner, path, *GET_CHILDREN.rsplit(".", 1), "", (), note,
                                       lambda error: note([]))
        for question in [ask(path) for path in paths]:
            question.block()
