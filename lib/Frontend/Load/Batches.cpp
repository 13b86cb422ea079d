//===- Batches.cpp - Parses MLIR text a few clauses at a time -------------===//

#include "Batches.h"
#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "mlir/IR/Diagnostics.h"
#include "mlir/IR/Verifier.h"
#include "mlir/Parser/Parser.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using llvm::ArrayRef;
using llvm::StringRef;

namespace {

/// The whole lines of one clause, laid out as the printer does.
struct ClauseText {
  StringRef text;
  unsigned line;
  unsigned column;
};

/// Clauses with nothing between them. The last stays in the surrounding text,
/// and marks the place of the others.
using Run = std::vector<ClauseText>;

} // namespace

/// A clause ends at the first line that is not indented further than its start.
/// This is only a guess, which parsing confirms.
static std::vector<Run> findRuns(StringRef text) {
  std::vector<Run> runs;
  std::optional<ClauseText> open;
  unsigned number = 0;
  for (StringRef line : llvm::split(text, '\n')) {
    ++number;
    StringRef words = line.ltrim(' ');
    unsigned column = line.size() - words.size() + 1;
    if (open && column > open->column)
      continue;
    if (open && words == "}" && line.end() != text.end()) {
      const char *start = open->text.begin();
      open->text = StringRef(start, line.end() + 1 - start);
      if (runs.empty() || runs.back().back().text.end() != start)
        runs.emplace_back();
      runs.back().push_back(*open);
    }
    open.reset();
    if (words.starts_with("chc.clause(") && words.ends_with("{"))
      open = {line, number, column};
  }
  return runs;
}

/// The aliases and comments at the start of `text`.
static StringRef findPreamble(StringRef text) {
  StringRef rest = text;
  while (rest.starts_with("!") || rest.starts_with("//") ||
         rest.starts_with("\n"))
    rest = rest.split('\n').second;
  return text.drop_back(rest.size());
}

/// `text` with blank lines for all but the last clause of each run.
static std::string makeOutline(StringRef text, ArrayRef<Run> runs) {
  std::string outline;
  const char *next = text.begin();
  for (const Run &run : runs) {
    outline.append(next, run.front().text.begin());
    outline.append(run.back().line - run.front().line, '\n');
    next = run.back().text.begin();
  }
  outline.append(next, text.end());
  return outline;
}

static void locateAll(mlir::Operation &clause, mlir::Location location) {
  clause.walk([&](mlir::Operation *op) { op->setLoc(location); });
  for (mlir::BlockArgument var : clause.getRegion(0).getArguments())
    var.setLoc(location);
}

/// Parses `batch` and puts it in front of `anchor`.
static llvm::LogicalResult insertBatch(ArrayRef<ClauseText> batch,
                                       StringRef preamble, ClauseOp anchor,
                                       const mlir::ParserConfig &config) {
  std::string text = preamble.str();
  text.append(batch.front().text.begin(), batch.back().text.end());
  mlir::Block parsed;
  if (failed(mlir::parseSourceString(text, &parsed, config)) ||
      parsed.getOperations().size() != batch.size() ||
      !llvm::all_of(parsed, llvm::IsaPred<ClauseOp>))
    return llvm::failure();
  mlir::StringAttr file =
      llvm::cast<mlir::FileLineColLoc>(anchor.getLoc()).getFilename();
  for (auto [op, clause] : llvm::zip(parsed, batch))
    locateAll(op, mlir::FileLineColLoc::get(file, clause.line, clause.column));
  anchor->getBlock()->getOperations().splice(anchor->getIterator(),
                                             parsed.getOperations());
  return llvm::success();
}

static llvm::LogicalResult insertRun(ArrayRef<ClauseText> rest,
                                     StringRef preamble, ClauseOp anchor,
                                     const mlir::ParserConfig &config) {
  // Small batches have few locations, but each repeats the preamble.
  size_t enough = 16 * preamble.size();
  while (!rest.empty()) {
    ArrayRef<ClauseText> batch = rest.take_while([&](const ClauseText &clause) {
      return size_t(clause.text.begin() - rest.front().text.begin()) <= enough;
    });
    if (failed(insertBatch(batch, preamble, anchor, config)))
      return llvm::failure();
    rest = rest.drop_front(batch.size());
  }
  return llvm::success();
}

/// The last clause of each run, or null where it is not known by its location.
static std::vector<ClauseOp> findAnchors(mlir::ModuleOp module, StringRef file,
                                         ArrayRef<Run> runs) {
  llvm::DenseMap<mlir::Location, ClauseOp> clauseAt;
  module.walk([&](ClauseOp clause) {
    if (!clauseAt.try_emplace(clause.getLoc(), clause).second)
      clauseAt[clause.getLoc()] = nullptr;
  });
  std::vector<ClauseOp> anchors;
  for (const Run &run : runs)
    anchors.push_back(clauseAt.lookup(mlir::FileLineColLoc::get(
        module.getContext(), file, run.back().line, run.back().column)));
  return anchors;
}

mlir::OwningOpRef<mlir::ModuleOp>
chc::parseInBatches(mlir::MLIRContext &context, const InputFile &input) {
  std::vector<Run> runs = findRuns(input.contents);
  if (runs.empty())
    return nullptr;
  mlir::ScopedDiagnosticHandler silence(
      &context, [](mlir::Diagnostic &) { return llvm::success(); });
  mlir::ParserConfig config(&context, /*verifyAfterParse=*/false);
  auto module = mlir::parseSourceString<mlir::ModuleOp>(
      makeOutline(input.contents, runs), config, input.name);
  if (!module)
    return nullptr;
  StringRef preamble = findPreamble(input.contents);
  for (auto [run, anchor] :
       llvm::zip(runs, findAnchors(*module, input.name, runs)))
    if (!anchor ||
        failed(insertRun(ArrayRef(run).drop_back(), preamble, anchor, config)))
      return nullptr;
  if (failed(mlir::verify(*module)))
    return nullptr;
  return module;
}
