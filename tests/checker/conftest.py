"""These tests need Coq and OCaml, so only `make test-checker` runs them."""
import os

collect_ignore_glob = [] if "WHLCP_CHECK" in os.environ else ["test_*.py"]
