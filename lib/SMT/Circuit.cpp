//===- Circuit.cpp - Boolean combinations of integer bounds ---------------===//

#include "Circuit.h"

using namespace chc;
using namespace chc::smt;

void Circuit::clear() {
  simplex.clear();
  nodes.clear();
  literals.clear();
  clauses.clear();
  required.clear();
  assigned.clear();
  firstWatcher.clear();
  smallestBound.clear();
  trail.clear();
  levels.clear();
  numPropagated = numConflicts = numSteps = 0;
  require(addInput());
}

Circuit::Literal Circuit::addInput() {
  numSteps += 16;
  nodes.emplace_back();
  for (unsigned sign = 0; sign < 2; ++sign) {
    assigned.push_back(0);
    firstWatcher.push_back(none);
  }
  return 2 * (nodes.size() - 1);
}

Circuit::Literal Circuit::addBound(unsigned variable, int64_t bound) {
  if (smallestBound.size() <= variable)
    smallestBound.resize(variable + 8, none);
  unsigned before = none;
  unsigned after = smallestBound[variable];
  for (; after != none && nodes[after].bound < bound; after = nodes[after].next)
    before = after;
  if (after != none && nodes[after].bound == bound)
    return 2 * after;
  Literal literal = addInput();
  nodes.back().variable = variable;
  nodes.back().bound = bound;
  nodes.back().next = after;
  (before == none ? smallestBound[variable] : nodes[before].next) = literal / 2;
  return literal;
}

Circuit::Literal Circuit::addConjunction(ArrayRef<Literal> parts) {
  SmallVector<Literal, 8> clause(parts);
  llvm::sort(clause);
  clause.erase(llvm::unique(clause), clause.end());
  if (clause.size() == 1)
    return clause[0];
  Literal gate = addInput();
  nodes.back().begin = literals.size();
  llvm::append_range(literals, clause);
  nodes.back().end = literals.size();
  for (Literal &part : clause) {
    addClause({negated(gate), part});
    part = negated(part);
  }
  clause.push_back(gate);
  addClause(clause);
  return gate;
}

unsigned Circuit::addClause(ArrayRef<Literal> parts) {
  unsigned index = clauses.size();
  unsigned begin = literals.size();
  numSteps += 4;
  for (Literal part : parts)
    literals.push_back(part);
  clauses.push_back({begin,
                     unsigned(literals.size()),
                     {std::exchange(firstWatcher[parts[0]], index),
                      std::exchange(firstWatcher[parts[1]], index)}});
  return index;
}

void Circuit::assign(Literal literal, unsigned reason) {
  assigned[literal] = 1;
  nodes[literal / 2].level = levels.size();
  nodes[literal / 2].reason = reason;
  trail.push_back(literal);
}

/// Unit propagation. Returns false on a conflict.
bool Circuit::visitWatchers(Literal falsified) {
  for (unsigned *link = &firstWatcher[falsified]; *link != none;) {
    numSteps += 3;
    unsigned index = *link;
    Disjunction &clause = clauses[index];
    Literal *parts = &literals[clause.begin];
    Literal *end = parts + (clause.end - clause.begin);
    if (parts[0] == falsified) {
      std::swap(parts[0], parts[1]);
      std::swap(clause.next[0], clause.next[1]);
    }
    if (!isTrue(parts[0])) {
      Literal *open =
          std::find_if(parts + 2, end, [&](Literal l) { return !isFalse(l); });
      if (open != end) {
        std::swap(parts[1], *open);
        *link = clause.next[1];
        clause.next[1] = std::exchange(firstWatcher[parts[1]], index);
        continue;
      }
      if (isFalse(parts[0])) {
        conflict.assign(parts, end);
        return false;
      }
      assign(parts[0], index);
    }
    link = &clause.next[1];
  }
  return true;
}

Answer Circuit::failInSimplex() {
  conflict.clear();
  for (Literal reason : simplex.conflict())
    conflict.push_back(negated(reason));
  return Answer::Unsat;
}

/// Draws the consequences of the trail, over the rationals.
Answer Circuit::propagate() {
  while (numPropagated < trail.size()) {
    Literal literal = trail[numPropagated++];
    const Node &node = nodes[literal / 2];
    bool isUpper = (literal & 1) == 0;
    if (node.variable != none &&
        !simplex.assertBound(node.variable, isUpper,
                             isUpper ? node.bound : node.bound + 1, literal))
      return failInSimplex();
    if (!visitWatchers(negated(literal)))
      return Answer::Unsat;
  }
  Answer answer = simplex.check();
  return answer == Answer::Unsat ? failInSimplex() : answer;
}

void Circuit::backtrack(unsigned level) {
  if (level >= levels.size())
    return;
  for (; trail.size() > levels[level].numAssigned; trail.pop_back())
    assigned[trail.back()] = 0;
  numPropagated = trail.size();
  simplex.retract(levels[level].numBounds);
  levels.resize(level);
}

/// Resolves the conflict up to its first unique implication point, and jumps
/// back. Returns false if the conflict rests on no decision.
bool Circuit::learn() {
  auto levelOf = [&](Literal literal) { return nodes[literal / 2].level; };
  unsigned level = 0;
  for (Literal literal : conflict)
    level = std::max(level, levelOf(literal));
  if (level == 0)
    return false;
  backtrack(level);

  ++numConflicts;
  SmallVector<Literal, 16> learned{truth};
  unsigned numOpen = 0;
  size_t position = trail.size();
  for (ArrayRef<Literal> parts = conflict;;) {
    numSteps += 2 * parts.size();
    for (Literal part : parts) {
      Node &node = nodes[part / 2];
      if (node.level == 0 || node.activity == numConflicts)
        continue;
      node.activity = numConflicts;
      if (node.level == level)
        ++numOpen;
      else
        learned.push_back(part);
    }
    --position;
    while (nodes[trail[position] / 2].activity != numConflicts)
      --position;
    if (--numOpen == 0)
      break;
    const Disjunction &reason = clauses[nodes[trail[position] / 2].reason];
    parts = range(reason.begin, reason.end);
  }
  learned[0] = negated(trail[position]);

  if (learned.size() == 1) {
    backtrack(0);
    assign(learned[0], none);
    return true;
  }
  std::swap(learned[1], *std::max_element(learned.begin() + 1, learned.end(),
                                          [&](Literal a, Literal b) {
                                            return levelOf(a) < levelOf(b);
                                          }));
  backtrack(levelOf(learned[1]));
  assign(learned[0], addClause(learned));
  return true;
}

/// Extends the assignment by guesses. That satisfies the circuit unless a false
/// conjunction has only true parts; then one of them is to be made false.
std::optional<Circuit::Literal> Circuit::chooseDecision() {
  std::optional<Literal> best;
  numSteps += 2 * nodes.size();
  for (auto [index, node] : llvm::enumerate(nodes)) {
    Literal literal = 2 * index;
    ArrayRef<Literal> parts = range(node.begin, node.end);
    if (isTrue(literal))
      node.guess = true;
    else if (node.variable != none)
      node.guess = simplex.isAtMost(node.variable, node.bound);
    else if (!parts.empty())
      node.guess = llvm::all_of(parts, [&](Literal l) { return holds(l); });
    if (!isFalse(literal))
      continue;
    if (node.guess)
      for (Literal part : parts)
        if (!isTrue(part) &&
            (!best || nodes[part / 2].activity > nodes[*best / 2].activity))
          best = negated(part);
    node.guess = false;
  }
  return best;
}

Answer Circuit::solve(uint64_t limit) {
  if (!simplex.start())
    return Answer::Unknown;
  for (auto [index, node] : llvm::enumerate(nodes))
    if (node.next != none)
      addClause({negated(2 * index), 2 * node.next});
  for (Literal literal : required) {
    if (isFalse(literal))
      return Answer::Unsat;
    if (!isTrue(literal))
      assign(literal, none);
  }

  constexpr unsigned maxBranches = 64;
  for (unsigned numBranches = 0; work() < limit;) {
    Answer answer = propagate();
    std::optional<Literal> decision;
    if (answer == Answer::Sat)
      decision = chooseDecision();
    if (answer == Answer::Sat && !decision) {
      std::optional<Simplex::Branch> branch;
      answer = simplex.checkIntegers(branch);
      if (answer == Answer::Unsat) {
        failInSimplex();
      } else if (branch && ++numBranches <= maxBranches) {
        // The side nearer to 0 comes first, for small values.
        Literal below = addBound(branch->variable, branch->bound);
        decision = branch->bound < 0 ? negated(below) : below;
      }
    }
    if (decision) {
      levels.push_back({trail.size(), simplex.numBounds()});
      assign(*decision, none);
    } else if (answer != Answer::Unsat || !learn()) {
      return answer;
    }
  }
  return Answer::Unknown;
}
