"""Whatever could be data is read, refused with its place, or named in a note."""
import gzip
import json
import pathlib
from fractions import Fraction

import pytest

CASES = pathlib.Path(__file__).with_name("cases")


def read_matrix(whlcp, path, order=3):
    whlcp.write("q.txt", "1\n" * order)
    done = whlcp("gen", "--matrix-m", path, "--vector-q", "q.txt")
    return json.loads(done.stdout)["Q"], done.stderr


@pytest.mark.parametrize("name, matrix, note", [
    ("v4-csr.mat", [[4, -2, 0], [1, 4, -2], [0, 3, 5]], ""),
    ("octave-sparse-logical.mat", [[1, 0, 0], [1, 1, 0], [0, 1, 1]], ""),
    ("v4-zero-sparse.mat", [[0, 0, 0]] * 3, ""),
    ("appended.mat", [[8, -4, 0], [2, 8, -4], [0, 6, 10]], "the last is used")])
def test_matrices(whlcp, name, matrix, note):
    found, notes = read_matrix(whlcp, CASES / name)
    assert found == matrix and note in notes and bool(note) == bool(notes)


@pytest.mark.parametrize("words, cause", [
    (["solve", "v4-sparse-complex.mat"], "M: the array is complex"),
    (["solve", "v4-cut.mat"], "cut short"),
    (["solve", "v4-sparse-1e8.mat"], "exceeds the limit"),
    (["solve", "qcmatrix-after-endata.mps"], "line 11: QCMATRIX"),
    (["market", "fisher", "first-buyer-dropped.csv"], 'line 2, column 2: "$1"'),
    (["market", "fisher", "blank-first-buyer.csv"], "line 2, column 2: the cell is empty"),
    (["solve", "murty:n=3", "--weights", "q-typo.csv"], 'line 2, column 1: "-5x"')])
def test_refusals(whlcp, words, cause):
    assert cause in whlcp.refuses(*words[:-1], CASES / words[-1])


ROWS = "south,1,1\neast,2,1\n"


@pytest.mark.parametrize("text, cause", [
    ("north,$1,$2\n" + ROWS, 'line 1, column 2: "$1"'),
    ("who,tea,coffee\nnorth,5%,7%\n" + ROWS, 'line 2, column 2: "5%"'),
    ("who,tea,coffee\nnorth,1x,2x\n" + ROWS, 'line 2, column 2: "1x"'),
    ("who,tea,coffee\nnorth\n" + ROWS, "line 2: the row ends in column 1"),
    ("who,tea,coffee\nwest,,\nnorth,,\n" + ROWS, "line 2"),
    ("who,tea,coffee\nwest,€1,€1\nnorth,€1,€2\n" + ROWS, "line 2, column 2"),
    ("-nan\n1\n2\n", 'line 1, column 1: "-nan"'),
    ("#NAME?\n1\n2\n", 'line 1, column 1: "#NAME?"'),
    ("-5x,6,7\n", 'column 1: "-5x"'),
    ("tea,rice,salt\n$1,2,3\n$4,5,6\n", 'line 2, column 1: "$1"')])
def test_a_spoilt_row_is_no_heading(whlcp, text, cause):
    assert cause in whlcp.refuses("market", "fisher", whlcp.write("bids.csv", text))


@pytest.mark.parametrize("text, note", [
    ("who,tea,coffee\n" + ROWS, ""),
    ("# a comment\nname,1st,2nd\n" + ROWS, ""),
    ("Bids,,\nwho,tea,coffee\n" + ROWS, 'line 1: "Bids,," is not a row'),
    ("who,tea,coffee\nnorth,high,low\n" + ROWS, 'line 2: "north,high,low" is not a row'),
    (b"who,t\xe9,coffee\n" + ROWS.encode(), "line 1: this is not UTF-8"),
    (ROWS + "\nwest,,\n", 'line 4: "west,," is not a row'),
    ("1,1\n,\n2,1\n", "line 2: a row of empty cells"),
    ("tea,rice\n,\n1,1\n2,1\n", "line 2: a row of empty cells"),
    ("1,1\n2,1\n,\n", "line 3: a row of empty cells"),
    ("% share,3,4\n" + ROWS, 'line 1: "% share,3,4" is taken for a comment'),
    ("# bids, in 2020\n" + ROWS, ""),
    ("(3),(4)\n1,1\n2,1\n", '"(3)" is taken for the name of a column'),
    ("who,$5 bill,-1 day\n" + ROWS, '"$5 bill" is taken for the name of a column'),
    ("who,tea,coffee\nunit,1/kg,1/l\n" + ROWS, 'line 2: "unit,1/kg,1/l" is not a row'),
    ("north,1x,2x\n" + ROWS, '"1x" is taken for the name of a column'),
    ("tea,rice,salt\n1x,1,1\n4,2,1\n", '"1x" is taken for the name of a row')])
def test_what_a_table_passes_over_is_named(whlcp, text, note):
    whlcp.write("bids.csv", text)
    matrix, notes = read_matrix(whlcp, "bids.csv", 2)
    assert matrix == [[1, 1], [2, 1]] and note in notes and bool(note) == bool(notes)
    assert whlcp("market", "fisher", "bids.csv").stderr == notes


def test_an_infinite_first_bound_is_no_heading(whlcp):
    whlcp.write("p.json", {"M": [[1, 0], [0, 1]], "q": [3, 3]})
    found = whlcp.json("solve", "p.json", "--lower", whlcp.write("lower.csv", "-Infinity\n1\n"))
    assert [float(x) for x in found["x"]] == pytest.approx([-3, 1])


def variable(name, numbers):
    return f"# name: {name}\n# type: matrix\n# rows: 1\n# columns: 1\n {numbers}\n\n"


def test_other_variables_are_named(whlcp):
    whlcp.write("p.mat", variable("M", 2) + variable("q", -2) + variable("ub", 0.5))
    assert "p.mat: not part of the problem, and passed over: ub" in whlcp("solve", "p.mat").stderr
    whlcp.write("p.mat", variable("M", "2\n 3") + variable("q", -2))
    assert "M: line 6: there are more numbers" in whlcp.refuses("solve", "p.mat")


def optimum(whlcp, path):
    done = whlcp("solve", path, "--certify", "c.json", "--json")
    return Fraction(json.loads(done.stdout)["exact"]["objective"]), done.stderr


MODEL = "NAME t\nROWS\n N c\n L r\nCOLUMNS\n x c -1 r 1\n y c 2 r 1\nRHS\n b r 4\nENDATA\n"


def test_the_sense_in_a_comment(whlcp):
    value, notes = optimum(whlcp, CASES / "pulp-max.mps")
    assert value == 0 and "maximised" in notes
    assert optimum(whlcp, whlcp.write("p.mps", "*SENSE:Maximize\n" + MODEL))[0] == 8
    assert optimum(whlcp, whlcp.write("p.mps", "*SENSE:Minimize\n" + MODEL)) == (-4, "")
    text = "*SENSE:Maximize\n" + MODEL.replace("ROWS", "OBJSENSE\n MIN\nROWS")
    value, notes = optimum(whlcp, whlcp.write("p.mps", text))
    assert value == -4 and "OBJSENSE overrules" in notes


def test_a_bound_without_its_set(whlcp):
    assert optimum(whlcp, CASES / "fixed-blank-set.mps") == (-4, "")
    head = (CASES / "fixed-blank-set.mps").read_text().partition(" FR")[0]
    assert optimum(whlcp, whlcp.write("p.mps", head + " FR 0         1\nENDATA")) == (-4, "")
    value, notes = optimum(whlcp, whlcp.write("p.mps", head + " FR 0 1\nENDATA"))
    assert value == -4 and '"0" is taken for the set' in notes


@pytest.mark.parametrize("bounds, value, noted", [
    (" UP b x 1\n UP b x 2\n", -2, True), (" LO b y 1\n FX b y 0\n", -4, True),
    (" UP b x 1\n UP b x 1\n", -1, False), (" MI b x\n LO b x 1\n UP b x 2\n", -2, False)])
def test_a_bound_that_replaces_another(whlcp, bounds, value, noted):
    text = MODEL.replace("ENDATA", f"BOUNDS\n{bounds}ENDATA")
    found, notes = optimum(whlcp, whlcp.write("p.mps", text))
    assert found == value and bool(notes) == noted == ("line 12" in notes)


def test_after_endata(whlcp):
    assert "line 11: BOUNDS comes after ENDATA" in whlcp.refuses(
        "solve", whlcp.write("p.mps", MODEL + "BOUNDS\n UP b x 1\n"))
    assert "line 11: the text after" in optimum(whlcp, whlcp.write("p.mps", MODEL + " x r 3\n"))[1]


def test_dollar_comments(whlcp):
    text = "$ a model\n" + MODEL.replace("\n", "   $ x 1 r 2 and more words\n")
    assert optimum(whlcp, whlcp.write("p", text)) == (-4, "")
    names = MODEL.replace(" r", " $r").replace(" x", " $x")
    assert optimum(whlcp, whlcp.write("p", names)) == (-4, "")


def test_gzip(whlcp):
    packed = gzip.compress(MODEL.encode())
    assert optimum(whlcp, whlcp.write("p.mps.gz", packed)) == (-4, "")
    halves = gzip.compress(MODEL[:30].encode()) + gzip.compress(MODEL[30:].encode())
    assert optimum(whlcp, whlcp.write("joined", halves)) == (-4, "")
    assert "cut short" in whlcp.refuses("solve", whlcp.write("p.gz", packed[:-3]))
    assert "damaged" in whlcp.refuses("solve", whlcp.write("p.gz", packed[:-6] + bytes(6)))
    assert "damaged" in whlcp.refuses("solve", whlcp.write("p.gz", packed + b"RHS\n b r 5\n"))
    assert "twice" in whlcp.refuses("solve", whlcp.write("p.gz", gzip.compress(packed)))


@pytest.mark.parametrize("name", ["p.json", "p.mat"])
def test_gzip_over_many_blocks(whlcp, name):
    whlcp("gen", "problem2:n=200", "-o", name)
    whlcp.write("packed", gzip.compress((whlcp.folder / name).read_bytes(), 1))
    plain, packed = (json.loads(whlcp("gen", path).stdout) for path in (name, "packed"))
    assert packed["Q"] == plain["Q"] and packed["b"] == plain["b"]


def test_limits_hold_for_what_gzip_unpacks_to(whlcp):
    whlcp.write("p.gz", gzip.compress(b"1" * 2 ** 22, 1) * 65)
    assert "the line exceeds" in whlcp.refuses("gen", "p.gz")
