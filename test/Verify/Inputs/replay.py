"""Runs the counterexamples that chc-solve printed in the real OCaml.

Usage: chc-solve FILE.ml | replay.py FILE.ml

Copies its input, and after each counterexample prints what OCaml computes.
"""

import re
import subprocess
import sys

with open(sys.argv[1], encoding="utf-8") as file:
    source = file.read()
for answer in re.findall(r"^\S.*\n(?:  .*\n)*", sys.stdin.read(), re.MULTILINE):
    print(answer, end="")
    verdict, name = answer.split()[:2]
    if verdict != "refuted":
        continue
    lets = re.findall(r"^  (let (\S+) = .*)", answer, re.MULTILINE)
    call = " ".join([f"{let} in" for let, _ in lets] + [name] + [x for _, x in lets])
    result = subprocess.run(
        ["ocaml", "-w", "-a", "-stdin"],
        input=f"{source}\n;; print_string (string_of_bool ({call}))",
        text=True,
        stdout=subprocess.PIPE,
        check=True,
    )
    print(f"ocaml: {name} is {result.stdout}")
