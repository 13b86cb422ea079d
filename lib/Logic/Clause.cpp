//===- Clause.cpp - Atoms, clauses, problems and models -------------------===//

#include "chc/Logic/Clause.h"
#include "chc/Logic/Substitution.h"
#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/SetVector.h"

using namespace chc;

void Clause::forEachTerm(llvm::function_ref<void(Term)> visit) const {
  llvm::for_each(head.args, visit);
  for (const Atom &atom : body)
    llvm::for_each(atom.args, visit);
  llvm::for_each(constraints, visit);
}

void Clause::mapTerms(llvm::function_ref<Term(Term)> map) {
  llvm::transform(head.args, head.args.begin(), map);
  for (Atom &atom : body)
    llvm::transform(atom.args, atom.args.begin(), map);
  llvm::transform(constraints, constraints.begin(), map);
}

SmallVector<Term> Clause::usedVars() const {
  SmallVector<Term> used(vars.size());
  forEachTerm([&](Term term) {
    walk(term, [&](Term sub) {
      if (sub->isVar())
        used[sub->index] = sub;
      return !sub->isGround();
    });
  });
  llvm::erase(used, nullptr);
  return used;
}

Term chc::interpret(Context &context, const Model &model, const Atom &atom) {
  if (!atom.predicate)
    return context.boolean(false);
  Term formula = model.lookup(atom.predicate);
  return formula ? substitute(context, formula, atom.args)
                 : context.boolean(true);
}

Atom chc::makeGenericAtom(Context &context, Predicate predicate) {
  Atom atom{predicate, {}};
  for (auto [i, sort] : llvm::enumerate(predicate->sorts))
    atom.args.push_back(context.var(i, sort));
  return atom;
}

void chc::compactVars(Context &context, Clause &clause) {
  SmallVector<Term> used = clause.usedVars();
  if (used.size() == clause.vars.size())
    return;
  Substitution renaming(clause.vars.size());
  std::vector<Variable> old = std::exchange(clause.vars, {});
  for (Term var : used)
    renaming[var->index] =
        clause.addVar(context, var->sort, old[var->index].name);
  clause.mapTerms([&](Term t) { return substitute(context, t, renaming); });
}

static void collectDatatypes(Sort sort, llvm::SetVector<Sort> &datatypes) {
  if (sort->kind == SortKind::Array) {
    collectDatatypes(sort->index, datatypes);
    collectDatatypes(sort->element, datatypes);
  }
  if (!sort->isDatatype() || !datatypes.insert(sort))
    return;
  for (const Constructor *constructor : sort->constructors)
    for (const Field &field : constructor->fields)
      collectDatatypes(field.sort, datatypes);
}

Problem chc::makeProblem(std::vector<Clause> clauses) {
  llvm::SetVector<Sort> datatypes;
  llvm::SetVector<Predicate> predicates;
  for (const Clause &clause : clauses) {
    if (!clause.isGoal())
      predicates.insert(clause.head.predicate);
    for (const Atom &atom : clause.body)
      predicates.insert(atom.predicate);
    for (const Variable &var : clause.vars)
      collectDatatypes(var.sort, datatypes);
    clause.forEachTerm([&](Term term) {
      walk(term, [&](Term sub) {
        collectDatatypes(sub->sort, datatypes);
        return true;
      });
    });
  }
  return {{datatypes.begin(), datatypes.end()},
          {predicates.begin(), predicates.end()},
          std::move(clauses)};
}

namespace {
struct CallNode {
  Predicate predicate = nullptr;
  std::vector<CallNode *> callees;
};
} // namespace

template <>
struct llvm::GraphTraits<CallNode *> {
  using NodeRef = CallNode *;
  using ChildIteratorType = std::vector<CallNode *>::iterator;
  static NodeRef getEntryNode(NodeRef node) { return node; }
  // NOLINTBEGIN(readability-identifier-naming)
  static ChildIteratorType child_begin(NodeRef n) { return n->callees.begin(); }
  static ChildIteratorType child_end(NodeRef n) { return n->callees.end(); }
  // NOLINTEND(readability-identifier-naming)
};

ClauseIndex::ClauseIndex(const Problem &problem) : problem(&problem) {
  CallNode root;
  std::vector<CallNode> nodes(problem.predicates.size());
  llvm::DenseMap<Predicate, CallNode *> nodeOf;
  for (auto [node, predicate] : llvm::zip(nodes, problem.predicates)) {
    node.predicate = predicate;
    nodeOf[predicate] = &node;
    root.callees.push_back(&node);
  }
  for (auto [i, clause] : llvm::enumerate(problem.clauses)) {
    byHead[clause.head.predicate].push_back(i);
    if (!clause.isGoal())
      for (const Atom &atom : clause.body)
        nodeOf[clause.head.predicate]->callees.push_back(
            nodeOf[atom.predicate]);
  }
  for (auto it = llvm::scc_begin(&root); it->front() != &root; ++it) {
    std::vector<Predicate> &group = groups.emplace_back();
    for (CallNode *node : *it) {
      group.push_back(node->predicate);
      groupOf[node->predicate] = groups.size() - 1;
    }
  }
}

ArrayRef<unsigned> ClauseIndex::clausesOf(Predicate predicate) const {
  auto found = byHead.find(predicate);
  return found == byHead.end() ? ArrayRef<unsigned>() : found->second;
}

bool ClauseIndex::isRecursive(Predicate predicate) const {
  for (unsigned i : clausesOf(predicate))
    for (const Atom &atom : problem->clauses[i].body)
      if (componentOf(atom.predicate) == componentOf(predicate))
        return true;
  return false;
}

std::vector<Predicate>
ClauseIndex::reachableFrom(ArrayRef<Predicate> roots) const {
  llvm::SetVector<Predicate> reached(roots.begin(), roots.end());
  for (size_t next = 0; next < reached.size(); ++next)
    for (unsigned i : clausesOf(reached[next]))
      for (const Atom &atom : problem->clauses[i].body)
        reached.insert(atom.predicate);
  std::vector<Predicate> ordered;
  for (const std::vector<Predicate> &group : groups)
    if (reached.contains(group.front()))
      llvm::append_range(ordered, group);
  return ordered;
}
