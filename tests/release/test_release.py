"""Nothing that was released disappears. interface.json lists it, and only ever gains lines."""
import inspect
import json
import pathlib
import re
import subprocess

import pytest

import whlcp as package

HERE = pathlib.Path(__file__).parent
RELEASED = json.loads((HERE / "interface.json").read_text())


def test_functions_keep_their_types_and_enumerations_their_values(whlcp, root):
    names = [re.search(r"(\w+)\(", declaration)[1] for declaration in RELEASED["functions"]]
    lines = ["#include <whlcp.h>",
             "void (*used[])(void) = {" + ",".join(f"(void (*)(void)){n}" for n in names) + "};",
             *(f"{declaration};" for declaration in RELEASED["functions"]),
             *(f'_Static_assert({name} == {value}, "");'
               for name, value in RELEASED["values"].items()),
             "int main(void) { return 0; }"]
    source = whlcp.write("released.c", "\n".join(lines))
    done = subprocess.run(["cc", "-I", root / "src", source, "-L", whlcp.path.parent, "-lwhlcp",
                           "-o", whlcp.folder / "released"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def options(whlcp, command):
    return re.findall(r"(?:^  |(?<=^  -\w), )(--?[\w-]+)", whlcp(command, "--help").stdout, re.M)


@pytest.mark.parametrize("command", RELEASED["options"])
def test_options_remain(whlcp, command):
    assert set(RELEASED["options"][command].split()) - set(options(whlcp, command)) == set()


def members(value, path=""):
    """Each path to a value that is not null, with its type. All claims count as one, but for their
    names."""
    if isinstance(value, list):
        return set().union(*(members(item, path + "[]") for item in value))
    if not isinstance(value, dict):
        kind = {bool: "boolean", str: "string"}.get(type(value), "number")
        return {path if value is None else f"{path}:{kind}", path}
    if path.endswith(".reasons"):  # its keys are those that occurred
        return {path}
    if path.endswith((".checks", ".claims", ".parts")):
        return {f"{path}.{key}" for key in value} | members(list(value.values()), path)
    return set().union(*(members(item, f"{path}.{key}") for key, item in value.items()))


def result(whlcp, root, command):
    whlcp("solve", "murty:n=3", "--certify", "murty.json")
    words = [word.replace("tests/", f"{root}/tests/") for word in command.split()]
    return members(whlcp.json(*words, status=None))


@pytest.mark.parametrize("command", RELEASED["results"])
def test_json_members_remain(whlcp, root, command):
    assert set(RELEASED["results"][command]) - result(whlcp, root, command) == set()


def python_names(name):
    """Its parameters, fields and public attributes."""
    value = getattr(package, name)
    attributes = [key for key in dir(value) if key[0] != "_"] if inspect.isclass(value) else []
    return [*inspect.signature(value).parameters, *attributes]


@pytest.mark.parametrize("name", RELEASED["python"])
def test_python_names_remain(name):
    assert set(RELEASED["python"][name].split()) - set(python_names(name)) == set()
