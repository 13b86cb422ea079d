//===- Comparisons.h - Compares datatypes through integers ------*- C++ -*-===//

#ifndef CHC_STRATEGY_COMPARISONS_H
#define CHC_STRATEGY_COMPARISONS_H

#include "chc/Strategy/Catamorphisms.h"

namespace chc {

/// Splits each goal that compares two datatype values into goals about folds of
/// those values, which abstraction can prove, and one that says that the folds
/// decide the comparison, which is left to induction:
///
/// - two ordered lists are equal if their counts are;
/// - a test of two lists, such as for a permutation, passes if their counts are
///   equal;
/// - two binary numerals are equal if their values are.
///
/// A goal is split only if tests satisfy none of its parts. Gives null if no
/// goal is split.
std::shared_ptr<Theory> splitComparisons(Program &program,
                                         Catamorphisms &catamorphisms,
                                         const Budget &budget);

} // namespace chc

#endif // CHC_STRATEGY_COMPARISONS_H
