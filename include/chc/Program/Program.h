//===- Program.h - First-order functional programs --------------*- C++ -*-===//
//
// The functional form of the IR in the terms of `Logic`. The front ends for
// functions make it, and clauses are made from it.
//
//===----------------------------------------------------------------------===//

#ifndef CHC_PROGRAM_PROGRAM_H
#define CHC_PROGRAM_PROGRAM_H

#include "chc/Logic/Context.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringSet.h"

#include <deque>
#include <vector>

namespace chc::functional {

struct Function;
struct Statement;

/// Runs its statements in order, and then has the value of its results.
struct Block {
  std::vector<Statement> statements;
  SmallVector<Term, 1> results;

  /// Visits nested statements too, each after the one that holds it.
  void
  forEachStatement(llvm::function_ref<void(const Statement &)> visit) const;
};

/// Everything that cannot fail to return is a term rather than a statement.
struct Statement {
  enum class Kind : uint8_t {
    /// `results = callee(args)`
    Call,
    /// `results = condition ? branches[0] : branches[1]`. Without a condition,
    /// which only a relation may lack, either branch may be taken.
    If,
    /// A run in which `condition` is false does not return.
    Assume,
    /// As `Assume`, but such a run refutes `property`.
    Assert
  };

  Kind kind = Kind::Assume;
  Location location;
  Term condition = nullptr;
  const Function *callee = nullptr;
  SmallVector<Term, 2> args;
  std::vector<Block> branches;
  /// Variables that nothing else defines.
  SmallVector<Term, 1> results;
  /// A position in `Program::properties`.
  unsigned property = 0;

  static Statement makeAssume(Term condition, Location location);
  static Statement makeCall(const Function &callee, ArrayRef<Term> args,
                            Location location);
  static Statement makeIf(Term condition, Block thenBlock, Block elseBlock,
                          Location location);
};

struct Function {
  /// The user's name, which need not be unique.
  StringRef name;
  Location location;
  /// Distinct variables.
  SmallVector<Term> params;
  /// Their types as MLIR spells them, if the function was read from MLIR.
  SmallVector<StringRef> paramTypes;
  SmallVector<Sort, 1> resultSorts;
  Block body;
  /// Whether runs start here, with any arguments.
  bool isEntry = false;
  /// Whether one input may have many results, as the states of a loop do.
  bool isRelation = false;
  /// The variables are numbered below this.
  unsigned numVars = 0;
  /// What the user calls some of the terms.
  llvm::MapVector<Term, StringRef> names;

  Term addVar(Context &context, Sort sort) {
    return context.var(numVars++, sort);
  }
  /// Appends `statement` to `block`, with new variables as its results.
  SmallVector<Term, 1> append(Context &context, Block &block,
                              Statement statement);
};

struct Property {
  /// Unique in the program.
  StringRef name;
  Location location;
  /// If not empty, why a failing run does not show that the user's claim is
  /// false: the assertion is stronger than the claim.
  StringRef approximation;
};

/// The syntax in which a program was written, and is answered.
enum class Language : uint8_t {
  MLIR,
  OCaml,
  /// SMT-LIB with `(prove ...)`.
  TIP,
  /// SMT-LIB with `(check-sat)`: the one property says that the assertions
  /// cannot all hold.
  SMTLIB
};

/// The names of OCaml's constructors that are not written as identifiers.
inline constexpr llvm::StringLiteral nilName = "[]";
inline constexpr llvm::StringLiteral consName = "::";
inline constexpr llvm::StringLiteral tupleName = "(,)";
inline constexpr llvm::StringLiteral recordName = "{}";

/// Statements point to functions, so a program can be moved but not copied.
struct Program {
  Program() = default;
  Program(Program &&) = default;
  Program &operator=(Program &&) = default;

  /// Adds a suffix to the name if it is taken. Returns the position.
  unsigned addProperty(Context &context, Property property);

  /// Adds a function with the variables of `parent`, and so with their names.
  Function &addPart(Context &context, const Function &parent, StringRef suffix,
                    Location location);

  Language language = Language::MLIR;
  std::deque<Function> functions;
  std::vector<Property> properties;

private:
  llvm::StringSet<> propertyNames;
};

/// The variables that `block` uses and does not define, in order of use.
SmallVector<Term> freeVars(const Block &block);

} // namespace chc::functional

#endif // CHC_PROGRAM_PROGRAM_H
