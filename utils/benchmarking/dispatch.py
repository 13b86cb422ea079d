"""Hands the jobs to GNU parallel."""

import json
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .problems import Problem
from .results import OURS, Result, make_result

OVERRUN_SECONDS = 3
"""How long after its timeout chc-solve is killed."""


@dataclass(frozen=True)
class Plan:
    timeout: float
    binaries: Path
    flags: list[str]
    """Those of chc-solve."""
    peers: dict[str, list[str]]
    checks_certificates: bool
    jobs: str
    hosts: Path | None


def make_job(plan: Plan, problem: Problem, solver: str) -> dict[str, Any]:
    path = str(problem.path.resolve())
    if solver != OURS:
        words = plan.peers[solver]
        if not any("{}" in word for word in words):
            words = [*words, "{}"]
        command = [word.replace("{}", path) for word in words]
        return {"command": command, "limit": plan.timeout}

    def solve(timeout: float) -> list[str]:
        flags = [f"--timeout={timeout:g}", "--format=json", *plan.flags]
        return [str(plan.binaries / OURS), *flags, path]

    job = {"command": solve(plan.timeout), "limit": plan.timeout + OVERRUN_SECONDS}
    if plan.checks_certificates:
        job["certify"] = solve(4 * plan.timeout)
        job["check"] = [str(plan.binaries / "chc-check"), path]
    return job


def run_all(plan: Plan, problems: list[Problem]) -> list[Result]:
    """The solvers take turns on each problem, so that they meet the same load."""
    pairs = [(one, solver) for one in problems for solver in (OURS, *plan.peers)]
    command = ["parallel", "--will-cite", "--jobs", plan.jobs]
    if plan.hosts:
        command += ["--sshloginfile", str(plan.hosts.resolve())]
    python = "python3" if plan.hosts else sys.executable
    job_file = str(Path(__file__).resolve().with_name("job.py"))
    command += [shlex.join([python, "-I", "-S", job_file]), "{}"]

    results: dict[int, Result] = {}
    with tempfile.TemporaryFile("w+") as jobs:
        for number, pair in enumerate(pairs):
            print(json.dumps({"id": number, **make_job(plan, *pair)}), file=jobs)
        jobs.seek(0)
        with subprocess.Popen(command, stdin=jobs, stdout=subprocess.PIPE) as parallel:
            for line in parallel.stdout or ():
                run = json.loads(line)
                problem, solver = pairs[run["id"]]
                results[run["id"]] = make_result(problem, solver, run, plan.timeout)
                if sys.stderr.isatty():
                    print(f"{len(results)}/{len(pairs)}", end="\r", file=sys.stderr)
    if len(results) < len(pairs):
        raise ValueError(f"{len(pairs) - len(results)} jobs could not be run")
    return [results[number] for number in range(len(pairs))]
