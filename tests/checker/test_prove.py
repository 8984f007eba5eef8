"""prove.sh extracts nothing from a proof that is missing or assumes too much."""
import subprocess

import pytest

REALS = "From Coq Require Import Rdefinitions.\n"
EXTRACT = """From Coq Require Extraction.
From Checker Require Import Checker.
Print Assumptions promise.
Extraction "proved.ml" check.
"""


@pytest.mark.parametrize("proof, words", [
    (REALS + "Lemma promise : Rplus R0 R0 = Rplus R0 R0. Proof. easy. Qed.", None),
    ("Lemma promise : False. Proof. easy. Qed.", "Checker.v does not check"),
    ("Lemma promise : False. Admitted.", "give up a proof"),
    ("Hypothesis h : False. Definition promise := h.", "more than the real numbers"),
    ("Unset Guard Checking. Fixpoint promise (n : nat) : False := promise n.",
     "more than the real numbers"),
    ('Extract Constant check => "true".', "outside Extract.v")])
def test_only_a_proof_is_extracted(root, tmp_path, proof, words):
    (tmp_path / "Checker.v").write_text(f"Definition check := false.\n{proof}\n")
    (tmp_path / "Extract.v").write_text(EXTRACT)
    done = subprocess.run([root / "proofs/checker/prove.sh", tmp_path, tmp_path / "out"],
                          capture_output=True, text=True, timeout=300)
    assert (done.returncode == 0) == (tmp_path / "out/proved.ml").exists() == (words is None)
    assert (words or "") in done.stderr
