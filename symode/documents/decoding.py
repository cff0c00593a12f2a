"""A file's bytes -> its text, however it was saved. Line ends stay as they are."""

import codecs
import re
from pathlib import Path

from symode.errors import InputError, LimitError
from symode.notation import limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARATION = re.compile(rb"coding[:=][ \t]*([-\w.]+)|\\usepackage\[([-\w]+)\]\{inputenc\}")
_INPUTENC = {"applemac": "mac-roman", "ansinew": "cp1252"}
_HEAD = 4096

# A byte that is no part of UTF-8 is taken as Windows-1252, which agrees with Latin-1 on all that is printable.
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


def load(path: Path) -> str:
    return decode(contents(path))


def contents(path: Path) -> bytes:
    """Raises InputError, as `decode` does, with a message that leaves the file's name to the caller."""
    try:
        with path.open("rb") as file:
            return file.read(limits.MAX_FILE_SIZE + 1)
    except OSError as error:
        raise InputError(f"the file cannot be read: {(error.strerror or str(error)).lower()}") from None


def decode(data: bytes) -> str:
    if len(data) > limits.MAX_FILE_SIZE:
        raise LimitError(limits.FILE_TOO_LARGE)
    if wide := _wide_encoding(data):
        text = data.decode(wide, "replace")
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = _as_declared(data) or data.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)
    text = text.rstrip("\0\x1a")  # padding, and the end-of-file mark of DOS
    if "\0" in text:
        raise InputError("the file is not text; save it as plain text, best in UTF-8")
    return text.lstrip("\ufeff")


def is_guessed(data: bytes) -> bool:
    """Whether `decode` has nothing to go by, and falls back on Windows-1252."""
    is_utf8 = data.decode("utf-8", "ignore").encode() == data
    return not (is_utf8 or _wide_encoding(data) or _as_declared(data))


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data.rstrip(b"\0")[:_HEAD]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 8 and min(even, odd) * 8 < max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _as_declared(data: bytes) -> str | None:
    """By a `coding:` comment or LaTeX's inputenc."""
    declared = _DECLARATION.search(data, 0, _HEAD)
    if not declared:
        return None
    name = (declared[1] or declared[2]).decode()
    try:
        return data.decode(_INPUTENC.get(name, name))
    except (LookupError, UnicodeError):
        return None
