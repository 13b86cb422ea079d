//===- SMTLIB.cpp - Fuzzes the SMT-LIB importer ---------------------------===//

#include "RoundTrip.h"

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  chc::fuzzImporter(chc::importSmtLib, {data, size});
  return 0;
}
