"""Mathematical symbols in text, for streams that cannot hold them.

On Windows, a file or a pipe is written in an old encoding such as cp1252 unless told otherwise.
"""

import sys
import unicodedata

SPELLINGS = {
    "−": "-",
    "±": "+/-",
    "×": "x",
    "÷": "/",
    "·": "*",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "√": "sqrt",
    "∞": "inf",
    "²": "^2",
    "³": "^3",
    "⁻": "^-",
    "Σ": "sum",
    "Φ": "Phi",
    "θ": "theta",
    "λ": "lambda",
    "ν": "nu",
    "π": "pi",
    "χ": "chi",
    "✓": "yes",
    "✗": "no",
}


def printable(text: str) -> str:
    """The text, with whatever standard output could not write spelled out."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    if _fits(text, encoding):
        return text
    return "".join(c if _fits(c, encoding) else _spelled(c) for c in text)


def portable(text: str) -> str:
    """The same for a stream that is not known, so our symbols beyond cp1252 are always spelled."""
    return printable("".join(c if _fits(c, "cp1252") else SPELLINGS.get(c, c) for c in text))


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _spelled(character: str) -> str:
    plainer = unicodedata.normalize("NFKC", character).encode("ascii", "backslashreplace").decode()
    return SPELLINGS.get(character, plainer)
