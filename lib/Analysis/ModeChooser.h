//===- ModeChooser.h - Finds the direction in which clauses run -*- C++ -*-===//

#ifndef CHC_LIB_ANALYSIS_MODECHOOSER_H
#define CHC_LIB_ANALYSIS_MODECHOOSER_H

#include "chc/Analysis/Evaluator.h"

namespace chc {

/// Gives modes to a group of mutually recursive predicates whose callees have
/// theirs. Of the modes that need the least guessing, it takes the one in which
/// random inputs most often have exactly one answer.
class ModeChooser {
public:
  ModeChooser(Evaluator &evaluator, ArrayRef<Predicate> group)
      : evaluator(evaluator), group(group) {}
  void run();

private:
  using Assignment = llvm::MapVector<Predicate, Mode>;

  unsigned install(Assignment &modes);
  unsigned test(Predicate predicate, Mode mode);
  std::vector<Mode> candidates(Predicate predicate) const;
  Assignment improve(Predicate predicate, const Assignment &others);

  Evaluator &evaluator;
  ArrayRef<Predicate> group;
};

} // namespace chc

#endif // CHC_LIB_ANALYSIS_MODECHOOSER_H
