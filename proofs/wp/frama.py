"""Sets up Frama-C, Why3 and Z3 in a build folder, runs them, and reads what inspect.ml prints."""
import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
# Each prover is Z3 behind a driver; z3.sh has what sets the third apart.
DRIVERS = {"arithmetic": "arithmetic.drv", "structure": "structure.drv", "opaque": "structure.drv"}

# The judge needs only the enumerations of these. The rest would bring in GMP and Arb.
ENUMERATIONS = ("whlcp/audit.h", "audit/claims.h", "audit/judge/exact_step.h")

STEPS_PER_SECOND = 10_000  # see z3.sh
PROVER = """
[prover]
name = "Z3"
version = "{name}"
shortcut = "{name}"
driver = "{driver}"
command = "{script} %t %f {name}"
"""

# `terminates \\true` is the default that the options ask for, and WP announces each use of it.
EXPECTED_WARNING = re.compile(r"Missing terminates clause|No \\from specification")


class Failure(Exception):
    """A tool is missing or stopped; the text says which and why."""


@dataclass(frozen=True)
class Workshop:
    """A tree that holds src and proofs, and the folder that `prepare` filled for it."""
    root: Path
    build: Path


def run(command: list[str], folder: Path, environment: dict[str, str] | None = None) -> str:
    """The output of a command that must succeed."""
    if not shutil.which(command[0]):
        raise Failure(f"{command[0]} is not installed; run make setup")
    done = subprocess.run(command, cwd=folder, env={**os.environ, **(environment or {})},
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    if done.returncode != 0:
        lines = [line for line in done.stdout.splitlines() if not line.startswith("@ ")]
        raise Failure(f"{command[0]} failed:\n" + "\n".join(lines[-15:]))
    return done.stdout


def compile_module(source: Path, build: Path) -> Path:
    """Compiles a Frama-C module once, where -load-script would do so in every run."""
    library = run(["frama-c", "-print-libpath"], build).strip()
    shutil.copy(source, build)
    module = build / source.with_suffix(".cmxs").name
    run(["ocamlfind", "ocamlopt", "-shared", "-package", "zarith", "-I", library,
         "-I", f"{library}/plugins", source.name, "-o", module.name], build)
    return module


def copy_enumerations(shop: Workshop, header: str) -> None:
    """Puts a header in the build folder that has the enumerations of one in src, and no more."""
    text = (shop.root / "src" / header).read_text()
    found = re.findall(r"^(?:typedef )?enum \{[^}]*\}[^;]*;\n", text, re.MULTILINE)
    (shop.build / header).parent.mkdir(parents=True, exist_ok=True)
    (shop.build / header).write_text("#pragma once\n" + "".join(found))


def prepare(shop: Workshop) -> None:
    """Fills the build folder anew: the module, headers, the drivers and Why3's configuration."""
    build = shop.build
    shutil.rmtree(build, ignore_errors=True)
    for header in ENUMERATIONS:
        copy_enumerations(shop, header)
    run(["z3", "-version"], build)
    compile_module(HERE / "inspect.ml", build)
    standard = Path(run(["why3", "--print-datadir"], build).strip()) / "drivers"
    configuration = "[main]\nmagic = 14\nmemlimit = 2000\n"
    for name, file in DRIVERS.items():
        driver = build / file
        text = (HERE / driver.name).read_text()
        driver.write_text(text.replace('import "z3_', f'import "{standard}/z3_'))
        configuration += PROVER.format(name=name, driver=driver, script=HERE / "z3.sh")
    (build / "why3.conf").write_text(configuration)


def source_options(shop: Workshop, headers: tuple[str, ...]) -> list[str]:
    """How Frama-C reads the sources, with some headers of proofs/lemmas before them."""
    included = ["proofs/wp/vocabulary.h", *(f"proofs/lemmas/{name}" for name in headers)]
    flags = f"-nostdinc -I{os.path.relpath(shop.build, shop.root)} -Isrc -Iproofs/wp/libc"
    flags += "".join(f" -include {name}" for name in included)
    return ["-machdep", "x86_64", "-no-frama-c-stdlib", f"-cpp-extra-args={flags}"]


def frama_c(shop: Workshop, arguments: list[str], log: str) -> list[list[str]]:
    """Runs Frama-C, keeps its output in the file `log`, and returns the facts as lists of words.

    A warning is a failure: WP reports what it ignores or takes for granted in that way.
    """
    output = run(["frama-c", "-no-autoload-plugins", "-load-module",
                  f"wp,rtegen,{shop.build}/inspect.cmxs", *arguments], shop.root,
                 {"WHY3CONFIG": str(shop.build / "why3.conf"), "PWD": str(shop.root)})
    (shop.build / log).write_text(output)
    for warning in re.findall(r"^\[.*Warning:.*(?:\n  .*)*", output, re.MULTILINE):
        if not EXPECTED_WARNING.search(warning) and "Failed smoke-test" not in warning:
            raise Failure(warning)
    return [line.split()[1:] for line in output.splitlines() if line.startswith("@ ")]
