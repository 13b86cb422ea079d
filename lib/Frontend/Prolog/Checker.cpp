//===- Checker.cpp - Resolves the names and types of clauses --------------===//

#include "Checker.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace chc;
using namespace chc::prolog;
using Kind = Meaning::Kind;

namespace {
/// An operator on integers or Booleans. An arity of 0 means two or more.
struct BuiltIn {
  StringRef name;
  unsigned arity;
  Kind kind;
  Op op;
  bool takesBool = false;
  bool givesBool = false;
};
} // namespace

static const BuiltIn *findBuiltIn(const Node &node) {
  static constexpr BuiltIn table[] = {
      {"+", 1, Kind::Operand, Op::Var},
      {"+", 0, Kind::Operator, Op::Add},
      {"-", 1, Kind::Minus, Op::Var},
      {"-", 2, Kind::Operator, Op::Sub},
      {"*", 0, Kind::Operator, Op::Mul},
      {"/", 2, Kind::Operator, Op::Div},
      {"div", 2, Kind::Operator, Op::Div},
      {"mod", 2, Kind::Operator, Op::Mod},
      {"abs", 1, Kind::Operator, Op::Abs},
      {"//", 2, Kind::Quotient, Op::Var},
      {"rem", 2, Kind::Remainder, Op::Var},
      {"min", 2, Kind::Minimum, Op::Var},
      {"max", 2, Kind::Maximum, Op::Var},
      {"<", 2, Kind::Operator, Op::Lt, false, true},
      {">", 2, Kind::Operator, Op::Gt, false, true},
      {"=<", 2, Kind::Operator, Op::Le, false, true},
      {"<=", 2, Kind::Operator, Op::Le, false, true},
      {">=", 2, Kind::Operator, Op::Ge, false, true},
      {"#", 2, Kind::Operator, Op::Xor, true, true},
      {"~", 1, Kind::Operator, Op::Not, true, true},
      {"true", 0, Kind::True, Op::Var, true, true},
      {"false", 0, Kind::False, Op::Var, true, true}};
  // CLP(FD) puts `#` before a comparison.
  StringRef name = node.name.size() > 1 ? node.name.ltrim('#') : node.name;
  size_t arity = node.args.size();
  for (const BuiltIn &builtIn : table) {
    bool isChain = builtIn.kind == Kind::Operator && builtIn.arity == 0;
    if (builtIn.name == name && (isChain ? arity >= 2 : arity == builtIn.arity))
      return node.quoted ? nullptr : &builtIn;
  }
  return nullptr;
}

static bool isOneOf(const Node &node, std::initializer_list<StringRef> names) {
  return node.isCompound() && !node.quoted &&
         llvm::is_contained(names, node.name);
}

static bool isEquation(const Node &node) {
  return node.args.size() == 2 && isOneOf(node, {"=", "==", "is", "=:=", "#="});
}

static bool isDisequation(const Node &node) {
  return node.args.size() == 2 &&
         isOneOf(node, {"\\=", "\\==", "=\\=", "#\\="});
}

/// Tells a conjunction from a pair by its first operand.
bool Checker::looksLikeGoal(const Node &node) const {
  if (!node.isCompound() || node.args.empty())
    return false;
  if (node.is(","))
    return looksLikeGoal(node.arg(0));
  if (node.is(";"))
    return !node.arg(0).is("->") ||
           llvm::any_of(node.args, [&](const Node *arg) {
             return looksLikeGoal(arg->is("->") ? arg->arg(1) : *arg);
           });
  if (const BuiltIn *builtIn = findBuiltIn(node))
    return builtIn->givesBool;
  ArrayRef<Symbol *> symbols = types.symbolsOf(node);
  return isEquation(node) || isDisequation(node) ||
         isOneOf(node, {"\\+", "distinct"}) ||
         (!symbols.empty() && symbols[0]->kind == Symbol::Kind::Tester);
}

void Checker::checkClause(const Node *head, const Node *body) {
  variables.shrink_and_clear();
  anchored.clear();
  matched.clear();
  if (head)
    meanings.insert({head, checkAtom(*head)});
  if (body)
    check(*body, boolType, Place::Goal);
  // A Prolog system would bind such a variable by the match, and logic does
  // not.
  for (const Node *variable : matched)
    if (!anchored.contains(variable->name))
      fail(variable->location,
           "'" + variable->name +
               "' is matched under a negation or in a condition, which cannot "
               "bind it; write the cases as in 'L = [H|T], ... ; L \\= [_|_], "
               "...'");
}

void Checker::check(const Node &node, Type *expected, Place place) {
  if (fail)
    return;
  llvm::SaveAndRestore inside(insideTerm, insideTerm || place == Place::Term);
  Meaning meaning;
  if (node.isVariable()) {
    if (node.isAnonymous() && underNegation)
      fail(node.location,
           "'_' under a negation, or in an equation that is a term, is "
           "supported only as in 'X \\= f(_,_)'");
    if (!underNegation && guards.lookup(node.name) == 0)
      anchored.insert(node.name);
    meaning = {Kind::Variable, {}, 0, types.read(node, variables)};
  } else if (node.isCompound()) {
    meaning = checkCompound(node, expected, place);
  } else {
    bool isBit = node.name == "0" || node.name == "1";
    meaning = {
        Kind::Number, {}, 0, isBit ? types.make(Type::Kind::Bit) : intType};
  }
  if (fail)
    return;
  types.unify(meaning.type, expected, node.location);
  meanings.insert({&node, meaning});
}

Meaning Checker::checkAtom(const Node &node) {
  PredicateInfo &info = predicates.find(functorOf(node))->second;
  for (auto [arg, type] : llvm::zip(node.args, info.types))
    check(*arg, type, Place::Term);
  return {Kind::Atom, {}, 0, boolType};
}

Meaning Checker::checkCompound(const Node &node, Type *expected, Place place) {
  if (std::optional<Meaning> meaning = checkConnective(node, expected, place))
    return *meaning;
  // A user's name hides a built-in one, unless it was declared between quotes.
  ArrayRef<Symbol *> symbols = types.symbolsOf(node);
  auto *predicate = predicates.find(functorOf(node));
  bool isAtom = place == Place::Goal && predicate != predicates.end();
  bool isHidden = isAtom && !predicate->second.isQuoted;
  if (place == Place::Term && !symbols.empty())
    isHidden = !symbols[0]->quoted;
  if (!isHidden)
    if (std::optional<Meaning> meaning = checkOperator(node))
      return *meaning;
  if (isAtom) {
    // As logic, `false :- \+ p` is the fact `p`, and not a test that `p` fails.
    if (underNegation || insideTerm)
      fail(node.location,
           "this is not a Horn clause: " + describe(functorOf(node)) +
               " is called under '\\+', in a condition or in a term; define a "
               "predicate for the cases in which it fails");
    predicate->second.isCalled = true;
    return checkAtom(node);
  }
  if (place == Place::Goal) {
    if (node.is("fail", 0))
      return {Kind::False, {}, 0, boolType};
    if (node.is("dif", 2))
      return checkEquation(node, true, types.make(Type::Kind::Open));
    if (symbols.empty())
      fail(node.location, "predicate " + describe(functorOf(node)) +
                              " has no clause and no declaration");
  } else if (symbols.empty() && !node.quoted && !llvm::isLower(node.name[0]) &&
             !node.is(",")) {
    fail(node.location, describe(functorOf(node)) + " cannot stand in a term");
  }
  if (symbols.empty())
    return checkSymbol(node, types.inferConstructor(node), expected);
  return checkSymbol(node, symbols, expected);
}

std::optional<Meaning> Checker::checkConnective(const Node &node,
                                                Type *expected, Place place) {
  auto checkNegated = [&](const Node &operand) {
    llvm::SaveAndRestore negated(underNegation, true);
    check(operand, boolType, Place::Goal);
  };
  if (node.is("\\+", 1)) {
    checkNegated(node.arg(0));
    return Meaning{Kind::Operator, Op::Not, 0, boolType};
  }
  if (node.is("->", 2) ||
      (node.is(",") && (place == Place::Goal || looksLikeGoal(node)))) {
    for (const Node *arg : node.args)
      check(*arg, boolType, Place::Goal);
    return Meaning{Kind::Operator, Op::And, 0, boolType};
  }
  if (node.is(";")) {
    for (const Node *arg : node.args) {
      if (arg == node.args.back()) {
        check(*arg, expected, place);
      } else if (arg->is("->", 2)) {
        size_t first = matched.size();
        checkNegated(arg->arg(0));
        auto inCondition = llvm::seq(first, matched.size());
        for (size_t i : inCondition)
          ++guards[matched[i]->name];
        check(arg->arg(1), expected, place);
        for (size_t i : inCondition)
          --guards[matched[i]->name];
      } else {
        types.unify(boolType, expected, node.location);
        check(*arg, boolType, Place::Goal);
      }
    }
    return Meaning{Kind::Choice, {}, 0, expected};
  }
  if (node.is(":", 2)) {
    Types::Parameters parameters;
    Type *type = types.read(node.arg(1), parameters);
    if (place == Place::Goal && !node.arg(0).isVariable())
      fail(node.location, "expected 'Variable:type'");
    check(node.arg(0), type, Place::Term);
    return place == Place::Goal ? Meaning{Kind::True, {}, 0, boolType}
                                : Meaning{Kind::Operand, {}, 0, type};
  }
  return std::nullopt;
}

Meaning Checker::checkEquation(const Node &node, bool isNegated,
                               Type *operands) {
  Meaning meaning{isNegated ? Kind::Disequation : Kind::Operator, Op::Eq, 0,
                  boolType};
  // An equation that is a term may be false, as one under a negation may.
  llvm::SaveAndRestore negated(underNegation,
                               underNegation || isNegated || insideTerm);
  for (auto [side, arg] : llvm::enumerate(node.args)) {
    bool isPattern = underNegation && meaning.kind != Kind::Pattern &&
                     !arg->args.empty() &&
                     llvm::all_of(arg->args, std::mem_fn(&Node::isAnonymous));
    llvm::SaveAndRestore allowed(underNegation, underNegation && !isPattern);
    check(*arg, operands, Place::Term);
    if (isPattern)
      meaning = {Kind::Pattern, isNegated ? Op::Distinct : Op::Eq,
                 uint8_t(side), boolType};
  }
  return meaning;
}

std::optional<Meaning> Checker::checkOperator(const Node &node) {
  if (isEquation(node) || isDisequation(node)) {
    bool isArithmetic = !isOneOf(node, {"=", "==", "\\=", "\\=="});
    return checkEquation(
        node, isDisequation(node),
        types.make(isArithmetic ? Type::Kind::Bit : Type::Kind::Open));
  }
  if (node.is("distinct") && node.args.size() > 1) {
    Type *type = types.make(Type::Kind::Open);
    for (const Node *arg : node.args)
      check(*arg, type, Place::Term);
    return Meaning{Kind::Operator, Op::Distinct, 0, boolType};
  }
  const BuiltIn *builtIn = findBuiltIn(node);
  if (!builtIn)
    return std::nullopt;
  for (const Node *arg : node.args)
    check(*arg, builtIn->takesBool ? boolType : intType, Place::Term);
  return Meaning{builtIn->kind, builtIn->op, 0,
                 builtIn->givesBool ? boolType : intType};
}

Meaning Checker::checkSymbol(const Node &node, ArrayRef<Symbol *> symbols,
                             Type *expected) {
  // A tester is not declared, so it gives way to a name that is.
  SmallVector<Symbol *, 2> declared(llvm::make_filter_range(
      symbols, [](Symbol *s) { return s->kind != Symbol::Kind::Tester; }));
  const Symbol *symbol = symbols.size() == 1 ? symbols[0] : nullptr;
  if (declared.size() == 1)
    symbol = declared[0];
  SmallVector<Type *> use;
  if (symbol) {
    use = types.typesOf(*symbol);
  } else {
    for (size_t i = 0; i <= node.args.size(); ++i)
      use.push_back(types.make(Type::Kind::Open));
    overloads.push_back({&node, use});
  }
  // The result comes first, so that a fault is found at the argument that has
  // it.
  types.unify(use.back(), expected, node.location);
  bool isMatch =
      underNegation && (!symbol || symbol->kind == Symbol::Kind::Constructor);
  for (auto [arg, type] : llvm::zip(node.args, use)) {
    if (isMatch && arg->isVariable())
      matched.push_back(arg);
    check(*arg, type, Place::Term);
  }
  return {Kind::Symbol, {}, 0, use.back(), symbol};
}

bool Checker::resolve(const Overload &overload) {
  for (const Symbol *symbol : types.symbolsOf(*overload.node)) {
    Type *whole = symbol->kind == Symbol::Kind::Constructor
                      ? overload.types.back()
                      : overload.types.front();
    if (Types::datatypeOf(whole) != symbol->datatype)
      continue;
    for (auto [actual, expected] :
         llvm::zip(overload.types, types.typesOf(*symbol)))
      types.unify(actual, expected, overload.node->location);
    meanings[overload.node].symbol = symbol;
    return true;
  }
  return false;
}

void Checker::resolveOverloads() {
  for (size_t before = 0; before != overloads.size() && !fail;) {
    before = overloads.size();
    llvm::erase_if(overloads, [&](const Overload &o) { return resolve(o); });
  }
  if (!overloads.empty())
    fail(overloads[0].node->location,
         describe(functorOf(*overloads[0].node)) +
             " is ambiguous, or of another type: write 'Term:type'");
}
