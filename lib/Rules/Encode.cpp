//===- Encode.cpp - Integers and Booleans for datatypes -------------------===//

#include "chc/Rules/Encode.h"

using namespace chc;
using llvm::Error;

bool chc::isPeano(Sort sort) {
  if (sort->constructors.size() != 2)
    return false;
  ArrayRef<Field> a = sort->constructors[0]->fields;
  ArrayRef<Field> b = sort->constructors[1]->fields;
  return a.size() + b.size() == 1 && (a.empty() ? b : a)[0].sort == sort;
}

bool chc::isTwoValued(Sort sort) {
  return sort->constructors.size() == 2 &&
         sort->constructors[0]->fields.empty() &&
         sort->constructors[1]->fields.empty();
}

namespace {
class Encoder {
public:
  Encoder(Context &context, ArrayRef<Sort> replaced)
      : context(context), replaced(replaced) {}
  llvm::Expected<Encoding> run(const Problem &problem);

private:
  Error mapDatatypes(ArrayRef<Sort> datatypes);
  Sort mapSort(Sort sort);
  Term mapTerm(Term term);
  Term mapNode(Term term, ArrayRef<Term> args);
  bool changes(Sort sort) const {
    return sorts.contains(sort) ||
           (sort->kind == SortKind::Array &&
            (changes(sort->index) || changes(sort->element)));
  }

  Context &context;
  ArrayRef<Sort> replaced;
  llvm::DenseMap<Sort, Sort> sorts;
  llvm::DenseMap<Term, Term> terms;
  bool supported = true;
  bool exact = true;
};
} // namespace

Sort Encoder::mapSort(Sort sort) {
  supported &= sort->kind != SortKind::Array || !changes(sort);
  return sorts.lookup_or(sort, sort);
}

/// Declares a new datatype for each that holds a replaced one.
Error Encoder::mapDatatypes(ArrayRef<Sort> datatypes) {
  std::vector<Sort> holders;
  std::vector<SortNode *> copies;
  auto holdsChanged = [&](const Constructor *constructor) {
    return llvm::any_of(constructor->fields, [&](const Field &field) {
      return changes(field.sort);
    });
  };
  for (size_t known = SIZE_MAX; known != holders.size();) {
    known = holders.size();
    for (Sort sort : datatypes)
      if (!changes(sort) && llvm::any_of(sort->constructors, holdsChanged)) {
        holders.push_back(sort);
        sorts[sort] = copies.emplace_back(context.declareDatatype(sort->name));
      }
  }
  for (auto [sort, copy] : llvm::zip(holders, copies))
    for (const Constructor *constructor : sort->constructors) {
      SmallVector<Field> fields;
      for (const Field &field : constructor->fields) {
        fields.push_back({field.name, mapSort(field.sort)});
        exact &= field.sort->isInt() || !fields.back().sort->isInt();
      }
      context.addConstructor(copy, constructor->name, fields);
    }
  return context.finishDatatypes(copies, {});
}

Term Encoder::mapNode(Term term, ArrayRef<Term> args) {
  Sort sort = mapSort(term->sort);
  if (term->isVar())
    return context.var(term->index, sort);
  if (term->is(Op::Size))
    supported &= !changes(term->arg(0)->sort);
  if (!supported)
    return term;
  if (term->is(Op::Ite))
    return context.make(Op::Ite, args);
  if (!term->is(Op::Construct) && !term->is(Op::Select) && !term->is(Op::Test))
    return context.rebuild(term, args);

  const Constructor *constructor = term->constructor;
  Sort owner = mapSort(constructor->sort);
  if (owner->isDatatype()) {
    constructor = owner->constructors[constructor->index];
    if (term->is(Op::Select))
      return context.select(constructor, term->index, args[0]);
    return term->is(Op::Test) ? context.test(constructor, args[0])
                              : context.construct(constructor, args);
  }
  if (term->is(Op::Select)) {
    supported = false;
    return term;
  }
  Term constant = owner->isBool() ? context.boolean(constructor->index == 1)
                                  : context.integer(0);
  bool isConstant = constructor->fields.empty();
  if (term->is(Op::Test))
    return context.make(isConstant ? Op::Eq : Op::Distinct,
                        {args[0], constant});
  return isConstant ? constant
                    : context.make(Op::Add, {args[0], context.integer(1)});
}

Term Encoder::mapTerm(Term term) {
  if (Term known = terms.lookup(term))
    return known;
  SmallVector<Term, 4> args;
  for (Term arg : term->args())
    args.push_back(mapTerm(arg));
  Term result = mapNode(term, args);
  return terms[term] = result;
}

llvm::Expected<Encoding> Encoder::run(const Problem &problem) {
  for (Sort sort : replaced) {
    if (!isPeano(sort) && !isTwoValued(sort))
      return makeError("only Peano numbers and sorts of two constants can be "
                       "encoded");
    sorts[sort] = isPeano(sort) ? context.intSort() : context.boolSort();
  }
  if (Error error = mapDatatypes(problem.datatypes))
    return error;

  llvm::DenseMap<Predicate, Predicate> predicates;
  for (Predicate predicate : problem.predicates) {
    PredicateNode *copy = context.declarePredicate(
        predicate->name, predicate->sorts, predicate->location);
    copy->declaredMode = predicate->declaredMode;
    for (Sort &sort : copy->sorts)
      sort = mapSort(sort);
    predicates[predicate] = copy;
  }
  std::vector<Clause> clauses = problem.clauses;
  for (Clause &clause : clauses) {
    clause.mapTerms([&](Term term) { return mapTerm(term); });
    clause.head.predicate = predicates.lookup(clause.head.predicate);
    for (Atom &atom : clause.body)
      atom.predicate = predicates[atom.predicate];
    for (auto [i, var] : llvm::enumerate(clause.vars)) {
      Sort old = std::exchange(var.sort, mapSort(var.sort));
      if (var.sort->isInt() && !old->isInt())
        clause.constraints.push_back(context.make(
            Op::Ge, {context.var(i, var.sort), context.integer(0)}));
    }
  }
  if (!supported)
    return makeError("a sort in an array, or under a selector or a size, "
                     "cannot be encoded");
  return Encoding{makeProblem(std::move(clauses)), exact};
}

llvm::Expected<Encoding> chc::encodeSorts(Context &context,
                                          const Problem &problem,
                                          ArrayRef<Sort> sorts) {
  return Encoder(context, sorts).run(problem);
}
