"""Writes one function for each operation of arith on each pair of constants.

Usage: arithmetic.py wrapping|unbounded
"""

import itertools
import sys

SIGNED = "addi subi muli divsi remsi floordivsi ceildivsi minsi maxsi".split()
BITS = "divui remui ceildivui minui maxui andi ori xori shli shrui shrsi".split()
ORDERS = "eq ne slt sle sgt sge".split()
UNSIGNED_ORDERS = "ult ule ugt uge".split()
numbers = itertools.count()


def emit(kind: str, a: int, b: int, op: str, results: list[str]) -> None:
    names = ", ".join(f"%r{i}" for i in range(len(results)))
    types = ", ".join(results)
    print(f"func.func @f{next(numbers)}() -> ({types}) {{")
    print(f"  %a = arith.constant {a} : {kind}\n  %b = arith.constant {b} : {kind}")
    print(f"  {names} = arith.{op}\n  return {names} : {types}\n}}")


def main() -> None:
    wraps = sys.argv[1] == "wrapping"
    # Without wrapping, the values must be too small to wrap.
    for width in [3, 1] if wraps else [32]:
        values = range(-1, 1) if width == 1 else range(-4, 4)
        kind = f"i{width}"
        for a, b in itertools.product(values, values):
            for op in SIGNED + (BITS if wraps else []):
                # MLIR folds some operations whose behaviour is undefined.
                divides = "div" in op or "rem" in op
                if divides and (b == 0 or (a, b) == (values[0], -1)):
                    continue
                if not op.startswith("sh") or 0 <= b < width:
                    emit(kind, a, b, f"{op} %a, %b : {kind}", [kind])
            for order in ORDERS + (UNSIGNED_ORDERS if wraps else []):
                emit(kind, a, b, f"cmpi {order}, %a, %b : {kind}", ["i1"])
            if wraps:
                emit(kind, a, b, f"addui_extended %a, %b : {kind}, i1", [kind, "i1"])
                for op in ["mulsi_extended", "mului_extended"]:
                    emit(kind, a, b, f"{op} %a, %b : {kind}", [kind, kind])
        casts = [("extsi", "i64"), ("index_cast", "index")]
        if wraps:
            casts += [("extui", "i8"), ("index_castui", "index")]
            casts += [("trunci", "i1"), ("trunci", "i2")] if width == 3 else []
        for a, (op, to) in itertools.product(values, casts):
            emit(kind, a, 0, f"{op} %a : {kind} to {to}", [to])


main()
