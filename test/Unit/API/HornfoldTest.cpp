//===- HornfoldTest.cpp - Tests of the public interface -------------------===//

#include "chc/Hornfold.h"
#include "mlir/IR/Diagnostics.h"
#include "mlir/Pass/PassManager.h"
#include "mlir/Pass/PassRegistry.h"
#include "gtest/gtest.h"

using namespace hornfold;

TEST(Hornfold, ACertificateProvesOnlyItsOwnProblem) {
  mlir::MLIRContext context;
  std::string messages;
  context.getDiagEngine().registerHandler(
      [&](mlir::Diagnostic &diagnostic) { messages += diagnostic.str(); });
  std::string program = "p(0). p(N + 2) :- p(N). ";
  auto safe = importText(context, program + "false :- p(N), N < 0.");
  auto unsafe = importText(context, program + "false :- p(N), N > 3.");
  ASSERT_TRUE(safe && unsafe);

  Options options;
  options.explain = true;
  llvm::FailureOr<Result> proved = solve(*safe);
  llvm::FailureOr<Result> refuted = solve(*unsafe, options);
  ASSERT_TRUE(succeeded(proved) && succeeded(refuted));
  EXPECT_EQ(proved->verdict, Verdict::Sat);
  EXPECT_EQ(refuted->verdict, Verdict::Unsat);
  EXPECT_NE(refuted->explanation.find("p(4)"), std::string::npos);
  EXPECT_TRUE(check(*safe, proved->certificate) == Verdict::Sat);
  EXPECT_TRUE(check(*unsafe, refuted->certificate) == Verdict::Unsat);
  EXPECT_EQ(messages, "");

  EXPECT_TRUE(failed(check(*unsafe, proved->certificate)));
  EXPECT_NE(messages.find("fails"), std::string::npos);
  EXPECT_FALSE(importText(context, "p(0"));
}

TEST(Hornfold, AProgramIsSolvedOnceItIsConverted) {
  mlir::MLIRContext context;
  std::string messages;
  context.getDiagEngine().registerHandler(
      [&](mlir::Diagnostic &diagnostic) { messages += diagnostic.str(); });
  auto module = importText(context, "let[@property] small x = x < 3");
  ASSERT_TRUE(module);
  EXPECT_TRUE(failed(solve(*module)));
  EXPECT_NE(std::exchange(messages, "").find("--convert-func-to-chc"),
            std::string::npos);
  EXPECT_TRUE(failed(check(*module, "")));
  EXPECT_NE(messages.find("--convert-func-to-chc"), std::string::npos);

  registerPasses();
  mlir::PassManager passes(&context);
  ASSERT_TRUE(
      succeeded(mlir::parsePassPipeline("convert-func-to-chc", passes)));
  ASSERT_TRUE(succeeded(passes.run(*module)));
  llvm::FailureOr<Result> result = solve(*module);
  ASSERT_TRUE(succeeded(result));
  EXPECT_EQ(result->verdict, Verdict::Unsat);
}
