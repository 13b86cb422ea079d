"""Renames and reorders an SMT-LIB script."""

import itertools
import re
from typing import Any

from .chance import Chance

Expr = Any
"""A token, or a list of expressions."""

TOKEN = re.compile(r';[^\n]*|\|[^|]*\||"(?:[^"]|"")*"|[()]|[^\s()|";]+|\S')
REORDERED_COMMANDS = ("assert", "rule", "declare-fun", "declare-rel")


def parse(text: str) -> list[Expr]:
    stack: list[list[Expr]] = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token in ("|", '"') or (token == ")" and len(stack) == 1):
            raise ValueError(f"unmatched '{token}'")
        elif token == ")":
            stack[-2].append(stack[-1])
            stack.pop()
        elif not token.startswith(";"):
            stack[-1].append(token)
    if len(stack) > 1:
        raise ValueError("unmatched '('")
    return stack[0]


def show(expr: Expr) -> str:
    return expr if isinstance(expr, str) else f"({' '.join([show(e) for e in expr])})"


class Scrambler:
    """A name changes in the same way wherever it is declared or bound, so what
    shadowed another name still does."""

    def __init__(self, chance: Chance) -> None:
        self.chance = chance
        self.sorts: set[str] = set()
        self.symbols: set[str] = set()
        self.predicates: set[str] = set()

    def declare(self, token: str, known: set[str]) -> str:
        known.add(token.strip("|"))
        return self.rename(token, known)

    def rename(self, token: str, known: set[str]) -> str:
        name = token.strip("|")
        if name in known:
            return self.chance.name(name)
        if name.startswith("is-") and name[3:] in known:
            return "is-" + self.chance.name(name[3:])
        return token

    def sort(self, expr: Expr) -> Expr:
        if isinstance(expr, str):
            return self.rename(expr, self.sorts)
        return [self.sort(part) for part in expr]

    def bind(self, names: list[str], body: Expr) -> tuple[list[str], Expr]:
        fresh = {name.strip("|") for name in names} - self.symbols
        result = [self.declare(name, self.symbols) for name in names], self.term(body)
        self.symbols -= fresh
        return result

    def bind_sorted(self, variables: Expr, body: Expr) -> tuple[Expr, Expr]:
        names, body = self.bind([name for name, _ in variables], body)
        return [[n, self.sort(v[1])] for n, v in zip(names, variables)], body

    def case(self, pattern: Expr, body: Expr) -> Expr:
        if isinstance(pattern, str):
            names, body = self.bind([pattern], body)
            return [names[0], body]
        names, body = self.bind(pattern[1:], body)
        return [[self.term(pattern[0]), *names], body]

    def term(self, expr: Expr) -> Expr:
        match expr:
            case str():
                return self.rename(expr, self.symbols)
            case ["forall" | "exists" as binder, variables, body]:
                variables = self.chance.shuffled(variables)
                return [binder, *self.bind_sorted(variables, body)]
            case ["let", bindings, body]:
                values = [self.term(value) for _, value in bindings]
                names, body = self.bind([name for name, _ in bindings], body)
                return ["let", list(zip(names, values)), body]
            case ["match", value, cases]:
                return ["match", self.term(value), [self.case(*c) for c in cases]]
            case ["as", name, sort]:
                return ["as", self.term(name), self.sort(sort)]
            case ["_", "is", constructor]:
                return ["_", "is", self.term(constructor)]
            case ["_", *_]:
                return expr
            case ["and" | "or" as operator, *args]:
                return [operator, *self.chance.shuffled([self.term(a) for a in args])]
            case [str(), *args] if expr[0].strip("|") in self.predicates:
                args = self.chance.permuted(expr[0].strip("|"), args)
                return [self.term(part) for part in [expr[0], *args]]
        return [self.term(part) for part in expr]

    def constructor(self, expr: Expr) -> Expr:
        if isinstance(expr, str):
            return self.declare(expr, self.symbols)
        fields = [[self.declare(n, self.symbols), self.sort(s)] for n, s in expr[1:]]
        return [self.declare(expr[0], self.symbols), *fields]

    def declare_sorts(self, names: list[str]) -> list[str]:
        return [self.declare(name, self.sorts) for name in names]

    def datatype(self, expr: Expr) -> Expr:
        if expr[0] == "par":
            return ["par", self.declare_sorts(expr[1]), self.datatype(expr[2])]
        return self.chance.shuffled([self.constructor(one) for one in expr])

    def command(self, expr: Expr) -> Expr:
        match expr:
            case ["declare-datatypes" as verb, [[_, _], *_] as heads, bodies]:
                heads = [[self.declare(n, self.sorts), arity] for n, arity in heads]
                return [verb, heads, [self.datatype(body) for body in bodies]]
            case ["declare-datatypes" as verb, parameters, bodies]:
                parameters = self.declare_sorts(parameters)
                names = self.declare_sorts([body[0] for body in bodies])
                bodies = [[n, *self.datatype(b[1:])] for n, b in zip(names, bodies)]
                return [verb, parameters, bodies]
            case ["declare-datatype" as verb, name, body]:
                return [verb, self.declare(name, self.sorts), self.datatype(body)]
            case ["define-sort" as verb, name, parameters, sort]:
                name, *parameters = self.declare_sorts([name, *parameters])
                return [verb, name, parameters, self.sort(sort)]
            case ["declare-fun" | "declare-rel" as verb, name, sorts, *result]:
                self.predicates.add(name.strip("|"))
                sorts = self.chance.permuted(name.strip("|"), self.sort(sorts))
                return [verb, self.declare(name, self.symbols), sorts, *result]
            case ["declare-var" | "declare-const" as verb, name, sort]:
                return [verb, self.declare(name, self.symbols), self.sort(sort)]
            case ["define-fun" as verb, name, variables, sort, body]:
                variables, body = self.bind_sorted(variables, body)
                name = self.declare(name, self.symbols)
                return [verb, name, variables, self.sort(sort), body]
            case ["assert" | "rule" | "query" as verb, formula, *rest]:
                return [verb, self.term(formula), *rest]
        if expr[0].startswith(("declare-", "define-", "prove")):
            raise ValueError(f"cannot scramble '{expr[0]}'")
        return expr


def scramble(text: str, chance: Chance) -> str:
    scrambler = Scrambler(chance)
    commands = [scrambler.command(command) for command in parse(text)]
    lines = []
    for verb, group in itertools.groupby(commands, lambda command: str(command[0])):
        run = [show(command) + "\n" for command in group]
        lines += chance.shuffled(run) if verb in REORDERED_COMMANDS else run
    return "".join(lines)
