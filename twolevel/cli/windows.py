"""What the command line must do differently on Windows."""

import errno
import io
import os
import sys
import time
from contextlib import suppress
from typing import Any

IS_WINDOWS = sys.platform == "win32"
END_OF_INPUT = "Ctrl-Z and Enter" if IS_WINDOWS else "Ctrl-D"

_STANDARD_OUTPUT = -11
_VIRTUAL_TERMINAL_PROCESSING = 4


class Output(io.FileIO):
    """Windows reports a pipe whose reader has left as an invalid argument."""

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno == errno.EINVAL:
                raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from None
            raise


def pipe_is_ready(descriptor: int, seconds: float) -> bool:
    """Whether a pipe can be read within this time; `select` takes only sockets here."""
    if sys.platform == "win32":
        import _winapi
        import msvcrt

        deadline = time.monotonic() + seconds
        with suppress(OSError):  # The pipe has ended, or this is none.
            while not _winapi.PeekNamedPipe(msvcrt.get_osfhandle(descriptor))[0]:
                if time.monotonic() >= deadline:
                    return False
                time.sleep(0.0005)
    return True


def allow_styles() -> None:
    """The classic console prints escape codes as text until it is told to obey them."""
    if sys.platform == "win32":
        import ctypes
        from ctypes import wintypes

        system, mode = ctypes.WinDLL("kernel32"), wintypes.DWORD()
        system.GetStdHandle.restype = wintypes.HANDLE
        console = wintypes.HANDLE(system.GetStdHandle(_STANDARD_OUTPUT))
        if system.GetConsoleMode(console, ctypes.byref(mode)):
            system.SetConsoleMode(console, mode.value | _VIRTUAL_TERMINAL_PROCESSING)
