"""Installs the build into a folder, and compiles programs against the library there."""
import re

from programs import BUILD, run


def install(folder):
    run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", folder)
    return folder


def find(stage, pattern):
    [path] = stage.rglob(pattern)
    return path


def compile_program(stage, source, folder):
    """As the manual says, with nothing of the source tree in sight."""
    package = folder / "cellwise.pc"
    package.write_text(re.sub("^prefix=.*", f"prefix={find(stage, 'bin').parent}",
                              find(stage, "cellwise.pc").read_text()))
    flags = run("pkg-config", "--cflags", "--libs", package).stdout.split()
    run("cc", "-Wall", "-Wextra", "-Werror", source, "-o", folder / source.stem, *flags, "-lm",
        f"-Wl,-rpath,{find(stage, 'libcellwise.so').parent}")
    return folder / source.stem
