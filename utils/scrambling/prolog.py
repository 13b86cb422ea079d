"""Renames and reorders Prolog clauses, with their declarations."""

import re
from typing import Any

from .chance import Chance

Items = list[Any]
"""Tokens, and for each pair of brackets a tuple of its opener and its items."""

TOKEN = re.compile(
    r"%[^\n]*|/\*.*?\*/|'(?:[^'\\]|\\.|'')*'|\w+|[-+*/\\^<>=~:.?@#&$]+|\S", re.DOTALL
)
CLOSERS = {"(": ")", "[": "]"}
BUILT_IN = {"false", "ff", "fail", "true"}


def parse(text: str) -> list[Items]:
    """Gives the items of each sentence."""
    stack: list[tuple[str, Items]] = [("", [])]
    for token in TOKEN.findall(text):
        if token in CLOSERS:
            stack.append((token, []))
        elif token in CLOSERS.values():
            if CLOSERS.get(stack[-1][0]) != token:
                raise ValueError(f"unmatched '{token}'")
            stack[-2][1].append(stack[-1])
            stack.pop()
        elif not token.startswith(("%", "/*")):
            stack[-1][1].append(token)
    if len(stack) > 1:
        raise ValueError(f"unmatched '{stack[-1][0]}'")
    return [sentence for sentence in split(stack[0][1], ".") if sentence]


def split(items: Items, separator: str) -> list[Items]:
    parts: list[Items] = [[]]
    for item in items:
        if item == separator:
            parts.append([])
        else:
            parts[-1].append(item)
    return parts


def join(parts: list[Items], separator: str) -> Items:
    return [item for part in parts for item in [separator, *part]][1:]


def show(items: Items) -> str:
    text = ""
    for item in items:
        if isinstance(item, tuple):
            is_call = item[0] == "(" and re.search(r"[\w']$", text[-1:])
            text += " " * (not is_call) + item[0] + show(item[1]) + CLOSERS[item[0]]
        else:
            text += item if item == "," else " " + item
    return text.strip()


class Scrambler:
    def __init__(self, sentences: list[Items], chance: Chance) -> None:
        self.chance = chance
        self.predicates: set[str] = set()
        self.others: set[str] = set()
        for sentence in sentences:
            match sentence:
                case [":-", "type", name, *rest] if "--->" in rest:
                    cases = split(rest[rest.index("--->") + 1 :], ";")
                    names = [name, *(case[0] for case in cases)]
                    self.others.update(n for n in names if isinstance(n, str))
                case [":-", "pred", str(name), *_]:
                    self.predicates.add(name)
                case [str(name), *_] if name not in (":-", "?-"):
                    self.predicates.add(name)
        self.predicates -= BUILT_IN
        self.others -= BUILT_IN

    def rename(self, items: Items, known: set[str]) -> Items:
        result: Items = []
        for item in items:
            if isinstance(item, tuple):
                item = item[0], self.rename(item[1], known)
            elif item != "_" and re.match("[A-Z_]", item):
                item = self.chance.name(item).capitalize()
            elif item in known:
                item = self.chance.name(item)
            result.append(item)
        return result

    def atom(self, items: Items, known: set[str]) -> Items:
        """Takes an atom, a constraint, or a body in parentheses."""
        match items:
            case [str(name)] if name in self.predicates:
                return [self.chance.name(name)]
            case [str(name), ("(", _)] if name in self.predicates:
                args = split(self.rename(items[1][1], known), ",")
                args = self.chance.permuted(name, args)
                return [self.chance.name(name), ("(", join(args, ","))]
            case [("(", _)]:
                return [("(", self.body(items[0][1]))]
            case ["\\+", *rest]:
                return ["\\+", *self.atom(rest, known)]
        return self.rename(items, known)

    def body(self, items: Items) -> Items:
        for separator in (";", "->"):
            if separator in items:
                return join([self.body(p) for p in split(items, separator)], separator)
        atoms = [self.atom(part, self.others) for part in split(items, ",")]
        return join(self.chance.shuffled(atoms), ",")

    def sentence(self, items: Items) -> Items:
        match items:
            case [":-", "type", *rest] if "--->" in rest:
                head, cases = split(self.rename(rest, self.others), "--->")
                cases = join(self.chance.shuffled(split(cases, ";")), ";")
                return [":-", "type", *head, "--->", *cases]
            case [":-", "pred", *rest]:
                return [":-", "pred", *self.atom(rest, self.others)]
            case [":-", "mode", *rest]:
                return [":-", "mode", *self.atom(rest, set())]
        return join([self.body(part) for part in split(items, ":-")], ":-")


def scramble(text: str, chance: Chance) -> str:
    sentences = parse(text)
    scrambler = Scrambler(sentences, chance)
    lines = [show(scrambler.sentence(sentence)) + ".\n" for sentence in sentences]
    declarations = [line for line in lines if line.startswith(":-")]
    clauses = [line for line in lines if not line.startswith(":-")]
    return "".join(declarations + chance.shuffled(clauses))
