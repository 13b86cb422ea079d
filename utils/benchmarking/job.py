"""Runs one solver on one problem. GNU parallel starts this file, perhaps on
another host, with the job as JSON, and collects the measurement as JSON."""

import contextlib
import json
import os
import select
import signal
import sys
import tempfile
import time
from collections.abc import Iterator
from typing import Any, NamedTuple

SAMPLE_SECONDS = 0.1
CHECK_SECONDS = 120


class Run(NamedTuple):
    status: int | None
    """Negative for a signal, and None if it was killed at the limit."""
    output: str
    errors: str
    seconds: float
    memory: int


def session_members(session: int) -> Iterator[int]:
    for name in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError):
            if os.getsid(int(name)) == session:
                yield int(name)


def session_memory(session: int) -> int:
    """Resident bytes. Pages of files, which the processes share, count once."""
    own, of_files = 0, 0
    for pid in session_members(session):
        with contextlib.suppress(OSError), open(f"/proc/{pid}/statm") as file:
            resident, shared = map(int, file.read().split()[1:3])
            own, of_files = own + resident - shared, max(of_files, shared)
    return (own + of_files) * os.sysconf("SC_PAGE_SIZE")


def run(command: list[str], limit: float) -> Run:
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        streams = [
            (os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0),
            (os.POSIX_SPAWN_DUP2, output.fileno(), 1),
            (os.POSIX_SPAWN_DUP2, errors.fileno(), 2),
        ]
        memory, ended, start = 0, False, time.monotonic()
        pid = os.posix_spawnp(
            command[0], command, os.environ, file_actions=streams, setsid=True
        )
        try:
            handle = os.pidfd_open(pid)
            while not ended and (left := start + limit - time.monotonic()) > 0:
                wait = min(left, SAMPLE_SECONDS)
                ended = bool(select.select([handle], [], [], wait)[0])
                if not ended:
                    memory = max(memory, session_memory(pid))
            seconds = time.monotonic() - start
        finally:
            for member in session_members(pid):
                with contextlib.suppress(OSError):
                    os.kill(member, signal.SIGKILL)
            _, status, usage = os.wait4(pid, 0)
        output.seek(0)
        errors.seek(0)
        return Run(
            os.waitstatus_to_exitcode(status) if ended else None,
            output.read().decode(errors="replace"),
            errors.read().decode(errors="replace"),
            seconds,
            max(memory, usage.ru_maxrss * 1024),
        )


def read_answers(output: str) -> list[dict[str, Any]]:
    """One for each line that is a verdict, or chc-solve's JSON."""
    answers = []
    for line in output.splitlines():
        if line.strip() in ("sat", "unsat", "unknown"):
            answers.append({"verdict": line.strip()})
        elif line.startswith("{"):
            with contextlib.suppress(ValueError):
                answers.append(json.loads(line))
    return [answer for answer in answers if "verdict" in answer]


def check_certificate(job: dict[str, Any], answer: dict[str, Any]) -> str:
    """Solves the problem again for a certificate, so that writing it is not timed."""
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "certificate")
        again = run([*job["certify"], f"--certificate={path}"], CHECK_SECONDS)
        verdicts = [other["verdict"] for other in read_answers(again.output)]
        if verdicts != [answer["verdict"]] or not os.path.exists(path):
            return "missing"
        checked = run([*job["check"], path], CHECK_SECONDS)
        return "accepted" if checked.status == 0 else "rejected"


def measure(job: dict[str, Any]) -> dict[str, Any]:
    result = run(job["command"], job["limit"])
    answers = read_answers(result.output)
    last = answers[-1] if answers else {}
    certificate = ""
    if "check" in job and len(answers) == 1 and last["verdict"] != "unknown":
        certificate = check_certificate(job, last)
    return {
        "id": job["id"],
        "status": result.status,
        "verdict": " ".join(answer["verdict"] for answer in answers),
        "seconds": result.seconds,
        "memory": result.memory,
        "certificate": certificate,
        "strategy": last.get("strategy") or "",
        "faults": last.get("faults", []),
        "reason": last.get("reason") or result.errors.partition("\n")[0][:200],
    }


if __name__ == "__main__":
    for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
        signal.signal(number, lambda *_: sys.exit(1))
    print(json.dumps(measure(json.loads(sys.argv[1]))))
