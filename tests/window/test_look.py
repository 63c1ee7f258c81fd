"""The lessons and the Look menu, judged by what reaches the screen."""
from programs import run


def pixels(window):
    """The mesh picture's lower half, which no menu covers at its left."""
    left, top, width, height = window.find("Mesh picture").box()
    crop = f"{width // 2}x{height // 2}+{left + 10}+{top + height // 2}"
    return run("import", "-window", "root", "-crop", crop, "-format", "%#", "info:").stdout


def test_lesson_and_look(launch):
    window = launch()
    window.click("Heated box", role="push button")
    window.expect("Try this", "What to look for", "284.3 K")
    window.keys("Home", *["Right"] * 30)
    window.expect("step 30 / 2000")
    window.activate("select-cell", "19")
    window.expect("T19")
    window.keys("Escape")
    window.expect("Try this")

    seen = {pixels(window)}

    def is_new():
        picture = pixels(window)
        return picture not in seen and not seen.add(picture)

    window.click("Look")
    window.find("Isotherms", "check box")
    window.keys("space")
    window.keys(*["Tab"] * 4, "ctrl+a")
    window.type("600")
    window.keys("Return")
    window.expect("the lower one first")
    window.keys("ctrl+a")
    window.type("100")
    window.keys("Return")
    assert window.wait(lambda: is_checked(window, "Fixed Range"))
    assert is_checked(window, "Isotherms")
    window.keys("Escape")
    window.wait(is_new)
    for action in ("flux-arrows", "smooth", "fixed-range"):
        window.activate(action)
        window.wait(is_new)
    window.close()


def is_checked(window, name):
    return window.find(name, "check box").has("checked")
