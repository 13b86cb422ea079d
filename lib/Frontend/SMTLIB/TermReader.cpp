//===- TermReader.cpp - Reads and checks SMT-LIB terms --------------------===//

#include "TermReader.h"
#include "chc/Frontend/Patterns.h"
#include "chc/Frontend/SMTLIB/Operators.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace chc;

/// The most calls of definitions, with different arguments, in one command.
static constexpr size_t maxExpansions = 500000;

llvm::Expected<Term> TermReader::readFormula(const SExpr &expr,
                                             bool isRuleOrQuery) {
  allowsDeclaredVars = isRuleOrQuery;
  Term term = readAs(expr, context.boolSort());
  if (fail)
    return fail.take();
  return term;
}

llvm::Expected<SmallVector<Sort, 4>>
TermReader::readSortedNames(const SExpr &list) {
  SmallVector<Sort, 4> sorts;
  if (checkBinders(list, "(name sort)"))
    for (const SExpr &binder : list.items)
      sorts.push_back(readSort(binder.items[1]));
  if (fail)
    return fail.take();
  return sorts;
}

llvm::Error TermReader::check(const Function &definition) {
  llvm::SaveAndRestore checking(onlyChecking, true);
  SmallVector<Term> args;
  for (Sort sort : definition.sorts)
    args.push_back(formula.addVariable(sort, {}));
  expand(definition, args, 0);
  return fail.take();
}

Sort TermReader::readSort(const SExpr &expr) {
  if (fail)
    return nullptr;
  llvm::Expected<Sort> sort = signature.readSort(expr);
  return sort ? *sort : fail(sort.takeError());
}

Term TermReader::use(Value value, Location location) {
  height = std::max(height, value.height);
  if (std::max(height, depth) > SExprReader::maxNesting)
    return fail(location, "terms are nested deeper than the limit of " +
                              llvm::Twine(SExprReader::maxNesting));
  return value.term;
}

TermReader::Value TermReader::measure(llvm::function_ref<Term()> reader) {
  llvm::SaveAndRestore outer(height, 0U);
  Term term = reader();
  return {term, height};
}

/// `expected` only chooses among constructors: the result may have any sort.
Term TermReader::read(const SExpr &expr, Sort expected) {
  llvm::SaveAndRestore nested(depth, depth + 1);
  if (fail || !use({context.boolean(true), 0}, expr.location))
    return nullptr;
  if (expr.isSymbol()) {
    auto local = locals.find(expr.text);
    if (local != locals.end() && !local->second.empty())
      return use(local->second.back(), expr.location);
  }
  if (!expr.isSymbol() || signature.membersNamed(expr.text).empty()) {
    llvm::Expected<Term> constant = readConstant(context, expr);
    if (!constant)
      return fail(constant.takeError());
    if (*constant)
      return *constant;
  }
  Value value = measure([&] {
    return expr.isList() ? readList(expr, expected)
                         : readCall(expr, expr, expected);
  });
  ++value.height;
  return use(value, expr.location);
}

Term TermReader::readAs(const SExpr &expr, Sort sort) {
  Term term = read(expr, sort);
  if (term && sort && term->sort != sort)
    return fail(expr.location, "expected a term of sort " + describeSort(sort) +
                                   ", not " + describeSort(term->sort));
  return term;
}

Term TermReader::readList(const SExpr &expr, Sort expected) {
  if (expr.items.empty())
    return fail(expr.location, "expected a term");
  const SExpr &head = expr.items[0];
  if (head.isCall("_"))
    return readIndexed(expr);
  StringRef word = head.isSymbol() && !head.quoted ? head.text : "";
  if (word == "let")
    return readLet(expr, expected);
  if (word == "forall" || word == "exists")
    return readQuantifier(expr);
  if (word == "match" && !functions.contains(word) &&
      signature.membersNamed(word).empty())
    return readMatch(expr, expected);
  if (word == "!") {
    if (expr.items.size() < 2 ||
        (expr.items.size() > 2 && expr.items[2].kind != SExpr::Kind::Keyword))
      return fail(expr.location, "expected (! term :attribute...)");
    return read(expr.items[1], expected);
  }
  if (word == "lambda")
    return fail(expr.location, "lambda terms are not supported");
  return readCall(expr, word == "as" ? expr : head, expected);
}

//===----------------------------------------------------------------------===//
// Binders
//===----------------------------------------------------------------------===//

bool TermReader::checkBinders(const SExpr &list, StringRef form) {
  if (!list.isList())
    fail(list.location, "expected a list of " + form);
  llvm::SmallDenseSet<StringRef, 16> seen;
  for (const SExpr &binder : list.items) {
    if (binder.items.size() != 2 || !binder.items[0].isSymbol())
      fail(binder.location, "expected " + form);
    else if (!seen.insert(binder.items[0].text).second)
      fail(binder.location, "'" + binder.items[0].text + "' is bound twice");
  }
  return !fail;
}

Term TermReader::readUnder(ArrayRef<std::pair<StringRef, Value>> bindings,
                           const SExpr &body, Sort expected) {
  for (const auto &[name, value] : bindings)
    locals[name].push_back(value);
  Term term = read(body, expected);
  for (const auto &binding : bindings)
    locals[binding.first].pop_back();
  return term;
}

Term TermReader::readLet(const SExpr &expr, Sort expected) {
  if (expr.items.size() != 3)
    return fail(expr.location, "expected (let ((name term)...) term)");
  if (!checkBinders(expr.items[1], "(name term)"))
    return nullptr;
  std::vector<std::pair<StringRef, Value>> bindings;
  for (const SExpr &binder : expr.items[1].items)
    bindings.emplace_back(binder.items[0].text,
                          measure([&] { return read(binder.items[1]); }));
  Term body = readUnder(bindings, expr.items[2], expected);
  // The `let` itself adds no level to the term.
  height -= height == 0 ? 0 : 1;
  return body;
}

Term TermReader::readQuantifier(const SExpr &expr) {
  if (expr.items.size() != 3)
    return fail(expr.location,
                "expected (" + expr.items[0].text + " ((name sort)...) term)");
  llvm::Expected<SmallVector<Sort, 4>> sorts = readSortedNames(expr.items[1]);
  if (!sorts)
    return fail(sorts.takeError());
  std::vector<std::pair<StringRef, Value>> bindings;
  std::vector<Term> vars;
  for (auto [binder, sort] : llvm::zip(expr.items[1].items, *sorts)) {
    vars.push_back(formula.addVariable(sort, binder.items[0].text));
    bindings.emplace_back(binder.items[0].text, Value{vars.back()});
  }
  Term body = readUnder(bindings, expr.items[2], nullptr);
  if (!body || !body->sort->isBool())
    return fail(expr.items[2].location, "expected a term of sort Bool");
  return formula.addQuantifier(expr.isCall("forall") ? Formula::Kind::Forall
                                                     : Formula::Kind::Exists,
                               vars, body, expr.location);
}

static const Constructor *constructorNamed(Sort sort, StringRef name) {
  for (const Constructor *constructor : sort->constructors)
    if (constructor->name == name)
      return constructor;
  return nullptr;
}

static bool namesConstant(Sort sort, StringRef name) {
  if (sort->isBool())
    return name == "true" || name == "false";
  const Constructor *constructor = constructorNamed(sort, name);
  return constructor && constructor->fields.empty();
}

/// Leaves `constructor` null if the pattern is a variable.
Term TermReader::readCase(const SExpr &expr, Value subject, Sort expected,
                          const Constructor *&constructor) {
  if (expr.items.size() != 2)
    return fail(expr.location, "expected (pattern term)");
  const SExpr &pattern = expr.items[0];
  ArrayRef<SExpr> names = pattern.isList() ? pattern.items : pattern;
  if (names.empty() ||
      !llvm::all_of(names, [](const SExpr &name) { return name.isSymbol(); }))
    return fail(pattern.location, "expected a name or (constructor name...)");
  constructor = constructorNamed(subject.term->sort, names[0].text);
  if (!constructor && pattern.isSymbol())
    return readUnder({{pattern.text, subject}}, expr.items[1], expected);
  if (!constructor || constructor->fields.size() != names.size() - 1)
    return fail(pattern.location,
                describeSort(subject.term->sort) + " has no constructor '" +
                    names[0].text + "' with " + llvm::Twine(names.size() - 1) +
                    " field(s)");
  std::vector<std::pair<StringRef, Value>> bindings;
  llvm::SmallDenseSet<StringRef> seen;
  for (auto [i, name] : llvm::enumerate(names.drop_front())) {
    if (!seen.insert(name.text).second && name.text != "_")
      return fail(name.location, "'" + name.text + "' is bound twice");
    if (namesConstant(constructor->fields[i].sort, name.text))
      return fail(name.location, describeNestedPattern(name.text));
    bindings.emplace_back(name.text,
                          Value{context.select(constructor, i, subject.term),
                                subject.height + 1});
  }
  return readUnder(bindings, expr.items[1], expected);
}

Term TermReader::readMatch(const SExpr &expr, Sort expected) {
  if (expr.items.size() != 3 || expr.items[2].items.empty())
    return fail(expr.location, "expected (match term ((pattern term)...))");
  Value subject = measure([&] { return read(expr.items[1]); });
  if (!subject.term || !subject.term->sort->isDatatype())
    return fail(expr.items[1].location, "expected a term of a datatype");
  std::vector<std::pair<const Constructor *, Term>> cases;
  llvm::SmallDenseSet<const Constructor *> covered;
  bool isExhaustive = false;
  for (const SExpr &item : expr.items[2].items) {
    const Constructor *constructor = nullptr;
    Term result = readCase(item, subject, expected, constructor);
    if (!result || (!cases.empty() && result->sort != expected))
      return fail(item.location, "the cases have different sorts");
    if (!constructor && &item != &expr.items[2].items.back())
      return fail(item.items[0].location,
                  describeEarlyCatchAll(item.items[0].text));
    expected = result->sort;
    if (isExhaustive || !covered.insert(constructor).second)
      continue;
    cases.emplace_back(constructor, result);
    isExhaustive = !constructor ||
                   covered.size() == subject.term->sort->constructors.size();
  }
  if (!isExhaustive)
    return fail(expr.location, "this match does not cover all constructors");
  Term result = cases.back().second;
  for (auto [constructor, term] : llvm::drop_begin(llvm::reverse(cases)))
    result = context.make(
        Op::Ite, {context.test(constructor, subject.term), term, result});
  height = std::max(height, subject.height) + cases.size();
  return result;
}

//===----------------------------------------------------------------------===//
// Applications
//===----------------------------------------------------------------------===//

Term TermReader::readTest(StringRef name, const SExpr &expr) {
  if (expr.items.size() != 2)
    return fail(expr.location, "a tester takes one argument");
  Term arg = read(expr.items[1]);
  if (!arg)
    return nullptr;
  if (const Constructor *constructor = constructorNamed(arg->sort, name))
    return context.test(constructor, arg);
  return fail(expr.location,
              describeSort(arg->sort) + " has no constructor '" + name + "'");
}

Term TermReader::readIndexed(const SExpr &expr) {
  ArrayRef<SExpr> words = expr.items[0].items.drop_front();
  if (words.size() < 2 || !words[0].isSymbol())
    return fail(expr.location, "expected (_ name index...)");
  if (words.size() == 2 && words[0].text == "is") {
    // Z3 prints a constructor here with its sorts.
    const SExpr &name = words[1].items.empty() ? words[1] : words[1].items[0];
    return readTest(name.text, expr);
  }
  if (!isOperator(words[0].text, words.size() - 1))
    return fail(expr.location, "unknown operator '" + words[0].text + "'");
  SmallVector<unsigned, 2> indices;
  for (const SExpr &word : words.drop_front()) {
    std::optional<unsigned> index = readIndex(word);
    if (!index)
      return fail(word.location, "expected a numeral below 2^32");
    indices.push_back(*index);
  }
  Term arg = expr.items.size() == 2 ? read(expr.items[1]) : nullptr;
  Term term =
      arg ? applyOperator(context, words[0].text, indices, arg) : nullptr;
  return term ? term
              : fail(expr.location, "'" + words[0].text +
                                        "' does not take these indices and "
                                        "arguments");
}

/// Whether `expr` is a constructor that belongs to several sorts.
bool TermReader::needsSort(const SExpr &expr) const {
  if (!expr.isSymbol() || functions.contains(expr.text))
    return false;
  ArrayRef<Signature::Member> members = signature.membersNamed(expr.text);
  if (members.empty() ||
      (members.size() == 1 && members[0].datatype->parameters.empty()))
    return false;
  auto local = locals.find(expr.text);
  return local == locals.end() || local->second.empty();
}

Sort TermReader::expectedSort(const Call &call, unsigned position) const {
  auto found = functions.find(call.name);
  if (found != functions.end()) {
    ArrayRef<Sort> sorts = found->second[0].sorts;
    return found->second.size() == 1 && position < sorts.size()
               ? sorts[position]
               : nullptr;
  }
  if (call.name == "=" || call.name == "distinct" || call.name == "ite") {
    size_t first = call.name == "ite" ? 1 : 0;
    for (size_t i = first; i < call.args.size() && i < first + 2; ++i)
      if (call.args[i])
        return call.args[i]->sort;
    return first == 1 ? call.expected : nullptr;
  }
  if ((call.name == "select" || call.name == "store") && position != 0 &&
      call.args[0])
    return position == 1 ? call.args[0]->sort->index
                         : call.args[0]->sort->element;
  if (!call.expected)
    return nullptr;
  if (call.name == "const")
    return call.expected->element;
  const Constructor *constructor = constructorNamed(call.expected, call.name);
  return constructor && position < constructor->fields.size()
             ? constructor->fields[position].sort
             : nullptr;
}

/// `head` is a symbol or `(as symbol sort)`. It is `expr` if that is a
/// constant.
Term TermReader::readCall(const SExpr &expr, const SExpr &head, Sort expected) {
  Call call{expr, head.text, {}, nullptr, expected, {}};
  if (head.isCall("as") && head.items.size() == 3 && head.items[1].isSymbol()) {
    call.name = head.items[1].text;
    call.expected = call.demanded = readSort(head.items[2]);
    if (&head == &expr)
      return readAs(head.items[1], call.demanded);
  } else if (!head.isSymbol()) {
    return fail(head.location, "expected the name of a function");
  }
  if (&head != &expr)
    call.operands = expr.items.drop_front();

  bool isDeclared = functions.contains(call.name) ||
                    !signature.membersNamed(call.name).empty();
  if (!isDeclared && !call.demanded && call.name.starts_with("is-") &&
      !signature.membersNamed(call.name.drop_front(3)).empty())
    return readTest(call.name.drop_front(3), expr);

  call.args.resize(call.operands.size());
  for (auto [i, operand] : llvm::enumerate(call.operands))
    if (!needsSort(operand))
      call.args[i] = read(operand, expectedSort(call, i));
  Term term = isDeclared && !fail ? applyDeclared(call) : nullptr;
  if (!term && !fail)
    term = applyBuiltIn(call);
  return term && !fail ? term : refuse(call);
}

bool TermReader::fits(const Call &call, ArrayRef<Sort> sorts,
                      Sort result) const {
  if (sorts.size() != call.args.size() ||
      (call.demanded && call.demanded != result))
    return false;
  for (auto [operand, arg, sort] : llvm::zip(call.operands, call.args, sorts))
    if (arg ? arg->sort != sort : !constructorNamed(sort, operand.text))
      return false;
  return true;
}

bool TermReader::completeArgs(Call &call, ArrayRef<Sort> sorts) {
  for (auto [operand, arg, sort] : llvm::zip(call.operands, call.args, sorts))
    if (!arg)
      arg = readAs(operand, sort);
  return !fail;
}

/// Null, without an error, if no declaration of the name takes the arguments.
Term TermReader::applyDeclared(Call &call) {
  struct Candidate {
    SmallVector<Sort, 4> sorts;
    Sort result;
    const Function *function;
    const Constructor *constructor;
    std::optional<unsigned> field;
  };
  SmallVector<Candidate, 1> candidates;
  if (auto found = functions.find(call.name); found != functions.end())
    for (const Function &function : found->second)
      if (!current || function.functionsBefore < current->functionsBefore)
        candidates.push_back(
            {function.sorts, function.result, &function, {}, {}});
  for (Signature::Member member : signature.membersNamed(call.name)) {
    if (current && member.datatype->position >= current->sortsBefore)
      continue;
    if (member.field) {
      Sort sort =
          call.args.size() == 1 && call.args[0] ? call.args[0]->sort : nullptr;
      if (const Constructor *owner = signature.constructorIn(sort, member))
        candidates.push_back({{sort},
                              owner->fields[*member.field].sort,
                              nullptr,
                              owner,
                              member.field});
      continue;
    }
    const Constructor *constructor =
        signature.constructorIn(call.expected, member);
    if (!constructor) {
      llvm::Expected<const Constructor *> inferred =
          signature.infer(member, call.args);
      if (!inferred)
        return fail(inferred.takeError());
      constructor = *inferred;
    }
    if (!constructor)
      continue;
    candidates.push_back({{}, constructor->sort, nullptr, constructor, {}});
    for (const Field &field : constructor->fields)
      candidates.back().sorts.push_back(field.sort);
  }
  llvm::erase_if(candidates,
                 [&](Candidate &c) { return !fits(call, c.sorts, c.result); });
  if (candidates.size() > 1) {
    llvm::erase_if(candidates,
                   [&](Candidate &c) { return c.result != call.expected; });
    if (candidates.size() != 1)
      return fail(call.expr.location, "'" + call.name +
                                          "' is ambiguous here: write (as " +
                                          call.name + " SORT)");
  }
  if (candidates.empty() || !completeArgs(call, candidates[0].sorts))
    return nullptr;
  const Candidate &chosen = candidates[0];
  if (chosen.function)
    return applyFunction(*chosen.function, call);
  if (chosen.field)
    return context.select(chosen.constructor, *chosen.field, call.args[0]);
  return context.construct(chosen.constructor, call.args);
}

Term TermReader::applyFunction(const Function &function, Call &call) {
  if (onlyChecking)
    return formula.addVariable(function.result, {});
  // Elsewhere Z3 takes it for a constant, and other solvers for a variable.
  if (!function.predicate && !function.body && !allowsDeclaredVars)
    return fail(call.expr.location,
                "'" + call.name +
                    "' is from 'declare-var', so it may stand only in a rule "
                    "or a query; bind it with 'forall'");
  if (calls.size() > maxExpansions)
    return fail(call.expr.location,
                "this command has more different calls than the limit of " +
                    llvm::Twine(maxExpansions));
  Value &value = calls[{&function, call.args}];
  unsigned argHeight = height;
  if (!value.term)
    value = measure([&] {
      if (function.predicate)
        return formula.addAtom(function.predicate, call.args,
                               call.expr.location);
      return function.body ? expand(function, call.args, argHeight)
                           : formula.addVariable(function.result, call.name);
    });
  return use(value, call.expr.location);
}

Term TermReader::expand(const Function &definition, ArrayRef<Term> args,
                        unsigned argHeight) {
  llvm::SaveAndRestore caller(current, &definition);
  auto outer = std::exchange(locals, decltype(locals)());
  for (auto [parameter, arg] : llvm::zip(definition.parameters, args))
    locals[parameter.items[0].text].push_back({arg, argHeight});
  Term term = readAs(*definition.body, definition.result);
  locals = std::move(outer);
  return term;
}

Term TermReader::applyBuiltIn(Call &call) {
  bool isConstArray = call.name == "const" && call.demanded;
  if (!isConstArray && !isOperator(call.name))
    return nullptr;
  for (auto [i, operand] : llvm::enumerate(call.operands))
    if (!call.args[i])
      call.args[i] = read(operand, expectedSort(call, i));
  if (fail)
    return nullptr;
  if (isConstArray)
    return call.args.size() == 1 && call.args[0]->sort == call.demanded->element
               ? context.constArray(call.demanded, call.args[0])
               : nullptr;
  if (call.name == "div")
    height += call.args.size();
  Term term = applyOperator(context, call.name, {}, call.args);
  return term && (!call.demanded || call.demanded == term->sort) ? term
                                                                 : nullptr;
}

Term TermReader::refuse(const Call &call) {
  StringRef name = call.name;
  Location location = call.expr.location;
  ArrayRef<Signature::Member> members = signature.membersNamed(name);
  auto function = functions.find(name);
  if (function == functions.end() && members.empty() && !isOperator(name) &&
      name != "const") {
    if (llvm::is_contained({"/", "to_real", "to_int", "is_int"}, name))
      return fail(location, "real numbers ('" + name + "') are not supported");
    if (name.starts_with("str.") || name.starts_with("seq.") ||
        name.starts_with("re."))
      return fail(location,
                  "strings and sequences ('" + name + "') are not supported");
    return fail(location, "unknown symbol '" + name + "'");
  }
  if (call.args.empty() && !members.empty() && !members[0].field &&
      !members[0].datatype->parameters.empty())
    return fail(location, "the sort of '" + name +
                              "' is not known here: write (as " + name +
                              " SORT)");
  SmallVector<std::string> given;
  for (auto [operand, arg] : llvm::zip(call.operands, call.args))
    given.push_back(arg ? describeSort(arg->sort) : operand.text.str());
  std::string message =
      ("'" + name + "' cannot be applied to (" + llvm::join(given, " ") + ")")
          .str();
  if (function != functions.end())
    message +=
        ": it takes (" +
        llvm::join(llvm::map_range(function->second[0].sorts, describeSort),
                   " ") +
        ")";
  return fail(location, message);
}
