//===- HornCommand.cpp - Another Horn solver, as a command ----------------===//

#include "Worker.h"
#include "Z3Bridge.h"
#include "chc/Logic/SExpr.h"
#include "chc/Logic/SmtLibSyntax.h"
#include "chc/Target/SMTLIB/Export.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/raw_ostream.h"

#include <spawn.h>
#include <sys/mman.h>
#include <unistd.h>

using namespace chc;
using namespace chc::smt;

/// `problem`, with what is `known` of each body atom among the constraints.
static Problem strengthen(Context &context, Problem problem,
                          const Model &known) {
  for (Clause &clause : problem.clauses)
    for (const Atom &atom : clause.body)
      if (Term formula = interpret(context, known, atom); !formula->isTrue())
        clause.constraints.push_back(formula);
  return problem;
}

/// Writes the script to a file that has no name, so that none is left behind,
/// and makes that the standard input.
static bool provideScript(const Problem &problem) {
  int file = memfd_create("clauses", 0);
  if (file < 0 || dup2(file, STDIN_FILENO) < 0)
    return false;
  llvm::raw_fd_ostream os(file, /*shouldClose=*/false);
  exportSmtLib(os, problem);
  os << "(get-model)\n";
  os.seek(0);
  bool failed = os.has_error();
  os.clear_error();
  return !failed;
}

/// There is always a first word, which names the program.
static SmallVector<const char *>
splitCommand(StringRef command, llvm::BumpPtrAllocator &allocator) {
  llvm::StringSaver saver(allocator);
  SmallVector<const char *> words;
  llvm::cl::TokenizeGNUCommandLine(command, saver, words);
  if (words.empty())
    words.push_back("");
  return words;
}

llvm::Error chc::checkHornCommand(StringRef command) {
  if (command.empty())
    return llvm::Error::success();
  llvm::BumpPtrAllocator allocator;
  StringRef program = splitCommand(command, allocator)[0];
  if (!program.empty())
    if (llvm::ErrorOr<std::string> path = llvm::sys::findProgramByName(program);
        path && llvm::sys::fs::can_execute(*path))
      return llvm::Error::success();
  return makeError("cannot run the solver '" + program +
                   "': there is no such program");
}

/// What `command` prints. Sets `errno` if it cannot be started.
static std::optional<std::string> readOutput(StringRef command) {
  constexpr size_t maxOutput = 64 << 20;
  llvm::BumpPtrAllocator allocator;
  SmallVector<const char *> words = splitCommand(command, allocator);
  words.append({"/dev/stdin", nullptr});
  int ends[2];
  if (pipe(ends) != 0 || dup2(ends[1], STDOUT_FILENO) < 0)
    return std::nullopt;
  close(ends[1]);
  pid_t child = 0;
  errno = posix_spawnp(&child, words[0], nullptr, nullptr,
                       const_cast<char **>(words.data()), environ);
  if (errno != 0)
    return std::nullopt;
  close(STDOUT_FILENO);
  std::string output;
  char buffer[4096];
  for (ssize_t count; output.size() < maxOutput &&
                      (count = read(ends[0], buffer, sizeof buffer)) > 0;)
    output.append(buffer, count);
  return output;
}

static void writeSExpr(llvm::raw_ostream &os, const SExpr &expr) {
  switch (expr.kind) {
  case SExpr::Kind::List:
    os << '(';
    for (const SExpr &item : expr.items)
      writeSExpr(os << ' ', item);
    os << ')';
    return;
  case SExpr::Kind::Binary:
    os << "#b" << expr.text;
    return;
  case SExpr::Kind::Hexadecimal:
    os << "#x" << expr.text;
    return;
  default:
    StringRef bar = expr.quoted ? "|" : "";
    os << bar << expr.text << bar;
  }
}

/// Copies the definitions of a model, however the solver wraps them.
static void copyDefinitions(llvm::raw_ostream &os, const SExpr &expr) {
  if (expr.isCall("define-fun"))
    return writeSExpr(os, expr);
  for (const SExpr &item : expr.items)
    if (item.isCall("define-fun"))
      writeSExpr(os, item);
}

/// Has Z3 read the definitions, and expand each predicate at its arguments.
/// Those that have quantifiers are left out.
static std::optional<Model> readModel(Context &context, const Problem &problem,
                                      std::string script) {
  SmtLibPrinter printer;
  printer.declare(problem);
  Z3Bridge bridge(context);
  Z3_context z3 = bridge.get();
  llvm::raw_string_ostream os(script);
  std::vector<Z3_symbol> names;
  std::vector<Z3_func_decl> constants;
  for (Predicate predicate : problem.predicates) {
    printSymbol(os << "(assert " << (predicate->arity() == 0 ? "" : "("),
                printer.nameOf(predicate));
    for (Term arg : makeGenericAtom(context, predicate).args) {
      std::string name = "?argument" + std::to_string(names.size());
      os << ' ' << name;
      names.push_back(bridge.symbol(name.c_str()));
      constants.push_back(Z3_get_app_decl(z3, Z3_to_app(z3, bridge.toZ3(arg))));
    }
    os << (predicate->arity() == 0 ? ")" : "))");
  }
  Z3_ast_vector formulas =
      Z3_parse_smtlib2_string(z3, script.c_str(), 0, nullptr, nullptr,
                              names.size(), names.data(), constants.data());
  if (Z3_get_error_code(z3) != Z3_OK)
    return std::nullopt;
  Z3_ast_vector_inc_ref(z3, formulas);
  Model model;
  for (auto [i, predicate] : llvm::enumerate(problem.predicates))
    if (i < Z3_ast_vector_size(z3, formulas))
      if (Term formula = bridge.fromZ3(Z3_ast_vector_get(z3, formulas, i)))
        model[predicate] = formula;
  Z3_ast_vector_dec_ref(z3, formulas);
  return model;
}

static HornResult solve(Context &context, const Problem &problem,
                        StringRef command, const Model &known, Report report) {
  std::optional<std::string> output;
  if (!provideScript(strengthen(context, problem, known)) ||
      !(output = readOutput(command)))
    return giveUp("cannot run '" + command + "': " + llvm::sys::StrError());

  SExprReader reader(*output, {});
  std::string definitions;
  llvm::raw_string_ostream os(definitions);
  bool isSat = false;
  while (!reader.atEnd()) {
    std::optional<SExpr> expr = llvm::expectedToOptional(reader.read());
    if (!expr)
      break;
    if (expr->isSymbol("unsat") && !isSat) {
      HornResult result;
      result.answer = Answer::Unsat;
      return result;
    }
    isSat |= expr->isSymbol("sat");
    copyDefinitions(os, *expr);
  }
  if (!isSat)
    return giveUp("'" + command + "' answered neither sat nor unsat");
  std::optional<Model> model =
      readModel(context, problem, std::move(definitions));
  if (!model)
    return giveUp("'" + command + "' printed no model that can be read");
  return completeModel(context, problem, known, std::move(*model), report);
}

HornResult chc::runHornCommand(Context &context, const Problem &problem,
                               StringRef command,
                               const SpacerOptions &options) {
  std::string name = ("'" + command + "'").str();
  if (!problem.datatypes.empty())
    return giveUp(name + " is not given datatypes");
  Model none;
  return runInChild(
      context, problem, {name, options.milliseconds, /*spawns=*/true},
      [&](Report report) {
        return solve(context, problem, command,
                     options.known ? *options.known : none, report);
      });
}
