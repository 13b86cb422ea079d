#!/usr/bin/env bash
# Usage: round-trip.sh FILE SCRATCH LANGUAGE...
# Checks that exporting FILE to each language reaches a fixed point at once, and
# that z3 and cvc5 parse its SMT-LIB.
set -euo pipefail
file=$1 scratch=$2
shift 2
for language in "$@"; do
  chc-translate "--export-$language" "$file" >"$scratch.$language"
  chc-translate "--import-$language" "--export-$language" "$scratch.$language" |
    diff "$scratch.$language" -
done
cvc5 --lang smt2 --parse-only "$scratch.smtlib"
grep -vx '(check-sat)' "$scratch.smtlib" | z3 -in | diff /dev/null -
