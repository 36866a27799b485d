"""Opening a file, and turning its bytes into text."""

import codecs
import re
from pathlib import Path

from rvcourse.validation import refuse

from .spellings import name_key

MOST_BYTES = 200 * 10**6
BYTES_EXAMINED = 50_000

OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one locked by a password",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "rich text (RTF)",
    b"\x1f\x8b": "a compressed archive",
    b"\x93NUMPY": "NumPy's binary format, which numpy.load reads",
    b"<!DOCTYPE": "a web page",
    b"<!doctype": "a web page",
    b"<html": "a web page",
    b"<?xml": "an XML document",
}
# The UTF-32 marks come first, because one of them begins with a UTF-16 mark.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# All of these write digits and separators as ASCII does, so a wrong guess changes no number.
CODE_PAGES = [
    *("cp1252", "cp932", "gb18030", "cp949", "cp950", "euc_jp", "cp1251", "cp1250", "cp1253"),
    *("cp1254", "cp1255", "cp1256", "cp1257", "cp874", "koi8_r", "cp866", "cp850", "mac_roman"),
]
# Byte-order marks, zero-width and direction marks, and the DOS end-of-file sign.
INVISIBLE = "\ufeff\u200b\u200e\u200f\x1a"


def read_bytes(path: Path) -> bytes:
    if path.is_dir():
        raise IsADirectoryError(f"{path} is a folder: give the path of a file in it.")
    if not path.exists():
        where = "" if path.is_absolute() else f" in the working folder, {Path.cwd()}"
        raise FileNotFoundError(f"There is no file {path}{where}.")
    if not path.is_file():
        raise ValueError("this is not an ordinary file.")
    if (size := path.stat().st_size) > MOST_BYTES:
        raise ValueError(f"the file has {size:,} bytes, and the limit is 200 MB.")
    content = path.read_bytes()
    for signature, description in OTHER_FORMATS.items():
        if content.startswith(signature):
            raise ValueError(f"the file is {description}. Save the data as CSV or .xlsx.")
    return content


def decode(content: bytes, encoding: str | None, expected_name: str | None) -> str:
    """The text, with line feeds for line ends. A name expected in it helps to find its encoding."""
    if encoding is None:
        text = content.decode(_detect_encoding(content, expected_name), errors="replace")
    else:
        text = _decode_as(content, encoding)
    start = text[:BYTES_EXAMINED]
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", start)) > max(2, len(start) / 50):
        raise ValueError("the file is binary, not text. Save the data as CSV or .xlsx.")
    for mark in INVISIBLE:
        text = text.replace(mark, "")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _decode_as(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except (LookupError, TypeError):
        refuse("encoding", encoding, "name a text encoding, such as 'utf-8' or 'cp1252'")
    except UnicodeDecodeError as error:
        line = len((content[: error.start] + b".").splitlines())
        raise ValueError(f"line {line} is not written in encoding={encoding!r}.") from None


def _detect_encoding(content: bytes, expected_name: str | None) -> str:
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:BYTES_EXAMINED]
    # In UTF-16 one byte of every digit is zero.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 5:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return _guess_code_page(content, expected_name)
    return "utf-8"


def _guess_code_page(content: bytes, expected_name: str | None) -> str:
    from charset_normalizer import from_bytes

    lines = [line for line in content.splitlines() if not line.isascii()]
    evidence = b"\n".join(lines[:500])
    # A header is too short for statistics, so look first for what the text should say.
    if expected_name and not expected_name.isascii():
        for page in ["utf-8", *CODE_PAGES]:
            if name_key(expected_name) in name_key(evidence.decode(page, errors="replace")):
                return page
    for page in CODE_PAGES:
        if re.search(r"\d[年년] ?\d+[月월]", evidence.decode(page, errors="replace")):
            return page
    # Western text has its accents and no-break spaces one at a time.
    runs = re.findall(rb"[\x80-\xff]+", evidence)
    if all(len(run) <= 2 for run in runs) and any(len(run) == 1 for run in runs):
        return "cp1252"
    guess = from_bytes(evidence, cp_isolation=CODE_PAGES).best()
    return guess.encoding if guess else "cp1252"
