//===- Syntax.cpp - Reads the parts of a certificate ----------------------===//

#include "Syntax.h"
#include "chc/Logic/SmtLibSyntax.h"

using namespace chc;
using llvm::Twine;

CertificateSyntax::CertificateSyntax(Context &context, const Problem &problem)
    : context(context) {
  SmtLibPrinter names;
  names.declare(problem);
  sorts["Bool"] = context.boolSort();
  sorts["Int"] = context.intSort();
  for (Predicate predicate : problem.predicates)
    predicates[names.nameOf(predicate)] = predicate;
  for (Sort datatype : problem.datatypes) {
    sorts[names.nameOf(datatype)] = datatype;
    for (const Constructor *constructor : datatype->constructors) {
      constructors[names.nameOf(constructor)] = constructor;
      for (auto [i, field] : llvm::enumerate(constructor->fields))
        selectors[names.nameOf(field)] = {constructor, i};
    }
  }
}

Term CertificateSyntax::fail(const SExpr &expr, const Twine &text) {
  if (!fault)
    fault.emplace(expr.location, text.str());
  return context.boolean(true);
}

llvm::Error CertificateSyntax::takeError() {
  return fault ? makeError(fault->first, fault->second)
               : llvm::Error::success();
}

ArrayRef<SExpr> CertificateSyntax::items(const SExpr &expr, size_t least,
                                         size_t most) {
  static const SExpr blanks[8];
  if (expr.isList() && expr.items.size() >= least && expr.items.size() <= most)
    return expr.items;
  fail(expr, least == 0 ? Twine("expected a list")
                        : "expected a list of " + Twine(least) +
                              (least == most ? " items" : " or more items"));
  return {blanks, least};
}

unsigned CertificateSyntax::number(const SExpr &expr) {
  unsigned value = 0;
  if (expr.kind != SExpr::Kind::Numeral || expr.text.getAsInteger(10, value))
    fail(expr, "expected a small number");
  return value;
}

SmallVector<unsigned, 4> CertificateSyntax::numbers(const SExpr &expr) {
  SmallVector<unsigned, 4> result;
  for (const SExpr &item : items(expr))
    result.push_back(number(item));
  return result;
}

//===----------------------------------------------------------------------===//
// Sorts and terms
//===----------------------------------------------------------------------===//

static constexpr unsigned maxWidth = 1 << 16;

unsigned CertificateSyntax::width(const SExpr &expr) {
  unsigned value = number(expr);
  if (value >= 1 && value <= maxWidth)
    return value;
  fail(expr, "the width is out of range");
  return 1;
}

Sort CertificateSyntax::sort(const SExpr &expr) {
  if (Sort named = expr.isSymbol() ? sorts.lookup(expr.text) : nullptr)
    return named;
  if (expr.items.size() == 3 && expr.isCall("Array")) {
    Sort index = sort(expr.items[1]);
    return context.arraySort(index, sort(expr.items[2]));
  }
  if (expr.items.size() == 3 && expr.isCall("_") &&
      expr.items[1].isSymbol("BitVec"))
    return context.bitVecSort(width(expr.items[2]));
  return fail(expr, "unknown sort")->sort;
}

void CertificateSyntax::setScope(ArrayRef<Variable> vars) {
  scope.clear();
  for (const Variable &var : vars)
    scope.push_back(context.var(scope.size(), var.sort));
}

void CertificateSyntax::setScope(Predicate predicate) {
  Atom atom = makeGenericAtom(context, predicate);
  scope.assign(atom.args.begin(), atom.args.end());
}

Term CertificateSyntax::symbol(const SExpr &expr) {
  StringRef name = expr.text;
  if (Term bound = bindings.lookup(name))
    return bound;
  if (name.consume_front("?")) {
    size_t index = 0;
    if (name.substr(name.rfind('.') + 1).getAsInteger(10, index) ||
        index >= scope.size())
      return fail(expr, "there is no variable '" + expr.text + "' here");
    return scope[index];
  }
  if (name == "true" || name == "false")
    return context.boolean(name == "true");
  return apply(expr, {});
}

/// A `let` binds one name, which must not be bound already.
Term CertificateSyntax::let(const SExpr &expr) {
  ArrayRef<SExpr> parts = items(expr, 3, 3);
  ArrayRef<SExpr> binding = items(items(parts[1], 1, 1)[0], 2, 2);
  Term value = term(binding[1]);
  if (!bindings.try_emplace(binding[0].text, value).second)
    return fail(binding[0], "the name is bound already");
  Term result = term(parts[2]);
  bindings.erase(binding[0].text);
  return result;
}

Term CertificateSyntax::applyIndexed(const SExpr &expr, ArrayRef<Term> args) {
  ArrayRef<SExpr> parts = items(expr, 3, 4);
  Sort from = args.size() == 1 ? args[0]->sort : nullptr;
  auto is = [&](StringRef lead, StringRef name, size_t size) {
    return from && expr.isCall(lead) && parts[1].isSymbol(name) &&
           parts.size() == size;
  };
  if (is("as", "const", 3)) {
    if (Sort array = sort(parts[2]); array->element == from)
      return context.constArray(array, args[0]);
  } else if (is("_", "is", 3)) {
    const Constructor *constructor = constructors.lookup(parts[2].text);
    if (constructor && constructor->sort == from)
      return context.test(constructor, args[0]);
  } else if (is("_", "int2bv", 3) && from->isInt()) {
    return context.intToBv(width(parts[2]), args[0]);
  } else if (is("_", "extract", 4)) {
    unsigned high = number(parts[2]);
    unsigned low = number(parts[3]);
    if (low <= high && high < from->width)
      return context.extract(low, high - low + 1, args[0]);
  }
  return fail(expr, "the operator does not apply to these arguments");
}

Term CertificateSyntax::apply(const SExpr &expr, ArrayRef<Term> args) {
  if (!expr.isSymbol())
    return applyIndexed(expr, args);
  if (const Constructor *constructor = constructors.lookup(expr.text)) {
    if (llvm::equal(args, constructor->fields, [](Term arg, Field field) {
          return arg->sort == field.sort;
        }))
      return context.construct(constructor, args);
  } else if (auto [owner, field] = selectors.lookup(expr.text); owner) {
    if (args.size() == 1 && args[0]->sort == owner->sort)
      return context.select(owner, field, args[0]);
  } else if (std::optional<Op> op = operatorNamed(expr.text)) {
    if (op == Op::Sub && args.size() == 1 && args[0]->is(Op::Int))
      return context.integer(-args[0]->value());
    if (checkSorts(*op, args) &&
        (op != Op::Concat ||
         args[0]->sort->width + args[1]->sort->width <= maxWidth))
      return context.make(*op, args);
  } else {
    return fail(expr, "unknown symbol '" + expr.text + "'");
  }
  return fail(expr, "'" + expr.text + "' does not apply to these arguments");
}

Term CertificateSyntax::term(const SExpr &expr) {
  if (fault)
    return context.boolean(true);
  if (expr.kind == SExpr::Kind::Numeral)
    return context.integer(parseInteger(expr.text).value_or(Integer()));
  if (expr.isSymbol())
    return symbol(expr);
  if (expr.isCall("let"))
    return let(expr);
  if (expr.isCall("_")) {
    ArrayRef<SExpr> parts = items(expr, 3, 3);
    std::optional<Integer> value = parseInteger(parts[1].text.substr(2));
    if (!parts[1].text.starts_with("bv") || !value)
      return fail(expr, "expected a bit-vector");
    return context.bitVec(*value, width(parts[2]));
  }
  if (expr.items.size() < 2)
    return fail(expr, "expected a term");
  SmallVector<Term, 4> args;
  for (const SExpr &arg : expr.items.drop_front())
    args.push_back(term(arg));
  return apply(expr.items[0], args);
}

SmallVector<Term, 4> CertificateSyntax::terms(const SExpr &expr) {
  SmallVector<Term, 4> result;
  for (const SExpr &item : items(expr))
    result.push_back(term(item));
  return result;
}

//===----------------------------------------------------------------------===//
// Clauses and steps
//===----------------------------------------------------------------------===//

static std::string unquote(StringRef text) {
  std::string result;
  for (size_t i = 0; i < text.size(); i += text[i] == '"' ? 2 : 1)
    result += text[i];
  return result;
}

Predicate CertificateSyntax::predicate(const SExpr &expr) {
  if (Predicate known =
          expr.isSymbol() ? predicates.lookup(expr.text) : nullptr)
    return known;
  fail(expr, "unknown predicate '" + expr.text + "'");
  return context.declarePredicate("", {});
}

PredicateNode *CertificateSyntax::declare(const SExpr &expr,
                                          ArrayRef<Sort> argSorts) {
  const SExpr &label = expr.isList() ? items(expr, 2, 2)[0] : expr;
  PredicateNode *result = context.declarePredicate(
      expr.isList() ? unquote(items(expr, 2, 2)[1].text) : expr.text.str(),
      argSorts);
  if (!label.isSymbol() || !predicates.try_emplace(label.text, result).second)
    fail(label, "expected a name that is not in use");
  return result;
}

Clause CertificateSyntax::clause(ArrayRef<SExpr> parts) {
  Clause result;
  for (const SExpr &var : items(parts[0])) {
    ArrayRef<SExpr> fields = items(var, 2, 3);
    StringRef spelt = fields[0].text;
    if (!spelt.consume_front("?") || spelt.substr(spelt.rfind('.') + 1) !=
                                         std::to_string(result.vars.size()))
      fail(fields[0], "variables must be numbered in order");
    result.vars.push_back(
        {sort(fields[1]),
         context.intern(fields.size() == 3    ? unquote(fields[2].text)
                        : spelt.contains('.') ? spelt.rsplit('.').first.str()
                                              : "")});
  }
  setScope(result.vars);
  result.head.args = terms(parts[1]);
  for (const SExpr &call : items(parts[2])) {
    ArrayRef<SExpr> words = call.isList() ? items(call, 2) : ArrayRef(call);
    Atom &atom = result.body.emplace_back();
    atom.predicate = predicate(words[0]);
    for (const SExpr &arg : words.drop_front())
      atom.args.push_back(term(arg));
  }
  result.constraints = terms(parts[3]);
  return result;
}

Mode CertificateSyntax::mode(const SExpr &expr, Predicate subject) {
  Mode result;
  if (subject && items(expr).size() != subject->arity())
    fail(expr,
         "the mode needs a word for each argument of '" + subject->name + "'");
  for (auto [i, word] : llvm::enumerate(items(expr))) {
    if (word.isSymbol("out") && i < 64)
      result.outputs |= uint64_t(1) << i;
    else if (!word.isSymbol("in"))
      fail(word, "expected 'in' or 'out'");
  }
  return result;
}

Instance CertificateSyntax::instance(const SExpr &atoms, const SExpr &values) {
  return {numbers(atoms), Substitution(terms(values))};
}

Step CertificateSyntax::merge(ClauseId id, const Clause &clause,
                              ArrayRef<SExpr> parts) {
  // The rule refuses a position that the clause does not have.
  unsigned first = number(parts[0]);
  Predicate subject =
      first < clause.body.size() ? clause.body[first].predicate : nullptr;
  return step::Merge{id, first, number(parts[1]), mode(parts[2], subject)};
}

Step CertificateSyntax::stepOnClause(const SExpr &expr,
                                     const Derivation &derivation) {
  ClauseId id = number(items(expr, 2)[1]);
  if (id >= derivation.numClauses()) {
    fail(expr, "there is no open clause " + Twine(id));
    return step::Delete{id};
  }
  setScope(derivation[id].clause.vars);
  ArrayRef<SExpr> parts;
  auto is = [&](StringRef keyword, size_t least, size_t most) {
    if (expr.isCall(keyword))
      parts = items(expr, least + 2, most + 2).drop_front(2);
    return expr.isCall(keyword);
  };
  if (is("unfold", 1, 1))
    return step::Unfold{id, number(parts[0])};
  if (is("split", 1, 1))
    return step::Split{id, term(parts[0])};
  if (is("cases", 1, 1))
    return step::Cases{id, term(parts[0])};
  if (is("merge", 3, 3))
    return merge(id, derivation[id].clause, parts);
  if (is("add", 3, 3)) {
    Predicate subject = predicate(parts[0]);
    return step::Add{id, subject, mode(parts[1], subject), terms(parts[2])};
  }
  if (is("fold", 3, 3))
    return step::Fold{id, predicate(parts[0]), instance(parts[1], parts[2])};
  if (is("use", 3, 3))
    return step::Use{id, predicate(parts[0]), instance(parts[1], parts[2])};
  if (is("witness", 3, 3))
    return step::Witness{id, number(parts[0]), instance(parts[1], parts[2])};
  if (is("drop", 1, 2))
    return step::Drop{id, numbers(parts[0]),
                      parts.size() == 2 ? std::optional(terms(parts[1]))
                                        : std::nullopt};
  if (!is("delete", 0, 0))
    fail(expr, "unknown step");
  return step::Delete{id};
}

Step CertificateSyntax::step(const SExpr &expr, const Derivation &derivation) {
  if (expr.isCall("goal"))
    return step::Goal{number(items(expr, 2, 2)[1])};
  if (expr.isCall("define")) {
    ArrayRef<SExpr> parts = items(expr, 6, 6);
    Clause definition = clause(parts.drop_front(2));
    SmallVector<Sort> argSorts;
    for (Term arg : definition.head.args)
      argSorts.push_back(arg->sort);
    PredicateNode *defined = declare(parts[1], argSorts);
    definition.head.predicate = defined;
    // The text has no places and no hints, so a definition takes the place of
    // its first atom, and a copy of a predicate takes its mode as well.
    if (!definition.body.empty()) {
      const Atom &first = definition.body.front();
      definition.location = defined->location = first.predicate->location;
      if (definition.body.size() == 1 && first.args == definition.head.args)
        defined->declaredMode = first.predicate->declaredMode;
    }
    return step::Define{definition};
  }
  if (expr.isCall("functional")) {
    ArrayRef<SExpr> parts = items(expr, 4, 4);
    Predicate name = declare(parts[1], {});
    Predicate subject = predicate(parts[2]);
    return step::Functional{name, subject, mode(parts[3], subject)};
  }
  if (expr.isCall("total")) {
    ArrayRef<SExpr> parts = items(expr, 5, 5);
    Predicate subject = predicate(parts[1]);
    setScope(subject);
    return step::Total{subject, mode(parts[2], subject), term(parts[3]),
                       terms(parts[4])};
  }
  return stepOnClause(expr, derivation);
}
