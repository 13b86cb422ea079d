"""Usage: watch.py SIGNAL|none command|spacer COMMAND...

Runs chc-solve, with a command that never answers or with Spacer, and sends it
SIGNAL once that has started. Prints its output and its status; how many
processes outlived it; and how many of those then did not end by themselves.
"""

import ctypes
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable, TypeVar

PR_SET_CHILD_SUBREAPER = 36
T = TypeVar("T")


def children(parents: list[int]) -> list[int]:
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            if int(stat.read_bytes().rsplit(b") ", 1)[1].split()[1]) in parents:
                found.append(int(stat.parent.name))
        except (OSError, IndexError):
            pass
    return found


def wait_for(condition: Callable[[], T]) -> T:
    """Gives up only where the test would otherwise hang."""
    deadline = time.monotonic() + 30
    while not (result := condition()) and time.monotonic() < deadline:
        time.sleep(0.01)
    return result


def has_no_children() -> bool:
    try:
        while os.waitpid(-1, os.WNOHANG)[0] != 0:
            pass
    except ChildProcessError:
        return True
    return False


def stop_at_spacer(solver: int) -> bool:
    """Stops the workers, as a race may, and says whether one runs Spacer."""
    workers = children([solver])
    for number in (signal.SIGSTOP, signal.SIGCONT):
        for worker in workers:
            try:
                os.kill(worker, number)
            except ProcessLookupError:
                pass
        if number == signal.SIGSTOP and children(workers):
            return True
    return False


def main() -> None:
    name, back_end, *command = sys.argv[1:]
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1)
    with tempfile.TemporaryDirectory() as folder:
        started = Path(folder, "started")
        if back_end == "command":
            command.append(f"--solver=sh -c 'sleep 1000 & echo > {started}; wait'")
        process = subprocess.Popen(command, env={**os.environ, "TMPDIR": folder})
        if name != "none":
            if back_end == "command":
                assert wait_for(started.exists)
            else:
                assert wait_for(lambda: stop_at_spacer(process.pid))
            process.send_signal(signal.Signals[name])
        print("status", process.wait())
        # Orphans come to this process.
        print("orphans", len(children([os.getpid()])))
        wait_for(has_no_children)
        survivors = children([os.getpid()])
        print("survivors", len(survivors))
        for survivor in survivors:
            os.kill(survivor, signal.SIGKILL)
        print("files", len(set(Path(folder).iterdir()) - {started}))


main()
