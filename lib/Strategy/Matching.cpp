//===- Matching.cpp - Finds one body inside another -----------------------===//

#include "Matching.h"
#include "chc/Logic/Polynomial.h"
#include "chc/Logic/Simplify.h"

using namespace chc;

using Pairs = SmallVector<std::pair<Term, Term>, 2>;

bool Match::isPartOf(const Match &other) const {
  return numMatched() < other.numMatched() &&
         llvm::all_of_zip(
             atoms, other.atoms,
             [](unsigned a, unsigned b) { return a == missing || a == b; });
}

bool chc::isBound(Term term, ArrayRef<Term> terms) {
  bool bound = true;
  walk(term, [&](Term sub) {
    bound &= !sub->isVar() || terms[sub->index];
    return bound && !sub->isGround();
  });
  return bound;
}

/// Binds the one unbound variable of `pattern` so that it equals `term`.
static bool solveFor(Context &context, Term pattern, Term term,
                     Substitution &terms) {
  SmallVector<Term, 4> vars;
  collectVars(pattern, vars);
  llvm::erase_if(vars, [&](Term var) { return terms[var->index] != nullptr; });
  if (vars.size() != 1)
    return false;
  Term var = vars[0];
  if (pattern->is(Op::Not) && pattern->arg(0) == var) {
    terms[var->index] = negate(context, term);
    return true;
  }
  if (!pattern->sort->isInt())
    return false;
  Polynomial rest(pattern);
  Integer factor = rest.coefficientOf(var);
  rest.add(Polynomial(var), -factor);
  Term others = rest.toTerm(context);
  if (abs(factor) != 1 || occursIn(var, others))
    return false;
  Polynomial value = difference(term, instantiate(context, others, terms));
  value.scale(factor);
  terms[var->index] = value.toTerm(context);
  return true;
}

/// Binds what `pairs` determine, and passes to `accept` the equation of each
/// pair that has no unbound variable. The others stay in `pairs`.
static bool settle(Context &context, Pairs &pairs, Substitution &terms,
                   llvm::function_ref<bool(Term)> accept) {
  for (size_t i = 0; i < pairs.size();) {
    auto [pattern, term] = pairs[i];
    if (isBound(pattern, terms)) {
      if (!accept(simplify(
              context,
              context.equal(substitute(context, pattern, terms), term))))
        return false;
    } else if (!solveFor(context, pattern, term, terms)) {
      ++i;
      continue;
    }
    pairs.erase(pairs.begin() + i);
    i = 0;
  }
  return true;
}

/// Outputs need not match: that they are equal becomes part of the condition.
static bool matchOutput(Term pattern, Term term, Substitution &terms,
                        Pairs &pairs) {
  if (pattern->isVar() && !terms[pattern->index]) {
    terms[pattern->index] = term;
    return true;
  }
  Substitution extended = terms;
  Pairs more = pairs;
  if (!match(pattern, term, extended, more))
    return isBound(pattern, terms) && mayUnify(pattern, term);
  terms = std::move(extended);
  pairs = std::move(more);
  return true;
}

struct Pattern::Search {
  struct State {
    Match match;
    Pairs onInputs;
    Pairs onOutputs;
    /// The outputs of the atoms that were skipped.
    SmallVector<Term, 4> unavailable;
  };

  bool extend(State &state, const Atom &atom, const Atom &found) const;
  void run(const State &state, ArrayRef<unsigned> atoms);
  std::vector<Match> start(ArrayRef<unsigned> atoms);

  const Pattern &pattern;
  const Clause &target;
  bool maySkip;
  std::vector<Match> matches = {};
  unsigned visits = 0;
};

bool Pattern::Search::extend(State &state, const Atom &atom,
                             const Atom &found) const {
  const Program &program = *pattern.program;
  Substitution &terms = state.match.terms;
  Mode mode = program.modeOf(atom.predicate);
  for (unsigned i = 0; i < atom.args.size(); ++i)
    if (mode.isInput(i) &&
        !match(atom.args[i], found.args[i], terms, state.onInputs))
      return false;
  for (unsigned i = 0; i < atom.args.size(); ++i)
    if (mode.isOutput(i) &&
        !matchOutput(atom.args[i], found.args[i], terms, state.onOutputs))
      return false;
  return settle(program.context(), state.onOutputs, terms,
                [](Term equation) { return !equation->isFalse(); }) &&
         settle(program.context(), state.onInputs, terms, [&](Term equation) {
           return !equation->isFalse() &&
                  plainlyEntails(program.theory(), target, equation);
         });
}

void Pattern::Search::run(const State &state, ArrayRef<unsigned> atoms) {
  constexpr unsigned maxVisits = 600;
  if (atoms.empty())
    return matches.push_back(state.match);
  const Program &program = *pattern.program;
  const Atom &atom = pattern.body.body[atoms.front()];
  bool reachable =
      state.unavailable.empty() ||
      llvm::none_of(program.inputs(atom), [&](Term input) {
        return llvm::any_of(state.unavailable, [&](Term var) {
          return occursIn(var, input) && !state.match.terms[var->index];
        });
      });
  for (auto [position, found] : llvm::enumerate(target.body)) {
    if (!reachable || !mayUnify(atom, found) || ++visits > maxVisits)
      continue;
    program.context().spend(6);
    State next = state;
    next.match.atoms[atoms.front()] = position;
    if (extend(next, atom, found))
      run(next, atoms.drop_front());
  }
  if (!maySkip || !program.isTotal(atom.predicate))
    return;
  State next = state;
  for (Term output : program.outputs(atom))
    collectVars(output, next.unavailable);
  run(next, atoms.drop_front());
}

std::vector<Match> Pattern::Search::start(ArrayRef<unsigned> atoms) {
  State state;
  state.match.terms.resize(pattern.body.vars.size());
  state.match.atoms.resize(pattern.body.body.size(), Match::missing);
  pattern.program->context().spend(4);
  run(state, atoms);
  return std::move(matches);
}

Pattern::Pattern(const Program &program, Clause clause)
    : program(&program), body(std::move(clause)),
      ordered(program.dataflowOrder(body)) {
  SmallVector<Term> known;
  for (unsigned atom : ordered) {
    size_t before = known.size();
    for (Term input : program.inputs(body.body[atom]))
      collectVars(input, known);
    free.append(known.begin() + before, known.end());
    for (Term output : program.outputs(body.body[atom]))
      collectVars(output, known);
  }
}

std::vector<Match> Pattern::find(const Clause &target,
                                 ArrayRef<unsigned> atoms) const {
  return Search{*this, target, /*maySkip=*/false}.start(atoms);
}

std::vector<Match> Pattern::findPartly(const Clause &target) const {
  return Search{*this, target, /*maySkip=*/true}.start(ordered);
}

/// The atom of `clause` that is nearest to `wanted`, whose inputs are known,
/// and whose outputs may be null.
static std::optional<unsigned>
findAtom(const Program &program, const Clause &clause, const Atom &wanted) {
  std::optional<unsigned> best;
  for (auto [i, atom] : llvm::enumerate(clause.body)) {
    if (atom == wanted)
      return i;
    if (!best && haveSameInputs(program.theory(), clause, atom, wanted,
                                program.modeOf(wanted.predicate)))
      best = i;
  }
  return best;
}

std::optional<Instance> Pattern::complete(Derivation &derivation, ClauseId &id,
                                          Substitution terms) const {
  Context &context = program->context();
  Instance instance;
  instance.atoms.resize(body.body.size());
  Pairs pairs;
  auto acceptAll = [](Term) { return true; };
  for (unsigned position : ordered) {
    const Atom &atom = body.body[position];
    Mode mode = program->modeOf(atom.predicate);
    Atom wanted = atom;
    for (Term &arg : wanted.args)
      arg = isBound(arg, terms) ? instantiate(context, arg, terms) : nullptr;
    SmallVector<Term, 4> inputs = inputsOf(wanted, mode);
    if (llvm::is_contained(inputs, nullptr))
      return std::nullopt;

    std::optional<unsigned> found =
        findAtom(*program, derivation[id].clause, wanted);
    if (!found) {
      found = derivation[id].clause.body.size();
      std::optional<ClauseIds> added =
          program->isTotal(atom.predicate)
              ? attempt(derivation, step::Add{id, atom.predicate, mode, inputs})
              : std::nullopt;
      if (!added || added->empty() ||
          !derivation[added->front()].solution.empty())
        return std::nullopt;
      id = added->front();
    }
    instance.atoms[position] = *found;
    for (auto [i, arg] :
         llvm::enumerate(derivation[id].clause.body[*found].args))
      if (mode.isOutput(i))
        matchOutput(atom.args[i], arg, terms, pairs);
    settle(context, pairs, terms, acceptAll);
  }
  for (auto [term, var] : llvm::zip(terms, body.vars)) {
    term = term ? term : var.sort->someValue;
    settle(context, pairs, terms, acceptAll);
  }
  instance.terms = std::move(terms);
  return instance;
}

Term Pattern::conditionOf(const Clause &target,
                          const Instance &instance) const {
  Context &context = program->context();
  SmallVector<Term> parts;
  for (Term constraint : body.constraints)
    parts.push_back(substitute(context, constraint, instance.terms));
  for (auto [atom, position] : llvm::zip(body.body, instance.atoms))
    for (auto [arg, found] : llvm::zip(atom.args, target.body[position].args))
      if (Term term = instantiate(context, arg, instance.terms); term != found)
        parts.push_back(context.equal(term, found));
  return simplify(context, context.conjunction(parts));
}
