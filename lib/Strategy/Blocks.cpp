//===- Blocks.cpp - Sharing blocks and their definitions ------------------===//

#include "Blocks.h"
#include "llvm/ADT/IntEqClasses.h"

using namespace chc;

bool chc::mentionsDatatype(Term term) {
  bool found = false;
  walk(term, [&](Term sub) { return !(found |= !sub->sort->isBasic()); });
  return found;
}

std::vector<Block> chc::sharingBlocks(const Clause &clause) {
  // The atoms are the first elements, and the variables follow.
  unsigned numAtoms = clause.body.size();
  llvm::IntEqClasses classes(numAtoms + clause.vars.size());
  auto connect = [&](std::optional<unsigned> element, ArrayRef<Term> terms) {
    SmallVector<Term> vars;
    for (Term term : terms)
      collectVars(term, vars);
    for (Term var : vars)
      if (!var->sort->isBasic())
        element = classes.join(element.value_or(numAtoms + var->index),
                               numAtoms + var->index);
  };
  for (auto [i, atom] : llvm::enumerate(clause.body))
    connect(i, atom.args);
  for (Term constraint : clause.constraints)
    connect(std::nullopt, constraint);
  classes.compress();
  std::vector<Block> blocks;
  for (unsigned i = 0; i < numAtoms; ++i) {
    blocks.resize(std::max<size_t>(blocks.size(), classes[i] + 1));
    blocks[classes[i]].push_back(i);
  }
  return blocks;
}

void chc::nameDefinition(Context &context, Clause &definition,
                         const llvm::Twine &name) {
  SmallVector<Sort> sorts;
  for (Term arg : definition.head.args)
    sorts.push_back(arg->sort);
  definition.head.predicate =
      context.declarePredicate(name, sorts, definition.location);
}

std::string chc::nextName(const Derivation &derivation, StringRef prefix) {
  llvm::DenseSet<StringRef> taken;
  for (Predicate predicate : derivation.theory().problem().predicates)
    taken.insert(predicate->name);
  for (const Definition &definition : derivation.definitions())
    taken.insert(definition.clause.head.predicate->name);
  for (unsigned number = 1;; ++number)
    if (std::string name = prefix.str() + std::to_string(number);
        !taken.contains(name))
      return name;
}

BlockDefinition chc::defineBlock(const Program &program, const Clause &clause,
                                 ArrayRef<unsigned> block,
                                 llvm::function_ref<bool(Term)> keep) {
  Context &context = program.context();
  BlockDefinition result;
  Clause &definition = result.clause;
  definition.location = clause.location;
  llvm::SmallDenseMap<Term, Term, 16> varFor;
  SmallVector<Term> computed;
  auto addVar = [&](Term term) {
    SmallVector<Term> vars;
    collectVars(term, vars);
    Term var =
        definition.addVar(context, term->sort,
                          !vars.empty() ? clause.vars[vars[0]->index].name
                          : term->sort->isBool() ? "B"
                                                 : "N");
    result.instance.terms.push_back(term);
    if (term->sort->isBasic())
      definition.head.args.push_back(var);
    return var;
  };
  auto abstract = [&](Term whole) {
    return rewrite(context, whole, [&](Term sub) -> Term {
      if (sub->is(Op::Construct))
        return nullptr;
      Term &var = varFor[sub];
      return var ? var : var = addVar(sub);
    });
  };
  for (unsigned position : program.dataflowOrder(clause)) {
    if (!llvm::is_contained(block, position))
      continue;
    result.instance.atoms.push_back(position);
    Atom &atom = definition.body.emplace_back(clause.body[position]);
    for (auto [i, arg] : llvm::enumerate(atom.args)) {
      bool isResult =
          program.modeOf(atom.predicate).isOutput(i) && arg->sort->isBasic();
      if (isResult)
        computed.push_back(arg);
      Term old = arg;
      arg = isResult ? addVar(arg) : abstract(arg);
      if (isResult && !old->isValue)
        varFor.try_emplace(old, arg);
    }
  }
  for (Term constraint : clause.constraints) {
    SmallVector<Term> vars;
    collectVars(constraint, vars);
    auto isInBlock = [&](Term var) { return varFor.contains(var); };
    auto isOwnDatatype = [&](Term v) {
      return !v->sort->isBasic() && isInBlock(v);
    };
    auto isInput = [&](Term var) {
      return isInBlock(var) && !llvm::is_contained(computed, var);
    };
    if (llvm::any_of(vars, isOwnDatatype) ||
        (llvm::all_of(vars, isInput) && keep(constraint)))
      definition.constraints.push_back(
          rewrite(context, constraint,
                  [&](Term t) { return t->isVar() ? abstract(t) : nullptr; }));
  }
  return result;
}

void chc::dropDatatypes(Derivation &derivation, ClauseId id) {
  const Clause &clause = derivation[id].clause;
  step::Drop drop{id, allAtoms(clause), std::nullopt};
  if (llvm::any_of(clause.constraints, mentionsDatatype))
    llvm::erase_if(drop.constraints.emplace(clause.constraints),
                   mentionsDatatype);
  if (!drop.atoms.empty() || drop.constraints)
    cantFail(derivation.apply(drop));
}

SmallVector<unsigned, 4> chc::findUnused(const Program &program, Clause clause,
                                         ArrayRef<unsigned> order) {
  SmallVector<unsigned, 4> unused;
  auto isUnused = [&](Term output) {
    unsigned uses = 0;
    clause.forEachTerm([&](Term term) { uses += occursIn(output, term); });
    return output->isVar() && uses == 1;
  };
  for (unsigned position : llvm::reverse(order)) {
    SmallVector<Term, 4> outputs = program.outputs(clause.body[position]);
    if (!outputs.empty() && llvm::all_of(outputs, isUnused)) {
      unused.push_back(position);
      clause.body[position].args.clear();
    }
  }
  return unused;
}
