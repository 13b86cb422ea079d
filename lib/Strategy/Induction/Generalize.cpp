//===- Generalize.cpp - Conjectures from stuck goals ----------------------===//

#include "Generalize.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Unify.h"

using namespace chc;

/// Trials for one small change, and for a finished conjecture.
static constexpr unsigned fewTrials = 40;
static constexpr unsigned manyTrials = 250;

std::vector<const void *> Conjecture::key() const {
  std::vector<const void *> parts;
  for (const Atom &atom : body.body) {
    parts.push_back(atom.predicate);
    llvm::append_range(parts, atom.args);
  }
  llvm::append_range(parts, body.constraints);
  return parts;
}

/// Renumbers the variables by their first use, after sorting the atoms.
static Conjecture standardize(const Program &program, Conjecture old) {
  Context &context = program.context();
  auto rank = [&](const Atom &atom) {
    unsigned weight = 0;
    for (Term arg : atom.args)
      weight += arg->weight;
    return std::pair(program.theory().index().componentOf(atom.predicate),
                     weight);
  };
  llvm::stable_sort(old.body.body, [&](const Atom &a, const Atom &b) {
    return rank(a) < rank(b);
  });
  Conjecture result;
  SmallVector<Term> vars;
  for (unsigned atom : program.dataflowOrder(old.body))
    for (Term arg : result.body.body.emplace_back(old.body.body[atom]).args)
      collectVars(arg, vars);
  for (Term constraint : result.body.constraints = old.body.constraints)
    collectVars(constraint, vars);

  Substitution renaming(old.body.vars.size());
  for (Term var : vars) {
    renaming[var->index] =
        result.body.addVar(context, var->sort, old.body.vars[var->index].name);
    result.terms.push_back(old.terms[var->index]);
  }
  result.body.mapTerms(
      [&](Term t) { return instantiate(context, t, renaming); });
  llvm::sort(result.body.constraints, precedes);
  return result;
}

static Conjecture copyBody(Context &context, const Clause &clause) {
  Conjecture result{clause, {}};
  result.body.head = {};
  for (auto [i, var] : llvm::enumerate(clause.vars))
    result.terms.push_back(context.var(i, var.sort));
  return result;
}

Conjecture chc::conjectureOf(const Program &program, const Clause &clause) {
  return standardize(program, copyBody(program.context(), clause));
}

namespace {
/// Makes one change after another, and keeps those that survive the tests.
class Generalizer {
public:
  Generalizer(Program &program, Conjecture start, unsigned trials,
              const Budget &budget)
      : current(std::move(start)), program(program), context(program.context()),
        trials(trials), budget(budget) {}

  void dropAtoms(ArrayRef<Atom> order);
  /// Replaces atoms by their invariants. Returns whether it replaced any.
  bool summarizeAtoms();
  void dropConstraints();
  /// Whether it replaced anything.
  bool replaceTerms();

  Conjecture current;

private:
  bool accept(Conjecture next);
  Conjecture replace(Term term, uint64_t occurrences, unsigned &count) const;
  bool replaceSome(Term term);

  Program &program;
  Context &context;
  unsigned trials;
  const Budget &budget;
};
} // namespace

bool Generalizer::accept(Conjecture next) {
  if (next.body.body.empty() || budget.exhausted() ||
      program.testsSatisfy(next.body, trials))
    return false;
  current = std::move(next);
  return true;
}

void Generalizer::dropAtoms(ArrayRef<Atom> order) {
  for (const Atom &atom : order) {
    Conjecture next = current;
    llvm::erase(next.body.body, atom);
    accept(std::move(next));
  }
}

/// Puts an integer for the size of each variable that has no other use, and
/// solves for what it can.
static bool projectSizes(Context &context, Conjecture &conjecture) {
  Clause &body = conjecture.body;
  for (Term var : body.usedVars()) {
    if (!var->sort->isRecursive())
      continue;
    Term size = context.make(Op::Size, var);
    Clause projected = body;
    Term number = projected.addVar(context, context.intSort(), "N");
    projected.mapTerms([&](Term term) {
      return rewrite(context, term,
                     [&](Term t) { return t == size ? number : nullptr; });
    });
    if (llvm::is_contained(projected.usedVars(), var))
      continue;
    projected.constraints.push_back(
        context.make(Op::Ge, {number, context.integer(0)}));
    body = std::move(projected);
    conjecture.terms.push_back(instantiate(context, size, conjecture.terms));
  }
  Substitution solution;
  return solveEqualities(context, body, solution);
}

bool Generalizer::summarizeAtoms() {
  bool changed = false;
  for (size_t i = 0; i < current.body.body.size();) {
    Conjecture next = current;
    Term facts =
        simplify(context, interpret(context, program.theory().invariants(),
                                    next.body.body[i]));
    next.body.constraints.push_back(facts);
    next.body.body.erase(next.body.body.begin() + ptrdiff_t(i));
    if (containsOp(facts, Op::Size) && projectSizes(context, next) &&
        accept(std::move(next)))
      changed = true;
    else
      ++i;
  }
  return changed;
}

void Generalizer::dropConstraints() {
  for (size_t i = current.body.constraints.size(); i-- > 0;) {
    Conjecture next = current;
    next.body.constraints.erase(next.body.constraints.begin() + i);
    accept(std::move(next));
  }
}

/// Puts one new variable for the chosen occurrences of `term` among the inputs
/// and the constraints, and counts all occurrences.
Conjecture Generalizer::replace(Term term, uint64_t occurrences,
                                unsigned &count) const {
  Conjecture next = current;
  StringRef name = term->sort->isDatatype() ? "Acc" : "N";
  Term var = next.body.addVar(
      context, term->sort,
      term->isVar() ? current.body.vars[term->index].name : name);
  next.terms.push_back(instantiate(context, term, current.terms));
  count = 0;
  auto update = [&](Term &whole) {
    whole = simplify(
        context, rewrite(context, whole, [&](Term sub) -> Term {
          if (sub == term)
            return (occurrences >> count++ % 64 & 1) != 0 ? var : sub;
          // The constants of arithmetic belong to its operators.
          return term->is(Op::Int) && !sub->is(Op::Construct) ? sub : nullptr;
        }));
  };
  for (Atom &atom : next.body.body)
    for (auto [i, arg] : llvm::enumerate(atom.args))
      if (program.modeOf(atom.predicate).isInput(i) || !arg->isVar())
        update(arg);
  llvm::for_each(next.body.constraints, update);
  return next;
}

bool Generalizer::replaceSome(Term term) {
  constexpr unsigned maxOccurrences = 6;
  unsigned count = 0;
  Conjecture everywhere = replace(term, UINT64_MAX, count);
  if (!term->isVar() && accept(std::move(everywhere)))
    return true;
  if (count > maxOccurrences || count < 2)
    return false;
  uint64_t all = (uint64_t(1) << count) - 1;
  for (int size : {2, 1, 3})
    for (uint64_t chosen = 1; chosen < all; ++chosen) {
      // For a variable, a set of occurrences is as good as the rest of them.
      if (llvm::popcount(chosen) != size ||
          (term->isVar() && size * 2 > int(count)))
        continue;
      if (accept(replace(term, chosen, count)))
        return true;
    }
  return false;
}

bool Generalizer::replaceTerms() {
  constexpr unsigned maxReplacements = 4;
  SmallVector<Term> terms;
  for (const Atom &atom : current.body.body)
    for (Term input : program.inputs(atom))
      walk(input, [&](Term sub) {
        if (!sub->sort->isBool() && !llvm::is_contained(terms, sub))
          terms.push_back(sub);
        return sub->is(Op::Construct);
      });
  llvm::stable_sort(terms,
                    [](Term a, Term b) { return a->weight > b->weight; });
  unsigned replacements = 0;
  for (Term term : terms) {
    bool isUsed = false;
    current.body.forEachTerm([&](Term t) { isUsed |= occursIn(term, t); });
    if (isUsed && replacements < maxReplacements && replaceSome(term))
      ++replacements;
  }
  return replacements != 0;
}

/// The body of `clause`, with the simple facts that its atoms imply of their
/// outputs. Those may have to stand in for an atom that is dropped.
static Conjecture withFacts(const Program &program, const Clause &clause) {
  Context &context = program.context();
  Conjecture result = copyBody(context, clause);
  for (Term fact : ArrayRef(program.theory().hypotheses(clause))
                       .drop_front(clause.constraints.size())
                       .vec())
    for (Term part : operandsOf(Op::And, fact))
      if (part->is(Op::Le) && llvm::popcount(part->varMask) == 1 &&
          !containsOp(part, Op::Size) &&
          !llvm::is_contained(result.body.constraints, part))
        result.body.constraints.push_back(part);
  return result;
}

std::vector<Conjecture> chc::generalize(Program &program,
                                        const DerivedClause &stuck,
                                        const Budget &budget) {
  // Atoms that were added carry what a hypothesis taught, so they go last.
  std::vector<Atom> old;
  std::vector<Atom> added;
  for (unsigned atom : program.dataflowOrder(stuck.clause))
    (stuck.history[atom].arcs.noLarger != 0 ? old : added)
        .push_back(stuck.clause.body[atom]);

  std::vector<Conjecture> results;
  auto offer = [&](const Conjecture &found) {
    Conjecture standard = standardize(program, found);
    if (llvm::any_of(results, [&](const Conjecture &other) {
          return other.key() == standard.key();
        }))
      return true;
    if (program.testsSatisfy(standard.body, manyTrials))
      return false;
    results.push_back(std::move(standard));
    return true;
  };
  for (bool innermostFirst : {true, false}) {
    std::vector<Atom> order = old;
    if (!innermostFirst)
      std::reverse(order.begin(), order.end());
    llvm::append_range(order, added);
    for (unsigned trials : {fewTrials, manyTrials}) {
      Generalizer generalizer(program, withFacts(program, stuck.clause), trials,
                              budget);
      generalizer.dropAtoms(order);
      generalizer.dropConstraints();
      size_t before = results.size();
      if (!offer(generalizer.current))
        continue;
      // Each further kind of change gives a conjecture that goes before the
      // last.
      auto offerFirst = [&] {
        generalizer.dropAtoms(std::vector(generalizer.current.body.body));
        generalizer.dropConstraints();
        size_t position = results.size();
        offer(generalizer.current);
        std::rotate(results.begin() + ptrdiff_t(before),
                    results.begin() + ptrdiff_t(position), results.end());
      };
      if (results.size() == before)
        break;
      if (generalizer.replaceTerms())
        offerFirst();
      if (generalizer.summarizeAtoms())
        offerFirst();
      break;
    }
  }
  return results;
}
