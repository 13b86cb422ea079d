//===- Format.cpp - Terms and clauses for people to read ------------------===//

#include "chc/Logic/Format.h"
#include "chc/Logic/SmtLibSyntax.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;

static bool isWordChar(char c) { return llvm::isAlnum(c) || c == '_'; }

std::vector<std::string> chc::formatVars(ArrayRef<Variable> vars,
                                         ArrayRef<Term> used) {
  std::vector<std::string> names(vars.size());
  llvm::StringSet<> taken;
  llvm::StringMap<unsigned> suffixes;
  auto name = [&](unsigned i) {
    if (!names[i].empty())
      return;
    std::string base;
    llvm::copy_if(vars[i].name, std::back_inserter(base), isWordChar);
    if (base.empty() || llvm::isDigit(base[0]) || base == "_")
      base = "V" + StringRef(base).ltrim('_').str();
    base[0] = llvm::toUpper(base[0]);
    names[i] = base;
    while (!taken.insert(names[i]).second)
      names[i] = base + std::to_string(++suffixes[base]);
  };
  for (Term var : used)
    name(var->index);
  for (unsigned i = 0; i < vars.size(); ++i)
    name(i);
  return names;
}

std::string chc::formatName(StringRef name) {
  if (!name.empty() && llvm::isLower(name[0]) &&
      llvm::all_of(name, isWordChar) &&
      !llvm::is_contained({"true", "false", "fail", "is", "mod", "div", "rem",
                           "abs", "distinct"},
                          name))
    return name.str();
  std::string text = "'";
  for (char c : name) {
    if (c == '\'' || c == '\\')
      text += '\\';
    if (llvm::isASCII(c) && !llvm::isPrint(c))
      text += "\\x" + llvm::utohexstr(c) + "\\";
    else
      text += c;
  }
  return text + "'";
}

bool chc::isListShaped(Sort sort) {
  if (sort->constructors.size() != 2)
    return false;
  ArrayRef<Field> a = sort->constructors[0]->fields;
  ArrayRef<Field> b = sort->constructors[1]->fields;
  ArrayRef<Field> fields = a.empty() ? b : a;
  return (a.empty() || b.empty()) && fields.size() == 2 &&
         fields[0].sort != sort && fields[1].sort == sort;
}

namespace {
/// Prolog's priorities. A term needs parentheses where a lower one is allowed.
enum Priority : unsigned {
  Primary = 0,
  Signed = 200,
  Product = 400,
  Sum = 500,
  Comparison = 700,
  Negation = 900,
  Argument = 999,
  Conjunction = 1000,
  Disjunction = 1100,
  Any = 1200
};

/// `coefficient * factors`, where the coefficient may be all there is.
struct Summand {
  Integer coefficient;
  ArrayRef<Term> factors;
};

class Writer {
public:
  Writer(ArrayRef<std::string> varNames, const SymbolNames *names = nullptr)
      : varNames(varNames), names(names), budget(names ? SIZE_MAX : 1000000) {}

  void writeTerm(Term term, unsigned allowed);
  /// Writes a Boolean term as a goal, so that `B` becomes `B=true`.
  void writeGoal(Term term, unsigned allowed);
  void writeAtom(const Atom &atom);
  std::string take() { return std::exchange(text, {}); }

private:
  void write(StringRef token);
  void writeNumber(const Integer &value);
  void writeGroup(unsigned priority, unsigned allowed,
                  llvm::function_ref<void()> body);
  void writeArgs(ArrayRef<Term> args);
  void writeInfix(Term term, StringRef symbol, unsigned priority,
                  unsigned allowed);
  void writeSum(ArrayRef<Summand> summands);
  void writeComparison(Op op, bool negated, Term left, Term right);
  bool writeBalanced(Op op, bool negated, Term left, const Integer &bound);
  void writeEquals(Term term, bool value, unsigned allowed);
  void writeNegation(Term operand, unsigned allowed);
  void writeConnective(Term term, unsigned allowed);
  void writeIte(Term term);
  void writeList(Term term);
  bool isList(Term term) const;
  StringRef nameOf(const void *symbol, StringRef own) const;

  ArrayRef<std::string> varNames;
  const SymbolNames *names;
  size_t budget;
  std::string text;
};
} // namespace

/// Keeps two operators from running into one token.
void Writer::write(StringRef token) {
  StringRef symbolChars = "+-*/\\<>=#:";
  if (!text.empty() && symbolChars.contains(text.back()) &&
      symbolChars.contains(token.front()))
    text += ' ';
  text += token;
}

void Writer::writeNumber(const Integer &value) {
  std::string digits;
  llvm::raw_string_ostream(digits) << value;
  write(digits);
}

void Writer::writeGroup(unsigned priority, unsigned allowed,
                        llvm::function_ref<void()> body) {
  if (priority > allowed)
    text += '(';
  body();
  if (priority > allowed)
    text += ')';
}

StringRef Writer::nameOf(const void *symbol, StringRef own) const {
  if (names)
    if (auto found = names->find(symbol); found != names->end())
      return found->second;
  return own;
}

void Writer::writeArgs(ArrayRef<Term> args) {
  for (auto [i, arg] : llvm::enumerate(args)) {
    text += i == 0 ? '(' : ',';
    writeTerm(arg, Argument);
  }
  if (!args.empty())
    text += ')';
}

void Writer::writeAtom(const Atom &atom) {
  write(atom.predicate
            ? formatName(nameOf(atom.predicate, atom.predicate->name))
            : "false");
  writeArgs(atom.args);
}

bool Writer::isList(Term term) const {
  return term->is(Op::Construct) && isListShaped(term->sort) &&
         !(names && names->contains(term->constructor));
}

void Writer::writeList(Term term) {
  text += '[';
  for (llvm::ListSeparator comma(","); isList(term) && term->numArgs != 0;
       term = term->arg(1)) {
    text += StringRef(comma);
    writeTerm(term->arg(0), Argument);
  }
  if (!isList(term)) {
    text += '|';
    writeTerm(term, Argument);
  }
  text += ']';
}

/// Of an operator that associates to the left.
void Writer::writeInfix(Term term, StringRef symbol, unsigned priority,
                        unsigned allowed) {
  writeGroup(priority, allowed, [&] {
    for (auto [i, arg] : llvm::enumerate(term->args())) {
      if (i != 0)
        write(symbol);
      writeTerm(arg, i == 0 ? priority : priority - 1);
    }
  });
}

/// The result refers to `term` itself, which must therefore stay in place.
static Summand toSummand(const Term &term) {
  if (term->is(Op::Int))
    return {term->value(), {}};
  if (term->is(Op::Mul) && term->arg(0)->is(Op::Int) &&
      !term->arg(1)->is(Op::Int))
    return {term->arg(0)->value(), term->args().drop_front()};
  return {Integer(1), term};
}

static SmallVector<Summand> toSummands(const Term &term) {
  if (!term->is(Op::Add))
    return {toSummand(term)};
  return SmallVector<Summand>(llvm::map_range(term->args(), toSummand));
}

void Writer::writeSum(ArrayRef<Summand> summands) {
  for (auto [i, summand] : llvm::enumerate(summands)) {
    bool isNegative = summand.coefficient < 0;
    if (isNegative || i != 0)
      write(isNegative ? "-" : "+");
    bool hasNumber = abs(summand.coefficient) != 1 || summand.factors.empty();
    if (hasNumber)
      writeNumber(abs(summand.coefficient));
    unsigned allowed = i == 0 && summand.factors.size() == 1 ? Sum : Product;
    if (i == 0 && isNegative)
      allowed = Primary;
    for (auto [j, factor] : llvm::enumerate(summand.factors)) {
      if (hasNumber || j != 0) {
        write("*");
        allowed = Product - 1;
      }
      writeTerm(factor, allowed);
    }
  }
}

static StringRef comparisonSymbol(Op op, bool negated, bool isInt) {
  switch (op) {
  case Op::Le:
    return negated ? ">" : "=<";
  case Op::Lt:
    return negated ? ">=" : "<";
  case Op::Ge:
    return negated ? "<" : ">=";
  case Op::Gt:
    return negated ? "=<" : ">";
  default:
    if (negated == (op == Op::Distinct))
      return "=";
    return isInt ? "=\\=" : "\\=";
  }
}

/// Writes `left op bound` with the negative summands on the other side, if
/// there are any.
bool Writer::writeBalanced(Op op, bool negated, Term left,
                           const Integer &bound) {
  SmallVector<Summand> sides[2];
  for (const Summand &summand : toSummands(left)) {
    if (summand.factors.empty())
      return false;
    sides[summand.coefficient < 0 ? 1 : 0].push_back(
        {abs(summand.coefficient), summand.factors});
  }
  if (sides[1].empty())
    return false;
  Integer constant = bound;
  if (op == Op::Le && constant == -1 && !sides[0].empty()) {
    op = Op::Lt;
    constant = 0;
  }
  // A lone summand reads best on the left, and a constant best if it is added.
  if (sides[0].empty() || (op == Op::Eq && sides[1].size() == 1 &&
                           (sides[0].size() > 1 || constant < 0))) {
    std::swap(sides[0], sides[1]);
    constant = -constant;
    op = op == Op::Le ? Op::Ge : op;
  }
  if (constant < 0 && op != Op::Eq && !sides[1].empty())
    sides[0].push_back({-constant, {}});
  else if (constant != 0 || sides[1].empty())
    sides[1].push_back({constant, {}});
  writeSum(sides[0]);
  write(comparisonSymbol(op, negated, /*isInt=*/true));
  writeSum(sides[1]);
  return true;
}

void Writer::writeComparison(Op op, bool negated, Term left, Term right) {
  if ((op == Op::Le || op == Op::Eq) && right->is(Op::Int) &&
      writeBalanced(op, negated, left, right->value()))
    return;
  writeTerm(left, Comparison - 1);
  write(comparisonSymbol(op, negated, left->sort->isInt()));
  writeTerm(right, Comparison - 1);
}

static bool isComparison(Term term) {
  return term->is(Op::Eq) || (term->is(Op::Distinct) && term->numArgs == 2) ||
         (term->op >= Op::Le && term->op <= Op::Gt);
}

/// Whether a Boolean term looks like data, and not like a goal.
static bool isDatum(Term term) {
  return term->isVar() || term->is(Op::Select) || term->is(Op::Read);
}

void Writer::writeNegation(Term operand, unsigned allowed) {
  if (isComparison(operand))
    return writeGroup(Comparison, allowed, [&] {
      writeComparison(operand->op, true, operand->arg(0), operand->arg(1));
    });
  if (isDatum(operand))
    return writeEquals(operand, false, allowed);
  writeGroup(Negation, allowed, [&] {
    write("\\+ ");
    writeGoal(operand, Negation);
  });
}

void Writer::writeEquals(Term term, bool value, unsigned allowed) {
  writeGroup(Comparison, allowed, [&] {
    writeTerm(term, Primary);
    write(value ? "=true" : "=false");
  });
}

void Writer::writeGoal(Term term, unsigned allowed) {
  if (isDatum(term))
    writeEquals(term, true, allowed);
  else
    writeTerm(term, allowed);
}

void Writer::writeConnective(Term term, unsigned allowed) {
  unsigned priority = term->is(Op::And) ? Conjunction : Disjunction;
  writeGroup(priority, allowed, [&] {
    for (auto [i, arg] : llvm::enumerate(term->args())) {
      if (i != 0)
        text += term->is(Op::And) ? ", " : " ; ";
      if (i == 0 && term->is(Op::Implies))
        writeNegation(arg, priority - 1);
      else if (i == 0 && term->is(Op::And) &&
               (arg->is(Op::Bool) || arg->is(Op::Ite)))
        writeEquals(arg, true, priority - 1); // `(true, B)` would be a pair.
      else
        writeGoal(arg, priority - 1);
    }
  });
}

void Writer::writeIte(Term term) {
  text += '(';
  for (; term->is(Op::Ite) && budget != 0; term = term->arg(2)) {
    writeGoal(term->arg(0), Conjunction);
    text += " -> ";
    writeTerm(term->arg(1), Conjunction);
    text += " ; ";
  }
  writeTerm(term, Conjunction);
  text += ')';
}

void Writer::writeTerm(Term term, unsigned allowed) {
  if (budget == 0)
    return write("...");
  --budget;
  if (isComparison(term))
    return writeGroup(Comparison, allowed, [&] {
      writeComparison(term->op, false, term->arg(0), term->arg(1));
    });
  switch (term->op) {
  case Op::Var:
    return write(term->index < varNames.size()
                     ? varNames[term->index]
                     : "V" + std::to_string(term->index));
  case Op::Bool:
    return write(llvm::toStringRef(term->isTrue()));
  case Op::Int:
  case Op::BitVec:
    return writeNumber(term->value());
  case Op::Not:
    return writeNegation(term->arg(0), allowed);
  case Op::And:
  case Op::Or:
  case Op::Implies:
    return writeConnective(term, allowed);
  case Op::Ite:
    return writeIte(term);
  case Op::Xor:
    return writeInfix(term, "#", Sum, allowed);
  case Op::Add:
    return writeGroup(Sum, allowed, [&] { writeSum(toSummands(term)); });
  case Op::Sub:
    return writeInfix(term, "-", Sum, allowed);
  case Op::Mul: {
    Summand summand = toSummand(term);
    if (summand.coefficient != -1)
      return writeInfix(term, "*", Product, allowed);
    return writeGroup(term->numArgs == 2 ? Signed : Product, allowed,
                      [&] { writeSum(summand); });
  }
  case Op::Div:
    return writeInfix(term, " div ", Product, allowed);
  case Op::Mod:
    return writeInfix(term, " mod ", Product, allowed);
  case Op::Construct:
    if (isList(term))
      return writeList(term);
    write(formatName(nameOf(term->constructor, term->constructor->name)));
    break;
  case Op::Select: {
    const Field &field = term->constructor->fields[term->index];
    write(formatName(nameOf(&field, field.name)));
    break;
  }
  case Op::Test:
    write(formatName("is_" +
                     nameOf(term->constructor, term->constructor->name).str()));
    break;
  case Op::Size:
    write("size");
    break;
  case Op::ConstArray:
    write("const");
    break;
  case Op::Extract:
    write("extract_" + std::to_string(term->index + term->sort->width - 1) +
          "_" + std::to_string(term->index));
    break;
  case Op::IntToBv:
    write("int2bv_" + std::to_string(term->sort->width));
    break;
  default:
    write(operatorName(term->op));
  }
  writeArgs(term->args());
}

std::string chc::formatTerm(Term term, ArrayRef<std::string> varNames) {
  Writer writer(varNames);
  writer.writeTerm(term, Any);
  return writer.take();
}

std::string chc::formatAtom(const Atom &atom, ArrayRef<std::string> varNames) {
  Writer writer(varNames);
  writer.writeAtom(atom);
  return writer.take();
}

static std::vector<std::string> writeParts(Writer writer,
                                           const Clause &clause) {
  writer.writeAtom(clause.head);
  std::vector<std::string> parts = {writer.take()};
  llvm::StringSet<> seen;
  for (Term constraint : clause.constraints) {
    writer.writeGoal(constraint, Argument);
    if (std::string part = writer.take(); seen.insert(part).second)
      parts.push_back(std::move(part));
  }
  for (const Atom &atom : clause.body) {
    writer.writeAtom(atom);
    parts.push_back(writer.take());
  }
  return parts;
}

std::vector<std::string> chc::formatParts(const Clause &clause,
                                          ArrayRef<std::string> varNames,
                                          const SymbolNames &names) {
  return writeParts(Writer(varNames, &names), clause);
}

std::string chc::formatClause(const Clause &clause) {
  std::vector<std::string> names = formatVars(clause.vars, clause.usedVars());
  std::vector<std::string> parts = writeParts(Writer(names), clause);
  return parts[0] + (parts.size() == 1 ? "" : " :- ") +
         llvm::join(llvm::drop_begin(parts), ", ") + ".";
}
