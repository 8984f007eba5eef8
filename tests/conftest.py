"""Fixtures for the tests that run the program."""
import json
import os
import pathlib
import subprocess
import sys

import pytest

ROOT = pathlib.Path(__file__).resolve().parent.parent
BUILD = pathlib.Path(os.environ.get("WHLCP_BUILD", ROOT / "build"))

# The Python package is tested from the source tree, over the library just built.
os.environ["WHLCP_LIBRARY"] = str(BUILD / "libwhlcp.so")
sys.path.insert(0, str(ROOT / "src/python"))


class Program:
    """Runs whlcp in a scratch folder."""

    path = BUILD / "whlcp"

    def __init__(self, folder):
        self.folder = folder

    def __call__(self, *words, status=0, timeout=300, **options):
        """Runs a command, and checks its exit status unless `status` is None."""
        done = subprocess.run([self.path, *map(str, words)], cwd=self.folder, timeout=timeout,
                              capture_output=True, text=True, **options)
        assert status in (None, done.returncode), (done.returncode, done.stdout, done.stderr)
        return done

    def json(self, *words, **options):
        result = json.loads(self(*words, "--json", **options).stdout)
        assert result["format"] == 1
        return result

    def refuses(self, *words, **options):
        """Checks for bad usage or input, and returns the message."""
        done = self(*words, status=2, **options)
        assert done.stdout == "" and done.stderr.startswith("whlcp: ")
        return done.stderr

    def write(self, name, content):
        """Saves text, bytes or a JSON value in the folder, and returns its path."""
        path = self.folder / name
        if not isinstance(content, (str, bytes)):
            content = json.dumps(content)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path


@pytest.fixture
def whlcp(tmp_path):
    return Program(tmp_path)


@pytest.fixture
def root():
    """The top of the source tree."""
    return ROOT


@pytest.fixture
def data():
    """The folder of the outside data sets."""
    return pathlib.Path(os.environ.get("WHLCP_DATA", ROOT.parent / "shared" / "data"))
