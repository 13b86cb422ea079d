//===- OCaml.cpp - Fuzzes the OCaml reader --------------------------------===//

#include "chc/Frontend/OCaml/OCaml.h"
#include "chc/Frontend/Input.h"

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  chc::Context context;
  llvm::Expected<std::string> text = chc::decodeInput({data, size}, "input");
  llvm::consumeError(
      text ? chc::functional::readOCaml(context, *text, "input").takeError()
           : text.takeError());
  return 0;
}
