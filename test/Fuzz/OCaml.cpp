//===- OCaml.cpp - Fuzzes the OCaml reader --------------------------------===//

#include "chc/Frontend/OCaml/OCaml.h"
#include "Functions.h"

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  using namespace chc::functional;
  readAndEncode(readOCaml, {data, size});
  return 0;
}
