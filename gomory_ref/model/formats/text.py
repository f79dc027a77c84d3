"""From a file, as people and programs save it, to text with plain line ends."""

import codecs
import gzip
import io
import os
import sys
import zlib
from typing import IO

from ...errors import InputError, warn
from .. import limits
from ..hints import Source
from ..limits import require_size
from .doubts import doubt_line_ends
from .refusals import refuse_archive

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def load(source: Source) -> tuple[str, str]:
    """Return the name and the text of a path, an open file, or ``"-"`` for standard input."""
    if source == "-":
        if sys.stdin is None:
            raise InputError("standard input is closed")
        source = sys.stdin.buffer
    if not isinstance(source, str | os.PathLike) and not hasattr(source, "read"):
        raise InputError(f"expected a path or an open file, found {type(source).__name__}")
    name = os.fspath(source) if isinstance(source, str | os.PathLike) else str(getattr(source, "name", "<stream>"))
    try:
        if isinstance(source, str | os.PathLike):
            with open(source, "rb") as file:
                require_size(os.fstat(file.fileno()).st_size, name)
                data = _drain(file, name)
        else:
            data = _drain(source, name)
        if data.startswith(b"\x1f\x8b"):
            data = _unzip(data, name)
    except InputError:
        raise
    except (OSError, EOFError, ValueError, zlib.error) as error:
        raise InputError(f"{name}: cannot be read: {getattr(error, 'strerror', None) or error}") from None
    doubt_line_ends(name, text := _decode(data, name))
    return name, plain_lines(text)


def plain_lines(text: str) -> str:
    """Make every line end a line feed, and drop the marks that editors put at the start and end."""
    for end in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029"):
        text = text.replace(end, "\n")
    return text.lstrip("\ufeff").rstrip("\x1a\x00")


def _drain(file: IO[str] | IO[bytes], name: str) -> bytes:
    data = io.BytesIO()
    while chunk := file.read(2**20):
        data.write(chunk.encode() if isinstance(chunk, str) else chunk)
        require_size(data.tell(), name)
    return data.getvalue()


def _unzip(data: bytes, name: str) -> bytes:
    with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
        require_size(file.seek(limits.FILE_BYTES + 1), name)  # seeking measures the content without keeping it
        file.rewind()
        return file.read()


def _decode(data: bytes, name: str) -> str:
    refuse_archive(data, name)
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if marked is None and b"\0" in data[:2]:
        marked = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        if marked:
            raise InputError(f"{name}, line {line}: the text is not valid {marked.upper()}") from None
    warn(f"{name}, line {line}: not UTF-8, so read as Windows-1252")
    # The five bytes that Windows-1252 leaves out keep their own code points, so that distinct names stay distinct.
    table = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 160)}
    return data.decode("latin-1").translate(table)
