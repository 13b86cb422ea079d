//===- Prolog.cpp - Fuzzes the Prolog importer ----------------------------===//

#include "RoundTrip.h"

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  chc::fuzzImporter(chc::importProlog, {data, size});
  return 0;
}
