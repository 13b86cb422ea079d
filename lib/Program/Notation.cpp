//===- Notation.cpp - Writes terms in OCaml or SMT-LIB --------------------===//

#include "Notation.h"
#include "chc/Logic/SmtLibSyntax.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/ScopedPrinter.h"

using namespace chc;
using namespace chc::functional;

static std::string join(ArrayRef<Phrase> parts, StringRef separator,
                        unsigned level) {
  return llvm::join(
      llvm::map_range(parts, [&](const Phrase &p) { return p.at(level); }),
      separator);
}

static std::string symbol(StringRef name) {
  std::string text;
  llvm::raw_string_ostream os(text);
  printSymbol(os, name);
  return text;
}

static Phrase form(const std::string &head, ArrayRef<Phrase> args) {
  return {args.empty() ? head : "(" + head + " " + join(args, " ", 0) + ")"};
}

std::string Notation::sort(Sort sort) const {
  switch (sort->kind) {
  case SortKind::Bool:
    return "Bool";
  case SortKind::Int:
    return "Int";
  case SortKind::BitVec:
    return llvm::formatv("(_ BitVec {0})", sort->width);
  case SortKind::Array:
    return "(Array " + this->sort(sort->index) + " " +
           this->sort(sort->element) + ")";
  case SortKind::Datatype:
    // An instance of a parametric datatype is named as it is written.
    return sort->name.starts_with("(") ? sort->name.str() : symbol(sort->name);
  }
  llvm_unreachable("every kind is handled");
}

Phrase Notation::call(StringRef name, ArrayRef<Phrase> args) const {
  if (!isOCaml)
    return form(symbol(name), args);
  if (name == "List.append" && args.size() == 2)
    return {args[0].at(Phrase::Cons) + " @ " + args[1].at(Phrase::Append),
            Phrase::Append};
  bool isOperator = !name.empty() && !llvm::isAlpha(name[0]) && name[0] != '_';
  std::string head = isOperator ? "( " + name.str() + " )" : name.str();
  if (args.empty())
    return {head};
  return {head + " " + join(args, " ", Phrase::Closed), Phrase::Application};
}

Phrase Notation::tuple(ArrayRef<Phrase> parts) const {
  if (parts.size() == 1)
    return parts[0];
  return isOCaml ? Phrase{"(" + join(parts, ", ", Phrase::Disjunction) + ")"}
                 : form("tuple", parts);
}

Phrase Notation::apply(Op op, ArrayRef<Phrase> args) const {
  if (!isOCaml)
    return form(operatorName(op).str(), args);
  auto infix = [&](StringRef spelling, Phrase::Level level) {
    return Phrase{
        args[0].at(level == Phrase::Comparison ? level + 1 : level) + " " +
            spelling.str() + " " +
            join(args.drop_front(), " " + spelling.str() + " ", level + 1),
        level};
  };
  switch (op) {
  case Op::And:
    return infix("&&", Phrase::Conjunction);
  case Op::Or:
    return infix("||", Phrase::Disjunction);
  case Op::Implies:
    return apply(Op::Ite, {args[0], args[1], {"true"}});
  case Op::Ite:
    return {"if " + args[0].at(Phrase::Disjunction) + " then " +
                args[1].at(Phrase::Disjunction) + " else " + args[2].text,
            Phrase::Open};
  case Op::Xor:
  case Op::Distinct:
    return infix("<>", Phrase::Comparison);
  case Op::Eq:
  case Op::Le:
  case Op::Lt:
  case Op::Ge:
  case Op::Gt:
    return infix(operatorName(op), Phrase::Comparison);
  case Op::Add:
  case Op::Sub:
    return infix(operatorName(op), Phrase::Sum);
  case Op::Mul:
    return infix("*", Phrase::Product);
  case Op::Div:
  case Op::Mod:
    return call(op == Op::Div ? "euclidean_div" : "euclidean_mod", args);
  default:
    return call(operatorName(op), args);
  }
}

Phrase Notation::list(Term term) const {
  SmallVector<Phrase> parts;
  for (; term->is(Op::Construct) && term->numArgs == 2; term = term->arg(1))
    parts.push_back(this->term(term->arg(0)));
  if (term->is(Op::Construct))
    return {"[" + join(parts, "; ", Phrase::Disjunction) + "]"};
  return {join(parts, " :: ", Phrase::Sum) +
              " :: " + this->term(term).at(Phrase::Cons),
          Phrase::Cons};
}

/// A constructor, selector or tester in OCaml.
Phrase Notation::data(Term term, ArrayRef<Phrase> args) const {
  const Constructor &constructor = *term->constructor;
  auto build = [&](SmallVector<Phrase> parts) {
    if (constructor.name == tupleName)
      return tuple(parts);
    if (constructor.name == consName)
      return Phrase{join(parts, " :: ", Phrase::Sum), Phrase::Cons};
    if (constructor.name != recordName)
      return parts.empty() ? Phrase{constructor.name.str()}
                           : call(constructor.name, tuple(parts));
    for (auto [part, field] : llvm::zip_equal(parts, constructor.fields))
      part = {field.name.str() + " = " + part.at(Phrase::Append)};
    return Phrase{"{" + join(parts, "; ", 0) + "}"};
  };
  if (term->is(Op::Construct))
    return build(SmallVector<Phrase>(args));
  SmallVector<Phrase> holes(constructor.fields.size(), {"_"});
  if (term->is(Op::Select))
    holes[term->index] = {"it"};
  return {"(match " + args[0].text + " with " + build(holes).text +
          (term->is(Op::Select) ? " -> it)" : " -> true | _ -> false)")};
}

/// SMT-LIB's name for an operator that `Context::make` does not build.
std::string Notation::indexedName(Term term) const {
  switch (term->op) {
  case Op::Construct:
    if (term->numArgs == 0 && term->sort->name.starts_with("("))
      return "(as " + symbol(term->constructor->name) + " " + sort(term->sort) +
             ")";
    return symbol(term->constructor->name);
  case Op::Select:
    return symbol(term->constructor->fields[term->index].name);
  case Op::Test:
    return "(_ is " + symbol(term->constructor->name) + ")";
  case Op::BitVec:
    return llvm::formatv("(_ bv{0} {1})", llvm::to_string(term->value()),
                         term->sort->width);
  case Op::ConstArray:
    return "(as const " + sort(term->sort) + ")";
  case Op::Extract:
    return llvm::formatv("(_ extract {0} {1})",
                         term->index + term->sort->width - 1, term->index);
  case Op::IntToBv:
    return llvm::formatv("(_ int2bv {0})", term->sort->width);
  default:
    return "";
  }
}

/// Whether `sort` is a list whose elements do not count towards its size.
static bool isPlainList(Sort sort) {
  const Constructor &last = *sort->constructors.back();
  return last.name == consName && last.fields.size() == 2 &&
         last.fields[0].sort->component != sort->component;
}

Phrase Notation::term(Term term) const {
  if (term->isVar())
    return vars[term->index];
  if (term->is(Op::Bool))
    return {term->isTrue() ? "true" : "false"};
  if (term->is(Op::Int)) {
    std::string digits = llvm::to_string(abs(term->value()));
    if (term->value() >= 0)
      return {digits};
    return isOCaml ? Phrase{"-" + digits, Phrase::Sum} : form("-", {{digits}});
  }
  // Written out, a shared term may be exponentially large.
  if (!term->isValue && term->weight > 10000)
    return {"..."};
  if (isOCaml && term->is(Op::Construct) && term->constructor->name == consName)
    return list(term);
  SmallVector<Phrase> args;
  for (Term arg : term->args())
    args.push_back(this->term(arg));
  if (isOCaml && term->is(Op::Size))
    return call(isPlainList(term->arg(0)->sort) ? lengthName : sizeName, args);
  std::string name = indexedName(term);
  if (name.empty())
    return apply(term->op, args);
  return isOCaml && term->op <= Op::Test && !term->is(Op::BitVec)
             ? data(term, args)
             : form(name, args);
}
