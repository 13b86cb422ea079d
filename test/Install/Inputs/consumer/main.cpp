//===- main.cpp - A program outside the project that uses its API ---------===//

#include "chc/Hornfold.h"

int main(int argc, char **argv) {
  if (argc != 2)
    return 1;
  mlir::MLIRContext context;
  auto module = hornfold::importFile(context, argv[1]);
  if (!module)
    return 1;
  auto result = hornfold::solve(*module);
  if (failed(result))
    return 1;
  auto checked = hornfold::check(*module, result->certificate);
  if (succeeded(checked) && *checked == hornfold::Verdict::Sat)
    llvm::outs() << "sat, and checked\n";
  return 0;
}
