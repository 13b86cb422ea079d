//===- SmtLibSyntax.cpp - Writes sorts and terms in SMT-LIB ---------------===//

#include "chc/Logic/SmtLibSyntax.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using llvm::raw_ostream;

static constexpr std::pair<Op, llvm::StringLiteral> operatorNames[] = {
    {Op::Not, "not"},
    {Op::And, "and"},
    {Op::Or, "or"},
    {Op::Implies, "=>"},
    {Op::Xor, "xor"},
    {Op::Eq, "="},
    {Op::Distinct, "distinct"},
    {Op::Ite, "ite"},
    {Op::Add, "+"},
    {Op::Sub, "-"},
    {Op::Mul, "*"},
    {Op::Div, "div"},
    {Op::Mod, "mod"},
    {Op::Abs, "abs"},
    {Op::Le, "<="},
    {Op::Lt, "<"},
    {Op::Ge, ">="},
    {Op::Gt, ">"},
    {Op::Size, "chc.size"},
    {Op::Read, "select"},
    {Op::Write, "store"},
    {Op::BvNot, "bvnot"},
    {Op::BvNeg, "bvneg"},
    {Op::BvAnd, "bvand"},
    {Op::BvOr, "bvor"},
    {Op::BvXor, "bvxor"},
    {Op::BvAdd, "bvadd"},
    {Op::BvMul, "bvmul"},
    {Op::BvUDiv, "bvudiv"},
    {Op::BvURem, "bvurem"},
    {Op::BvSDiv, "bvsdiv"},
    {Op::BvSRem, "bvsrem"},
    {Op::BvSMod, "bvsmod"},
    {Op::BvShl, "bvshl"},
    {Op::BvLShr, "bvlshr"},
    {Op::BvAShr, "bvashr"},
    {Op::BvUlt, "bvult"},
    {Op::BvUle, "bvule"},
    {Op::BvSlt, "bvslt"},
    {Op::BvSle, "bvsle"},
    {Op::Concat, "concat"},
    {Op::BvToInt, "bv2nat"}};

StringRef chc::operatorName(Op op) {
  for (const auto &[known, name] : operatorNames)
    if (known == op)
      return name;
  return {};
}

std::optional<Op> chc::operatorNamed(StringRef name) {
  for (const auto &[op, known] : operatorNames)
    if (known == name)
      return op;
  return std::nullopt;
}

/// Whether SMT-LIB, z3 or cvc5 has a meaning of its own for `name`.
static bool isReserved(StringRef name) {
  static const llvm::StringSet<> reserved = [] {
    SmallVector<StringRef> words;
    llvm::SplitString(
        "! _ as let exists forall match par lambda true false is const assert "
        "echo exit pop push reset Int Bool Real Array BitVec String Seq Set "
        "List RegLan Tuple Bag / rem iff implies to_real to_int is_int bvsub "
        "bvugt bvuge bvsgt bvsge bvnand bvnor bvxnor bvcomp bv2int int2bv exp "
        "sin cos tan sqrt tuple eqrange ^ simplify include if bvredor bvredand "
        "bvnego bvuaddo bvsaddo bvumulo bvsmulo bvusubo bvssubo bvsdivo "
        "ubv_to_int sbv_to_int check-sat declare-fun define-fun declare-const "
        "get-model get-value set-logic set-info set-option",
        words);
    return llvm::StringSet<>(llvm::from_range, words);
  }();
  return reserved.contains(name) || operatorNamed(name);
}

void chc::printSymbol(raw_ostream &os, StringRef name) {
  bool simple =
      !name.empty() && !llvm::isDigit(name[0]) && name[0] != '-' &&
      llvm::all_of(name, [](char c) {
        return llvm::isAlnum(c) || StringRef("~!@$%^&*_-+=<>.?/").contains(c);
      });
  if (simple)
    os << name;
  else
    os << '|' << name << '|';
}

/// A name near to `wanted` that SMT-LIB allows and `isTaken` does not know.
/// Names that start with `?` are kept for `let` and for certificates. Numbers
/// are tried from `suffix` on.
static std::string freeName(StringRef wanted, unsigned &suffix,
                            llvm::function_ref<bool(StringRef)> isTaken) {
  std::string base = wanted.str();
  llvm::replace(base, '|', '!');
  llvm::replace(base, '\\', '/');
  if (base.empty() || StringRef("?@.").contains(base[0]))
    base.insert(0, "x");
  std::string name = base;
  while (isReserved(name) || isTaken(name))
    name = base + "_" + std::to_string(++suffix);
  return name;
}

StringRef SmtLibPrinter::assign(const void *symbol, StringRef wanted,
                                llvm::StringSet<> &taken) {
  StringRef &name = names[symbol];
  if (name.empty()) {
    unsigned suffix = 0;
    auto isTaken = [&](StringRef other) { return taken.contains(other); };
    name = taken.insert(freeName(wanted, suffix, isTaken)).first->getKey();
  }
  return name;
}

StringRef SmtLibPrinter::nameOf(Sort datatype) {
  return assign(datatype, datatype->name, sortNames);
}

StringRef SmtLibPrinter::nameOf(const Constructor *constructor) {
  return assign(constructor, constructor->name, functionNames);
}

StringRef SmtLibPrinter::nameOf(const Field &field) {
  return assign(&field, field.name, functionNames);
}

StringRef SmtLibPrinter::nameOf(Predicate predicate) {
  return assign(predicate, predicate->name, functionNames);
}

StringRef SmtLibPrinter::nameSize(Sort datatype) {
  return assign(&datatype->constructors, ("size_" + datatype->name).str(),
                functionNames);
}

void SmtLibPrinter::declare(const Problem &problem) {
  for (Predicate predicate : problem.predicates)
    nameOf(predicate);
  for (Sort datatype : problem.datatypes) {
    nameOf(datatype);
    for (const Constructor *constructor : datatype->constructors) {
      nameOf(constructor);
      for (const Field &field : constructor->fields)
        nameOf(field);
    }
  }
}

std::vector<std::string> SmtLibPrinter::nameVars(ArrayRef<Variable> vars) {
  std::vector<std::string> result;
  llvm::StringSet<> used;
  llvm::StringMap<unsigned> suffixes;
  for (const Variable &var : vars) {
    result.push_back(freeName(var.name, suffixes[var.name], [&](StringRef n) {
      return used.contains(n) || functionNames.contains(n);
    }));
    used.insert(result.back());
  }
  return result;
}

void SmtLibPrinter::printSort(raw_ostream &os, Sort sort) {
  switch (sort->kind) {
  case SortKind::Bool:
    os << "Bool";
    return;
  case SortKind::Int:
    os << "Int";
    return;
  case SortKind::BitVec:
    os << "(_ BitVec " << sort->width << ')';
    return;
  case SortKind::Array:
    printSort(os << "(Array ", sort->index);
    printSort(os << ' ', sort->element);
    os << ')';
    return;
  case SortKind::Datatype:
    printSymbol(os, nameOf(sort));
  }
}

void SmtLibPrinter::printOperator(raw_ostream &os, Term term) {
  switch (term->op) {
  case Op::Var:
  case Op::Bool:
    os << (term->isTrue() ? "true" : "false");
    return;
  case Op::Int:
    if (term->value() < 0)
      os << "(- " << -term->value() << ')';
    else
      os << term->value();
    return;
  case Op::BitVec:
    os << "(_ bv" << term->value() << ' ' << term->sort->width << ')';
    return;
  case Op::Construct:
    return printSymbol(os, nameOf(term->constructor));
  case Op::Select:
    return printSymbol(os, nameOf(term->constructor->fields[term->index]));
  case Op::Test:
    printSymbol(os << "(_ is ", nameOf(term->constructor));
    break;
  case Op::Size:
    if (StringRef name = names.lookup(&term->arg(0)->sort->constructors);
        !name.empty())
      return printSymbol(os, name);
    os << operatorName(Op::Size);
    return;
  case Op::ConstArray:
    printSort(os << "(as const ", term->sort);
    break;
  case Op::Extract:
    os << "(_ extract " << term->index + term->sort->width - 1 << ' '
       << term->index;
    break;
  case Op::IntToBv:
    os << "(_ int2bv " << term->sort->width;
    break;
  default:
    os << operatorName(term->op);
    return;
  }
  os << ')';
}

void SmtLibPrinter::printTestAsEquation(raw_ostream &os, Term test,
                                        ArrayRef<std::string> varNames) {
  ArrayRef<Field> fields = test->constructor->fields;
  printNode(os << "(= ", test->arg(0), varNames);
  printSymbol(os << (fields.empty() ? " " : " ("), nameOf(test->constructor));
  for (const Field &field : fields) {
    printSymbol(os << " (", nameOf(field));
    printNode(os << ' ', test->arg(0), varNames);
    os << ')';
  }
  os << (fields.empty() ? ")" : "))");
}

void SmtLibPrinter::printNode(raw_ostream &os, Term term,
                              ArrayRef<std::string> varNames) {
  if (term->isVar())
    return printSymbol(os, varNames[term->index]);
  if (term->numArgs == 0)
    return printOperator(os, term);
  if (unsigned number = bound->lookup(term)) {
    os << "?t" << number;
    return;
  }
  if (term->is(Op::Test) && avoidsTesters)
    return printTestAsEquation(os, term, varNames);
  printOperator(os << '(', term);
  for (Term arg : term->args())
    printNode(os << ' ', arg, varNames);
  os << ')';
}

/// Counts the uses of the large subterms, and lists them, arguments first.
static void countUses(Term term, llvm::DenseMap<Term, unsigned> &uses,
                      std::vector<Term> &order) {
  if (term->weight < 16 || uses[term]++ != 0)
    return;
  for (Term arg : term->args())
    countUses(arg, uses, order);
  order.push_back(term);
}

void SmtLibPrinter::printShared(raw_ostream &os, ArrayRef<Term> terms,
                                ArrayRef<std::string> varNames,
                                llvm::function_ref<void()> body) {
  llvm::DenseMap<Term, unsigned> uses;
  std::vector<Term> order;
  for (Term term : terms)
    countUses(term, uses, order);
  for (Term sub : order)
    if (avoidsTesters && sub->is(Op::Test))
      uses[sub->arg(0)] += sub->constructor->fields.size();
  bound.emplace();
  for (Term sub : order) {
    if (uses[sub] < 2)
      continue;
    unsigned number = bound->size() + 1;
    printNode(os << "(let ((?t" << number << ' ', sub, varNames);
    os << ")) ";
    (*bound)[sub] = number;
  }
  body();
  os << std::string(bound->size(), ')');
  bound.reset();
}

void SmtLibPrinter::printTerm(raw_ostream &os, Term term,
                              ArrayRef<std::string> varNames) {
  if (bound)
    return printNode(os, term, varNames);
  printShared(os, term, varNames, [&] { printNode(os, term, varNames); });
}

void SmtLibPrinter::printAtom(raw_ostream &os, const Atom &atom,
                              ArrayRef<std::string> varNames) {
  if (!atom.predicate) {
    os << "false";
    return;
  }
  if (atom.args.empty())
    return printSymbol(os, nameOf(atom.predicate));
  printSymbol(os << '(', nameOf(atom.predicate));
  for (Term arg : atom.args)
    printTerm(os << ' ', arg, varNames);
  os << ')';
}

void SmtLibPrinter::printVars(raw_ostream &os, ArrayRef<Variable> vars,
                              ArrayRef<std::string> varNames) {
  os << '(';
  for (auto [i, var] : llvm::enumerate(vars)) {
    printSymbol(os << (i == 0 ? "(" : " ("), varNames[i]);
    printSort(os << ' ', var.sort);
    os << ')';
  }
  os << ')';
}

/// Lists the datatypes that `sort` holds, each after those of other recursive
/// components that it holds. A component is complete once its first member is.
static void orderDatatypes(Sort sort, llvm::SmallPtrSetImpl<Sort> &seen,
                           std::vector<Sort> &order) {
  if (!seen.insert(sort).second)
    return;
  if (sort->kind == SortKind::Array) {
    orderDatatypes(sort->index, seen, order);
    orderDatatypes(sort->element, seen, order);
  }
  for (const Constructor *constructor : sort->constructors)
    for (const Field &field : constructor->fields)
      orderDatatypes(field.sort, seen, order);
  if (sort->isDatatype())
    order.push_back(sort);
}

void SmtLibPrinter::printDatatypes(raw_ostream &os, ArrayRef<Sort> datatypes) {
  llvm::SmallPtrSet<Sort, 16> seen;
  std::vector<Sort> order;
  for (Sort datatype : datatypes)
    orderDatatypes(datatype, seen, order);
  for (auto [i, sort] : llvm::enumerate(order)) {
    auto together = [&](Sort other) {
      return other == sort ||
             (sort->isRecursive() && other->component == sort->component);
    };
    if (llvm::any_of(ArrayRef(order).drop_front(i + 1), together))
      continue;
    // Reversed, so that printing what was read back gives the same order.
    auto group = llvm::make_filter_range(llvm::reverse(order), together);
    os << "(declare-datatypes (";
    llvm::ListSeparator space(" ");
    for (Sort member : group) {
      printSymbol(os << space << '(', nameOf(member));
      os << " 0)";
    }
    os << ") (";
    llvm::ListSeparator between(" ");
    for (Sort member : group) {
      os << between << '(';
      for (const Constructor *constructor : member->constructors) {
        printSymbol(os << (constructor->index == 0 ? "(" : " ("),
                    nameOf(constructor));
        for (const Field &field : constructor->fields) {
          printSymbol(os << " (", nameOf(field));
          printSort(os << ' ', field.sort);
          os << ')';
        }
        os << ')';
      }
      os << ')';
    }
    os << "))\n";
  }
}
