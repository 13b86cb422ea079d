//===- HornfoldTest.cpp - Tests of the public interface -------------------===//

#include "chc/Hornfold.h"
#include "mlir/IR/Diagnostics.h"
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
