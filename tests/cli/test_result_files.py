"""A problem saved by SciPy or Octave is solved, and the result loads back."""
import csv
from fractions import Fraction

import numpy as np
import scipy.io
import scipy.sparse

from test_files import needs_octave, octave


def test_scipy(whlcp, tmp_path):
    scipy.io.savemat(tmp_path / "p.mat", {"M": scipy.sparse.csc_matrix([[2.0, 1], [1, 2]]),
                                          "q": [-5, -6]})
    for name in ["r.mat", "r.csv"]:
        whlcp("solve", "p.mat", "--certify", "proof.json", "--output", name)
    result = scipy.io.loadmat(tmp_path / "r.mat", squeeze_me=True)
    assert result["x"].tolist() == [4 / 3, 7 / 3] and result["s"].tolist() == [0, 0]
    assert result["x_exact"].tolist() == ["4/3", "7/3"]
    assert np.genfromtxt(tmp_path / "r.csv", delimiter=",", names=True)["x"][1] == 7 / 3
    with open(tmp_path / "r.csv") as stream:
        assert Fraction(next(csv.DictReader(stream))["x_exact"]) == Fraction(4, 3)


@needs_octave
def test_octave(whlcp, tmp_path):
    printed = octave(tmp_path, f"""
        M = sparse([2 1; 1 2]); q = [-5; -6]; save -v7 p.mat M q;
        system('"{whlcp.path}" solve p.mat --quiet --certify proof.json --output r.mat');
        system('"{whlcp.path}" solve p.mat --quiet --digits 30 --output r.csv');
        load r.mat;
        printf("%d %s %d", isequal(x, [4; 7] / 3), x_exact{{2}},
               norm(csvread("r.csv", 1, 0)(:, 1) - x) < 1e-15);""")
    assert printed == "1 7/3 1"


def test_the_obstacle_is_touched_in_the_middle_only(whlcp):
    gap = np.array(whlcp.json("solve", "obstacle:side=21")["x"], float).reshape(21, 21)
    touching = gap < 1e-7
    assert touching[8:13, 8:13].all() and not touching[:5].any() and not touching[:, -5:].any()
