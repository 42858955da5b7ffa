"""Files packed by gzip, bzip2 or xz."""

import bz2
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Callable
from typing import Any

DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError)

_PACKERS: dict[str, tuple[re.Pattern[bytes], Callable[[Any], Any]]] = {
    "gzip": (re.compile(rb"\x1f\x8b"), gzip.open),
    "bzip2": (re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P)"), bz2.open),
    "xz": (re.compile(rb"\xfd7zXZ"), lzma.open),
}


def unpacked(data: bytes, limit: int) -> bytes:
    """The content of packed data, and other data as it is."""
    for packer, (signature, open_stream) in _PACKERS.items():
        if signature.match(data):
            try:
                content: bytes = open_stream(io.BytesIO(data)).read(limit + 1)
            except DAMAGE as error:
                raise ValueError(f"the {packer} data is damaged or cut short ({error})") from None
            require_unpacked_size(len(content), limit)
            return content
    return data


def require_unpacked_size(size: int, limit: int) -> None:
    """Refuse what unpacks to more bytes than a plain file may have."""
    if size > limit:
        raise ValueError(f"unpacked, the file is larger than the limit of {limit // 2**20} MiB")
