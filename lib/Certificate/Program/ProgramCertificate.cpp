//===- ProgramCertificate.cpp - Certificates of programs ------------------===//

#include "chc/Certificate/ProgramCertificate.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/SExpr.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using namespace chc::functional;
using llvm::Expected;

static constexpr llvm::StringLiteral header = "hornfold-program-certificate";
static constexpr llvm::StringLiteral version = "1";

bool functional::asksCheckSat(const Program &program) {
  return program.language == Language::SMTLIB && program.properties.size() == 1;
}

StringRef functional::verdictWord(const Program &program, Verdict verdict) {
  if (verdict == Verdict::Unknown)
    return "unknown";
  if (asksCheckSat(program))
    return verdict == Verdict::Proved ? "unsat" : "sat";
  return verdict == Verdict::Proved ? "proved" : "refuted";
}

Goals functional::goalsOf(Encoder &encoder, unsigned property,
                          ArrayRef<unsigned> lemmas) {
  SmallVector<unsigned> properties(lemmas);
  properties.push_back(property);
  return encoder.encodeProperties(properties);
}

Expected<Counterexample>
functional::findCounterexample(Context &context, const Program &program,
                               unsigned property, const Goals &goals,
                               const Refutation &refutation) {
  const GroundStep &last = refutation.back();
  const GoalOrigin &origin = goals.origins[last.clause];
  if (origin.property != property)
    return makeError("the counterexample is to another property");
  if (StringRef why = program.properties[property].approximation; !why.empty())
    return makeError("a counterexample is not conclusive, since " + why);
  Counterexample result{origin.entry, {}};
  for (Term input : origin.inputs)
    result.inputs.push_back(evaluate(context, input, last.values));
  if (llvm::is_contained(result.inputs, nullptr))
    return makeError("a counterexample depends on an unspecified value");
  return result;
}

bool functional::isShownTotal(const Theory &theory, Predicate predicate) {
  return llvm::any_of(theory.totalityOf(predicate),
                      [&](const Theory::Totality &fact) {
                        return fact.mode == predicate->declaredMode &&
                               fact.precondition->isTrue();
                      });
}

llvm::Error functional::checkTermination(Context &context, Solver &solver,
                                         const Problem &functions,
                                         StringRef history, Location start) {
  Expected<History> replayed =
      replayHistory(context, solver, functions, history, start);
  if (!replayed)
    return replayed.takeError();
  // Totality in a later theory would be that of other clauses.
  const Theory &theory = *replayed->theory;
  for (Predicate predicate : functions.predicates)
    if (theory.parent() || !isShownTotal(theory, predicate))
      return makeError(start,
                       "'" + predicate->name + "' is not shown to terminate");
  return llvm::Error::success();
}

std::string functional::writeProgramCertificate(const Program &program,
                                                ArrayRef<Evidence> evidence,
                                                StringRef termination) {
  std::string text;
  llvm::raw_string_ostream os(text);
  os << '(' << header << ' ' << version << ")\n";
  if (!termination.empty())
    os << "\n(termination)\n" << termination;
  for (auto [i, each] : llvm::enumerate(evidence)) {
    os << "\n(property " << i;
    if (each.certificate.empty())
      os << " unknown";
    for (unsigned lemma : each.lemmas)
      os << ' ' << lemma;
    llvm::printEscapedString(program.properties[i].name, os << ") ; ");
    os << '\n' << each.certificate;
  }
  return text;
}

namespace {
/// A marker, and the text from the next expression up to the next marker.
struct Section {
  SExpr marker;
  StringRef text;
  Location start;
};
} // namespace

static Expected<std::vector<Section>>
readSections(SExprReader &reader, StringRef text, Location start) {
  std::vector<Section> sections;
  while (!reader.atEnd()) {
    Expected<SExpr> expr = reader.read();
    if (!expr)
      return expr.takeError();
    if (expr->items.empty() || !expr->items[0].isSymbol())
      return makeError(expr->location,
                       "expected a list that starts with a name");
    size_t offset = text.rfind('(', expr->items[0].text.data() - text.data());
    if (sections.empty() || expr->isCall("property") ||
        expr->isCall("termination")) {
      if (!sections.empty() && !sections.back().text.empty())
        sections.back().text =
            sections.back().text.drop_back(text.size() - offset);
      sections.push_back({*expr, {}, expr->location});
    } else if (sections.back().text.empty()) {
      sections.back().text = text.drop_front(offset);
      sections.back().start = expr->location;
    }
  }
  if (sections.empty() || !sections[0].marker.isCall(header) ||
      sections[0].marker.items.size() != 2 || !sections[0].text.empty())
    return makeError(start, "this is not a Hornfold certificate of a program");
  if (StringRef found = sections[0].marker.items[1].text; found != version)
    return makeError(start, "the certificate has version " + found +
                                ", but this program reads up to version " +
                                version);
  return sections;
}

static Expected<Verdict> checkProperty(Context &context, Solver &solver,
                                       const Program &program, Encoder &encoder,
                                       unsigned property,
                                       const Section &section) {
  ArrayRef<SExpr> items = section.marker.items;
  if (!section.marker.isCall("property") || items.size() < 2 ||
      items[1].text != std::to_string(property))
    return makeError(section.marker.location,
                     "expected the property " + llvm::Twine(property));
  if (items.size() == 3 && items[2].isSymbol("unknown") && section.text.empty())
    return Verdict::Unknown;
  SmallVector<unsigned> lemmas;
  for (const SExpr &item : items.drop_front(2))
    if (item.text.getAsInteger(10, lemmas.emplace_back()) ||
        lemmas.back() >= program.properties.size() ||
        llvm::count(lemmas, lemmas.back()) > 1)
      return makeError(item.location, "expected another property's number");

  // A lemma is not assumed: its goals are proved again.
  Goals goals = goalsOf(encoder, property, lemmas);
  Expected<CheckedCertificate> checked = checkCertificate(
      context, solver, goals.problem, section.text, section.start);
  if (!checked)
    return checked.takeError();
  if (checked->isSat())
    return Verdict::Proved;
  if (llvm::Error error = findCounterexample(context, program, property, goals,
                                             checked->refutation)
                              .takeError())
    return makeError(section.start, toString(std::move(error)));
  return Verdict::Refuted;
}

Expected<std::vector<Verdict>>
functional::checkProgramCertificate(Context &context, Solver &solver,
                                    Program &program, bool assumeTerminating,
                                    StringRef text, Location start) {
  SExprReader reader(text, start);
  Expected<std::vector<Section>> sections = readSections(reader, text, start);
  if (!sections)
    return sections.takeError();
  ArrayRef<Section> rest = ArrayRef(*sections).drop_front();
  Encoder encoder(context, program);
  if (!rest.empty() && rest[0].marker.isCall("termination")) {
    const Section &section = rest.consume_front();
    if (llvm::Error error =
            checkTermination(context, solver, encoder.encodeFunctions(),
                             section.text, section.start))
      return error;
  } else if (asksCheckSat(program) && !assumeTerminating) {
    return makeError(start, "the certificate does not show termination, and "
                            "--assume-terminating is not given");
  }
  if (rest.size() != program.properties.size())
    return makeError(start, "the certificate is about " +
                                llvm::Twine(rest.size()) +
                                " properties, but the program has " +
                                llvm::Twine(program.properties.size()));
  std::vector<Verdict> verdicts(rest.size());
  for (auto [i, section] : llvm::enumerate(rest))
    if (llvm::Error error =
            checkProperty(context, solver, program, encoder, i, section)
                .moveInto(verdicts[i]))
      return error;
  if (llvm::all_of(verdicts, [](Verdict v) { return v == Verdict::Unknown; }))
    return makeError(start, "the certificate decides no property");
  return verdicts;
}
