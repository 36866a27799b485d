"""The arguments that both readers take."""

from dataclasses import dataclass

from ..validation import integer, one_of, refuse


@dataclass
class Options:
    """What the user has said about a file. None leaves a matter to be worked out."""

    column: str | int | tuple[str | int, str | int] | None
    decimal: str | None
    delimiter: str | None
    encoding: str | None
    header: int | None
    sheet: str | int | None
    comment: str | None
    hidden: bool | None
    format: str | None = None

    def __post_init__(self) -> None:
        if self.decimal is not None:
            one_of("decimal", self.decimal, (".", ","))
        if self.header is not None and not isinstance(self.header, bool):
            self.header = integer("header", self.header)
            if self.header < 1:
                refuse("header", self.header, "be a line number, from 1, or False for no header")
        delimiter = self.delimiter
        if delimiter is not None and (not isinstance(delimiter, str) or len(delimiter) != 1):
            refuse("delimiter", delimiter, "be one character")
        if delimiter in ('"', "\r"):
            refuse("delimiter", delimiter, "be a character that can separate cells")
        if not isinstance(self.comment, str | None):
            refuse("comment", self.comment, "be the text that starts a comment, or '' for none")
        if self.hidden not in (None, True, False):
            refuse("hidden", self.hidden, "be True or False")
        if self.format is not None and not (isinstance(self.format, str) and "%" in self.format):
            refuse("format", self.format, "be written in the codes of strptime, such as '%H.%M'")

    @property
    def name(self) -> str | None:
        """A name that the file should hold, which helps to find its encoding, sheet and header."""
        column = self.column
        first = column[0] if isinstance(column, tuple | list) and column else column
        return first if isinstance(first, str) else None
