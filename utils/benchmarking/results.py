"""Judges measurements, and keeps them as CSV."""

import csv
from dataclasses import astuple, dataclass, fields
from pathlib import Path
from typing import Any

from .problems import Problem

OURS = "chc-solve"
GRACE_SECONDS = 0.5
"""How long after its timeout chc-solve may end."""
FAULTS = ("wrong", "uncertified", "crash", "overrun", "error")
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


@dataclass(frozen=True)
class Result:
    problem: str
    family: str
    expected: str
    evidence: str
    solver: str
    verdict: str
    outcome: str
    seconds: float
    memory_mb: float
    certificate: str
    strategy: str
    reason: str

    @property
    def is_solved(self) -> bool:
        return self.outcome in ("solved", "disputed")


def judge_verdict(problem: Problem, verdict: str, certificate: str) -> str:
    if problem.expected == "open":
        return "unknown" if "unknown" in verdict else "solved"
    given, wanted = verdict.split(), problem.expected.split()
    if given == wanted:
        return "solved"
    if problem.expected != "error" and all(
        one in (other, "unknown") for one, other in zip(given, wanted)
    ):
        return "unknown"
    if problem.evidence == "reported" and certificate == "accepted":
        return "disputed"
    return "wrong"


def judge(problem: Problem, solver: str, run: dict[str, Any], timeout: float) -> str:
    """Gives one of the outcomes that docs/benchmarking.md lists."""
    status, verdict = run["status"], run["verdict"]
    outcome = judge_verdict(problem, verdict, run["certificate"])
    if verdict and outcome == "wrong":
        return outcome
    if run["certificate"] in ("rejected", "missing"):
        return "uncertified"
    if solver == OURS and (status is None or run["seconds"] > timeout + GRACE_SECONDS):
        return "overrun"
    if status is not None and (status < 0 or status > 128 or run["faults"]):
        return "crash"
    if status is None or run["seconds"] > timeout:
        return "timeout"
    if not verdict:
        return "solved" if problem.expected == "error" and status != 0 else "error"
    return outcome


def make_result(
    problem: Problem, solver: str, run: dict[str, Any], timeout: float
) -> Result:
    return Result(
        problem.name,
        problem.family,
        problem.expected,
        problem.evidence,
        solver,
        run["verdict"],
        judge(problem, solver, run, timeout),
        round(run["seconds"], 4),
        round(run["memory"] / 2**20, 1),
        run["certificate"],
        run["strategy"],
        "; ".join(run["faults"]) or run["reason"],
    )


def as_text(cell: object) -> object:
    """Keeps a spreadsheet from reading a name as a formula."""
    is_risky = isinstance(cell, str) and cell.startswith(FORMULA_STARTS)
    return f"'{cell}" if is_risky else cell


def write_csv(path: Path, results: list[Result]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(field.name for field in fields(Result))
        writer.writerows(map(as_text, astuple(result)) for result in results)


def read_csv(path: Path) -> list[Result]:
    with path.open(newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    try:
        results = []
        for row in rows:
            cells: dict[str, Any] = {
                field.name: row[field.name].removeprefix("'")
                for field in fields(Result)
            }
            for name in ("seconds", "memory_mb"):
                cells[name] = float(cells[name])
            results.append(Result(**cells))
        return results
    except (KeyError, AttributeError, ValueError) as error:
        raise ValueError(f"{path}: this is not a CSV of results") from error
