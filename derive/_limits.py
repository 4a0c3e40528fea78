"""Every limit on input, and the guard that stops a calculation which runs too long."""

from __future__ import annotations

import ctypes
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

PROBLEM_BYTES = 1_000_000
DATA_BYTES = 20_000_000
PICTURE_BYTES = 10_000_000
PICTURE_PIXELS = 50_000_000
SVG_ELEMENTS = 500_000
SVG_NESTING = 100
FORMULA_LENGTH = 20_000
LINE_LENGTH = 20_000
NESTING = 30
YAML_ALIASES = 200
YAML_VALUES = 50_000
EXPRESSION_LENGTH = 2_000
EXPONENT = 400
PARTS = 100
STEPS_IN_A_PROBLEM = 500
STOREYS = 200
TIME_STEPS = 200_000
MODAL_STEPS = 4_000_000
DATA_CELLS = 1_000_000
LOADS = 200
DECAY_PEAKS = 100
BANK_VARIANTS = 1_000
STUDENTS = 20_000
SCRIPT_BYTES = 1_000_000
SCRIPT_LINES = 20_000
SCRIPT_LINE_LENGTH = 10_000
SIDE_SYMBOLS = 1_200
SCRIPTS = 20_000
SCRIPT_SECONDS = 20.0
SYMPY_SECONDS = 2.0
STEP_SECONDS = 8.0


class _OutOfTime(BaseException):
    """Not an Exception, so that a library's own `except Exception` cannot swallow it."""


_deadlines: dict[object, tuple[int, float]] = {}
_lock = threading.Lock()
_watcher: threading.Thread | None = None


def _watch() -> None:
    """Stays for a while after the last limit ends, since the next one is usually close behind."""
    global _watcher
    idle = 0
    while True:
        time.sleep(0.1)
        with _lock:
            now = time.process_time()
            for thread in {thread for thread, deadline in list(_deadlines.values()) if now >= deadline}:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(
                    ctypes.c_ulong(thread), ctypes.py_object(_OutOfTime)
                )
            idle = 0 if _deadlines else idle + 1
            if idle > 20:
                _watcher = None
                return


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raise TimeoutError once the block has used `seconds` of processor time.

    A watching thread interrupts the block, because signals and fork are not to be had on Windows.
    Processor time keeps a busy machine from changing the outcome. Limits may be nested.
    """
    global _watcher
    key, deadline = object(), time.process_time() + seconds
    try:
        try:
            with _lock:
                _deadlines[key] = threading.get_ident(), deadline
                if _watcher is None or not _watcher.is_alive():
                    _watcher = threading.Thread(target=_watch, daemon=True)
                    _watcher.start()
            yield
        finally:
            with _lock:
                _deadlines.pop(key, None)
    except _OutOfTime:
        _deadlines.pop(key, None)
        if time.process_time() < deadline:
            raise  # It is an outer limit that has run out.
        raise TimeoutError from None
