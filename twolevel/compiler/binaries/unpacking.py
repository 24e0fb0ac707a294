"""Unpacks gzip, within a bound."""

import gzip
import zlib
from io import BytesIO

from twolevel.compiler.binaries.cursor import damaged
from twolevel.syntax.diagnostics import TooLarge

_FREE_SIZE = 1 << 24
_MOST_GROWTH = 50
_LARGEST = 1 << 30
_BLOCK = 1 << 20


def unpacked(data: bytes) -> bytes:
    limit = min(max(_FREE_SIZE, _MOST_GROWTH * len(data)), _LARGEST)
    result = BytesIO()
    try:
        with gzip.GzipFile(fileobj=BytesIO(data)) as file:
            while block := file.read(_BLOCK):
                result.write(block)
                if result.tell() > limit:
                    cure = "if you trust it, unpack it with gunzip"
                    raise TooLarge(f"it unpacks to more than {limit:,} bytes; {cure}")
    except EOFError:
        raise damaged("its packed data end too early") from None
    except (OSError, zlib.error) as error:
        raise damaged(f"it cannot be unpacked ({error})") from None
    return result.getvalue()
