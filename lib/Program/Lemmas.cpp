//===- Lemmas.cpp - Writes a lemma about predicates as one about calls ----===//

#include "Notation.h"
#include "chc/Logic/Polynomial.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Substitution.h"
#include "chc/Program/SourceSyntax.h"
#include "chc/Program/Tuples.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using namespace chc::functional;

namespace {
/// An atom, with its tuples put together again.
struct Call {
  StringRef name;
  SmallVector<Term> args;
  /// A relation has one result, which is true.
  SmallVector<Term> results;
};

class LemmaWriter {
public:
  LemmaWriter(Context &context, const Program &program, const Clause &clause)
      : context(context), program(program), clause(clause),
        notation(program.language) {}
  std::string write(StringRef name, Term conclusion);
  std::string write(const Atom &fact) {
    return claim(toCall(fact), /*holds=*/true).text;
  }

private:
  Call toCall(const Atom &atom);
  bool isNestable(const Call &call, ArrayRef<Call> calls, Term conclusion);
  std::vector<Call> nestCalls(Term conclusion);
  SmallVector<Term> nameVars(Term conclusion);
  Phrase write(const Call &call);
  Phrase claim(const Call &call, bool holds);
  Phrase write(Term term) { return notation.term(tidy(term)); }
  Term tidy(Term term);
  Term positivePart(const Polynomial &sum, const Integer &sign);

  Context &context;
  const Program &program;
  const Clause &clause;
  Notation notation;
  /// The variables that are written as the call that gives them.
  llvm::MapVector<Term, Call> nested;
};
} // namespace

/// The summands of `sign * sum` whose coefficients are positive.
Term LemmaWriter::positivePart(const Polynomial &sum, const Integer &sign) {
  SmallVector<Term> parts;
  for (const auto &[monomial, coefficient] : sum.summands) {
    Integer factor = sign * coefficient;
    if (factor == 1)
      parts.push_back(tidy(monomial));
    else if (factor > 0)
      parts.push_back(
          context.make(Op::Mul, {context.integer(factor), tidy(monomial)}));
  }
  if (sign * sum.constant > 0 || parts.empty())
    parts.push_back(context.integer(std::max(sign * sum.constant, Integer(0))));
  return parts.size() == 1 ? parts[0] : context.make(Op::Add, parts);
}

/// Undoes what makes a normal form hard to read.
Term LemmaWriter::tidy(Term term) {
  const Integer one(1);
  return rewrite(context, term, [&](Term sub) -> Term {
    if (sub->is(Op::Not) && sub->arg(0)->is(Op::Eq))
      return context.make(Op::Distinct, tidy(sub->arg(0))->args());
    if (sub->is(Op::Add)) {
      Polynomial sum(sub);
      Term minus = positivePart(sum, -one);
      return minus == context.integer(0)
                 ? positivePart(sum, one)
                 : context.make(Op::Sub, {positivePart(sum, one), minus});
    }
    if ((!sub->is(Op::Le) && !sub->is(Op::Eq)) || !sub->arg(0)->sort->isInt())
      return nullptr;
    Polynomial sum = difference(sub->arg(0), sub->arg(1));
    bool isStrict = sub->is(Op::Le) && sum.constant == 1;
    if (isStrict)
      sum.constant = 0;
    return context.make(isStrict ? Op::Lt : sub->op,
                        {positivePart(sum, one), positivePart(sum, -one)});
  });
}

Call LemmaWriter::toCall(const Atom &atom) {
  Call call{atom.predicate->name, {}, {}};
  std::optional<Mode> mode = atom.predicate->declaredMode;
  for (auto [i, arg] : llvm::enumerate(atom.args))
    (mode && mode->isOutput(i) ? call.results : call.args)
        .push_back(simplify(context, arg));
  if (!mode)
    call.results.push_back(context.boolean(true));

  // A proof may have changed the sorts, and then there is no way back.
  auto regroup = [&](ArrayRef<Sort> sorts, ArrayRef<Term> rest,
                     SmallVector<Term> &wholes) {
    bool fits = true;
    for (Sort sort : sorts)
      wholes.push_back(assemble(context, sort, [&](Sort component) {
        fits &= !rest.empty() && rest.front()->sort == component;
        return fits ? rest.consume_front() : component->someValue;
      }));
    return fits && rest.empty();
  };
  for (const Function &function : program.functions) {
    Call whole{call.name, {}, {}};
    auto sortOf = [](Term param) { return param->sort; };
    if (function.name == call.name &&
        regroup(llvm::map_to_vector(function.params, sortOf), call.args,
                whole.args) &&
        regroup(function.resultSorts, call.results, whole.results))
      return whole;
  }
  return call;
}

/// Whether the lemma says the same with `call` written for its result. An
/// unused result would hide that the call returns. Two results of the same call
/// would look alike, in a lemma that may be there to show that they are.
bool LemmaWriter::isNestable(const Call &call, ArrayRef<Call> calls,
                             Term conclusion) {
  if (call.results.size() != 1 || !call.results[0]->isVar())
    return false;
  auto uses = [&](Term term) { return occursIn(call.results[0], term); };
  bool isUsed = uses(conclusion) || llvm::any_of(clause.constraints, uses);
  for (const Call &other : calls) {
    if (&other == &call)
      continue;
    if (other.name == call.name && other.args == call.args)
      return false;
    isUsed |=
        llvm::any_of(other.args, uses) || llvm::any_of(other.results, uses);
  }
  return isUsed;
}

/// Fills `nested`, inner calls first, and returns the other calls.
std::vector<Call> LemmaWriter::nestCalls(Term conclusion) {
  std::vector<Call> calls;
  for (const Atom &atom : clause.body)
    calls.push_back(toCall(atom));
  std::vector<Call> candidates;
  std::vector<Call> others;
  for (const Call &call : calls)
    (isNestable(call, calls, conclusion) ? candidates : others).push_back(call);
  auto needs = [](const Call &call, const Call &inner) {
    return llvm::any_of(
        call.args, [&](Term arg) { return occursIn(inner.results[0], arg); });
  };
  while (!candidates.empty()) {
    auto ready = llvm::find_if(candidates, [&](const Call &call) {
      return llvm::none_of(candidates, [&](const Call &inner) {
        return !nested.contains(inner.results[0]) && needs(call, inner);
      });
    });
    bool isCyclic = ready == candidates.end();
    if (isCyclic)
      ready = candidates.begin();
    if (isCyclic || !nested.insert({ready->results[0], *ready}).second)
      others.push_back(*ready);
    candidates.erase(ready);
  }
  return others;
}

/// Returns the variables that are written as names.
SmallVector<Term> LemmaWriter::nameVars(Term conclusion) {
  SmallVector<Term> vars;
  for (const Atom &atom : clause.body)
    for (Term arg : atom.args)
      collectVars(arg, vars);
  for (Term constraint : clause.constraints)
    collectVars(constraint, vars);
  collectVars(conclusion, vars);
  llvm::erase_if(vars, [&](Term var) { return nested.contains(var); });

  llvm::StringSet<> taken;
  for (const Function &function : program.functions)
    taken.insert(function.name);
  // A size must not look like the function that the lemma equates with it.
  while (!taken.insert(notation.sizeName).second)
    notation.sizeName += '\'';
  if (llvm::any_of(clause.body, [&](const Atom &atom) {
        return atom.predicate->name == notation.lengthName;
      }))
    notation.lengthName = notation.sizeName;
  notation.vars.resize(clause.vars.size());
  for (Term var : vars) {
    StringRef given = clause.vars[var->index].name;
    std::string stem = given.empty() ? "v" : given.str();
    if (notation.isOCaml)
      stem[0] = llvm::toLower(stem[0]);
    std::string name = stem;
    for (unsigned n = 2; !taken.insert(name).second; ++n)
      name = stem + std::to_string(n);
    notation.vars[var->index] = notation.call(name, {});
  }
  for (auto &[var, call] : nested) {
    Phrase phrase = write(call);
    notation.vars[var->index] =
        phrase.text.size() > 10000 ? Phrase{"..."} : std::move(phrase);
  }
  return vars;
}

Phrase LemmaWriter::write(const Call &call) {
  return notation.call(call.name, llvm::map_to_vector(call.args, [&](Term arg) {
                         return write(arg);
                       }));
}

Phrase LemmaWriter::claim(const Call &call, bool holds) {
  if (call.results.size() == 1 && call.results[0]->is(Op::Bool))
    return call.results[0]->isTrue() == holds
               ? write(call)
               : notation.apply(Op::Not, write(call));
  return notation.apply(holds ? Op::Eq : Op::Distinct,
                        {write(call), notation.tuple(llvm::map_to_vector(
                                          call.results, [&](Term result) {
                                            return write(result);
                                          }))});
}

std::string LemmaWriter::write(StringRef name, Term conclusion) {
  conclusion = simplify(context, conclusion);
  std::vector<Call> calls = nestCalls(conclusion);
  SmallVector<Term> vars = nameVars(conclusion);
  auto constraints = llvm::map_to_vector(
      clause.constraints, [&](Term t) { return simplify(context, t); });

  // That the body is impossible reads best as a denial of its negative part.
  std::optional<Phrase> result;
  auto *denial =
      llvm::find_if(constraints, [](Term t) { return t->is(Op::Not); });
  auto failure = llvm::find_if(calls, [](const Call &call) {
    return call.results.size() == 1 && call.results[0]->isFalse();
  });
  if (!conclusion->isFalse() || (constraints.empty() && calls.empty())) {
    result = write(conclusion);
  } else if (denial != constraints.end() ||
             (failure == calls.end() && !constraints.empty())) {
    denial = std::min(denial, &constraints.back());
    result = write(negate(context, *denial));
    constraints.erase(denial);
  } else {
    failure = std::min(failure, calls.end() - 1);
    result = claim(*failure, /*holds=*/false);
    calls.erase(failure);
  }
  SmallVector<Phrase> hypotheses;
  for (const Call &call : calls)
    hypotheses.push_back(claim(call, /*holds=*/true));
  for (Term constraint : constraints)
    hypotheses.push_back(write(constraint));
  if (!hypotheses.empty())
    result =
        notation.apply(Op::Implies, {hypotheses.size() == 1
                                         ? hypotheses[0]
                                         : notation.apply(Op::And, hypotheses),
                                     *result});

  SmallVector<std::string> binders;
  for (Term var : vars) {
    const std::string &text = notation.vars[var->index].text;
    binders.push_back(notation.isOCaml
                          ? text + " "
                          : "(" + text + " " + notation.sort(var->sort) + ")");
  }
  if (notation.isOCaml)
    return "let[@property] " + name.str() + " " + llvm::join(binders, "") +
           "= " + result->text;
  return "(prove " +
         (vars.empty() ? result->text
                       : "(forall (" + llvm::join(binders, " ") + ") " +
                             result->text + ")") +
         ")";
}

std::string functional::formatLemma(Context &context, const Program &program,
                                    StringRef name, const Clause &clause,
                                    Term conclusion) {
  return LemmaWriter(context, program, clause).write(name, conclusion);
}

std::string functional::formatFact(Context &context, const Program &program,
                                   const Atom &fact) {
  Clause empty;
  return LemmaWriter(context, program, empty).write(fact);
}

std::string functional::formatLine(StringRef text) {
  std::string line;
  for (char c : text)
    if (uint8_t(c) < ' ')
      line += "\\" + llvm::toHex(StringRef(&c, 1));
    else
      line += c;
  return line;
}

std::string functional::formatComment(Language language, StringRef text) {
  if (language == Language::OCaml)
    return "(* " + formatLine(text) + " *)";
  return (language == Language::MLIR ? "// " : "; ") + formatLine(text);
}
