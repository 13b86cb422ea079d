//===- Export.cpp - Writes problems in Prolog -----------------------------===//

#include "chc/Target/Prolog/Export.h"
#include "chc/Logic/Format.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace chc;
using llvm::raw_ostream;

namespace {
class Exporter {
public:
  Exporter(Context &context, const Problem &problem)
      : context(context), problem(problem) {}

  llvm::Error survey();
  void chooseNames();
  void writeDeclarations(raw_ostream &os);
  void writeClause(raw_ostream &os, Clause clause);

private:
  std::string typeOf(Sort sort) const;
  void writeType(raw_ostream &os, Sort datatype);
  SmallVector<Term> varsOfOpenType(const Clause &clause) const;

  Context &context;
  const Problem &problem;
  /// The datatypes with a selector or a tester in some clause.
  llvm::DenseSet<Sort> inspected;
  /// The datatypes that are written as `list(T)`, with their `T`.
  llvm::DenseMap<Sort, Sort> lists;
  SymbolNames names;
};
} // namespace

static llvm::Error checkSort(Sort sort, Location location) {
  if (sort->kind != SortKind::Array && sort->kind != SortKind::BitVec)
    return llvm::Error::success();
  return makeError(
      location,
      llvm::Twine(sort->kind == SortKind::Array ? "arrays" : "bit-vectors") +
          " cannot be written in Prolog");
}

llvm::Error Exporter::survey() {
  for (Predicate predicate : problem.predicates)
    for (Sort sort : predicate->sorts)
      if (llvm::Error error = checkSort(sort, predicate->location))
        return error;
  for (const Clause &clause : problem.clauses) {
    llvm::SmallSetVector<Sort, 8> sorts;
    bool hasSize = false;
    clause.forEachTerm([&](Term term) {
      walk(term, [&](Term sub) {
        sorts.insert(sub->sort);
        hasSize |= sub->is(Op::Size);
        if (sub->is(Op::Select) || sub->is(Op::Test))
          inspected.insert(sub->constructor->sort);
        return true;
      });
    });
    if (hasSize)
      return makeError(clause.location,
                       "the size of a term cannot be written in Prolog");
    for (Sort sort : sorts)
      if (llvm::Error error = checkSort(sort, clause.location))
        return error;
  }
  for (Sort datatype : problem.datatypes)
    for (const Constructor *constructor : datatype->constructors)
      for (const Field &field : constructor->fields)
        if (llvm::Error error = checkSort(field.sort, {}))
          return error;
  return llvm::Error::success();
}

/// Whether `ff` would be read back as a predicate, and not as a goal's head.
static bool readsAsPredicate(const Problem &problem, Predicate ff) {
  return llvm::any_of(problem.clauses, std::mem_fn(&Clause::isGoal)) &&
         llvm::any_of(problem.clauses, [&](const Clause &clause) {
           return llvm::is_contained(clause.body, Atom{ff, {}});
         });
}

void Exporter::chooseNames() {
  llvm::DenseMap<Sort, SmallVector<Sort, 1>> listsOf;
  for (Sort datatype : problem.datatypes) {
    if (!isListShaped(datatype) || inspected.contains(datatype))
      continue;
    unsigned cons = datatype->constructors[0]->fields.empty() ? 1 : 0;
    Sort element = datatype->constructors[cons]->fields[0].sort;
    if (element->component != datatype->component)
      listsOf[element].push_back(datatype);
  }
  for (const auto &[element, candidates] : listsOf)
    if (candidates.size() == 1)
      lists[candidates[0]] = element;

  // Types, predicates and functions have names of their own, for each arity.
  llvm::StringSet<> taken = {"t0 int", "t0 bool", "p0 false"};
  llvm::StringMap<unsigned> suffixes;
  auto claim = [&](char space, size_t arity, const llvm::Twine &name) {
    return taken
        .insert((llvm::Twine(space) + llvm::Twine(arity) + " " + name).str())
        .second;
  };
  auto assign = [&](const void *symbol, StringRef wanted,
                    llvm::function_ref<bool(StringRef)> tryName) {
    std::string name = wanted.str();
    while (!tryName(name))
      name = (wanted + "_" + llvm::Twine(++suffixes[wanted])).str();
    names[symbol] = name;
  };
  for (Predicate predicate : problem.predicates)
    assign(predicate, predicate->name, [&](StringRef name) {
      return (name != "ff" || predicate->arity() != 0 ||
              readsAsPredicate(problem, predicate)) &&
             claim('p', predicate->arity(), name);
    });
  for (Sort datatype : problem.datatypes) {
    if (lists.contains(datatype))
      continue;
    bool isInspected = inspected.contains(datatype);
    assign(datatype, datatype->name,
           [&](StringRef name) { return claim('t', 0, name); });
    for (const Constructor *constructor : datatype->constructors) {
      assign(constructor, constructor->name, [&](StringRef name) {
        return claim('f', constructor->fields.size(), name) &&
               (!isInspected ||
                (claim('p', 1, "is_" + name) && claim('f', 1, "is_" + name)));
      });
      if (isInspected)
        for (const Field &field : constructor->fields)
          assign(&field, field.name, [&](StringRef name) {
            // As a branch of a goal, a Boolean selector looks like a call.
            return claim('f', 1, name) &&
                   (!field.sort->isBool() || claim('p', 1, name));
          });
    }
  }
}

std::string Exporter::typeOf(Sort sort) const {
  if (!sort->isDatatype())
    return sort->isInt() ? "int" : "bool";
  if (Sort element = lists.lookup(sort))
    return "list(" + typeOf(element) + ")";
  return formatName(names.at(sort));
}

void Exporter::writeType(raw_ostream &os, Sort datatype) {
  os << ":- type " << typeOf(datatype) << " ---> ";
  llvm::ListSeparator semicolon(" ; ");
  for (const Constructor *constructor : datatype->constructors) {
    os << semicolon << formatName(names.at(constructor));
    for (auto [i, field] : llvm::enumerate(constructor->fields)) {
      os << (i == 0 ? '(' : ',');
      if (inspected.contains(datatype))
        os << formatName(names.at(&field)) << "::";
      os << typeOf(field.sort);
    }
    os << (constructor->fields.empty() ? "" : ")");
  }
  os << ".\n";
}

void Exporter::writeDeclarations(raw_ostream &os) {
  for (Sort datatype : problem.datatypes)
    if (!lists.contains(datatype))
      writeType(os, datatype);
  auto declare = [&](StringRef keyword, Predicate predicate,
                     llvm::function_ref<std::string(unsigned)> argument) {
    os << ":- " << keyword << ' ' << formatName(names.at(predicate));
    for (unsigned i = 0; i < predicate->arity(); ++i)
      os << (i == 0 ? '(' : ',') << argument(i);
    os << (predicate->arity() == 0 ? ".\n" : ").\n");
  };
  for (Predicate predicate : problem.predicates)
    declare("pred", predicate,
            [&](unsigned i) { return typeOf(predicate->sorts[i]); });
  for (Predicate predicate : problem.predicates)
    if (std::optional<Mode> mode = predicate->declaredMode)
      declare("mode", predicate,
              [&](unsigned i) { return mode->isOutput(i) ? "out" : "in"; });
}

/// Prolog has no `let`, so each large shared subterm gets a variable.
static void nameSharedTerms(Context &context, Clause &clause) {
  constexpr unsigned large = 32;
  llvm::DenseMap<Term, unsigned> uses;
  std::vector<Term> order;
  std::function<void(Term)> count = [&](Term term) {
    if (term->weight < large || uses[term]++ != 0)
      return;
    llvm::for_each(term->args(), std::ref(count));
    order.push_back(term);
  };
  clause.forEachTerm(count);
  llvm::DenseMap<Term, Term> replaced;
  auto replace = [&](Term term) { return replaced.lookup_or(term, term); };
  SmallVector<Term> equations;
  for (Term term : order) {
    Term result = context.rebuild(
        term, SmallVector<Term>(llvm::map_range(term->args(), replace)));
    if (uses[term] > 1) {
      Term var = clause.addVar(context, term->sort, "T");
      equations.push_back(context.equal(var, result));
      result = var;
    }
    replaced[term] = result;
  }
  clause.mapTerms(replace);
  clause.constraints.insert(clause.constraints.begin(), equations.begin(),
                            equations.end());
}

/// The variables whose type a reader might not infer, and would take for `int`.
SmallVector<Term> Exporter::varsOfOpenType(const Clause &clause) const {
  // The type of a term in a group tells that of the others.
  llvm::DenseMap<Term, SmallVector<Term, 2>> neighbours;
  llvm::SetVector<Term> known;
  auto link = [&](ArrayRef<Term> group) {
    Term first = nullptr;
    // Each `[]` has a type of its own, though they are one term.
    for (Term term : group) {
      if (term->isGround() && lists.contains(term->sort))
        continue;
      first = first ? first : term;
      neighbours[first].push_back(term);
      neighbours[term].push_back(first);
    }
  };
  known.insert_range(clause.head.args);
  for (const Atom &atom : clause.body)
    known.insert_range(atom.args);
  known.insert_range(clause.constraints);
  clause.forEachTerm([&](Term root) {
    walk(root, [&](Term term) {
      if (term->is(Op::Ite)) {
        known.insert(term->arg(0));
        link({term, term->arg(1), term->arg(2)});
      } else if (term->is(Op::Construct) && lists.contains(term->sort)) {
        if (term->numArgs != 0)
          link({term, term->arg(0), term->arg(1)});
      } else if (term->is(Op::Eq) || term->is(Op::Distinct)) {
        known.insert(term);
        link(term->args());
      } else if (!term->isVar()) {
        known.insert(term);
        known.insert_range(term->args());
      }
      return true;
    });
  });
  for (size_t next = 0; next < known.size(); ++next)
    known.insert_range(neighbours[known[next]]);
  SmallVector<Term> vars = clause.usedVars();
  llvm::erase_if(vars,
                 [&](Term v) { return v->sort->isInt() || known.contains(v); });
  return vars;
}

/// The variables that stand in a constructor, but not plainly in an atom or an
/// equation. A reader refuses them unless they are also named outside.
static SmallVector<Term> looselyMatchedVars(const Clause &clause) {
  llvm::DenseSet<Term> plain;
  auto visit = [&](Term root) {
    walk(root, [&](Term term) {
      plain.insert(term);
      return term->is(Op::Construct);
    });
  };
  llvm::for_each(clause.head.args, visit);
  for (const Atom &atom : clause.body)
    llvm::for_each(atom.args, visit);
  for (Term constraint : clause.constraints)
    if (constraint->is(Op::Eq) && constraint->arg(0)->sort->isDatatype())
      llvm::for_each(constraint->args(), visit);
  SmallVector<Term> vars;
  clause.forEachTerm([&](Term root) {
    walk(root, [&](Term term) {
      if (term->is(Op::Construct))
        llvm::copy_if(term->args(), std::back_inserter(vars), [&](Term arg) {
          return arg->isVar() && !plain.contains(arg);
        });
      return true;
    });
  });
  return vars;
}

void Exporter::writeClause(raw_ostream &os, Clause clause) {
  nameSharedTerms(context, clause);
  std::vector<std::string> varNames =
      formatVars(clause.vars, clause.usedVars());
  std::vector<std::string> parts = formatParts(clause, varNames, names);
  size_t numParts = parts.size();
  llvm::SetVector<Term> typed(llvm::from_range, varsOfOpenType(clause));
  typed.insert_range(looselyMatchedVars(clause));
  for (Term var : typed)
    parts.push_back(varNames[var->index] + ":" + typeOf(var->sort));
  llvm::sort(llvm::drop_begin(parts, numParts));

  constexpr size_t lineWidth = 80;
  os << parts[0];
  size_t column = parts[0].size();
  for (auto [i, part] : llvm::enumerate(llvm::drop_begin(parts))) {
    StringRef separator = i == 0 ? " :-" : ",";
    column += separator.size() + 1 + part.size();
    bool wraps = column >= lineWidth;
    os << separator << (wraps ? "\n    " : " ") << part;
    column = wraps ? 4 + part.size() : column;
  }
  os << ".\n";
}

llvm::Error chc::exportProlog(raw_ostream &os, Context &context,
                              const Problem &problem, StringRef comment) {
  Exporter exporter(context, problem);
  if (llvm::Error error = exporter.survey())
    return error;
  SmallVector<StringRef> lines;
  llvm::SplitString(comment, lines, "\r\n");
  for (StringRef line : lines)
    os << "% " << line << '\n';
  exporter.chooseNames();
  exporter.writeDeclarations(os);
  for (auto [i, clause] : llvm::enumerate(problem.clauses)) {
    if (i == 0 ||
        problem.clauses[i - 1].head.predicate != clause.head.predicate)
      os << '\n';
    exporter.writeClause(os, clause);
  }
  return llvm::Error::success();
}
