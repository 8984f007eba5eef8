"""Where the exact solution is too long, `solve --certify` gives a box, also for w = 0."""


def test_a_price_that_decays_below_the_accuracy_is_enclosed(whlcp, root):
    path = root / "tests/certify/data/put4000.json.gz"
    assert whlcp.json("solve", path, "--certify", "proof.json")["status"] == "solved"
    verdict = whlcp.json("verify", path, "proof.json")
    assert verdict["accepted"] and "box" in verdict["statement"]
    assert (whlcp.folder / "proof.json").stat().st_size < 4_000_000
