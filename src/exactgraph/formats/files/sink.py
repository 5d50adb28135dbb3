"""Output that is written whole or not at all."""

import io
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from exactgraph.base.errors import ExactGraphError, InputError, file_error
from exactgraph.formats.files.compression import packed_for


@contextmanager
def written_whole(path: str | os.PathLike[str]) -> Iterator[IO[bytes]]:
    """A stream whose content replaces ``path`` only once the block has succeeded. ``"-"`` is standard output.

    The extensions ``.gz``, ``.bz2`` and ``.xz`` compress it.
    """
    with replacing(path) as stream, packed_for(path, stream) as packed:
        yield packed


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[IO[bytes]]:
    """The same, whatever the extension."""
    if path == "-":
        sys.stdout.flush()
        if not hasattr(sys.stdout, "buffer"):  # a notebook's takes only text
            yield (gathered := io.BytesIO())
            try:
                sys.stdout.write(gathered.getvalue().decode())
            except UnicodeDecodeError:
                raise InputError("standard output takes only text here; name a file") from None
        elif isinstance(sys.stdout.buffer, io.FileIO):  # with python -u; a raw file may write only part of a block
            with open(sys.stdout.buffer.fileno(), "wb", closefd=False) as buffered:
                yield buffered
        else:
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        return
    try:
        if Path(path).exists() and not Path(path).is_file():  # a pipe or a device cannot be replaced
            with Path(path).open("wb") as stream:
                yield stream
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".{target.name[:50]}.{os.urandom(6).hex()}.part")
        try:
            with draft.open("xb") as stream:
                if target.exists():
                    draft.chmod(stat.S_IMODE(target.stat().st_mode))
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except (BrokenPipeError, ExactGraphError):
        raise
    except OSError as error:
        raise file_error(os.fspath(path), error) from None
