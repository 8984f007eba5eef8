"""From the tarball and from a git URL: build, install elsewhere, delete the source, and solve."""
import os
import re
import shutil
import subprocess
import sys

import pytest


def run(command, folder, **variables):
    environment = {name: value for name, value in os.environ.items()
                   if not name.startswith(("WHLCP_", "MAKE", "MFLAGS"))}
    done = subprocess.run(command, shell=True, cwd=folder, env={**environment, **variables},
                          capture_output=True, text=True)
    assert done.returncode == 0, (command, done.stdout[-2000:], done.stderr[-2000:])
    return done.stdout


def fetch(origin, root, folder):
    if origin == "git":
        if not (root / ".git").exists():
            pytest.skip("this tree is not a git checkout")
        run('git clone -q "$URL" source', folder, URL=root.as_uri())
    else:
        run('make -s dist BUILD="$OUT"', root, OUT=str(folder))
        run("mkdir source && tar -xf whlcp-*.tar.gz -C source --strip-components=1", folder)
    return folder / "source"


def files(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir())


def check_program(folder):
    assert '"2/3"' in run("prefix/bin/whlcp solve problem1:n=2,w=0 --certify proof --json", folder)
    assert ".SS audit" in (folder / "prefix/share/man/man1/whlcp.1").read_text()


def check_libraries(folder):
    assert "[libwhlcp.so.0]" in run("readelf -d prefix/lib/libwhlcp.so", folder)
    headers = run("cat prefix/include/whlcp/*", folder)
    declared = set(re.findall(r"WHLCP_API[^;(]*\b(whlcp_\w+)\(", headers))
    for library in ("-D prefix/lib/libwhlcp.so", "-g prefix/lib/libwhlcp.a"):
        assert set(run(f"nm --defined-only -j {library}", folder).split()) == declared


def check_c_client(folder, source):
    (folder / "client.c").write_text(source)
    paths = {"PKG_CONFIG_PATH": str(folder / "prefix/lib/pkgconfig"),
             "LD_LIBRARY_PATH": str(folder / "prefix/lib")}
    shared = "$(pkg-config --cflags --libs whlcp)"
    static = "$(pkg-config --static --cflags --libs whlcp | sed s/-lwhlcp/-l:libwhlcp.a/)"
    for flags in (shared, static):
        assert "1.333" in run(f"cc -Wall -Werror client.c {flags} && ./a.out", folder, **paths)


def check_wheel(folder):
    run('"$PYTHON" -m venv --system-site-packages --without-pip env', folder, PYTHON=sys.executable)
    run("env/bin/python -m pip install --quiet --no-index --no-deps whlcp-*.whl", folder)
    script = "import whlcp; print(whlcp.solve(whlcp.Problem.lcp([[2]], [-3])).x)"
    assert run(f"env/bin/python -c '{script}'", folder) == "[1.5]\n"


@pytest.mark.parametrize("origin", ["tarball", "git"])
def test_an_installed_copy_works_without_its_source(origin, root, tmp_path):
    source, prefix = fetch(origin, root, tmp_path), tmp_path / "prefix"
    run('make -s -j"$(nproc)" install wheel PREFIX="$TO"', source, TO=str(prefix))
    run("make -s install PREFIX=/usr DESTDIR='../a stage'", source)
    assert files(tmp_path / "a stage/usr") == files(prefix)
    assert "prefix=/usr\n" in (tmp_path / "a stage/usr/lib/pkgconfig/whlcp.pc").read_text()
    run("make -s uninstall PREFIX=/usr DESTDIR='../a stage' && cp build/*.whl ..", source)
    assert files(tmp_path / "a stage") == []
    shutil.rmtree(source)

    check_program(tmp_path)
    check_libraries(tmp_path)
    readme = (root / "README.md").read_text()
    check_c_client(tmp_path, re.search(r"```c\n(.*?)```", readme, re.S)[1])
    check_wheel(tmp_path)
