"""Tables that show as HTML in Jupyter and as aligned text everywhere else."""

from collections.abc import Callable, Iterable, Mapping
from html import escape
from itertools import zip_longest
from numbers import Integral, Real

import numpy as np

from .intake import columns_of
from .symbols import portable, printable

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


def counted(count: int, noun: str) -> str:
    """A count with its noun: "1 draw", "2,000 draws"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


class Table:
    """A table that shows as HTML in Jupyter and as aligned text everywhere else.

    `rv.table` makes one, as in lesson 00. The parameters are kept as attributes of the same
    names. Text is always shown as it is, and never read as HTML or mathematics.

    Parameters
    ----------
    columns : dict
        Each column's name, and its cells. They are stored unrounded, as lists.
    title, note : str, optional
        Text to show above the table, and below it.
    digits : int >= 1, default 6
        The significant digits to which decimal numbers are shown.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.table([{"n": 10, "error": 0.31623}, {"n": 100, "error": 0.1}]).columns
    {'n': [10, 100], 'error': [0.31623, 0.1]}
    """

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
        return self._text(printable)

    def _text(self, spell: Callable[[str], str]) -> str:
        rows = [[spell(str(cell)) for cell in row] for row in [list(self.columns), *self._rows()]]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        pads = [str.ljust if side == "left" else str.rjust for side in self._alignments()]
        lines = [
            "  ".join(pad(c, w) for pad, c, w in zip(pads, row, widths, strict=True)).rstrip()
            for row in rows
        ]
        return "\n".join(filter(None, [spell(self.title), *lines, spell(self.note)]))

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

    def __str__(self) -> str:
        return self._table()._text(portable)

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


def table(contents: object, *, title: str = "", digits: int = 4) -> Table:
    """Show a dictionary of columns, or a list of rows, as a table.

    Make it the last line of a cell, or print it. True and False appear as "yes" and "no", and
    None as an empty cell. A table of more than 60 rows shows only its beginning and its end.
    The lessons set out their results with it, from lesson 00 on.

    Parameters
    ----------
    contents : dict, list of rows, array or DataFrame
        Either {name: cells} with an entry for each column, or a list with an entry for each row,
        which may be {name: cell} or a plain list. A dictionary of single values makes one row.
        Row labels, as in a DataFrame or a dictionary of dictionaries, become the first column.
    title : str, optional
        A line to show above the table.
    digits : int >= 1, default 4
        The significant digits to which decimal numbers are shown. Integers are shown in full.

    Returns
    -------
    Table
        Its `columns` holds the cells, unrounded.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.table({"n": [10, 100], "error": [0.31623, 0.1]})
      n   error
     10  0.3162
    100     0.1
    >>> rv.table([{"U": u, "heads": u < 0.5} for u in [0.13, 0.66]], title="Two tosses")
    Two tosses
       U  heads
    0.13    yes
    0.66     no
    """
    return Table(columns_of(contents), title=title, digits=digits)
