"""Opening input, decoding its text, and saying where in it something is wrong."""

import codecs
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, TypeAlias

from exactgraph.core.arguments import brief
from exactgraph.core.errors import FileError, FormatError, InputError, MissingFileError, note

File: TypeAlias = str | os.PathLike[str] | IO[Any]

HEAD_BYTES = 1 << 16

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Malformed(Exception):
    """Raised by a parser as ``Malformed(message, offset)``; `Source.parsing` adds the file and line."""


@dataclass(frozen=True)
class ReadOptions:
    directed: bool | None = None
    header: bool | None = None
    source: str | None = None
    target: str | None = None
    format: str | None = None


def file_error(name: str, error: OSError) -> FileError:
    kind = MissingFileError if isinstance(error, FileNotFoundError) else FileError
    reason = error.strerror or str(error)
    return kind(f"{name}: {reason[:1].lower()}{reason[1:]}")


class Source:
    """Input as bytes, with text in UTF-8 unless it is in a one-byte code page. ``head`` is there to be looked at."""

    def __init__(self, name: str, stream: IO[bytes], encoding: str | None, binary: bool = False) -> None:
        self.name = name
        self._stream = stream
        self._data: bytes | None = None
        self.head = stream.read(HEAD_BYTES)
        if binary:
            return
        encoding = encoding or _wide_encoding(self.head)
        if encoding:
            self._data = self._transcoded(self.head + stream.read(), encoding)
            self.head = self._data[:HEAD_BYTES]
        self.head = self.head.removeprefix(codecs.BOM_UTF8)

    def _transcoded(self, raw: bytes, encoding: str) -> bytes:
        try:
            return raw.decode(encoding).removeprefix("\ufeff").encode()
        except LookupError:
            raise InputError(f"unknown encoding {brief(encoding)}") from None
        except UnicodeError as error:
            raise self.error(f"not valid {encoding} text: {getattr(error, 'reason', error)}") from None

    @property
    def data(self) -> bytes:
        if self._data is None:
            if self._stream.seekable():  # reading again saves a copy of a large file
                self._stream.seek(-len(self.head), os.SEEK_CUR)
                self._data = self._stream.read()
            else:
                self._data = self.head + self._stream.read()
        return self._data

    def lines(self) -> Iterator[bytes]:
        """The lines, read as they are needed."""
        if self._data is not None:
            yield from self._data.splitlines()
            return
        chunk = self.head
        while chunk:
            yield from (chunk + self._stream.readline()).replace(b"\r\r\n", b"\n").splitlines()
            chunk = self._stream.read(HEAD_BYTES)

    def head_lines(self) -> list[bytes]:
        """The lines of ``head`` that are whole and not blank, without the space around them."""
        lines = self.head.splitlines()
        if len(self.head) >= HEAD_BYTES - len(codecs.BOM_UTF8) and len(lines) > 1:
            lines.pop()
        return [line.strip() for line in lines if line.strip()]

    def decode(self, items: list[bytes]) -> list[str]:
        try:
            return [item.decode() for item in items]
        except UnicodeDecodeError:
            self.note("text that is not UTF-8 was read as Windows-1252; --encoding (encoding=) names another")
        return list(map(_decode_any, items))

    def place(self, offset: int | None) -> str:
        if offset is None:
            return self.name
        line = (self.data.count(b"\n", 0, offset) or self.data.count(b"\r", 0, offset)) + 1
        return f"{self.name}, line {line}"

    def error(self, message: str, offset: int | None = None) -> FormatError:
        return FormatError(f"{self.place(offset)}: {message}")

    def note(self, message: str, offset: int | None = None) -> None:
        note(f"{self.place(offset)}: {message}")

    @contextmanager
    def parsing(self) -> Iterator[None]:
        """Give every failure inside the block the file's name."""
        try:
            yield
        except Malformed as error:
            raise self.error(*error.args) from None
        except (FormatError, FileError):
            raise
        except InputError as error:
            raise self.error(str(error)) from None


def _decode_any(item: bytes) -> str:
    for encoding in ("utf-8", "cp1252"):
        with suppress(UnicodeDecodeError):
            return item.decode(encoding)
    return item.decode("latin-1")


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[:64:2], head[1:64:2]
    for zeros, text, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if len(zeros) > 1 and not any(zeros) and all(byte >= 32 or byte in b"\t\r\n" for byte in text):
            return encoding
    return None


@contextmanager
def opened(file: File, encoding: str | None = None, binary: bool = False) -> Iterator[Source]:
    """A path, ``"-"`` for standard input, or an open file."""
    if file == "-":
        name, file = "standard input", sys.stdin.buffer if sys.stdin else io.BytesIO()
    elif isinstance(file, str | os.PathLike):
        name = os.fspath(file)
    elif hasattr(file, "read"):
        name = str(getattr(file, "name", "the input"))
    else:
        raise InputError(f"expected a path or an open file, not {brief(file)}")
    try:
        if isinstance(file, str | os.PathLike):
            with Path(file).open("rb", buffering=HEAD_BYTES) as stream:
                yield Source(name, stream, encoding, binary)
        elif isinstance(file.read(0), str):
            yield Source(name, io.BytesIO(file.read().encode()), None)
        else:
            yield Source(name, file, encoding, binary)
    except FileError:
        raise
    except UnicodeError as error:
        raise FormatError(f"{name}: {error}") from None
    except OSError as error:
        raise file_error(name, error) from None
