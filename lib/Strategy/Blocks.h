//===- Blocks.h - Sharing blocks and their definitions ----------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_BLOCKS_H
#define CHC_LIB_STRATEGY_BLOCKS_H

#include "Matching.h"

namespace chc {

/// Positions of atoms that are connected through datatype variables.
using Block = SmallVector<unsigned, 4>;

std::vector<Block> sharingBlocks(const Clause &clause);

bool mentionsDatatype(Term term);

/// Gives the head of `definition`, which has its arguments, a fresh predicate.
void nameDefinition(Context &context, Clause &definition,
                    const llvm::Twine &name);

/// `prefix` with the first number that no predicate in sight has.
std::string nextName(const Derivation &derivation, StringRef prefix);

/// A definition, without a predicate yet, and its instance in the clause.
struct BlockDefinition {
  Clause clause;
  Instance instance;
};

/// The definition whose body is `block`, and whose arguments are its basic
/// variables. Each basic output or compound term becomes a variable of its own.
/// It keeps the constraints on its datatypes, and those on its inputs alone
/// that `keep` accepts.
BlockDefinition defineBlock(const Program &program, const Clause &clause,
                            ArrayRef<unsigned> block,
                            llvm::function_ref<bool(Term)> keep);

/// Drops all atoms, and the constraints that mention datatypes.
void dropDatatypes(Derivation &derivation, ClauseId id);

/// Those of `order`, atoms of `clause` in the order of its data flow, whose
/// outputs nothing needs.
SmallVector<unsigned, 4> findUnused(const Program &program, Clause clause,
                                    ArrayRef<unsigned> order);

} // namespace chc

#endif // CHC_LIB_STRATEGY_BLOCKS_H
