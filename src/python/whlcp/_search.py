"""The search for counterexamples."""
import ctypes
import json
from dataclasses import dataclass, field
from typing import Any, Mapping, Sequence

from . import _html, _method
from ._library import Callback, Handle, Path, call, encode, get, text
from ._method import Method
from ._numbers import Number


@dataclass(frozen=True, eq=False)
class Search:
    """Each violation is a dict with its claim, its problem and the options that replay it."""

    complete: bool
    iterations: int
    violations: list[dict[str, Any]] = field(repr=False)
    details: dict[str, Any] = field(repr=False)  # the command's JSON
    report: str = field(repr=False)  # the command's text
    _handle: Handle | None = field(repr=False)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_handle": None}

    def html(self, path: Path | None = None) -> str:
        """The page that --report writes. With a path it is also saved."""
        return _html.page(self._handle, path)

    def _repr_html_(self) -> str:
        checks = self.details.get("checks", {})
        return _html.table(
            f"{self.iterations} iterations, {len(self.violations)} violations", claim=list(checks),
            **{name: [check.get(name) for check in checks.values()]
               for name in ("held", "violated", "undecided", "not_applicable", "worst_ratio")})


def search(*, method: Method | Path | None = None, set: Mapping[str, Number] | None = None,
           merge: Sequence[Path] = (), callback: Callback | None = None,
           **settings: Number | Path | None) -> Search:
    """Runs `whlcp search`, whose options are the settings. `merge` lists the checkpoints of shards.
    Counterexamples are saved only if `output` names a folder."""
    handle = Handle("search", "new")
    if method is not None:
        handle.borrow("set_method", _method.handle_of(method))
    handle.configure(set or {}, "set_param")
    handle.configure(settings)
    for path in merge:
        call("search_merge", handle, encode(path))
    handle.run(callback)
    details = json.loads(text("search_json", handle))
    return Search(bool(get("search_is_complete", ctypes.c_int, handle)), details["iterations"],
                  details.get("violations", []), details, text("search_text", handle), handle)
