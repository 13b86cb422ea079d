//===- Observers.h - Functions that tell two values apart -------*- C++ -*-===//
//
// Each gives the clauses of a fresh predicate, whose last argument is its
// result.
//
//===----------------------------------------------------------------------===//

#ifndef CHC_LIB_STRATEGY_COMPARISON_OBSERVERS_H
#define CHC_LIB_STRATEGY_COMPARISON_OBSERVERS_H

#include "chc/Strategy/Program.h"

namespace chc {

/// Whether `sort` has a constant, and a constructor of an integer and a rest.
bool isIntegerList(Sort sort);
/// Whether `sort` has a constant, and two constructors of a rest alone.
bool isNumeral(Sort sort);

/// `witness(a, b, element)`: if two lists are in `order` but differ, an element
/// of which they have different counts.
std::vector<Clause> defineOrderWitness(Context &context, Sort list, Op order);

/// `witness(a, b, element)`: it follows the recursion of `test`, a Boolean
/// function of two lists, while that gives `outcome`, and takes a first element
/// there. `first` is the template of that name.
std::vector<Clause> defineTestWitness(Program &program, Predicate test,
                                      Term outcome, Predicate first);

/// `value(numeral, number)`, where the outermost constructor is the lowest
/// digit, and the constant is the leading 1. `swapsDigits` says which is 0.
std::vector<Clause> defineValue(Context &context, Sort numeral,
                                bool swapsDigits);

} // namespace chc

#endif // CHC_LIB_STRATEGY_COMPARISON_OBSERVERS_H
