"""Processes that answer passages. Run as a program, this module is one of them.

The pools of `multiprocessing` will not do: their workers outlive a parent that is killed, show
tracebacks on a Ctrl-C as they start, and run the main script again. These are started alike on
every system, and end with their input.
"""

import os
import pickle
import subprocess
import sys
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from threading import Lock, local
from typing import IO

from twolevel.cli.texts.task import Task, Unnumbered, collecting_seldom


class Workers:
    """Each thread waits on a process of its own, which is started when there is work for it."""

    def __init__(self, task: Task, count: int) -> None:
        self._task = pickle.dumps(task)
        self._threads, self._own = ThreadPoolExecutor(count), local()
        self._processes: list[subprocess.Popen[bytes]] = []
        self._lock, self._is_open = Lock(), True

    def submit(self, text: str, offset: int) -> Future[list[Unnumbered] | None]:
        """The result is None if the worker has failed, for whatever reason."""
        return self._threads.submit(self._ask, text, offset)

    def _ask(self, text: str, offset: int) -> list[Unnumbered] | None:
        question = pickle.dumps((text, offset))
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            if not hasattr(self._own, "process"):
                self._own.process = self._start()
                question = self._task + question
            _send(question, self._own.process.stdin)
            answers: list[Unnumbered] = pickle.load(self._own.process.stdout)
            return answers
        return None

    def _start(self) -> subprocess.Popen[bytes]:
        with self._lock:
            if not self._is_open:
                raise EOFError
            process = subprocess.Popen(
                [sys.executable or "", "-P", "-m", __name__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
                # Ctrl-C is for the parent alone.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
            self._processes.append(process)
            return process

    def close(self) -> None:
        with self._lock:
            self._is_open = False
        for process in self._processes:
            process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes:
            with suppress(OSError), process:  # Closes its pipes, and waits for it.
                pass


def _send(message: bytes, pipe: IO[bytes]) -> None:
    pipe.write(message)
    pipe.flush()


def _serve(questions: IO[bytes], answers: IO[bytes]) -> None:
    with suppress(EOFError), collecting_seldom():
        task: Task = pickle.load(questions)
        while True:
            text, offset = pickle.load(questions)
            _send(pickle.dumps(list(task.answers([text], offset))), answers)


if __name__ == "__main__":
    _serve(sys.stdin.buffer, sys.stdout.buffer)
