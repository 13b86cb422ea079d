//===- Catamorphisms.h - Abstracts datatypes by folds -----------*- C++ -*-===//

#ifndef CHC_STRATEGY_CATAMORPHISMS_H
#define CHC_STRATEGY_CATAMORPHISMS_H

#include "chc/Strategy/Program.h"

namespace chc {

/// Catamorphisms that need not be in the problem. `Count` and `Member` take a
/// parameter. `Bounds` gives emptiness and the least and greatest element. The
/// last four add to those whether the elements rise or fall from left to
/// right, or from the root down.
enum class Template : uint8_t {
  Size,

  Sum,
  Count,
  Member,
  First,
  Bounds,
  Rising,
  Falling,
  Heap,
  MaxHeap
};

StringRef nameOf(Template kind);

/// A catamorphism here is a proved total function of one value of a recursive
/// datatype, with basic parameters and results, that calls only others of its
/// kind, on parts of that value.
class Catamorphisms {
public:
  explicit Catamorphisms(Program &program) : program(program) {}

  bool isCatamorphism(Predicate predicate) const;
  /// The problem's own: those that the goals mention, or else all.
  std::vector<Predicate> fromProblem(bool goalsOnly) const;
  /// Those that `clauses` mention.
  std::vector<Predicate> fromClauses(ArrayRef<Clause> clauses) const;
  /// The instances of a template for the problem's datatypes. They extend the
  /// program when they are first asked for.
  std::vector<Predicate> fromTemplate(Template kind, const Budget &budget);

private:
  Program &program;
  std::map<Template, std::vector<Predicate>> instances;
};

/// Derives clauses without datatypes. There is one definition for each
/// predicate, which holds its atom and `folds` of each datatype argument, and
/// one for each datatype. A second one for each datatype relates the `linked`
/// folds to those, where a clause has some. Fails only if the budget runs out,
/// or the clauses become too many.
///
/// It starts from the goals, or else from the definition `claim`.
llvm::Expected<std::unique_ptr<Derivation>>
abstractByCatamorphisms(Program &program, ArrayRef<Predicate> folds,
                        const Budget &budget, ArrayRef<Predicate> linked = {},
                        const Clause *claim = nullptr);

} // namespace chc

#endif // CHC_STRATEGY_CATAMORPHISMS_H
