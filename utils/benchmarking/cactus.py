"""Draws a cactus plot in SVG: how many problems each solver solves within a time."""

import math
from html import escape

from .report import by_solver, solved_times
from .results import Result

WIDTH, HEIGHT = 640, 400
LEFT, RIGHT, TOP, BOTTOM = 64, 620, 16, 348
SHORTEST = 0.001
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000"]
DASHES = ["none", "7 3", "2 2", "9 3 2 3"]


def text(x: float, y: float, words: object, anchor: str, extra: str = "") -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"'
    return f"<text {place}{extra}>{escape(str(words))}</text>"


def path(steps: str, colour: str, extra: str = "") -> str:
    return f'<path d="{steps}" fill="none" stroke="{colour}"{extra}/>'


def draw(results: list[Result]) -> str:
    series = {
        solver: sorted(solved_times(run).values())
        for solver, run in by_solver(results).items()
    }
    longest = max(10 * SHORTEST, *(one.seconds for one in results))
    most = max(1, *map(len, series.values()))
    steps = (digit * 10**power for power in range(9) for digit in (1, 2, 5))
    step = next(step for step in steps if most <= 8 * step)
    top: int = (most // step + 1) * step

    def x(seconds: float) -> float:
        part = math.log(max(seconds / SHORTEST, 1), longest / SHORTEST)
        return LEFT + (RIGHT - LEFT) * part

    def y(count: int) -> float:
        return BOTTOM - (BOTTOM - TOP) * count / top

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
        'font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>',
        text((LEFT + RIGHT) / 2, HEIGHT - 10, "seconds for each problem", "middle"),
        text(-HEIGHT / 2, 18, "problems solved", "middle", ' transform="rotate(-90)"'),
    ]
    for count in range(0, top + 1, step):
        parts.append(path(f"M{LEFT} {y(count):.1f}H{RIGHT}", "#ddd"))
        parts.append(text(LEFT - 8, y(count) + 4, count, "end"))
    for power in range(int(math.log10(longest / SHORTEST)) + 1):
        seconds = SHORTEST * 10**power
        parts.append(path(f"M{x(seconds):.1f} {TOP}V{BOTTOM}", "#ddd"))
        parts.append(text(x(seconds), BOTTOM + 18, f"{seconds:g}", "middle"))
    for i, (solver, times) in enumerate(series.items()):
        colour = COLOURS[i % len(COLOURS)]
        style = f' stroke-width="2" stroke-dasharray="{DASHES[i % len(DASHES)]}"'
        stairs = "".join(f"H{x(t):.1f}V{y(n):.1f}" for n, t in enumerate(times, 1))
        parts.append(path(f"M{LEFT} {BOTTOM}{stairs}H{RIGHT}", colour, style))
        row = TOP + 16 + 18 * i
        parts.append(path(f"M{LEFT + 10} {row}h28", colour, style))
        parts.append(text(LEFT + 44, row + 4, f"{solver} ({len(times)})", "start"))
    return "\n".join([*parts, "</svg>\n"])
