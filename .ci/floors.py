"""Checks that the source depends one way, as the table in src/README.md says.

Usage: floors.py SOURCE_FOLDER OBJECT...

A file uses another if it includes it, or if its object needs a symbol that the other's defines.
The second kind finds calls that are made through a public header.
"""
import graphlib
import pathlib
import re
import subprocess
import sys

Uses = dict[tuple[str, str], str]  # (user, used) -> how
# `step` declares the one solve that it needs, with its contract, and `linear` supplies it.
DECLARED_BELOW = "wh_newton_solve_"
INCLUDE = re.compile(r'^#\s*(?:include|define WH_GENERIC) ["<]([^">]+)', re.M)


def floors(source: pathlib.Path) -> dict[str, int]:
    """Each folder's height. A row of the table starts with its folders, as links."""
    rows = re.findall(r"^\| (\[.*?) \|", (source / "README.md").read_text(), re.M)
    return {folder: -depth for depth, row in enumerate(rows)
            for folder in re.findall(r"\[(\w+)\]", row)}


def includes(source: pathlib.Path) -> Uses:
    files = [path for path in sorted(source.rglob("*")) if path.suffix in (".c", ".h", ".inc")]
    pairs = [(path, (folder / name).resolve()) for path in files if path.parent != source
             for name in INCLUDE.findall(path.read_text()) for folder in (source, path.parent)]
    top = source.resolve()
    return {(str(user.relative_to(source)), str(used.relative_to(top))): "includes"
            for user, used in pairs if used.is_file() and top in used.parent.parents}


def references(source: pathlib.Path, objects: list[str]) -> Uses:
    listing = subprocess.check_output(["nm", "-APg", *objects], text=True)
    symbols = re.findall(rf"^\S*?/obj/{source.name}/(\S+)\.o: (\S+) (\w)", listing, re.M)
    owner = {symbol: file for file, symbol, kind in symbols if kind != "U"}
    return {(f"{file}.c", f"{owner[symbol]}.c"): f"needs {symbol} of"
            for file, symbol, kind in symbols
            if kind == "U" and symbol in owner and not symbol.startswith(DECLARED_BELOW)}


def faults(height: dict[str, int], uses: Uses) -> list[str]:
    found = []
    graph: dict[str, list[str]] = {}
    for (user, used), how in uses.items():
        upper, lower = user.split("/")[0], used.split("/")[0]
        if upper not in height or lower not in height:
            found.append(f"{user} {how} {used}, but the table lacks one of the folders")
        elif upper != lower and height[upper] <= height[lower]:
            found.append(f"{user} {how} {used}, which is not on a lower floor")
        else:
            graph.setdefault(user, []).append(used)
    while True:
        try:
            graphlib.TopologicalSorter(graph).prepare()
            return found
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            steps = (f"{a} {uses[a, b]} {b}" for a, b in zip(circle, circle[1:]))
            found.append("a circle: " + "; ".join(steps))
            graph[circle[0]].remove(circle[1])


def main() -> int:
    source = pathlib.Path(sys.argv[1])
    uses = includes(source) | (references(source, sys.argv[2:]) if sys.argv[2:] else {})
    found = faults(floors(source), uses)
    print("\n".join(found) or f"floors: all {len(uses)} uses between files point one way")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
