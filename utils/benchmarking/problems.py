"""Reads lists of problems."""

import glob
import os
import re
from dataclasses import dataclass, replace
from pathlib import Path

SUFFIXES = {".smt2", ".pl", ".horn", ".ml", ".mlir"}


@dataclass(frozen=True)
class Problem:
    path: Path
    name: str
    """The path as its list gives it, which identifies it between runs."""
    expected: str
    """`open`, `error`, or the verdicts in order, with spaces between them."""
    evidence: str = ""
    family: str = ""


def read_file(path: Path, name: str) -> Problem:
    """Takes the label from a first line such as `; expect: unsat, then sat`."""
    with path.open(errors="replace") as file:
        match = re.search(r"expect:(.*)", file.readline())
    words = re.findall(r"\b(?:sat|unsat|error)\b", match[1]) if match else []
    return Problem(path, name, " ".join(words) or "open", "stated" if words else "")


def read_folder(folder: Path) -> list[Problem]:
    return [
        read_file(path, str(folder.resolve().name / path.relative_to(folder)))
        for path in sorted(folder.rglob("*"))
        if path.suffix in SUFFIXES and path.is_file()
    ]


def read_tsv(path: Path) -> list[Problem]:
    problems = []
    for number, line in enumerate(path.read_text().splitlines(), 1):
        name, expected, evidence = (line.split("\t") + ["", ""])[:3]
        if not name or (number == 1 and expected == "expected"):
            continue
        if expected not in ("sat", "unsat", "open"):
            raise ValueError(f"{path}:{number}: expected sat, unsat or open")
        problems.append(
            Problem(path.parent / name, name, expected, evidence.strip("-"))
        )
    return problems


def read_task(path: Path, root: Path) -> Problem:
    """Reads a BenchExec task definition, in which `true` stands for `sat`."""
    text = path.read_text()
    file = re.search(r"^input_files:[\s\[-]*['\"]?([^'\"\]\n]+)", text, re.MULTILINE)
    if not file:
        raise ValueError(f"{path}: the task has no input_files")
    verdict = re.search(r"^[\s-]*expected_verdict:\s*(true|false)", text, re.MULTILINE)
    source = path.parent / file[1].strip()
    name = os.path.relpath(source, root)
    if not verdict:
        return Problem(source, name, "open")
    return Problem(source, name, "sat" if verdict[1] == "true" else "unsat", "reported")


def read_set(path: Path) -> list[Problem]:
    problems = []
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if not line.strip() or line.lstrip().startswith(("#", "//")):
            continue
        names = sorted(glob.glob(line.strip(), root_dir=path.parent, recursive=True))
        if not names:
            raise ValueError(f"{path}:{number}: no file matches '{line.strip()}'")
        for name in names:
            if name.endswith((".yml", ".yaml")):
                problems.append(read_task(path.parent / name, path.parent))
            else:
                problems.append(read_file(path.parent / name, name))
    return problems


def with_families(problems: list[Problem], depth: int) -> list[Problem]:
    """A family is the first `depth` folders below those that all problems share."""
    folders = [Path(problem.name).parent.parts for problem in problems]
    shared = len(os.path.commonprefix(folders)) if folders else 0
    return [
        replace(problem, family="/".join(parts[shared:][:depth] or parts[-1:]) or ".")
        for problem, parts in zip(problems, folders)
    ]


def read_problems(sources: list[Path], depth: int) -> list[Problem]:
    """Reads lists, folders and single files. A file that is named twice counts once."""
    problems: dict[Path, Problem] = {}
    for source in sources:
        if source.is_dir():
            found = read_folder(source)
        elif source.suffix == ".tsv":
            found = read_tsv(source)
        elif source.suffix == ".set":
            found = read_set(source)
        else:
            found = [read_file(source, f"{source.resolve().parent.name}/{source.name}")]
        for problem in found:
            if not problem.path.is_file():
                raise ValueError(f"{source}: there is no file '{problem.path}'")
            problems.setdefault(problem.path.resolve(), problem)
    return with_families(list(problems.values()), depth)
