"""What a single cell looks like: a number, a time, a failed attempt at one, or a name."""

import math
import re
import unicodedata

LONGEST_VALUE = 100
# Typeset minus signs, spaces and apostrophes, and East Asian full-width signs.
PLAIN_SIGNS = str.maketrans(
    "−–‐‑﹣－＋．，：／’\u00a0\u2007\u2009\u202f\u3000", "------+.,:/'     "
)


def _numeral(point: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"(?!0)\d{{1,3}}(?P<gap>[{thousands} '])\d{{3}}(?:(?P=gap)\d{{3}})*"
    digits = rf"(?:{grouped}|\d+)(?:[{point}]\d*)?|[{point}]\d+"
    return re.compile(rf"[-+]?(?:{digits})(?:[eE][-+]?\d+)?(?<!,)")


NUMERALS = {".": _numeral(".", ","), ",": _numeral(",", ".")}

CLOCK = re.compile(
    r"""(?<![\d:])(?P<hour>\d{1,4})
    (?: [:h](?P<minute>\d\d?) (?: :(?P<second>\d\d?) (?:[.,](?P<fraction>\d+))? )?
      | (?=\ ?[ap]\.?\ ?m\b) )
    (?:\ ?(?P<half>[ap])\.?\ ?m\b\.?)?
    (?:\ ?(?P<zone>(?:UTC|GMT)?\ ?[-+]\d\d?(?::?\d\d)?|(?-i:Z|[A-Z]{1,3}T|UTC)\b))?""",
    re.IGNORECASE | re.VERBOSE,
)
YEAR_FIRST = re.compile(r"(\d{4})(?:[-/]|[.年년] ?)(\d\d?)(?:[-/]|[.月월] ?)(\d\d?)[.日일]?")
YEAR_LAST = re.compile(r"(\d\d?)(?:[-/]|\. ?)(\d\d?)(?:[-/]|\. ?)(\d{4}|\d\d)")
COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d)(Z?))?")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DAY = r"\d\d?(?:st|nd|rd|th|\.)?"
MONTH_NAMED = re.compile(
    rf"(?:{_DAY}[-/ ]*(?:of )?{_MONTH}|{_MONTH}[-/ ]*{_DAY})(?:,? +|[-/]|(?<=[a-z]))(?:\d\d){{1,2}}"
    rf"|\d{{4}}[-/ ]{_MONTH}[-/ ]{_DAY}",
    re.IGNORECASE,
)
# After a date with a full year, 08.15.30 can only be a clock time.
_DOTTED_CLOCK = re.compile(r"^((?=\S*\d{4})\d+[-/.]\d+[-/.]\d+[ T]\d\d?)\.(\d\d)\.(\d\d)$")
_AROUND_DATE = re.compile(r"^(?i:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +|(?:(?<=\d)T|,| at| -)$")

_UNITS = (
    r"%|[$€£¥]|[mµnμ]?s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|days?|weeks?|years?"
    r"|[kcm]?m|[km]?g|m?l|°[cf]|usd|eur|units?|pcs|(?:hh?:)?mm(?::ss)?"
)
# A logger also says how each value was taken, as in "Avg" or "Smp".
_LOGGED = (
    r"deg(?:rees?)? ?[cf]?|[kmh]?(?:v|w|wh|pa|hz|bar)|volts?|ppm|rpm|ts|rn|avg|smp|tot|max|std"
    r"|[^\W\d]{1,4}\^?[\d²³]?(?:/[^\W\d]{1,3}\^?[\d²³]?)+"
)
_UNIT = re.compile(rf"(?:in )?(?:{_UNITS}|{_LOGGED})\.?|\(\D*\)|\[\D*\]", re.IGNORECASE)
_QUANTITY = re.compile(rf"[-+~<>≈($€£¥ ]*[.,]?\d[\d., ]*(?:{_UNITS}|[-)*?])?", re.IGNORECASE)
_MISTYPED = re.compile(
    r"[-+~<>≈($€£¥.,' ]*\d(?!.*[^\W\d]{2}).*|[OolI][.,]\d+|(?:[a-z.]+ |[a-z])\d+[.,]\d+"
    r"|(?i:about|approx|around|ca|over|under)\.? ?\d.*"
)
SPREADSHEET_ERROR = re.compile(r"#(?:N/A|N/V|NV|[A-Z/0]+[!?])")
_MISSING = re.compile(
    r"n/?a|n\.[ad]\.?|<na>|nat|[-+]?(?:nan|inf|infinity|∞)|null|none|nil|missing|unknown|error|tbd"
    rf"|[-—?.*]+|=.+|{SPREADSHEET_ERROR.pattern}",
    re.IGNORECASE,
)


def plain(cell: str) -> str:
    return (cell if cell.isascii() else cell.translate(PLAIN_SIGNS)).strip()


def name_key(name: str) -> str:
    """A column's name without its case, outer spaces or comment mark."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).lstrip("#% ")


def decimal_marks(cell: str) -> str:
    """The decimal marks under which the cell is a number: "", ".", "," or both."""
    text = plain(cell)
    return "".join(mark for mark, numeral in NUMERALS.items() if numeral.fullmatch(text))


def is_number(cell: str) -> bool:
    return bool(decimal_marks(cell))


def rough_value(cell: str) -> float:
    """A cell's value before the file's decimal mark is known, or NaN. It serves only as a clue."""
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return math.nan


def split_time(cell: str) -> tuple[str, str]:
    """The date and the clock time. Either may be empty."""
    text = _DOTTED_CLOCK.sub(r"\1:\2:\3", plain(cell))
    if clock := CLOCK.search(text):
        return (text[: clock.start()] + text[clock.end() :]).strip(), clock[0]
    if compact := COMPACT.fullmatch(text):
        clock_text = "{}:{}:{}{}".format(*compact.groups()[3:]) if compact[4] else ""
        return "-".join(compact.groups()[:3]), clock_text
    return text, ""


def bare_date(text: str) -> str:
    """A date without its weekday or the word that joined it to a clock time."""
    return _AROUND_DATE.sub("", " ".join(text.split()))


def is_time(cell: str) -> bool:
    if len(cell) > LONGEST_VALUE:
        return False
    if "T" in cell and COMPACT.fullmatch(cell.strip()):  # without a T it passes for a number
        return True
    rest, clocks = CLOCK.subn("", _DOTTED_CLOCK.sub(r"\1:\2:\3", plain(cell)), count=1)
    date = bare_date(rest)
    if not date:
        return clocks == 1
    return any(form.fullmatch(date) for form in (YEAR_FIRST, YEAR_LAST, MONTH_NAMED))


def is_value(cell: str) -> bool:
    return is_number(cell) or is_time(cell)


def is_quantity(cell: str) -> bool:
    """A number, perhaps with a unit or a sign such as "$" or "<"."""
    return is_number(cell) or (bool(_QUANTITY.fullmatch(plain(cell))) and not is_time(cell))


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(plain(cell)))


def is_unit(cell: str) -> bool:
    return bool(_UNIT.fullmatch(cell.strip()))


def is_observation(cell: str) -> bool:
    """Whether the cell was meant as a value, even a bad one, and so must not pass for a name."""
    if is_value(cell) or is_quantity(cell) or is_missing(cell):
        return True
    return bool(_MISTYPED.fullmatch(plain(cell)))
