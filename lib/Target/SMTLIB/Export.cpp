//===- Export.cpp - Writes problems and models in SMT-LIB -----------------===//

#include "chc/Target/SMTLIB/Export.h"
#include "chc/Logic/SmtLibSyntax.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using llvm::raw_ostream;

static void collectMeasured(ArrayRef<Term> terms,
                            llvm::SetVector<Sort> &measured) {
  llvm::DenseSet<Term> seen;
  for (Term term : terms)
    walk(term, [&](Term sub) {
      if (sub->is(Op::Size))
        measured.insert(sub->arg(0)->sort);
      return sub->weight < 16 || seen.insert(sub).second;
    });
}

static void printSizeOf(raw_ostream &os, SmtLibPrinter &printer, Sort sort) {
  for (const Constructor *constructor : sort->constructors) {
    bool isLast = constructor == sort->constructors.back();
    if (!isLast) {
      printSymbol(os << "(ite ((_ is ", printer.nameOf(constructor));
      os << ") ?x) ";
    }
    std::string parts;
    llvm::raw_string_ostream partStream(parts);
    for (const Field &field : constructor->fields) {
      if (!sort->isRecursive() || field.sort->component != sort->component)
        continue;
      printSymbol(partStream << " (", printer.nameSize(field.sort));
      printSymbol(partStream << " (", printer.nameOf(field));
      partStream << " ?x))";
    }
    if (parts.empty())
      os << (constructor->fields.empty() ? '0' : '1');
    else
      os << "(+ 1" << parts << ')';
    os << (isLast ? "" : " ");
  }
  os << std::string(sort->constructors.size() - 1, ')');
}

/// `Op::Size` has no standard form, so each sort gets a recursive function.
static void defineSizes(raw_ostream &os, SmtLibPrinter &printer,
                        llvm::SetVector<Sort> measured) {
  if (measured.empty())
    return;
  for (size_t next = 0; next < measured.size(); ++next)
    for (const Constructor *constructor : measured[next]->constructors)
      for (const Field &field : constructor->fields)
        if (field.sort->isRecursive() &&
            field.sort->component == constructor->sort->component)
          measured.insert(field.sort);
  os << "(define-funs-rec (";
  for (Sort sort : measured) {
    printSymbol(os << (sort == measured[0] ? "(" : " ("),
                printer.nameSize(sort));
    printer.printSort(os << " ((?x ", sort);
    os << ")) Int)";
  }
  os << ") (";
  for (Sort sort : measured)
    printSizeOf(os << "\n  ", printer, sort);
  os << "))\n";
}

static SmallVector<Term> termsOf(const Clause &clause) {
  SmallVector<Term> terms;
  clause.forEachTerm([&](Term term) { terms.push_back(term); });
  return terms;
}

static void printImplication(raw_ostream &os, SmtLibPrinter &printer,
                             const Clause &clause,
                             ArrayRef<std::string> names) {
  size_t numParts = clause.constraints.size() + clause.body.size();
  if (numParts == 0)
    return printer.printAtom(os, clause.head, names);
  os << (numParts > 1 ? "(=> (and" : "(=>");
  for (Term constraint : clause.constraints)
    printer.printTerm(os << ' ', constraint, names);
  for (const Atom &atom : clause.body)
    printer.printAtom(os << ' ', atom, names);
  printer.printAtom(os << (numParts > 1 ? ") " : " "), clause.head, names);
  os << ')';
}

static void printClause(raw_ostream &os, SmtLibPrinter &printer,
                        const Clause &clause) {
  std::vector<std::string> names = printer.nameVars(clause.vars);
  os << "(assert ";
  if (!clause.vars.empty()) {
    printer.printVars(os << "(forall ", clause.vars, names);
    os << "\n  ";
  }
  printer.printShared(os, termsOf(clause), names,
                      [&] { printImplication(os, printer, clause, names); });
  os << (clause.vars.empty() ? ")\n" : "))\n");
}

void chc::exportSmtLib(raw_ostream &os, const Problem &problem,
                       StringRef comment) {
  SmallVector<StringRef> lines;
  llvm::SplitString(comment, lines, "\r\n");
  for (StringRef line : lines)
    os << "; " << line << '\n';

  llvm::SetVector<Sort> measured;
  for (const Clause &clause : problem.clauses)
    collectMeasured(termsOf(clause), measured);
  SmtLibPrinter printer;
  printer.declare(problem);
  printer.avoidTesters();
  os << "(set-logic " << (measured.empty() ? "HORN" : "ALL") << ")\n";
  printer.printDatatypes(os, problem.datatypes);
  defineSizes(os, printer, std::move(measured));
  for (Predicate predicate : problem.predicates) {
    printSymbol(os << "(declare-fun ", printer.nameOf(predicate));
    os << " (";
    llvm::interleave(
        predicate->sorts, os, [&](Sort sort) { printer.printSort(os, sort); },
        " ");
    os << ") Bool)\n";
  }
  for (const Clause &clause : problem.clauses)
    printClause(os, printer, clause);
  os << "(check-sat)\n";
}

void chc::printModel(raw_ostream &os, const Problem &problem,
                     const Model &model) {
  llvm::SetVector<Sort> measured;
  for (Predicate predicate : problem.predicates)
    if (Term formula = model.lookup(predicate))
      collectMeasured(formula, measured);
  SmtLibPrinter printer;
  printer.declare(problem);
  os << "(\n";
  defineSizes(os, printer, std::move(measured));
  for (Predicate predicate : problem.predicates) {
    std::vector<Variable> vars;
    for (Sort sort : predicate->sorts)
      vars.push_back({sort, "x"});
    std::vector<std::string> names = printer.nameVars(vars);
    printSymbol(os << "  (define-fun ", printer.nameOf(predicate));
    printer.printVars(os << ' ', vars, names);
    os << " Bool\n    ";
    if (Term formula = model.lookup(predicate))
      printer.printTerm(os, formula, names);
    else
      os << "true";
    os << ")\n";
  }
  os << ")\n";
}
