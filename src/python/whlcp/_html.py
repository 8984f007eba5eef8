"""Results as HTML: tables for a notebook, and the pages that --report writes."""
import ctypes
import html
import itertools
import os
import pathlib
import subprocess
import uuid
import warnings
from typing import Any, Iterable, Sequence

from ._library import Handle, Path, text

_MOST_ROWS, _LONGEST_CELL = 60, 80
_PLOTTER = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_char_p, ctypes.c_void_p)


def _row(tag: str, cells: Iterable[Any]) -> str:
    def spell(cell: Any) -> str:
        whole = "" if cell is None else f"{cell:.10g}" if isinstance(cell, float) else str(cell)
        return whole if len(whole) <= _LONGEST_CELL else f"({len(whole)} characters)"

    row = "".join(f"<{tag}>{html.escape(spell(cell))}</{tag}>" for cell in cells)
    return f"<tr>{row}</tr>"


def table(caption: str, **columns: Sequence[Any]) -> str:
    """The first rows of the columns that are not empty."""
    shown = {name.replace("_", " "): cells for name, cells in columns.items() if len(cells)}
    rows = itertools.islice(itertools.zip_longest(*shown.values()), _MOST_ROWS)
    more = max(map(len, shown.values()), default=0) - _MOST_ROWS
    return (f"<p>{html.escape(caption)}</p><table>{_row('th', shown)}"
            + "".join(_row("td", row) for row in rows) + "</table>"
            + (f"<p>and {more} more rows</p>" if more > 0 else ""))


def page(handle: Handle | None, path: Path | None) -> str:
    """The page of an audit or a search, which is also written to `path`."""
    if handle is None:
        raise ValueError("a copy of a result has no page; call html() on the original")
    drawn: list[Any] = []
    failures: list[Exception] = []

    def draw(script: bytes, _: int) -> int | None:
        try:
            svg = subprocess.run(["gnuplot", "--default-settings"], input=script, check=True,
                                 capture_output=True).stdout
        except (OSError, subprocess.SubprocessError) as error:
            failures.append(error)
            return None
        drawn[:] = [ctypes.create_string_buffer(svg)]
        return ctypes.addressof(drawn[0])

    content = text(f"{handle.kind}_html", handle, _PLOTTER(draw), None)
    if failures:
        warnings.warn(f"the page lacks {len(failures)} of its plots: {failures[0]}", stacklevel=3)
    if path is not None:
        target = pathlib.Path(path).resolve()
        part = target.with_name(f".whlcp-{uuid.uuid4().hex}.part")
        try:
            part.write_text(content, encoding="utf-8")
            os.replace(part, target)
        finally:
            part.unlink(missing_ok=True)
    return content
