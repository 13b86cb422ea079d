//===- Script.cpp - Runs SMT-LIB commands as they arrive ------------------===//

#include "chc/Frontend/SMTLIB/Script.h"
#include "TermReader.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using llvm::Error;

namespace {
/// Finds where commands end, looking at each character once.
class CommandScanner {
public:
  /// Reads on in `text`, and gives the end of the next command if it is there.
  /// Anything else at the top level ends with its line.
  std::optional<size_t> next(StringRef text);

private:
  size_t position = 0;
  size_t depth = 0;
  /// What ends the comment, string or quoted symbol that is open.
  char closer = 0;
};

/// What `pop` goes back to. It stands for `count` levels with nothing between.
struct Scope {
  size_t sorts = 0;
  size_t functions = 0;
  size_t predicates = 0;
  size_t clauses = 0;
  uint64_t count = 0;
};
} // namespace

std::optional<size_t> CommandScanner::next(StringRef text) {
  while (position < text.size()) {
    char c = text[position++];
    if (closer != 0) {
      closer = c == closer ? '\0' : closer;
    } else if (c == ';' || c == '|' || c == '"') {
      closer = c == ';' ? '\n' : c;
    } else if (c == '(') {
      if (++depth > SExprReader::maxNesting)
        return position;
    } else if (c == ')' && depth > 1) {
      --depth;
    } else if (c == ')' || (c == '\n' && depth == 0)) {
      depth = 0;
      return position;
    }
  }
  return std::nullopt;
}

class ScriptInterpreter::Impl {
public:
  Impl(Context &context, ScriptHandler &handler, StringRef file,
       StringRef version)
      : context(context), handler(handler), version(version),
        here{context.intern(file), 1, 1}, signature(context) {}

  Error feed(StringRef bytes, bool isLast);
  Problem snapshot() const;

  std::string text;
  bool ended = false;
  std::optional<Location> unasked;

private:
  using Args = ArrayRef<SExpr>;
  Error runUpTo(size_t end);
  Error run(const SExpr &command);
  Error addFunction(const SExpr &name, Function function);
  Error addPredicate(const SExpr &name, Args sorts);
  Error addClauses(const SExpr &command, const SExpr &expr, Location location);
  Error checkQuery(const Scope &before, Location location) const;
  Scope currentScope() const;
  void restore(const Scope &scope);
  void ask(Question &question, Location location);

  // These get a command with a valid number of arguments.
  Error declareSort(const SExpr &command, Args args);
  Error declareFun(const SExpr &command, Args args);
  Error declareRel(const SExpr &command, Args args);
  Error declareVar(const SExpr &command, Args args);
  Error defineFun(const SExpr &command, Args args);
  Error assertFormula(const SExpr &command, Args args);
  Error checkSat(const SExpr &command, Args args);
  Error query(const SExpr &command, Args args);
  Error pushOrPop(const SExpr &command, Args args);
  Error reset(const SExpr &command, Args args);
  Error setOption(const SExpr &command, Args args);
  Error getOption(const SExpr &command, Args args);
  Error getInfo(const SExpr &command, Args args);
  Error getModel(const SExpr &command, Args args);
  Error echo(const SExpr &command, Args args);
  Error unsupported(const SExpr &command, Args args);

  Context &context;
  ScriptHandler &handler;
  std::string version;
  Decoder decoder;
  CommandScanner scanner;
  /// Where the next command starts.
  size_t position = 0;
  Location here;

  Signature signature;
  Functions functions;
  std::vector<StringRef> functionNames;
  Problem problem;
  std::vector<Scope> scopes;
  bool printSuccess = false;
  std::optional<unsigned> timeout;
};

Error ScriptInterpreter::Impl::feed(StringRef bytes, bool isLast) {
  if (ended)
    return Error::success();
  Error error = text.size() + bytes.size() > maxInputBytes
                    ? makeError("the input is larger than the limit of " +
                                llvm::Twine(maxInputBytes >> 20) + " MiB")
                    : decoder.decode(bytes, isLast, text);
  while (!error && !ended) {
    std::optional<size_t> end = scanner.next(text);
    if (!end && !isLast)
      return error;
    error = runUpTo(end.value_or(text.size()));
    ended |= !end;
  }
  ended = true;
  return error;
}

Error ScriptInterpreter::Impl::runUpTo(size_t end) {
  SExprReader reader(StringRef(text).slice(position, end), here);
  while (!ended && !reader.atEnd()) {
    llvm::Expected<SExpr> command = reader.read();
    if (!command)
      return command.takeError();
    if (Error error = run(*command))
      return error;
  }
  position = end;
  here = reader.location();
  return Error::success();
}

Error ScriptInterpreter::Impl::run(const SExpr &command) {
  struct Command {
    /// Null if there is nothing to do.
    Error (Impl::*run)(const SExpr &, Args);
    size_t minArgs;
    size_t maxArgs;
    bool responds = false;
  };
  constexpr size_t many = SIZE_MAX;
  static const llvm::StringMap<Command> commands = {
      {"assert", {&Impl::assertFormula, 1, 1}},
      {"check-sat", {&Impl::checkSat, 0, 0, true}},
      {"check-sat-assuming", {&Impl::checkSat, 1, 1, true}},
      {"check-sat-using", {&Impl::checkSat, 1, many, true}},
      {"declare-const", {&Impl::declareFun, 2, 2}},
      {"declare-datatype", {&Impl::declareSort, 2, 2}},
      {"declare-datatypes", {&Impl::declareSort, 2, 2}},
      {"declare-fun", {&Impl::declareFun, 3, 3}},
      {"declare-rel", {&Impl::declareRel, 2, many}},
      {"declare-sort", {&Impl::declareSort, 1, 2}},
      {"declare-var", {&Impl::declareVar, 2, 2}},
      {"define-const", {&Impl::defineFun, 3, 3}},
      {"define-fun", {&Impl::defineFun, 4, 4}},
      {"define-sort", {&Impl::declareSort, 3, 3}},
      {"echo", {&Impl::echo, 1, 1, true}},
      {"exit", {nullptr, 0, 0}},
      {"get-assertions", {&Impl::unsupported, 0, 0, true}},
      {"get-assignment", {&Impl::unsupported, 0, 0, true}},
      {"get-info", {&Impl::getInfo, 1, 1, true}},
      {"get-model", {&Impl::getModel, 0, 0, true}},
      {"get-option", {&Impl::getOption, 1, 1, true}},
      {"get-proof", {&Impl::unsupported, 0, 0, true}},
      {"get-unsat-assumptions", {&Impl::unsupported, 0, 0, true}},
      {"get-unsat-core", {&Impl::unsupported, 0, 0, true}},
      {"get-value", {&Impl::unsupported, 1, 1, true}},
      {"pop", {&Impl::pushOrPop, 0, 1}},
      {"push", {&Impl::pushOrPop, 0, 1}},
      {"query", {&Impl::query, 1, many, true}},
      {"reset", {&Impl::reset, 0, 0, true}},
      {"reset-assertions", {&Impl::reset, 0, 0, true}},
      {"rule", {&Impl::assertFormula, 1, 2}},
      {"set-info", {nullptr, 1, 2}},
      {"set-logic", {nullptr, 1, 1}},
      {"set-option", {&Impl::setOption, 2, 2}}};

  if (command.items.empty() || !command.items[0].isSymbol())
    return makeError(command.location, "expected a command");
  StringRef name = command.items[0].text;
  Args args = command.items.drop_front();
  auto found = commands.find(name);
  if (name == "define-fun-rec" || name == "define-funs-rec")
    return makeError(
        command.location,
        "recursive functions are not supported among Horn clauses");
  if (found == commands.end())
    return makeError(command.location, "unknown command '" + name + "'");
  const Command &known = found->second;
  if (args.size() < known.minArgs || args.size() > known.maxArgs)
    return makeError(command.location,
                     "wrong number of arguments for '" + name + "'");
  if (known.run)
    if (Error error = (this->*known.run)(command, args))
      return error;
  if (printSuccess && !known.responds)
    handler.respond("success");
  ended = name == "exit";
  return Error::success();
}

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

Error ScriptInterpreter::Impl::declareSort(const SExpr &command, Args args) {
  if (command.isCall("declare-sort"))
    return makeError(command.location, "uninterpreted sorts ('" + args[0].text +
                                           "') are not supported");
  return signature.declare(command);
}

Error ScriptInterpreter::Impl::addFunction(const SExpr &name,
                                           Function function) {
  if (!name.isSymbol())
    return makeError(name.location, "expected a name");
  function.functionsBefore = functionNames.size();
  function.sortsBefore = signature.size();
  bool isTaken = name.text == "true" || name.text == "false";
  auto &entry = *functions.try_emplace(name.text).first;
  for (const Function &other : entry.second)
    isTaken |= other.sorts == function.sorts;
  if (isTaken)
    return makeError(name.location, "'" + name.text + "' is already declared");
  entry.second.push_back(std::move(function));
  functionNames.push_back(entry.first());
  return Error::success();
}

Error ScriptInterpreter::Impl::addPredicate(const SExpr &name, Args sorts) {
  Function function;
  for (const SExpr &expr : sorts)
    if (Error error =
            signature.readSort(expr).moveInto(function.sorts.emplace_back()))
      return error;
  function.result = context.boolSort();
  function.predicate = problem.predicates.emplace_back(
      context.declarePredicate(name.text, function.sorts, name.location));
  return addFunction(name, std::move(function));
}

Error ScriptInterpreter::Impl::declareFun(const SExpr &command, Args args) {
  if (args.size() == 3 && !args[1].isList())
    return makeError(args[1].location, "expected a list of sorts");
  llvm::Expected<Sort> result = signature.readSort(args.back());
  if (!result)
    return result.takeError();
  if (!(*result)->isBool())
    return makeError(
        command.location,
        "uninterpreted functions and constants are not supported: '" +
            args[0].text + "' is not a predicate");
  return addPredicate(args[0], args.size() == 3 ? args[1].items : Args());
}

Error ScriptInterpreter::Impl::declareRel(const SExpr &, Args args) {
  if (!args[1].isList())
    return makeError(args[1].location, "expected a list of sorts");
  for (const SExpr &representation : args.drop_front(2))
    if (!representation.isSymbol())
      return makeError(representation.location, "expected )");
  return addPredicate(args[0], args[1].items);
}

Error ScriptInterpreter::Impl::declareVar(const SExpr &, Args args) {
  Function function;
  if (Error error = signature.readSort(args[1]).moveInto(function.result))
    return error;
  return addFunction(args[0], std::move(function));
}

Error ScriptInterpreter::Impl::defineFun(const SExpr &command, Args args) {
  Formula formula(context);
  TermReader reader(context, signature, functions, formula);
  Function function;
  if (command.isCall("define-fun")) {
    if (Error error = reader.readSortedNames(args[1]).moveInto(function.sorts))
      return error;
    function.parameters = signature.keep(args[1]).items;
  }
  if (Error error =
          signature.readSort(args[args.size() - 2]).moveInto(function.result))
    return error;
  function.body = &signature.keep(args.back());
  if (Error error = reader.check(function))
    return error;
  return addFunction(args[0], std::move(function));
}

//===----------------------------------------------------------------------===//
// Assertions and questions
//===----------------------------------------------------------------------===//

Error ScriptInterpreter::Impl::addClauses(const SExpr &command,
                                          const SExpr &expr,
                                          Location location) {
  bool isGoal = command.isCall("query");
  Formula formula(context);
  llvm::Expected<Term> root =
      TermReader(context, signature, functions, formula)
          .readFormula(expr, isGoal || command.isCall("rule"));
  if (!root)
    return root.takeError();
  return formula.addClauses(isGoal ? context.negation(*root) : *root, location,
                            problem);
}

Error ScriptInterpreter::Impl::assertFormula(const SExpr &command, Args args) {
  if (args.size() == 2 && !args[1].isSymbol())
    return makeError(args[1].location, "expected the name of the rule");
  if (!unasked)
    unasked = command.location;
  return addClauses(command, args[0], command.location);
}

Problem ScriptInterpreter::Impl::snapshot() const {
  Problem result = problem;
  result.datatypes = signature.plainDatatypes();
  completeDatatypes(result);
  return result;
}

void ScriptInterpreter::Impl::ask(Question &question, Location location) {
  question.problem = snapshot();
  question.timeout = timeout;
  question.location = location;
  unasked.reset();
}

Error ScriptInterpreter::Impl::checkSat(const SExpr &command, Args args) {
  Scope before = currentScope();
  if (command.isCall("check-sat-assuming")) {
    if (!args[0].isList())
      return makeError(args[0].location, "expected a list of assumptions");
    for (const SExpr &assumption : args[0].items)
      if (Error error = addClauses(command, assumption, assumption.location))
        return error;
  }
  Question question;
  ask(question, command.location);
  problem.clauses.resize(before.clauses);
  problem.predicates.resize(before.predicates);
  return handler.check(std::move(question));
}

/// Checks that the clauses are unsatisfiable just if the query, whose clauses
/// follow `before`, is reachable.
Error ScriptInterpreter::Impl::checkQuery(const Scope &before,
                                          Location location) const {
  ArrayRef<Clause> clauses = problem.clauses;
  for (const Clause &clause : clauses.take_front(before.clauses))
    if (clause.isGoal())
      return makeError(clause.location,
                       "a clause without a predicate for its head cannot stand "
                       "beside a query; use check-sat");
  auto declared = ArrayRef(problem.predicates).take_front(before.predicates);
  for (const Clause &clause : clauses.drop_front(before.clauses))
    if (llvm::is_contained(declared, clause.head.predicate))
      return makeError(location,
                       "this is not a Horn clause: the query negates '" +
                           clause.head.predicate->name + "'");
  return Error::success();
}

Error ScriptInterpreter::Impl::query(const SExpr &command, Args args) {
  Question question;
  question.isQuery = true;
  for (Args rest = args.drop_front(); !rest.empty();
       rest = rest.drop_front(2)) {
    if (rest[0].kind != SExpr::Kind::Keyword || rest.size() < 2)
      return makeError(rest[0].location, "expected :attribute value");
    question.wantsCertificate |=
        rest[0].text.starts_with(":print") && rest[1].isSymbol("true");
  }
  Scope before = currentScope();
  auto named =
      args[0].isSymbol() ? functions.find(args[0].text) : functions.end();
  if (named != functions.end() && named->second[0].predicate) {
    if (named->second.size() > 1)
      return makeError(args[0].location,
                       "'" + args[0].text + "' is ambiguous here");
    Clause &goal = problem.clauses.emplace_back();
    goal.body = {makeGenericAtom(context, named->second[0].predicate)};
    goal.location = command.location;
    for (Sort sort : named->second[0].sorts)
      goal.addVar(context, sort);
  } else if (Error error = addClauses(command, args[0], command.location)) {
    return error;
  }
  if (Error error = checkQuery(before, args[0].location))
    return error;
  ask(question, command.location);
  problem.clauses.resize(before.clauses);
  problem.predicates.resize(before.predicates);
  return handler.check(std::move(question));
}

//===----------------------------------------------------------------------===//
// Scopes
//===----------------------------------------------------------------------===//

Scope ScriptInterpreter::Impl::currentScope() const {
  return {signature.size(), functionNames.size(), problem.predicates.size(),
          problem.clauses.size()};
}

void ScriptInterpreter::Impl::restore(const Scope &scope) {
  signature.forgetAfter(scope.sorts);
  for (; functionNames.size() > scope.functions; functionNames.pop_back()) {
    auto entry = functions.find(functionNames.back());
    entry->second.pop_back();
    if (entry->second.empty())
      functions.erase(entry);
  }
  problem.predicates.resize(scope.predicates);
  problem.clauses.resize(scope.clauses);
}

Error ScriptInterpreter::Impl::pushOrPop(const SExpr &command, Args args) {
  std::optional<unsigned> count = args.empty() ? 1 : readIndex(args[0]);
  if (!count)
    return makeError(args[0].location, "expected a number of levels");
  if (command.isCall("push")) {
    if (*count != 0)
      scopes.emplace_back(currentScope()).count = *count;
    return Error::success();
  }
  for (uint64_t left = *count; left != 0;) {
    if (scopes.empty())
      return makeError(command.location,
                       "this pops more levels than were pushed");
    restore(scopes.back());
    uint64_t popped = std::min(left, scopes.back().count);
    left -= popped;
    scopes.back().count -= popped;
    if (scopes.back().count == 0)
      scopes.pop_back();
  }
  return Error::success();
}

Error ScriptInterpreter::Impl::reset(const SExpr &command, Args) {
  if (printSuccess)
    handler.respond("success");
  if (command.isCall("reset")) {
    restore(Scope());
    printSuccess = false;
    timeout.reset();
  } else {
    // As in Z3, the declarations of the outermost level stay.
    Scope outermost = scopes.empty() ? currentScope() : scopes.front();
    outermost.clauses = 0;
    restore(outermost);
  }
  scopes.clear();
  return Error::success();
}

//===----------------------------------------------------------------------===//
// Options and responses
//===----------------------------------------------------------------------===//

Error ScriptInterpreter::Impl::setOption(const SExpr &, Args args) {
  if (args[0].kind != SExpr::Kind::Keyword)
    return makeError(args[0].location, "expected the keyword of an option");
  if (args[0].text == ":print-success") {
    if (!args[1].isSymbol("true") && !args[1].isSymbol("false"))
      return makeError(args[1].location, "expected true or false");
    printSuccess = args[1].isSymbol("true");
  } else if (args[0].text == ":timeout") {
    timeout = readIndex(args[1]);
    if (!timeout)
      return makeError(args[1].location, "expected a number of milliseconds");
    // Z3's ways to say that there is no limit.
    if (timeout == 0U || timeout == UINT32_MAX)
      timeout.reset();
  } else if (args[0].text.starts_with(":global-decl") &&
             args[1].isSymbol("true")) {
    return makeError(args[0].location, "global declarations are not supported");
  }
  return Error::success();
}

Error ScriptInterpreter::Impl::getOption(const SExpr &command, Args args) {
  if (args[0].text != ":print-success")
    return unsupported(command, args);
  handler.respond(llvm::toStringRef(printSuccess));
  return Error::success();
}

static std::string quote(StringRef text) {
  return '"' + llvm::join(llvm::split(text, '"'), "\"\"") + '"';
}

Error ScriptInterpreter::Impl::getInfo(const SExpr &command, Args args) {
  StringRef key = args[0].text;
  std::string value;
  if (key == ":name") {
    value = quote("Hornfold");
  } else if (key == ":version") {
    value = quote(version);
  } else if (key == ":error-behavior") {
    value = "immediate-exit";
  } else if (key == ":reason-unknown") {
    value = quote(handler.reasonUnknown());
  } else if (key == ":assertion-stack-levels") {
    uint64_t levels = 0;
    for (const Scope &scope : scopes)
      levels += scope.count;
    value = std::to_string(levels);
  } else {
    return unsupported(command, args);
  }
  handler.respond(("(" + key + " " + value + ")").str());
  return Error::success();
}

Error ScriptInterpreter::Impl::getModel(const SExpr &command, Args) {
  return handler.getModel(command.location);
}

/// Like Z3, this prints the string without its quotes.
Error ScriptInterpreter::Impl::echo(const SExpr &, Args args) {
  if (args[0].kind != SExpr::Kind::String)
    return makeError(args[0].location, "expected a string");
  handler.respond(llvm::join(llvm::split(args[0].text, "\"\""), "\""));
  return Error::success();
}

Error ScriptInterpreter::Impl::unsupported(const SExpr &, Args) {
  handler.respond("unsupported");
  return Error::success();
}

ScriptInterpreter::ScriptInterpreter(Context &context, ScriptHandler &handler,
                                     StringRef file, StringRef version)
    : impl(std::make_unique<Impl>(context, handler, file, version)) {}
ScriptInterpreter::~ScriptInterpreter() = default;

Error ScriptInterpreter::feed(StringRef bytes) {
  return impl->feed(bytes, false);
}
Error ScriptInterpreter::finish() { return impl->feed({}, true); }
bool ScriptInterpreter::hasEnded() const { return impl->ended; }
StringRef ScriptInterpreter::text() const { return impl->text; }
Problem ScriptInterpreter::problem() const { return impl->snapshot(); }
std::optional<Location> ScriptInterpreter::unaskedAssertion() const {
  return impl->unasked;
}
