//===- Writer.cpp - Writes certificates -----------------------------------===//

#include "chc/Certificate/Certificate.h"
#include "chc/Logic/Format.h"
#include "chc/Logic/SmtLibSyntax.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using llvm::raw_ostream;

static void writeHeader(raw_ostream &os, StringRef verdict) {
  os << "(hornfold-certificate " << certificateVersion << ")\n(verdict "
     << verdict << ")\n";
}

/// Names may hold line breaks, which must not end the comment.
static void writeComment(raw_ostream &os, StringRef lead, std::string text) {
  constexpr size_t maxLength = 2000;
  llvm::replace(text, '\n', ' ');
  llvm::replace(text, '\r', ' ');
  if (text.size() > maxLength)
    text = text.substr(0, text.rfind(',', maxLength) + 1) + " ...";
  os << lead << text << '\n';
}

namespace {
/// Writes the proofs of one theory.
class ProofWriter {
public:
  ProofWriter(const Theory &theory, raw_ostream &os, Comments comments);
  void write(const Proof &proof);
  void writeSteps(StringRef keyword, const Derivation &derivation);

private:
  void setScope(ArrayRef<Variable> vars, ArrayRef<Term> used = {});
  void setScope(Predicate predicate);
  void writeName(Predicate predicate);
  void writeDeclaration(Predicate predicate);
  void writeTerms(ArrayRef<Term> terms);
  void writeNumbers(ArrayRef<unsigned> numbers);
  void writeMode(Predicate predicate, Mode mode);
  void writeInstance(const Instance &instance);
  void writeClause(const Clause &clause);
  void writeExtension(ArrayRef<Clause> clauses);
  void writeModel(const Model &model);

  void write(const step::Goal &step) { os << "goal " << step.number; }
  void write(const step::Define &step);
  void write(const step::Functional &step);
  void write(const step::Total &step);
  void write(const step::Unfold &step) {
    os << "unfold " << step.clause << ' ' << step.atom;
  }
  void write(const step::Split &step) {
    printer.printTerm(os << "split " << step.clause << ' ', step.formula,
                      scope);
  }
  void write(const step::Cases &step) {
    printer.printTerm(os << "cases " << step.clause << ' ', step.term, scope);
  }
  void write(const step::Merge &step);
  void write(const step::Add &step);
  void write(const step::Fold &step);
  void write(const step::Use &step);
  void write(const step::Drop &step);
  void write(const step::Delete &step) { os << "delete " << step.clause; }
  void write(const step::Witness &step) {
    os << "witness " << step.clause << ' ' << step.rule;
    writeInstance(step.instance);
  }

  raw_ostream &os;
  Comments comments;
  SmtLibPrinter printer;
  std::vector<std::string> scope;
  const Clause *operand = nullptr;
};
} // namespace

ProofWriter::ProofWriter(const Theory &theory, raw_ostream &os,
                         Comments comments)
    : os(os), comments(comments) {
  // The reader names the symbols of the problem before any extension.
  Problem symbols{theory.problem().datatypes, theory.problem().predicates, {}};
  llvm::erase_if(symbols.predicates,
                 [&](Predicate p) { return theory.providerOf(p).has_value(); });
  printer.declare(symbols);
}

void ProofWriter::setScope(ArrayRef<Variable> vars, ArrayRef<Term> used) {
  scope.clear();
  std::vector<std::string> names(vars.size());
  if (comments == Comments::Yes)
    names = formatVars(vars, used);
  for (auto [i, name] : llvm::enumerate(names))
    scope.push_back("?" + name + (name.empty() ? "" : ".") + std::to_string(i));
}

void ProofWriter::setScope(Predicate predicate) {
  scope.clear();
  for (unsigned i = 0; i < predicate->arity(); ++i)
    scope.push_back("?" + std::to_string(i));
}

void ProofWriter::writeName(Predicate predicate) {
  printSymbol(os << ' ', printer.nameOf(predicate));
}

static void writeString(raw_ostream &os, StringRef text) {
  os << '"';
  for (char c : text)
    os << (c == '"' ? "\"\"" : StringRef(&c, 1));
  os << '"';
}

/// `label`, or `(label "name")` where the label had to differ from the name.
void ProofWriter::writeDeclaration(Predicate predicate) {
  if (printer.nameOf(predicate) == predicate->name)
    return writeName(predicate);
  printSymbol(os << " (", printer.nameOf(predicate));
  writeString(os << ' ', predicate->name);
  os << ')';
}

void ProofWriter::writeTerms(ArrayRef<Term> terms) {
  llvm::ListSeparator space(" ");
  os << " (";
  for (Term term : terms)
    printer.printTerm(os << space, term, scope);
  os << ')';
}

void ProofWriter::writeNumbers(ArrayRef<unsigned> numbers) {
  llvm::interleave(numbers, os << " (", " ");
  os << ')';
}

void ProofWriter::writeMode(Predicate predicate, Mode mode) {
  llvm::ListSeparator space(" ");
  os << " (";
  for (unsigned i = 0; i < predicate->arity(); ++i)
    os << space << (mode.isOutput(i) ? "out" : "in");
  os << ')';
}

void ProofWriter::writeInstance(const Instance &instance) {
  writeNumbers(instance.atoms);
  writeTerms(instance.terms);
}

void ProofWriter::writeClause(const Clause &clause) {
  setScope(clause.vars, clause.usedVars());
  llvm::ListSeparator space(" ");
  os << " (";
  for (auto [i, var] : llvm::enumerate(clause.vars)) {
    printer.printSort(os << space << '(' << scope[i] << ' ', var.sort);
    if (comments == Comments::No && !var.name.empty())
      writeString(os << ' ', var.name);
    os << ')';
  }
  os << ')';
  writeTerms(clause.head.args);
  os << " (";
  for (auto [i, atom] : llvm::enumerate(clause.body))
    printer.printAtom(os << (i == 0 ? "" : " "), atom, scope);
  os << ')';
  writeTerms(clause.constraints);
}

void ProofWriter::write(const step::Define &step) {
  os << "define";
  writeDeclaration(step.definition.head.predicate);
  writeClause(step.definition);
}

void ProofWriter::write(const step::Functional &step) {
  os << "functional";
  writeDeclaration(step.name);
  writeName(step.predicate);
  writeMode(step.predicate, step.mode);
}

void ProofWriter::write(const step::Total &step) {
  os << "total";
  writeName(step.predicate);
  writeMode(step.predicate, step.mode);
  setScope(step.predicate);
  printer.printTerm(os << ' ', step.precondition, scope);
  writeTerms(step.measures);
}

void ProofWriter::write(const step::Merge &step) {
  os << "merge " << step.clause << ' ' << step.first << ' ' << step.second;
  writeMode(operand->body[step.first].predicate, step.mode);
}

void ProofWriter::write(const step::Add &step) {
  os << "add " << step.clause;
  writeName(step.predicate);
  writeMode(step.predicate, step.mode);
  writeTerms(step.inputs);
}

void ProofWriter::write(const step::Fold &step) {
  os << "fold " << step.clause;
  writeName(step.definition);
  writeInstance(step.instance);
}

void ProofWriter::write(const step::Use &step) {
  os << "use " << step.clause;
  writeName(step.definition);
  writeInstance(step.instance);
}

void ProofWriter::write(const step::Drop &step) {
  os << "drop " << step.clause;
  writeNumbers(step.atoms);
  if (step.constraints)
    writeTerms(*step.constraints);
}

void ProofWriter::writeSteps(StringRef keyword, const Derivation &derivation) {
  os << '(' << keyword << '\n';
  for (const Derivation::Record &record : derivation.records()) {
    if (record.operand) {
      operand = &derivation[*record.operand].clause;
      setScope(operand->vars,
               comments == Comments::Yes
                   ? derivation[*record.operand].whole().usedVars()
                   : SmallVector<Term>());
    }
    os << "  (";
    std::visit([this](const auto &step) { write(step); }, record.step);
    os << ")\n";
    if (comments == Comments::Yes)
      for (ClauseId id : record.results)
        writeComment(os, "    ; " + std::to_string(id) + ": ",
                     formatClause(derivation[id].whole()));
  }
}

void ProofWriter::writeModel(const Model &model) {
  for (auto [predicate, formula] : model) {
    os << "  (model";
    writeName(predicate);
    setScope(predicate);
    printer.printTerm(os << ' ', formula, scope);
    os << ")\n";
  }
}

void ProofWriter::writeExtension(ArrayRef<Clause> clauses) {
  os << "(extend\n";
  SmallVector<Predicate> declared;
  for (const Clause &clause : clauses) {
    if (llvm::is_contained(declared, clause.head.predicate))
      continue;
    declared.push_back(clause.head.predicate);
    os << "  (declare";
    writeDeclaration(declared.back());
    for (Sort sort : declared.back()->sorts)
      printer.printSort(os << ' ', sort);
    os << ")\n";
  }
  for (const Clause &clause : clauses) {
    os << "  (clause";
    writeName(clause.head.predicate);
    writeClause(clause);
    os << ")\n";
  }
}

void ProofWriter::write(const Proof &proof) {
  switch (proof.kind) {
  case Proof::Kind::Extension:
    writeExtension(proof.clauses);
    break;
  case Proof::Kind::Lemma:
    writeSteps("lemma", *proof.derivation);
    break;
  case Proof::Kind::Conclusion:
    writeSteps("conclude", *proof.derivation);
    break;
  case Proof::Kind::Rebase:
    writeSteps("rebase", *proof.derivation);
    break;
  case Proof::Kind::Encoding:
    os << "(encode";
    for (Sort sort : proof.sorts)
      printer.printSort(os << ' ', sort);
  }
  writeModel(proof.model);
  os << ")\n";
}

/// Writes how `theory` follows from the imported problem, and then `last` with
/// the proofs of `theory` that it relies on.
static void writeChain(raw_ostream &os, const Theory &theory, const Proof *last,
                       Comments comments) {
  if (theory.parent())
    writeChain(os, *theory.parent(), theory.transition(), comments);
  if (!last)
    return;
  ProofWriter writer(theory, os, comments);
  for (unsigned i : theory.proofsNeededBy(last->dependencies))
    writer.write(theory.proofs()[i]);
  writer.write(*last);
}

std::string chc::writeCertificate(const Theory &theory, Comments comments) {
  std::string text;
  llvm::raw_string_ostream os(text);
  writeHeader(os, "sat");
  writeChain(os, theory, theory.conclusion(), comments);
  return text;
}

std::string chc::writeHistory(const History &history) {
  std::string text;
  llvm::raw_string_ostream os(text);
  writeHeader(os, "unknown");
  writeChain(os, *history.theory, nullptr, Comments::No);
  ProofWriter writer(*history.theory, os, Comments::No);
  for (const Proof &proof : history.theory->proofs())
    if (proof.kind != Proof::Kind::Conclusion)
      writer.write(proof);
  if (history.derivation) {
    writer.writeSteps("continue", *history.derivation);
    os << ")\n";
  }
  return text;
}

namespace {
/// Writes values, naming the large ones so that each is spelt once.
struct ValueWriter {
  Term abbreviate(Term value) {
    constexpr unsigned maxWeight = 24;
    if (value->weight <= maxWeight)
      return value;
    if (Term known = named.lookup(value))
      return known;
    SmallVector<Term> args;
    for (Term arg : value->args())
      args.push_back(abbreviate(arg));
    printer.printTerm(os << "(value ?" << names.size() << ' ',
                      context.rebuild(value, args), names);
    os << ")\n";
    names.push_back("?" + std::to_string(names.size()));
    return named[value] = context.var(names.size() - 1, value->sort);
  }

  Context &context;
  raw_ostream &os;
  SmtLibPrinter printer;
  std::vector<std::string> names;
  llvm::DenseMap<Term, Term> named;
};
} // namespace

std::string chc::writeCertificate(Context &context, const Problem &problem,
                                  const Refutation &refutation,
                                  Comments comments) {
  std::string text;
  llvm::raw_string_ostream os(text);
  writeHeader(os, "unsat");
  ValueWriter values{context, os, {}, {}, llvm::DenseMap<Term, Term>()};
  values.printer.declare(problem);
  RefutationChecker checker(context, problem);
  for (const GroundStep &step : refutation) {
    SmallVector<Term> terms;
    for (Term value : step.values)
      terms.push_back(values.abbreviate(value));
    os << "(derive " << step.clause;
    for (Term term : terms)
      values.printer.printTerm(os << ' ', term, values.names);
    os << ")\n";
    if (comments == Comments::No || llvm::errorToBool(checker.add(step)))
      continue;
    const Atom &head = checker.facts().back().head;
    if (llvm::all_of(head.args, [](Term arg) { return arg->weight < 200; }))
      writeComment(os, "  ; ", formatAtom(head));
  }
  return text;
}
