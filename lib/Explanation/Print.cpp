//===- Print.cpp - Prints proofs and counterexamples ----------------------===//

#include "chc/Explanation/Explanation.h"
#include "chc/Logic/Format.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace chc;
using llvm::raw_ostream;

constexpr size_t lineWidth = 80;

//===----------------------------------------------------------------------===//
// Proofs
//===----------------------------------------------------------------------===//

/// The name of a variable that stands for a call is the call's text.
static std::vector<std::string> nameVars(const Statement &statement) {
  Clause visible = statement.premises;
  visible.constraints.push_back(statement.conclusion);
  for (const Call &call : statement.calls)
    visible.body.push_back(call.atom);
  SmallVector<Term> used = visible.usedVars();
  for (const Call &call : statement.calls)
    llvm::erase(used, call.atom.args[call.result]);

  std::vector<std::string> names = formatVars(visible.vars, used);
  for (auto [atom, result] : statement.calls) {
    unsigned var = atom.args[result]->index;
    atom.args.erase(atom.args.begin() + result);
    names[var] = formatAtom(atom, names);
  }
  return names;
}

static std::string formatFormula(Term formula, ArrayRef<std::string> names) {
  std::string text = formatTerm(formula, names);
  if (formula->is(Op::And) || formula->is(Op::Or))
    return "(" + text + ")";
  if (formula->isVar())
    return text + "=true";
  // The main equation stands out from those within its sides.
  size_t sign = text.find('=');
  if (formula->is(Op::Eq) && sign == text.rfind('='))
    text.replace(sign, 1, " = ");
  return text;
}

/// The pieces of the statement's text, between which a line may break.
static std::vector<std::string> piecesOf(const Statement &statement) {
  std::vector<std::string> names = nameVars(statement);
  std::vector<std::string> pieces;
  for (Term constraint : statement.premises.constraints)
    pieces.push_back(formatFormula(constraint, names) + ",");
  for (const Atom &atom : statement.premises.body)
    pieces.push_back(formatAtom(atom, names) + ",");
  std::string conclusion = formatFormula(statement.conclusion, names);
  if (pieces.empty())
    return {conclusion};
  if (statement.isImplication) {
    pieces.back().pop_back();
    pieces.push_back("==> " + conclusion);
  } else {
    pieces.back().back() = '.';
    pieces.insert(pieces.begin(), conclusion + " :-");
  }
  return pieces;
}

std::string chc::formatStatement(const Statement &statement) {
  return llvm::join(piecesOf(statement), " ");
}

static void printStatements(raw_ostream &os, StringRef title,
                            const ProofExplanation &explanation, bool named) {
  llvm::StringSet<> seen;
  for (const Statement &statement : explanation.statements) {
    if (statement.name.empty() == named)
      continue;
    std::vector<std::string> pieces = piecesOf(statement);
    if (seen.empty())
      os << title << ":\n";
    if (!seen.insert(formatStatement(statement)).second)
      continue;
    std::string line = named ? "  " + formatName(statement.name) + ":" : " ";
    for (const std::string &piece : pieces) {
      if (&piece != pieces.data() && line.size() + piece.size() >= lineWidth)
        os << std::exchange(line, "     ") << '\n';
      line += " " + piece;
    }
    os << line << '\n';
  }
}

static void printProof(raw_ostream &os, const ProofExplanation &explanation) {
  if (explanation.statements.empty()) {
    os << "The goals follow from the clauses without any lemma.\n";
    return;
  }
  printStatements(os, "Invariants", explanation, /*named=*/false);
  printStatements(os, "Lemmas", explanation, /*named=*/true);
  if (!explanation.auxiliary.empty() || !explanation.encoded.empty())
    os << "Where:\n";
  for (const Clause &clause : explanation.auxiliary)
    os << "  " << formatClause(clause) << '\n';
  for (Sort sort : explanation.encoded)
    os << "  " << formatName(sort->name) << " may be written as "
       << (sort->isRecursive() ? "0, 1, 2, ..." : "false and true") << '\n';
}

//===----------------------------------------------------------------------===//
// Counterexamples
//===----------------------------------------------------------------------===//

static void printCounterexample(raw_ostream &os, const Problem &problem,
                                const CheckedCertificate &certificate) {
  // Deeper lines give their depth as a number, or the text would be quadratic.
  constexpr unsigned maxIndent = 30;
  os << "Counterexample:\n";
  std::vector<bool> isShown(certificate.facts.size());
  SmallVector<std::pair<unsigned, unsigned>> stack = {{isShown.size() - 1, 1}};
  while (!stack.empty()) {
    auto [position, depth] = stack.pop_back_val();
    const GroundFact &fact = certificate.facts[position];
    unsigned clause = certificate.refutation[position].clause;
    os.indent(2 * std::min(depth, maxIndent));
    if (depth > maxIndent)
      os << '[' << depth - 1 << "] ";
    os << formatAtom(fact.head) << "  % ";
    if (isShown[position] && !fact.premises.empty()) {
      os << "as above\n";
      continue;
    }
    isShown[position] = true;
    if (unsigned line = problem.clauses[clause].location.line)
      os << "line " << line << '\n';
    else
      os << "clause " << clause << '\n';
    for (unsigned premise : llvm::reverse(fact.premises))
      stack.emplace_back(premise, depth + 1);
  }
}

void chc::printExplanation(raw_ostream &os, const Problem &problem,
                           const CheckedCertificate &certificate) {
  if (certificate.isSat())
    printProof(os, explainProof(*certificate.theory));
  else
    printCounterexample(os, problem, certificate);
}
