"""The library's results do not depend on the host's locale."""
import os
import re
import shutil
import subprocess
import sys

import pytest

HOST = """
import locale, sys, whlcp
locale.setlocale(locale.LC_ALL, sys.argv[1])
assert (locale.localeconv()["decimal_point"] == ",") == (sys.argv[1] != "C")
open("p.mps", "w").write("name t\\nobjsense\\n minimize\\nrows\\n n c\\n g r\\n"
                         "columns\\n x c 0.5 r 1\\n"
                         "rhs\\n b r -1.15\\nbounds\\n mi b x\\n up b x Infinity\\nendata\\n")
small = whlcp.Problem.generate("problem1:n=2,w=0.99")
results = [whlcp.solve(whlcp.Model.read("p.mps"), certify=True), whlcp.solve(small, certify=True),
           whlcp.audit(small, max_iter=3), whlcp.audit(small, theta=0.2, compare=True),
           whlcp.audit(small, theta=0.99), whlcp.fisher([[2, 1], [1, 1.5]]),
           whlcp.handicap(whlcp.Problem.generate("csizmadia:n=3"))]
for result in results:
    print(result.report, result.details)
try:
    whlcp.audit(whlcp.Problem.lcp([[1]], [0.25], 1, x0=1, s0=2))
except ValueError as error:
    print(error)
"""


@pytest.mark.skipif(not shutil.which("localedef"), reason="locales are not installed")
@pytest.mark.parametrize("name", ["de_DE", "tr_TR"])
def test_a_host_in_another_locale(tmp_path, root, name):
    subprocess.run(["localedef", "-i", name, "-f", "ISO-8859-9", tmp_path / name], check=True)
    environment = dict(os.environ, LOCPATH=str(tmp_path), PYTHONPATH=str(root / "src/python"),
                       PYTHONUTF8="1")
    plain, other = (subprocess.check_output([sys.executable, "-c", HOST, locale], text=True,
                                            cwd=tmp_path, env=environment)
                    for locale in ("C", name))
    assert "-0.575" in plain and other == plain


def test_the_library_calls_nothing_that_reads_the_locale(whlcp):
    symbols = subprocess.check_output(["nm", "-Du", whlcp.path.with_name("libwhlcp.so")], text=True)
    assert "uselocale" in symbols
    assert re.findall(r"\b(?:strto(?:d|f|ld)|atof|\w*scanf|strn?casecmp|strcasestr|strcoll|strfrom."
                      r"|to(?:low|upp)er|__ctype\w+|(?:__g)?mpfr_\w*printf)\b", symbols) == []
