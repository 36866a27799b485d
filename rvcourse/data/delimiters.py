"""Working out what separates the cells of a text file."""

import re
from collections.abc import Callable
from operator import methodcaller

from .grid import is_counter, most, quote
from .spellings import is_number, is_observation, is_time, is_value, plain

SPACES = " "
WIDE_SPACES = "  "  # two or more, in an aligned table whose cells hold single spaces
WHOLE_LINES = "\n"

# A date stays with its clock time, and a clock time with its am or pm.
WORD = re.compile(
    r'"[^"]*"|(?:\d+[-/.]\d+[-/.]\d+ )?\d+:[\d:.]+(?: ?[AaPp][Mm])?(?![^\s,;])'
    r"|[^\s;]*[^\s,;]"
)


def split_words(line: str) -> list[str]:
    if any(sign in line for sign in '",;:'):
        return [word.strip('"') for word in WORD.findall(line)]
    return line.split()


def split_wide(line: str) -> list[str]:
    return re.split(r"\s{2,}", line.strip())


def splitter(delimiter: str) -> Callable[[str], list[str]]:
    """Splits a line into cells, with no regard for a separator within quotation marks."""
    if delimiter == WHOLE_LINES:
        return lambda line: [line.strip().strip('"')]
    if delimiter == SPACES:
        return split_words
    return split_wide if delimiter == WIDE_SPACES else methodcaller("split", delimiter)


def find_delimiter(lines: list[str], decimal: str | None, column_given: bool) -> str:
    """The delimiter of a file, from a sample of its lines."""
    lines = [_mask_quotes(line).rstrip() for line in lines]
    is_data = [holds_data(line) for line in lines]
    if most((not re.search(r"[^\W\d]", line) for line in lines), 0.6):
        # Among bare numbers, an opening line such as "Waits in week 3" is a title.
        is_data[0] &= not re.fullmatch(r"[^\W\d]{2}[^\t;|,]*", lines[0])
    first = is_data.index(True) if any(is_data) else 0
    heading = lines[first - 1] if first else ""
    body = [line for line, data in zip(lines, is_data, strict=True) if data] or lines

    for mark in "\t;|":
        if _separates(mark, heading, body):
            return mark
    if most(map(is_time, body), 0.6) and not ("," in heading and _separates(",", heading, body)):
        return WHOLE_LINES
    if most(map(is_number, body), 0.8):
        return _within_numbers(heading, body, decimal, column_given)
    if _separates(",", heading, body):
        return _commas_or_spaces(heading, body, decimal)
    if not most(len(split_words(line)) > 1 for line in body) and most(map(is_number, body), 0.6):
        return WHOLE_LINES
    aligned = [heading, *body] if heading else body
    widths = {len(split_wide(line)) for line in aligned}
    spaced_values = any(len(split_words(line)) not in widths for line in aligned)
    only_numbers = all(is_number(word) for line in aligned for word in split_words(line))
    if len(widths) == 1 and widths != {1} and spaced_values and not only_numbers:
        return WIDE_SPACES
    return SPACES


def _mask_quotes(line: str) -> str:
    """The line with each quoted cell reduced to a sign of its kind, so that it splits simply."""
    return re.sub(r'"([^"]*)"', lambda cell: "0.0" if is_value(cell[1]) else "text", line)


def holds_data(line: str) -> bool:
    """Tell a line of data from a title, which may have a number among its words."""
    cells = re.split(r"[\t;|,]", _mask_quotes(line))
    if any(map(is_value, [line, *cells])):
        return True
    words = split_words(line)
    if len(words) == 2 and line[0].isupper() and words[1].isdigit():
        return False  # a name such as "Group 1"
    return any(map(is_value, words[:1] + words[-1:])) or most(map(is_value, words), 0.3)


def _separates(mark: str, heading: str, body: list[str]) -> bool:
    """Whether splitting at the mark sets values free."""
    marked = [line for line in body if mark in line]
    if mark == "\t" and most(re.search(r"[,;]\t", line) for line in marked):
        return False
    if mark in heading and (most(mark in line for line in body) or mark != ","):
        return True
    if not most(any(map(is_observation, line.split(mark))) for line in marked):
        return False
    if most((_is_spaced_list(line, mark) for line in marked), 0.3):
        return False
    return most(mark in line or is_value(line) for line in body)


def _is_spaced_list(line: str, mark: str) -> bool:
    """Whether spaces part the line into values where the mark does not, as in "1,5 2,25"."""
    cells = [cell for cell in line.split(mark) if cell.strip()]
    return not all(map(is_value, cells)) and most(map(is_value, split_words(line)), 0.7)


def _commas_or_spaces(heading: str, body: list[str], decimal: str | None) -> str:
    """In "1,5, 2,25" only the commas with a space after them may be separators."""
    mixed = [line for line in body if ", " in line and re.search(r"\d,\d", line)]
    words = [word for line in body for word in split_words(line)]
    if not mixed or "," in heading or not all(map(is_number, words)):
        return ","
    if decimal:
        return SPACES
    raise ValueError(
        f"in {quote(mixed[0])} a comma without a space may be a decimal comma (pass decimal=','), "
        "mark thousands (decimal='.') or separate two numbers (delimiter=',')."
    )


def _within_numbers(heading: str, body: list[str], decimal: str | None, column_given: bool) -> str:
    """Each line could be one number, but "12,5" and "1 234" could also be two."""
    numbers = [plain(line) for line in body if is_number(line)]
    mark = " " if any(" " in number for number in numbers) else ","
    pieces = [number.split(mark) for number in numbers]
    marked = [len(parts) > 1 for parts in pieces]
    named_apart = mark in heading and (mark == "," or len(heading.split()) == len(pieces[0]))
    if not any(marked):
        return WHOLE_LINES
    if mark == "," and named_apart and ", " not in heading:
        return mark
    if decimal == mark or (decimal and not column_given):
        return WHOLE_LINES
    if max(map(len, pieces)) > 2 and all(len(part) == 3 for parts in pieces for part in parts):
        return mark  # a list such as 120,135,150
    is_numbered = len(pieces) > 2 and is_counter([parts[0] for parts in pieces[:100]])
    if (
        (heading and not named_apart and not is_numbered)
        or marked != sorted(marked, reverse=True)  # a short line comes before a long one
        or not most(marked, 0.3)
        or (not all(marked) and any(re.search(r"\d[., ]\d{3}[.,]\d", n) for n in numbers))
        or any(re.search(r"\d[, ]0\d", number) for number in numbers)
        or all(number.startswith("0,") for number in numbers)
        or any(re.search(r"\d[\u00a0\u202f\u2009]\d{3}", line) for line in body)
    ):
        return WHOLE_LINES
    if column_given or named_apart:
        return mark
    raise ValueError(
        f"{quote(numbers[0])} may be one number or several. For one, pass decimal=',' (1,5 is one "
        "and a half) or decimal='.' (1,500 is fifteen hundred). For several, pass column= with a "
        "position from 0, or column='all' to read them row by row."
    )
