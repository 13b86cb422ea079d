//===- BatchesTest.cpp - Tests of parsing clauses in batches --------------===//

#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "chc/Frontend/Load/Load.h"
#include "mlir/IR/Diagnostics.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "gtest/gtest.h"

using namespace chc;
using llvm::StringRef;

namespace {
struct Loaded {
  /// The errors, or the module and the locations of its clauses.
  std::string text;
  bool isValid = false;
  /// Whether some head has the location of its clause.
  bool wasBatched = false;
};
} // namespace

static Loaded load(StringRef text, KeepLocations keep) {
  Loaded loaded;
  llvm::raw_string_ostream os(loaded.text);
  mlir::MLIRContext context(mlir::MLIRContext::Threading::DISABLED);
  mlir::ScopedDiagnosticHandler record(&context, [&](mlir::Diagnostic &error) {
    os << error.getLocation() << error << '\n';
  });
  mlir::OwningOpRef<mlir::ModuleOp> module =
      importModule(context, {"in.mlir", InputFormat::MLIR, text.str()}, keep);
  if (!module)
    return loaded;
  loaded.isValid = true;
  module->print(os);
  module->walk([&](ClauseOp clause) {
    os << clause.getLoc() << '\n';
    loaded.wasBatched |= clause.getBody()->back().getLoc() == clause.getLoc();
  });
  return loaded;
}

/// Loads `text` in batches, and expects what MLIR's parser alone gives.
static Loaded compare(StringRef text) {
  Loaded loaded = load(text, KeepLocations::Clauses);
  EXPECT_EQ(loaded.text, load(text, KeepLocations::All).text) << text.str();
  return loaded;
}

static std::string clauses(unsigned count, StringRef indent) {
  std::string text;
  for (unsigned i = 0; i < count; ++i)
    text += llvm::formatv("{0}chc.clause(%x: !n) {{\n"
                          "{0}  %c = smt.int.constant {1}\n"
                          "{0}  chc.head @p(%x, %c) : !n, !n\n"
                          "{0}}\n",
                          indent, i);
  return text;
}

static std::string moduleWith(unsigned count) {
  return "// A comment.\n!n = !smt.int\nmodule {\n  chc.predicate @p(!n, "
         "!n)\n" +
         clauses(count, "  ") + "  chc.predicate @q()\n" +
         clauses(count, "  ") +
         "  chc.history {\n    chc.predicate @p(!n, !n)\n" +
         clauses(count, "    ") + "  } derivation []\n}\n";
}

TEST(Batches, KeepClausesInOrderAndPlace) {
  for (unsigned count : {2, 3, 7, 100})
    EXPECT_TRUE(compare(moduleWith(count)).wasBatched) << count;
}

TEST(Batches, NeedNoModuleAndNoFinalNewline) {
  std::string text =
      "!n = !smt.int\nchc.predicate @p(!n, !n)\n" + clauses(9, "");
  EXPECT_TRUE(compare(text).wasBatched);
  EXPECT_TRUE(compare(StringRef(text).rtrim()).wasBatched);
}

TEST(Batches, LeaveOtherLayoutsWhole) {
  std::string start = "!n = !smt.int\nchc.predicate @p(!n, !n)\n";
  for (const char *odd : {
           "chc.clause() { chc.head false }\n",
           "chc.clause() {\n chc.head false } chc.clause() { chc.head "
           "false\n}\n",
           "chc.clause() {\n chc.head false } chc.predicate @q()\n"
           " chc.clause() { chc.head @q\n}\n",
           "chc.clause() {\n chc.head false\n} loc(\"in.mlir\":11:1)\n",
           "chc.clause() {\n chc.head false\n}\nloc(\"other\":7:7)\n",
           "!m = !smt.int\nchc.clause(%y: !m) {\n chc.head false\n}\n",
           "chc.clause() { // {\n// }\n chc.head false\n}\n",
       })
    EXPECT_TRUE(compare(start + clauses(3, "") + odd + clauses(3, "")).isValid)
        << odd;
}

TEST(Batches, AgreeOnEveryDamagedLine) {
  std::string text = moduleWith(3);
  ASSERT_TRUE(compare(text).wasBatched);
  unsigned refused = 0;
  for (StringRef line : llvm::split(StringRef(text).rtrim(), '\n')) {
    std::string before(text.c_str(), line.begin());
    for (const std::string &damaged :
         {std::string(), line.drop_back().str(), line.ltrim().str(),
          (line + "\n" + line).str(), (line + " chc.atom @missing").str()})
      refused += !compare(before + damaged + line.end()).isValid;
  }
  EXPECT_GT(refused, 100U);
}
