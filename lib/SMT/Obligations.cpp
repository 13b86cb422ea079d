//===- Obligations.cpp - Queries for another solver to confirm ------------===//

#include "chc/SMT/Obligations.h"
#include "BuiltIn.h"
#include "SizeFacts.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/SmtLibSyntax.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/raw_ostream.h"

using namespace chc;

namespace {
class ObligationWriter {
public:
  ObligationWriter(Context &context, llvm::raw_ostream &os)
      : context(context), os(os) {}
  void declareSorts(ArrayRef<Obligation> obligations);
  void write(const Obligation &obligation);

private:
  llvm::SmallSetVector<Sort, 4> measuredSorts(ArrayRef<Term> formulas);
  void writeAxiom(ArrayRef<Variable> vars, Term formula, Term pattern);
  void defineSize(Sort sort);

  Context &context;
  llvm::raw_ostream &os;
  SmtLibPrinter printer;
};
} // namespace

void ObligationWriter::declareSorts(ArrayRef<Obligation> obligations) {
  Clause all;
  for (const Obligation &obligation : obligations)
    llvm::append_range(all.constraints, obligation);
  Problem problem = makeProblem({std::move(all)});
  printer.declare(problem);
  printer.avoidTesters();
  printer.printDatatypes(os, problem.datatypes);
}

/// The sorts whose `Size` the formulas depend on.
llvm::SmallSetVector<Sort, 4>
ObligationWriter::measuredSorts(ArrayRef<Term> formulas) {
  llvm::SmallSetVector<Sort, 4> sorts;
  for (Term formula : formulas)
    walk(formula, [&](Term sub) {
      if (sub->is(Op::Size))
        sorts.insert(sub->arg(0)->sort);
      return true;
    });
  for (size_t next = 0; next < sorts.size(); ++next)
    for (const Constructor *constructor : sorts[next]->constructors)
      for (const Field &field : constructor->fields)
        if (field.sort->isRecursive() &&
            field.sort->component == constructor->sort->component)
          sorts.insert(field.sort);
  return sorts;
}

void ObligationWriter::writeAxiom(ArrayRef<Variable> vars, Term formula,
                                  Term pattern) {
  std::vector<std::string> names = printer.nameVars(vars);
  if (vars.empty()) {
    printer.printTerm(os << "(assert ", formula, names);
    os << ")\n";
    return;
  }
  printer.printVars(os << "(assert (forall ", vars, names);
  printer.printTerm(os << " (! ", formula, names);
  printer.printTerm(os << " :pattern (", pattern, names);
  os << "))))\n";
}

void ObligationWriter::defineSize(Sort sort) {
  Term any = context.make(Op::Size, context.var(0, sort));
  writeAxiom(Variable{sort, {}},
             context.make(Op::Le, {context.integer(0), any}), any);
  for (const Constructor *constructor : sort->constructors) {
    Clause scope;
    SmallVector<Term> fields;
    for (const Field &field : constructor->fields)
      fields.push_back(scope.addVar(context, field.sort));
    Term size = context.make(Op::Size, context.construct(constructor, fields));
    writeAxiom(scope.vars, context.equal(size, simplify(context, size)), size);
  }
}

void ObligationWriter::write(const Obligation &obligation) {
  os << "(push 1)\n";
  llvm::SmallSetVector<Sort, 4> measured = measuredSorts(obligation);
  for (Sort sort : measured) {
    printer.printSort(os << "(declare-fun " << operatorName(Op::Size) << " (",
                      sort);
    os << ") Int)\n";
  }
  for (Sort sort : measured)
    defineSize(sort);

  Substitution used = smt::variablesOf(obligation);
  std::vector<Variable> vars;
  for (Term var : used)
    vars.push_back({var ? var->sort : context.boolSort(), {}});
  std::vector<std::string> names = printer.nameVars(vars);
  for (auto [var, name] : llvm::zip(used, names)) {
    if (!var)
      continue;
    printSymbol(os << "(declare-const ", name);
    printer.printSort(os << ' ', var->sort);
    os << ")\n";
  }
  SmallVector<Term> formulas = smt::sizeFacts(context, obligation);
  llvm::append_range(formulas, obligation);
  for (Term formula : formulas) {
    printer.printTerm(os << "(assert ", formula, names);
    os << ")\n";
  }
  os << "(check-sat)\n(pop 1)\n";
}

void chc::writeObligations(Context &context, llvm::raw_ostream &os,
                           ArrayRef<Obligation> obligations) {
  os << "; The answer to each check-sat must be unsat. Run cvc5 with "
        "--incremental.\n(set-logic ALL)\n";
  ObligationWriter writer(context, os);
  writer.declareSorts(obligations);
  for (const Obligation &obligation : obligations)
    writer.write(obligation);
  os << "(exit)\n";
}
