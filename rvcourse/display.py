"""Tables that show as HTML in Jupyter and as aligned text everywhere else."""

from collections.abc import Iterable, Mapping
from html import escape
from itertools import zip_longest
from numbers import Integral, Real

import numpy as np

ROWS_SHOWN = 60
# Jupyter would otherwise typeset whatever stands between two dollar signs.
NO_MATH = 'class="tex2jax_ignore mathjax_ignore"'


def format_value(value: object, digits: int = 6) -> str:
    """Write one cell. Numbers are rounded, so that they read the same on every processor."""
    if value is None:
        return ""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, Real) and not isinstance(value, Integral):
        # Dropping the last bits first keeps them from deciding a tie. Adding 0.0 mends -0.0.
        number = float(f"{float(value):.12g}") + 0.0
        if 10**digits <= abs(number) < 1e10:
            return f"{number:.0f}"
        return f"{number:.{digits}g}"
    return str(value)


class Table:
    """Named columns, with an optional title above and a note below. All text is shown as text."""

    def __init__(
        self,
        columns: Mapping[str, Iterable[object]],
        *,
        title: str = "",
        note: str = "",
        digits: int = 6,
    ) -> None:
        self.columns = {name: list(cells) for name, cells in columns.items()}
        self.title, self.note, self.digits = title, note, digits

    def _rows(self) -> list[list[str]]:
        rows = list(zip_longest(*self.columns.values()))
        if len(rows) > ROWS_SHOWN:
            rows = [*rows[: ROWS_SHOWN - 10], ("...",) * len(self.columns), *rows[-9:]]
        return [[format_value(cell, self.digits) for cell in row] for row in rows]

    def _alignments(self) -> list[str]:
        return [
            "left" if all(isinstance(cell, str) for cell in cells) else "right"
            for cells in self.columns.values()
        ]

    def __repr__(self) -> str:
        rows = [[str(name) for name in self.columns], *self._rows()]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        pads = [str.ljust if side == "left" else str.rjust for side in self._alignments()]
        lines = [
            "  ".join(pad(c, w) for pad, c, w in zip(pads, row, widths, strict=True)).rstrip()
            for row in rows
        ]
        return "\n".join(filter(None, [self.title, *lines, self.note]))

    def _repr_html_(self) -> str:
        sides = self._alignments()

        def row(tag: str, cells: Iterable[object]) -> str:
            inner = "".join(
                f'<{tag} style="text-align:{side}">{escape(str(cell))}</{tag}>'
                for cell, side in zip(cells, sides, strict=True)
            )
            return f"<tr>{inner}</tr>"

        title = f"<p><b>{escape(self.title)}</b></p>" if self.title else ""
        note = "".join(f"<p>{escape(line)}</p>" for line in self.note.splitlines())
        body = "".join(row("td", cells) for cells in self._rows())
        return (
            f'<div {NO_MATH}>{title}<table style="margin-left:0">'
            f"<thead>{row('th', self.columns)}</thead><tbody>{body}</tbody></table>{note}</div>"
        )


class ShownAsTable:
    """Base for results that display their working."""

    def _table(self) -> Table:
        raise NotImplementedError

    def __repr__(self) -> str:
        return repr(self._table())

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


def table(
    contents: Mapping[str, Iterable[object]] | Iterable[Mapping[str, object]],
    *,
    title: str = "",
    digits: int = 4,
) -> Table:
    """Show a dictionary of columns, or a list of rows that are dictionaries, as a table.

    >>> table({"n": [10, 100], "error": [0.31623, 0.1]})
      n   error
     10  0.3162
    100     0.1
    """
    if isinstance(contents, Mapping):
        return Table(contents, title=title, digits=digits)
    rows = list(contents)
    names = dict.fromkeys(name for row in rows for name in row)
    columns = {name: [row.get(name) for row in rows] for name in names}
    return Table(columns, title=title, digits=digits)
