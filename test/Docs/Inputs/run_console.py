"""Runs the `console` blocks of Markdown pages, and checks the output they show.

A line that starts with `$ ` is a command. It goes on in the next line if it ends
with a backslash or a pipe. The lines up to the next command are its output, on
both streams, in which a line `...` stands for any lines. The commands of a page
run in order, in a scratch folder of their own that holds a copy of docs/.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Example:
    line: int
    command: str
    shown: list[str] = field(default_factory=list)

    def accepts(self, output: str) -> bool:
        pattern = "".join(
            r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line) + r"\n"
            for line in self.shown
        )
        text = "".join(line.rstrip() + "\n" for line in output.splitlines())
        return re.fullmatch(pattern, text) is not None


def read_examples(page: Path) -> list[Example]:
    examples: list[Example] = []
    in_block = False
    current = None
    for number, line in enumerate(page.read_text(encoding="utf-8").splitlines(), 1):
        if line.startswith("```"):
            in_block = line == "```console"
            current = None
        elif not in_block:
            continue
        elif line.startswith("$ "):
            current = Example(number, line[2:])
            examples.append(current)
        elif current is None:
            sys.exit(f"{page}:{number}: a console block must start with a command")
        elif current.command.endswith(("\\", "|")):
            current.command += "\n" + line
        else:
            current.shown.append(line.rstrip())
    return examples


def check_page(page: Path, docs: Path, programs: Path) -> int:
    """Gives the number of commands whose output is not the one shown."""
    failures = 0
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(docs, Path(scratch, "docs"))
        Path(scratch, "build").mkdir()
        Path(scratch, "build", "bin").symlink_to(programs.resolve())
        for example in read_examples(page):
            output = subprocess.run(
                ["bash", "-c", example.command],
                cwd=scratch,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                check=False,
            ).stdout
            passed = example.accepts(output)
            verdict = "ok" if passed else "the output differs"
            print(f"{page.name}:{example.line}: {verdict}: {example.command}")
            if not passed:
                print(output, end="")
                failures += 1
    return failures


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("root", type=Path, help="holds README.md and docs/")
    parser.add_argument("programs", type=Path, help="what build/bin stands for")
    args = parser.parse_args()
    docs = args.root / "docs"
    pages = sorted([*args.root.glob("README.md"), *docs.glob("*.md")])
    return int(sum(check_page(page, docs, args.programs) for page in pages) > 0)


if __name__ == "__main__":
    sys.exit(main())
