//===- Format.cpp - Terms and clauses for people to read ------------------===//

#include "chc/Logic/Format.h"
#include "chc/Logic/SmtLibSyntax.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;

std::vector<std::string> chc::formatVars(ArrayRef<Variable> vars,
                                         ArrayRef<Term> used) {
  std::vector<std::string> names(vars.size());
  llvm::StringSet<> taken;
  auto name = [&](unsigned i) {
    if (!names[i].empty())
      return;
    std::string base;
    for (char c : vars[i].name)
      if (llvm::isAlnum(c) || c == '_')
        base += c;
    if (base.empty() || !llvm::isAlpha(base[0]))
      base.insert(0, "V");
    base[0] = llvm::toUpper(base[0]);
    names[i] = base;
    for (unsigned n = 1; !taken.insert(names[i]).second; ++n)
      names[i] = base + std::to_string(n);
  };
  for (Term var : used)
    name(var->index);
  for (unsigned i = 0; i < vars.size(); ++i)
    name(i);
  return names;
}

static std::string formatCall(StringRef name, ArrayRef<Term> args,
                              ArrayRef<std::string> varNames,
                              StringRef separator = ",") {
  std::string text = name.str();
  for (auto [i, arg] : llvm::enumerate(args))
    text += (i == 0 ? "(" : separator.str()) + formatTerm(arg, varNames);
  return args.empty() ? text : text + ")";
}

std::string chc::formatTerm(Term term, ArrayRef<std::string> varNames) {
  switch (term->op) {
  case Op::Var:
    return term->index < varNames.size() ? varNames[term->index]
                                         : "V" + std::to_string(term->index);
  case Op::Bool:
    return term->isTrue() ? "true" : "false";
  case Op::Int:
  case Op::BitVec: {
    std::string text;
    llvm::raw_string_ostream(text) << term->value();
    return text;
  }
  case Op::Construct:
    return formatCall(term->constructor->name, term->args(), varNames);
  case Op::Select:
    return formatCall(term->constructor->fields[term->index].name, term->args(),
                      varNames);
  case Op::Test:
    return formatCall(("is_" + term->constructor->name).str(), term->args(),
                      varNames);
  default:
    if (term->numArgs == 1 || term->is(Op::Ite))
      return formatCall(operatorName(term->op), term->args(), varNames);
    return formatCall("", term->args(), varNames,
                      (" " + operatorName(term->op) + " ").str());
  }
}

std::string chc::formatAtom(const Atom &atom, ArrayRef<std::string> varNames) {
  return formatCall(atom.predicate ? atom.predicate->name : "false", atom.args,
                    varNames);
}

std::string chc::formatClause(const Clause &clause) {
  std::vector<std::string> names = formatVars(clause.vars, clause.usedVars());
  std::vector<std::string> parts;
  for (Term constraint : clause.constraints)
    parts.push_back(formatTerm(constraint, names));
  for (const Atom &atom : clause.body)
    parts.push_back(formatAtom(atom, names));
  return formatAtom(clause.head, names) + (parts.empty() ? "" : " :- ") +
         llvm::join(parts, ", ") + ".";
}
