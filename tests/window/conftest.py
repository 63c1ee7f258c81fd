import os

import pytest

from window import Desktop, Window


@pytest.fixture
def screen():
    """Wide enough for all panes at once. A test of smaller screens has a parameter of this name."""
    return "1760x720"


@pytest.fixture(scope="session")
def desktops():
    """By the size of their screens."""
    made = {}
    yield made
    for each in made.values():
        each.close()


@pytest.fixture
def desktop(desktops, screen, tmp_path_factory):
    if screen not in desktops:
        desktops[screen] = Desktop(tmp_path_factory.mktemp("desktop"), screen)
    os.environ.update(desktops[screen].env)
    return desktops[screen]


@pytest.fixture
def launch(desktop, tmp_path):
    """Starts the program with the arguments given, and ends it if the test does not."""
    windows = []

    def start(*arguments, **options):
        windows.append(Window(desktop, tmp_path, *arguments, **options))
        windows[-1].wait_until_shown()
        return windows[-1]

    yield start
    for window in windows:
        window.process.kill()
        window.process.wait()
