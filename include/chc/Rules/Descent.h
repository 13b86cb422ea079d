//===- Descent.h - The size-change termination test -------------*- C++ -*-===//

#ifndef CHC_RULES_DESCENT_H
#define CHC_RULES_DESCENT_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"

#include <cstdint>
#include <optional>

namespace chc {

/// How one quantity relates to the first 64 quantities of a source, as bit
/// sets: those that it does not exceed, and those of them that it is below.
struct Arcs {
  uint64_t noLarger = 0;
  uint64_t smaller = 0;

  void add(unsigned source, bool strict) {
    uint64_t bit = source < 64 ? uint64_t(1) << source : 0;
    noLarger |= bit;
    smaller |= strict ? bit : 0;
  }
  void join(const Arcs &other) {
    noLarger |= other.noLarger;
    smaller |= other.smaller;
  }
  bool operator==(const Arcs &) const = default;
};

/// A call from `source` to `target`, with the arcs into each of the target's
/// quantities.
struct SizeChangeGraph {
  unsigned source;
  unsigned target;
  llvm::SmallVector<Arcs, 8> arcs;

  bool operator==(const SizeChangeGraph &) const = default;
};

/// The test of Lee, Jones and Ben-Amram. Gives a node that may be called for
/// ever with no quantity falling for ever, or none if there is none. A set of
/// graphs with too many compositions counts as failing.
std::optional<unsigned>
findCycleWithoutDescent(llvm::ArrayRef<SizeChangeGraph> graphs);

} // namespace chc

#endif // CHC_RULES_DESCENT_H
