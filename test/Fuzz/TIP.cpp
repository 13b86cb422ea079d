//===- TIP.cpp - Fuzzes the reader of SMT-LIB's functions -----------------===//

#include "chc/Frontend/TIP/TIP.h"
#include "Functions.h"

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  using namespace chc::functional;
  readAndEncode(readSmtLibFunctions, {data, size});
  return 0;
}
