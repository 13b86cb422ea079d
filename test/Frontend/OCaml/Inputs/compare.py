"""Writes properties that say what the real OCaml computes on random inputs.

Usage: compare.py FUNCTIONS.ml returns|only

With `returns`, each property denies that some calls return OCaml's results, and
must be refuted. With `only`, each says that they return nothing else, and must
hold.
"""

import random
import re
import subprocess
import sys

SAMPLES = 8


def toplevel(text: str) -> str:
    wide = "Format.set_margin 100000; Format.set_max_indent 90000;;\n"
    return subprocess.run(
        ["ocaml", "-noinit", "-noprompt", "-w", "-a"],
        input=wide + text,
        text=True,
        capture_output=True,
        check=True,
    ).stdout


def sample(chance: random.Random, kind: str) -> str:
    if kind == "bool":
        return chance.choice(["true", "false"])
    if kind == "int":
        return f"({chance.randint(-3, 3)})"
    assert kind == "int list", kind
    length = chance.randint(0, 4)
    return "[" + "; ".join(sample(chance, "int") for _ in range(length)) + "]"


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        source = file.read()
    chance = random.Random(1)
    declared = toplevel(source + ";;\n")
    calls = [
        (name, " ".join([name] + [sample(chance, k) for k in kind.split(" -> ")[:-1]]))
        for name, kind in re.findall(r"val (t_\w+) : (.*) = <fun>", declared)
        for _ in range(SAMPLES)
    ]
    assert len(calls) == SAMPLES * source.count("let t_")
    phrases = "".join(f"{call};;\n" for _, call in calls)
    output = toplevel(f"{source}let start = ();;\n{phrases}")
    results = output.split("val start : unit = ()\n")[1].strip().splitlines()
    assert len(results) == len(calls)

    equations: dict[str, list[str]] = {}
    properties = []
    for (name, call), result in zip(calls, results):
        if result.startswith("Exception"):
            if sys.argv[2] == "only":
                properties.append((name, f"let _ = {call} in false"))
        else:
            value = result.split(" = ", 1)[1]
            equations.setdefault(name, []).append(f"{call} = {value}")
    for name, parts in equations.items():
        claim = " && ".join(parts)
        properties.append((name, claim if sys.argv[2] == "only" else f"not ({claim})"))
    print(source)
    for name, claim in properties:
        print(f"let[@property] check_{name} = {claim}")


main()
