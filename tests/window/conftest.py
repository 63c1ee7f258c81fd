import pytest

from window import Desktop, Window


@pytest.fixture(scope="session")
def desktop(tmp_path_factory):
    made = Desktop(tmp_path_factory.mktemp("desktop"))
    yield made
    made.close()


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
