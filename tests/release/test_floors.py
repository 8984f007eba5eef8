"""The check of the floors can fail."""
import subprocess
import sys

import pytest

TABLE = "| [high](high) | |\n| [left](left) [right](right) | |\n| [low](low) | |\n"


def check(root, folder, files):
    for name, text in {"README.md": TABLE, "low/base.h": "", **files}.items():
        (folder / "src" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "src" / name).write_text(text)
    objects = {name: folder / "obj/src" / (name[:-1] + "o") for name in files if name[-1] == "c"}
    for name, made in objects.items():
        made.parent.mkdir(parents=True, exist_ok=True)
        subprocess.run(["cc", "-c", folder / "src" / name, "-o", made], check=True)
    return subprocess.run([sys.executable, root / ".ci/floors.py", "src", *objects.values()],
                          cwd=folder, capture_output=True, text=True)


def calls(name, other):
    return f"void {other}(void); void {name}(void) {{ {other}(); }}"


def test_downwards_is_allowed(root, tmp_path):
    files = {"high/a.h": '#include "low/base.h"', "high/a.c": calls("a", "b"),
             "low/b.c": calls("b", "b")}
    assert check(root, tmp_path, files).returncode == 0


@pytest.mark.parametrize("files, fault", [
    ({"low/a.h": '#include "high/b.h"', "high/b.h": ""}, "low/a.h includes high/b.h, which"),
    ({"low/a.h": '#include "../high/b.h"', "high/b.h": ""}, "low/a.h includes high/b.h, which"),
    ({"left/a.h": '#include "right/b.h"', "right/b.h": ""}, "not on a lower floor"),
    ({"new/a.h": '#include "low/base.h"'}, "the table lacks"),
    ({"low/a.c": calls("a", "b"), "high/b.c": calls("b", "b")}, "low/a.c needs b of high/b.c"),
    ({"low/a.c": calls("a", "b"), "low/b.c": calls("b", "a")}, "a circle")])
def test_faults_are_named(root, tmp_path, files, fault):
    done = check(root, tmp_path, files)
    assert done.returncode == 1 and fault in done.stdout
