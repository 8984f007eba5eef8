"""The two checkers, each as a function from files to an exit status."""
import ctypes
import json
import os
import pathlib
import subprocess

BUILD = pathlib.Path(os.environ["WHLCP_BUILD"])
LIBRARY = ctypes.CDLL(str(BUILD / "libwhlcp.so"))
ACCEPTED, REJECTED, REFUSED = 0, 1, 2


def proved(*words, **options):
    return subprocess.run([os.environ["WHLCP_CHECK"], *words], capture_output=True, text=True,
                          timeout=300, **options)


def proved_statuses(problem, certificates):
    """One process judges them all. A file that is refused has no line on standard output."""
    paths = [problem.with_name(f"altered{k}") for k in range(len(certificates))]
    for path, certificate in zip(paths, certificates):
        path.write_text(json.dumps(certificate))
    done = proved(problem, *paths)
    if len(paths) == 1:
        return [done.returncode]
    verdicts = dict(line.split(": ")[:2] for line in done.stdout.splitlines())
    codes = {"accepted": ACCEPTED, "rejected": REJECTED, None: REFUSED}
    statuses = [codes[verdicts.get(str(path))] for path in paths]
    assert done.returncode == max(statuses), done.stderr
    return statuses


def verify(problem, certificate):
    """The library calls of `whlcp verify`, without the start of a process."""
    noun, check = ("model", "model_verify") if problem.suffix == ".mps" else ("problem", "verify")
    subject, proof, accepted = ctypes.c_void_p(), ctypes.c_void_p(), ctypes.c_int()
    text = json.dumps(certificate).encode()
    failed = (LIBRARY[f"whlcp_{noun}_read"](ctypes.byref(subject), bytes(problem), None)
              or LIBRARY.whlcp_certificate_parse(ctypes.byref(proof), text,
                                                 ctypes.c_size_t(len(text)), None)
              or LIBRARY[f"whlcp_{check}"](subject, proof, ctypes.byref(accepted), None, None))
    LIBRARY[f"whlcp_{noun}_free"](subject)
    LIBRARY.whlcp_certificate_free(proof)
    return REFUSED if failed else ACCEPTED if accepted.value else REJECTED
