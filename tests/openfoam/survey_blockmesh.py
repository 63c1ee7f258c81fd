"""Meshes every blockMeshDict of openfoam-examples with Cellwise and blockMesh, and compares."""
import argparse
import gzip
import hashlib
import pickle
import re
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
from programs import TUTORIALS, cli, foam  # noqa: E402

HEADER = "FoamFile { version 2.0; format ascii; class dictionary; object dict; }\n"
CONTROLS = "deltaT 1; writeInterval 1; writeFormat ascii; writePrecision 17;\n"
UNSUPPORTED = ("mergePatchPairs", "projection", "#codeStream")
TOLERANCE = 1e-9  # of the mesh's size


@dataclass
class Mesh:
    owner: np.ndarray
    neighbour: np.ndarray
    face_middles: np.ndarray
    points: np.ndarray
    patches: list[tuple[str, ...]]
    zones: dict[str, list[str]]


def read_body(path: Path) -> str:
    return path.read_text().split("}", 1)[1]


def read_numbers(path: Path, kind: type) -> np.ndarray:
    text = read_body(path)
    repeated = re.search(r"(\d+)\s*\{(\d+)\}", text[:300])
    if repeated:
        return np.full(int(repeated[1]), int(repeated[2]))
    inside = text[text.index("("):text.rindex(")")]
    if path.name == "faces":
        # A -1 after each face's length tells it from the labels.
        inside = inside[1:].replace("\n(", "(").replace("(", " -1 ")
    inside = inside.replace("(", " ").replace(")", " ").strip()
    return np.fromstring(inside, dtype=kind, sep=" ") if inside else np.zeros(0, kind)


def find_face_middles(faces: np.ndarray, points: np.ndarray) -> np.ndarray:
    marks = np.flatnonzero(faces == -1)
    sizes = faces[marks - 1]
    labels = np.delete(faces, np.concatenate([marks - 1, marks]))
    return np.add.reduceat(points[labels], np.cumsum(sizes) - sizes) / sizes[:, None]


def read_patches(path: Path) -> list[tuple[str, ...]]:
    def value(text: str, key: str) -> str:
        return "".join(re.findall(rf"\b{key}\s+(\S+);", text))

    return [(name, *(value(text, key) for key in ("type", "startFace", "nFaces", "neighbourPatch")))
            for name, text in re.findall(r"(\S+)\s*\{(.*?)\}", read_body(path), flags=re.S)]


def read_mesh(case: Path) -> Mesh:
    folder = case / "constant/polyMesh"
    points = read_numbers(folder / "points", float).reshape(-1, 3)
    zones = read_body(folder / "cellZones") if (folder / "cellZones").exists() else ""
    return Mesh(read_numbers(folder / "owner", np.int32),
                read_numbers(folder / "neighbour", np.int32),
                find_face_middles(read_numbers(folder / "faces", np.int32), points), points,
                read_patches(folder / "boundary"),
                {name: cells.split() for name, cells
                 in re.findall(r"(\w+)\s*\{[^(]*\((.*?)\)", zones, flags=re.S)})


def find_differences(ours: Mesh, theirs: Mesh, skip: tuple[str, ...] = ()) -> list[str]:
    """The names of the members that differ."""
    margin = TOLERANCE * np.ptp(theirs.points, axis=0).max()

    def is_same(a: object, b: object) -> bool:
        if not isinstance(a, np.ndarray) or not isinstance(b, np.ndarray):
            return a == b
        return a.shape == b.shape and np.allclose(a, b, 0, margin if a.dtype == float else 0)

    return [name for name in vars(ours)
            if name not in skip and not is_same(getattr(ours, name), getattr(theirs, name))]


def read_text(path: Path) -> str:
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).decode()


def make_case(case: Path, text: str) -> Path:
    (case / "system").mkdir(parents=True)
    (case / "system/blockMeshDict").write_text(text if "FoamFile" in text else HEADER + text)
    (case / "system/controlDict").write_text(HEADER + CONTROLS)
    return case


def run_blockmesh(text: str, cache: Path | None = None) -> Mesh | None:
    """None if blockMesh fails."""
    kept = cache / hashlib.sha256(text.encode()).hexdigest() if cache else None
    if kept and kept.exists():
        members = pickle.loads(kept.read_bytes())
        return members and Mesh(**members)
    with tempfile.TemporaryDirectory() as scratch:
        case = make_case(Path(scratch), text)
        foam(case, "blockMesh", status=None)
        mesh = read_mesh(case) if (case / "constant/polyMesh/owner").exists() else None
    if kept:
        kept.write_bytes(pickle.dumps(mesh and vars(mesh)))
    return mesh


def run_cellwise(text: str) -> Mesh | str:
    """The mesh, or the error."""
    with tempfile.TemporaryDirectory() as scratch:
        case = make_case(Path(scratch), text)
        done = cli("mesh", case / "system/blockMeshDict", "--output", case / "out", status=None)
        assert done.returncode in (0, 1), done.stderr
        return read_mesh(case / "out") if done.returncode == 0 else done.stderr.strip()


def judge(text: str, cache: Path | None = None) -> str:
    ours = run_cellwise(text)
    for feature in UNSUPPORTED:
        refusal = rf"blockMeshDict:\d+: .*{feature}.*(is not supported|never runs)"
        if isinstance(ours, str) and re.search(refusal, ours):
            return f"refused: {feature}"
    theirs = run_blockmesh(text, cache)
    if theirs is None:
        return "blockMesh cannot run it"
    if isinstance(ours, str):
        return f"WRONG: {ours}"
    differences = find_differences(ours, theirs)
    if differences == ["points"]:
        return "same but for the numbers of the points"
    return f"WRONG: {', '.join(differences)}" if differences else "same"


def list_dictionaries() -> list[Path]:
    return sorted([*TUTORIALS.rglob("blockMeshDict"), *TUTORIALS.rglob("blockMeshDict.gz")])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cache", type=Path, help="a folder of your own for blockMesh's results")
    parser.add_argument("--only", default="", help="a regular expression for the paths to take")
    options = parser.parse_args()
    if options.cache:
        options.cache.mkdir(parents=True, exist_ok=True)
    counts: Counter[str] = Counter()
    verdicts: dict[str, str] = {}
    for path in list_dictionaries():
        if re.search(options.only, str(path)):
            text = read_text(path)
            verdicts[text] = verdicts.get(text) or judge(text, options.cache)
            counts[verdicts[text]] += 1
            print(f"{path.relative_to(TUTORIALS)}: {verdicts[text]}", flush=True)
    for verdict, count in counts.most_common():
        print(f"{count:4} {verdict}")
    return any(verdict.startswith("WRONG") for verdict in counts)


if __name__ == "__main__":
    sys.exit(main())
