"""Usage: check_layers.py ROOT

Fails if a library uses one from a later row of the table in architecture.md.
"""

import re
import sys
from pathlib import Path

root = Path(sys.argv[1])
table = (root / "docs/architecture.md").read_text(encoding="utf-8")
rows = {
    folder: number
    for number, cell in enumerate(re.findall(r"^\| (`[A-Z].*?) \|", table, re.M))
    for folder in re.findall("`(.*?)`", cell)
}


def layer_of(path: Path) -> str:
    """The innermost folder of the table that holds `path`, or else its own."""
    return next((str(p) for p in path.parents if str(p) in rows), str(path.parent))


files = [
    (path, layer_of(path.relative_to(top)), path.read_text(encoding="utf-8"))
    for top in (root / "include/chc", root / "lib")
    for path in sorted(top.rglob("*"))
    if path.suffix in (".h", ".cpp", ".txt") and path.parent != top
]
libraries = {
    name: layer
    for _, layer, text in files
    for name in re.findall(r"chc_(?:library|conversion)\((CHC\w+)", text)
}

faults = []
for path, layer, text in files:
    place = path.relative_to(root)
    if layer not in rows:
        faults.append(f"{place}: {layer} is not in the table")
        continue
    used = {layer_of(Path(name)) for name in re.findall('#include "chc/(.*)"', text)}
    if path.suffix == ".txt":
        used |= {libraries[w] for w in re.findall(r"\w+", text) if w in libraries}
    faults += [
        f"{place}: {layer} uses {other}"
        for other in sorted(used)
        if rows.get(other, 0) > rows[layer]
    ]
print(*faults, sep="\n")
sys.exit(1 if faults else 0)
