//===- Solver.cpp - Quantifier-free satisfiability ------------------------===//

#include "chc/SMT/Solver.h"
#include "BuiltIn.h"
#include "Z3Solver.h"
#include "chc/Logic/Simplify.h"

using namespace chc;
using namespace chc::smt;

/// Z3's allowances, in nominal milliseconds.
static constexpr unsigned withoutZ3 = 0;
static constexpr unsigned searchLimit = 200;
static constexpr unsigned proofLimit = 20000;

struct Solver::Impl {
  struct Result {
    Answer answer = Answer::Unknown;
    /// Z3's allowance when the answer was found.
    unsigned limit = withoutZ3;
  };

  explicit Impl(Context &context) : context(context), builtIn(context) {}
  Answer check(ArrayRef<Term> conjunction, Substitution *model, unsigned limit);
  Answer decide(Term query, Substitution *model, unsigned limit);

  Context &context;
  BuiltInSolver builtIn;
  std::optional<Z3Solver> z3;
  llvm::DenseMap<Term, Result> cache;
  std::function<void(ArrayRef<Term>)> observer;
};

/// One term for all orders of the same conjuncts.
static Term makeQuery(Context &context, ArrayRef<Term> conjunction) {
  SmallVector<Term, 32> parts;
  for (Term formula : conjunction) {
    Term normal = simplify(context, formula);
    if (normal->isFalse())
      return normal;
    if (normal->is(Op::And))
      llvm::append_range(parts, normal->args());
    else if (!normal->isTrue())
      parts.push_back(normal);
  }
  llvm::sort(parts, [](Term a, Term b) {
    return a->hash != b->hash ? a->hash < b->hash : precedes(a, b);
  });
  parts.erase(llvm::unique(parts), parts.end());
  context.spend(2 + parts.size());
  return context.conjunction(parts);
}

Answer Solver::Impl::decide(Term query, Substitution *model, unsigned limit) {
  if (query->is(Op::Bool))
    return query->isTrue() ? Answer::Sat : Answer::Unsat;
  // An answer that took a larger allowance is not used, so that answers do not
  // depend on what was asked before.
  if (auto known = cache.find(query); known != cache.end()) {
    auto [answer, used] = known->second;
    if (answer == Answer::Unknown
            ? used >= limit
            : used <= limit && (answer == Answer::Unsat || !model))
      return answer;
  }
  ArrayRef<Term> parts =
      query->is(Op::And) ? query->args() : ArrayRef<Term>(query);
  Result result{builtIn.check(parts, model), withoutZ3};
  if (result.answer == Answer::Unknown && limit != withoutZ3) {
    if (!z3)
      z3.emplace(context);
    Substitution unused;
    result = {z3->check(parts, model ? *model : unused, limit), limit};
  }
  cache[query] = result;
  return result.answer;
}

Answer Solver::Impl::check(ArrayRef<Term> conjunction, Substitution *model,
                           unsigned limit) {
  if (!model)
    return decide(makeQuery(context, conjunction), nullptr, limit);
  Substitution values;
  Answer answer = decide(makeQuery(context, conjunction), &values, limit);
  if (answer != Answer::Sat)
    return answer;
  // Simplification may have removed variables, and case splits added some.
  *model = variablesOf(conjunction);
  values.resize(model->size());
  for (auto [entry, value] : llvm::zip(*model, values))
    if (entry)
      entry =
          value && value->sort == entry->sort ? value : entry->sort->someValue;
  return answer;
}

Solver::Solver(Context &context) : impl(std::make_unique<Impl>(context)) {}
Solver::~Solver() = default;

Answer Solver::check(ArrayRef<Term> conjunction, Substitution *model) {
  return impl->check(conjunction, model, searchLimit);
}

Answer Solver::checkPlainly(ArrayRef<Term> conjunction, Substitution *model) {
  return impl->check(conjunction, model, withoutZ3);
}

bool Solver::isUnsat(ArrayRef<Term> conjunction) {
  if (impl->check(conjunction, nullptr, proofLimit) != Answer::Unsat)
    return false;
  if (impl->observer)
    impl->observer(conjunction);
  return true;
}

bool Solver::isPlainlyUnsat(ArrayRef<Term> conjunction) {
  return checkPlainly(conjunction) == Answer::Unsat;
}

void Solver::observe(std::function<void(ArrayRef<Term>)> observer) {
  impl->observer = std::move(observer);
}

std::string chc::z3Version() {
  unsigned parts[4];
  Z3_get_version(&parts[0], &parts[1], &parts[2], &parts[3]);
  return (llvm::Twine(parts[0]) + "." + llvm::Twine(parts[1]) + "." +
          llvm::Twine(parts[2]))
      .str();
}
