//===- Inputs.cpp - Writes a counterexample's inputs ----------------------===//

#include "Notation.h"
#include "chc/Program/SourceSyntax.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ScopedPrinter.h"

using namespace chc;
using namespace chc::functional;

namespace {
/// Writes values as the operations that build them.
class OpLines {
public:
  /// Defines `name` as `value`, of the MLIR type `type`.
  void define(const std::string &name, Term value, StringRef type);

  std::vector<std::string> lines;

private:
  std::string build(Term value);
  std::string nameOf(Term value);

  llvm::DenseMap<Term, std::string> names;
};
} // namespace

static std::string quoted(StringRef name) {
  std::string text;
  llvm::raw_string_ostream os(text);
  llvm::printEscapedString(name, os);
  return "\"" + text + "\"";
}

static std::string symbolOf(StringRef name) {
  bool isBare =
      !name.empty() && llvm::isAlpha(name[0]) && llvm::all_of(name, [](char c) {
        return llvm::isAlnum(c) || c == '_' || c == '.';
      });
  return "@" + (isBare ? name.str() : quoted(name));
}

static std::string typeOf(Sort sort) {
  switch (sort->kind) {
  case SortKind::Bool:
    return "!smt.bool";
  case SortKind::Int:
    return "!smt.int";
  case SortKind::BitVec:
    return "!smt.bv<" + std::to_string(sort->width) + ">";
  case SortKind::Array:
    return "!smt.array<[" + typeOf(sort->index) + " -> " +
           typeOf(sort->element) + "]>";
  case SortKind::Datatype:
    return "!smt.sort<" + quoted(sort->name) + ">";
  }
  llvm_unreachable("every kind is handled");
}

/// A Boolean, or a number read as signed.
static std::string literal(Term value) {
  if (value->is(Op::Bool))
    return value->isTrue() ? "true" : "false";
  if (value->is(Op::Int))
    return llvm::to_string(value->value());
  return llvm::toString(toBits(value->value(), value->sort->width), 10,
                        /*Signed=*/true);
}

std::string OpLines::nameOf(Term value) {
  if (!names.contains(value)) {
    std::string op = build(value);
    std::string name = "%" + std::to_string(names.size());
    lines.push_back(name + " = " + op);
    names[value] = name;
  }
  return names[value];
}

std::string OpLines::build(Term value) {
  SmallVector<std::string> args;
  SmallVector<std::string> types;
  for (Term arg : value->args()) {
    args.push_back(nameOf(arg));
    types.push_back(typeOf(arg->sort));
  }
  std::string type = " : " + typeOf(value->sort);
  switch (value->op) {
  case Op::Bool:
    return "smt.constant " + literal(value);
  case Op::Int:
    return "smt.int.constant " + literal(value);
  case Op::BitVec:
    return "smt.bv.constant #smt.bv<" + literal(value) + ">" + type;
  case Op::ConstArray:
    return "smt.array.broadcast " + args[0] + type;
  case Op::Write:
    return "smt.array.store " + args[0] + "[" + args[1] + "], " + args[2] +
           type;
  default:
    return "chc.construct " + symbolOf(value->sort->name) +
           "::" + symbolOf(value->constructor->name) +
           (args.empty() ? ""
                         : "(" + llvm::join(args, ", ") +
                               ") : " + llvm::join(types, ", "));
  }
}

void OpLines::define(const std::string &name, Term value, StringRef type) {
  std::string op =
      type.starts_with("!") ? build(value)
      : type == "i1" ? "arith.constant " + literal(value)
                     : "arith.constant " + literal(value) + " : " + type.str();
  lines.push_back(name + " = " + op);
}

std::vector<std::string> functional::formatInputs(Language language,
                                                  const Function &entry,
                                                  ArrayRef<Term> values) {
  if (language == Language::MLIR) {
    OpLines ops;
    ops.lines.push_back("// the arguments of " + symbolOf(entry.name));
    for (auto [i, value] : llvm::enumerate(values))
      ops.define("%arg" + std::to_string(i), value, entry.paramTypes[i]);
    return std::move(ops.lines);
  }
  Notation notation(language);
  std::vector<std::string> lines;
  for (auto [i, value] : llvm::enumerate(values)) {
    StringRef given = entry.names.lookup(entry.params[i]);
    std::string name = given.empty() ? "arg" + std::to_string(i + 1)
                                     : notation.call(given, {}).text;
    std::string text = notation.term(value).text;
    lines.push_back(notation.isOCaml
                        ? "let " + name + " = " + text
                        : "(define-fun " + name + " () " +
                              notation.sort(value->sort) + " " + text + ")");
  }
  return lines;
}
