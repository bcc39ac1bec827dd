"""The one place that turns files into text, and the one that writes them."""

import codecs
import os
import re
import sys
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fgc_check.errors import InputError, quoted
from fgc_check.formats import limits

Note = Callable[[str], None]  # hears what had to be assumed

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PACKED = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
_CHUNK = 1 << 20


@contextmanager
def at(place: object) -> Iterator[None]:
    """Put a file or a place in front of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def read_text(path: Path, note: Note, encoding: str | None = None) -> str:
    """The file's text, with plain line ends. The path `-` is standard input."""
    data = bytearray()
    try:
        with (
            open(sys.stdin.fileno(), "rb", closefd=False)
            if str(path) == "-"
            else path.open("rb") as file
        ):
            limits.require_at_most(os.fstat(file.fileno()).st_size, limits.FILE_BYTES, "bytes")
            while chunk := file.read(_CHUNK):
                data += chunk
                if data.startswith(bytes(8)):
                    break  # no text starts like this, and a device may never end
                limits.require_at_most(len(data), limits.FILE_BYTES, "bytes")
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}); check the path") from None
    return decode(bytes(data), note, encoding)


def decode(data: bytes, note: Note, encoding: str | None = None) -> str:
    if data.startswith(_PACKED):
        raise InputError("this is a workbook or an archive; save it as CSV, or unpack it")
    name = encoding or _marked_encoding(data)
    try:
        text = data.decode(name or "utf-8")
    except LookupError:
        raise InputError(f"{quoted(name)} is no text encoding; try --encoding cp1252") from None
    except UnicodeError as error:
        line = 1 + data.count(b"\n", 0, getattr(error, "start", 0))
        if name is not None:
            raise InputError(f"line {line}: not valid {name}; name the right --encoding") from None
        note(f"line {line} is not UTF-8; assumed Windows-1252 (--encoding names another)")
        text = data.decode("cp1252", errors="backslashreplace")
    if "\0" in text:
        raise InputError("this is not a text file; if it is, name its --encoding")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _marked_encoding(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    even, odd = data[:200:2].count(0), data[1:200:2].count(0)
    if 4 * max(even, odd) > len(data[:200]):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _DECLARED.match(data[:200])
    # A Unicode declaration says nothing new, and it outlives a re-save in another encoding.
    if declared and not declared[1].lower().startswith(b"utf") and not _is_utf8(data):
        return declared[1].decode()
    return None


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def write_atomically(path: Path, content: str | bytes) -> None:
    """Readers, other writers and a kill see the old file or the new one, never a part."""
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    target = Path(os.path.realpath(path))
    partial = target.parent / f".{uuid.uuid4().hex}.partial"
    try:
        if path.is_char_device() or path.is_fifo():
            path.write_bytes(data)
            return
        target.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(target)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}); use another path"
        ) from None
    finally:
        with suppress(OSError):
            partial.unlink()
