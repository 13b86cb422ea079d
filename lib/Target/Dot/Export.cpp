//===- Export.cpp - Draws a certificate for Graphviz ----------------------===//

#include "chc/Target/Dot/Export.h"
#include "chc/Logic/Format.h"
#include "llvm/Support/Path.h"

#include <set>

using namespace chc;
using llvm::raw_ostream;

constexpr llvm::StringLiteral goalColour = "#fde0d0";
constexpr llvm::StringLiteral plainColour = "#e4eefa";

/// Writes `text` as lines that are flush left, breaking it after commas.
static void writeLines(raw_ostream &os, StringRef text) {
  constexpr size_t width = 48;
  constexpr size_t maxLength = 1000;
  if (text.size() > maxLength)
    if (size_t comma = text.find(',', maxLength); comma != StringRef::npos)
      text = text.take_front(comma + 1);
  size_t column = 0;
  for (auto [i, c] : llvm::enumerate(text)) {
    if (c == ' ' && i != 0 && (text[i - 1] == ',' || text[i - 1] == '-') &&
        column + text.substr(i + 1).split(", ").first.size() > width) {
      os << "\\l   ";
      column = 3;
    }
    if (c == '"' || c == '\\')
      os << '\\';
    // Graphviz reads entities even in plain strings.
    os << (c == '&' ? StringRef("&amp;") : StringRef(&text.data()[i], 1));
    ++column;
  }
  os << (text.ends_with(",") ? " ...\\l" : "\\l");
}

static void writeNode(raw_ostream &os, unsigned id, StringRef colour,
                      ArrayRef<std::string> paragraphs) {
  os << "  n" << id << " [fillcolor=\"" << colour << "\", label=\"";
  for (const std::string &paragraph : paragraphs)
    writeLines(os, paragraph);
  os << "\"];\n";
}

static void drawCounterexample(raw_ostream &os, const Problem &problem,
                               const CheckedCertificate &certificate) {
  for (auto [i, fact] : llvm::enumerate(certificate.facts)) {
    SmallVector<std::string, 2> label = {formatAtom(fact.head)};
    Location place = problem.clauses[certificate.refutation[i].clause].location;
    if (place.line != 0)
      label.push_back(llvm::sys::path::filename(place.file).str() + ":" +
                      std::to_string(place.line));
    writeNode(os, i, fact.head.predicate ? plainColour : goalColour, label);
    for (unsigned premise : fact.premises)
      os << "  n" << i << " -> n" << premise << ";\n";
  }
}

static bool isClaim(const Definition &definition) {
  return definition.functional || definition.total;
}

/// Whether it does no more than give one atom a new name.
static bool isCopy(const Definition &definition) {
  const Clause &clause = definition.clause;
  return clause.body.size() == 1 && clause.constraints.empty() &&
         clause.head.args.size() >= clause.usedVars().size();
}

namespace {
class ProofDrawer {
public:
  explicit ProofDrawer(raw_ostream &os) : os(os) {}
  /// Draws the proofs up to `theory`, and then those of `theory` itself.
  void draw(const Theory &theory);

private:
  void draw(const Proof &proof, const Model &model);

  raw_ostream &os;
  unsigned numNodes = 0;
  llvm::DenseMap<Predicate, unsigned> nodes;
  std::set<std::tuple<unsigned, unsigned, bool>> edges;
};
} // namespace

void ProofDrawer::draw(const Proof &proof, const Model &model) {
  const Derivation &derivation = *proof.derivation;
  const Theory &theory = derivation.theory();
  for (const Definition &definition : derivation.definitions()) {
    if (isClaim(definition))
      continue;
    const Clause &clause = definition.clause;
    SmallVector<std::string, 2> label = {formatClause(clause)};
    if (model.contains(clause.head.predicate))
      label.push_back(
          "model: " +
          formatTerm(interpret(theory.context(), model, clause.head),
                     formatVars(clause.vars, clause.usedVars())));
    nodes[clause.head.predicate] = numNodes;
    writeNode(os, numNodes++, plainColour, label);
  }

  // The node of the goal or definition that each clause comes from.
  std::vector<std::optional<unsigned>> origins(derivation.numClauses());
  for (const Derivation::Record &record : derivation.records()) {
    std::optional<unsigned> from;
    if (record.operand) {
      from = origins[*record.operand];
    } else if (const auto *define = std::get_if<step::Define>(&record.step)) {
      from = nodes.lookup(define->definition.head.predicate);
    } else if (const auto *goal = std::get_if<step::Goal>(&record.step)) {
      from = numNodes++;
      unsigned position = theory.index().goals()[goal->number];
      writeNode(os, *from, goalColour,
                formatClause(theory.problem().clauses[position]));
    }
    for (ClauseId id : record.results)
      origins[id] = from;

    const auto *fold = std::get_if<step::Fold>(&record.step);
    const auto *use = std::get_if<step::Use>(&record.step);
    auto to = nodes.find(fold  ? fold->definition
                         : use ? use->definition
                               : nullptr);
    if (from && to != nodes.end() &&
        edges.emplace(*from, to->second, use).second)
      os << "  n" << *from << " -> n" << to->second
         << (use ? " [label=\" use\", style=dashed];\n"
                 : " [label=\" fold\"];\n");
  }
}

void ProofDrawer::draw(const Theory &theory) {
  bool drewGoals = false;
  if (theory.parent()) {
    draw(*theory.parent());
    const Proof &proof = *theory.transition();
    drewGoals = proof.derivation &&
                !llvm::all_of(proof.derivation->definitions(), isCopy);
    if (drewGoals)
      draw(proof, theory.invariants());
  }
  // A conclusion without steps only restates goals that are drawn already.
  for (const Proof &proof : theory.proofs())
    if (proof.derivation &&
        !(drewGoals && llvm::all_of(proof.derivation->records(),
                                    [](const Derivation::Record &record) {
                                      return std::holds_alternative<step::Goal>(
                                          record.step);
                                    })))
      draw(proof, proof.model);
}

void chc::exportDot(raw_ostream &os, const Problem &problem,
                    const CheckedCertificate &certificate) {
  os << "digraph " << (certificate.isSat() ? "proof" : "counterexample")
     << " {\n"
        "  node [shape=box, style=\"rounded,filled\", fontname=monospace, "
        "fontsize=11, margin=\"0.2,0.1\"];\n"
        "  edge [fontname=\"sans-serif\", fontsize=10];\n";
  if (certificate.isSat())
    ProofDrawer(os).draw(*certificate.theory);
  else
    drawCounterexample(os, problem, certificate);
  os << "}\n";
}
