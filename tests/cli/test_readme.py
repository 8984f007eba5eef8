"""The README's C example compiles against the library as built, and gives the right answer."""
import re
import subprocess

import pytest


@pytest.mark.parametrize("compiler", [["cc", "-std=c99"], ["clang", "-x", "c++"]], ids=["c", "c++"])
def test_the_c_example(whlcp, root, compiler):
    example = re.search(r"```c\n(.*?)```", (root / "README.md").read_text(), re.S)[1]
    build, program = whlcp.path.parent, whlcp.folder / "example"
    subprocess.run([*compiler, "-Wall", "-Wextra", "-Werror", whlcp.write("example.c", example),
                    "-I", root / "src", "-L", build, f"-Wl,-rpath,{build}", "-lwhlcp",
                    "-o", program], check=True)
    assert subprocess.check_output([program], text=True) == "solved: x = (1.33333, 2.33333)\n"
