//===- Parser.h - Parses Prolog text into trees -----------------*- C++ -*-===//

#ifndef CHC_LIB_FRONTEND_PROLOG_PARSER_H
#define CHC_LIB_FRONTEND_PROLOG_PARSER_H

#include "chc/Frontend/Input.h"
#include "chc/Logic/Context.h"

namespace chc::prolog {

/// Lists are nests of `[|]` and `[]`. A chain of `,`, `;`, `+` or `*` is one
/// node.
struct Node {
  enum class Kind : uint8_t { Variable, Number, Compound };

  Kind kind = Kind::Compound;
  /// A quoted name is the user's, and never means an operator.
  bool quoted = false;
  unsigned height = 1;
  StringRef name;
  ArrayRef<const Node *> args;
  Location location;

  bool isVariable() const { return kind == Kind::Variable; }
  bool isAnonymous() const { return isVariable() && name == "_"; }
  bool isCompound() const { return kind == Kind::Compound; }
  bool is(StringRef word) const {
    return isCompound() && !quoted && name == word;
  }
  bool is(StringRef word, size_t arity) const {
    return is(word) && args.size() == arity;
  }
  const Node &arg(size_t i) const { return *args[i]; }
};

/// A name with an arity.
using Functor = std::pair<StringRef, unsigned>;
inline Functor functorOf(const Node &node) {
  return {node.name, node.args.size()};
}
/// `'name/arity'`, for a message.
std::string describe(Functor functor);

/// The operands of `node` if it is a chain of `word`, or else itself.
SmallVector<const Node *> operandsOf(StringRef word, const Node &node);

/// The clauses and directives of `text`, which like `allocator` must outlive
/// them. `:- pred p` is `:-(pred(p))`, and likewise for other keywords.
llvm::Expected<std::vector<const Node *>>
parse(StringRef text, StringRef file, llvm::BumpPtrAllocator &allocator);

} // namespace chc::prolog

#endif // CHC_LIB_FRONTEND_PROLOG_PARSER_H
