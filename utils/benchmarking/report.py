"""Sums up results in Markdown."""

from collections import Counter
from collections.abc import Callable, Sequence
from statistics import geometric_mean

from .results import FAULTS, OURS, Result

Row = Sequence[object]


def by_solver(results: list[Result]) -> dict[str, list[Result]]:
    groups: dict[str, list[Result]] = {}
    for result in results:
        groups.setdefault(result.solver, []).append(result)
    return groups


def solved_times(results: list[Result]) -> dict[str, float]:
    return {one.problem: max(one.seconds, 1e-4) for one in results if one.is_solved}


def table(rows: list[Row]) -> str:
    cells = [[str(cell).replace("|", "\\|") for cell in row] for row in rows]
    widths = [max(3, *map(len, column)) for column in zip(*cells)]
    cells.insert(1, ["-" * widths[0]] + ["-" * (w - 1) + ":" for w in widths[1:]])
    return "\n".join(
        f"| {row[0].ljust(widths[0])} | "
        + "".join(f"{cell.rjust(w)} | " for cell, w in zip(row[1:], widths[1:]))[:-1]
        for row in cells
    )


def family_table(results: list[Result]) -> str:
    def row(name: str, members: list[Result]) -> Row:
        runs = list(by_solver(members).values())
        return [name, len(runs[0]), *(len(solved_times(run)) for run in runs)]

    rows: list[Row] = [["family", "problems", *by_solver(results)]]
    for family in sorted({one.family for one in results}):
        rows.append(row(family, [one for one in results if one.family == family]))
    return table([*rows, row("all", results)])


def solver_table(results: list[Result]) -> str:
    def count(test: Callable[[Result], bool]) -> list[int]:
        return [sum(map(test, run)) for run in runs.values()]

    def quick_share(run: list[Result]) -> str:
        times = solved_times(run).values()
        return f"{sum(time < 1 for time in times) / len(times):.1%}" if times else "-"

    runs = by_solver(results)
    rows: list[Row] = [["", *runs]]
    for verdict in ("sat", "unsat"):
        rows.append([verdict, *count(lambda r: r.is_solved and r.verdict == verdict)])
    for outcome in ("disputed", "unknown", "timeout", *FAULTS):
        rows.append([outcome, *count(lambda r: r.outcome == outcome)])
    peaks = [max(one.memory_mb for one in run) for run in runs.values()]
    return table(
        [
            *rows,
            ["certificates accepted", *count(lambda r: r.certificate == "accepted")],
            ["solved in under 1 s", *map(quick_share, runs.values())],
            ["peak memory, MB", *(round(peak) for peak in peaks)],
        ]
    )


def compare_times(name: str, ours: list[Result], theirs: list[Result]) -> str:
    mine, other = solved_times(ours), solved_times(theirs)
    common = mine.keys() & other.keys()
    if not common:
        return f"No problem is solved by both {OURS} and {name}."
    a, b = (geometric_mean(times[one] for one in common) for times in (mine, other))
    return (
        f"Geometric mean on the {len(common)} problems that both solve: "
        f"{OURS} {a * 1000:.1f} ms, {name} {b * 1000:.1f} ms (ratio {a / b:.2f})."
    )


def listing(title: str, results: list[Result]) -> str:
    lines = [f"{title} ({len(results)}):"]
    for one in results:
        facts = [one.verdict, f"label {one.expected}", f"{one.seconds:.2f} s"]
        details = ", ".join(filter(None, [*facts, one.strategy, one.reason]))
        lines.append(f"- {one.problem}: {one.outcome} ({details})")
    return "\n".join(lines)


def changes(ours: list[Result], earlier: list[Result]) -> list[str]:
    """Only the problems that are in both runs count."""
    before = {one.problem: one.is_solved for one in earlier}
    changed = [r for r in ours if before.get(r.problem, r.is_solved) != r.is_solved]
    return [
        listing("Gains", [one for one in changed if one.is_solved]),
        listing("Losses", [one for one in changed if not one.is_solved]),
        compare_times("the earlier run", ours, earlier),
    ]


def report(results: list[Result], earlier: list[Result] | None) -> str:
    peers = by_solver(results)
    ours = peers.pop(OURS)
    parts = [family_table(results), solver_table(results)]
    parts += [compare_times(name, ours, run) for name, run in peers.items()]
    wins = Counter(one.strategy for one in ours if one.is_solved and one.strategy)
    if wins:
        parts.append(table([["strategy", "solved"], *wins.most_common()]))
    if faults := [one for one in ours if one.outcome in FAULTS]:
        parts.append(listing(f"Faults of {OURS}", faults))
    if disputed := [one for one in ours if one.outcome == "disputed"]:
        parts.append(listing("Labels that a certificate contradicts", disputed))
    if earlier is not None:
        parts += changes(ours, [one for one in earlier if one.solver == OURS])
    return "\n\n".join(parts)
