//===- Functions.h - Takes a program from text to clauses -------*- C++ -*-===//

#ifndef CHC_TEST_FUZZ_FUNCTIONS_H
#define CHC_TEST_FUZZ_FUNCTIONS_H

#include "chc/Frontend/Input.h"
#include "chc/Program/Encoder.h"

namespace chc::functional {

using ReadFunction = llvm::Expected<Program>(Context &, StringRef, StringRef);

inline void readAndEncode(ReadFunction &read, StringRef bytes) {
  std::optional<std::string> text =
      llvm::expectedToOptional(decodeInput(bytes, "input"));
  Context context;
  std::optional<Program> program =
      llvm::expectedToOptional(read(context, text.value_or(""), "input"));
  if (!program)
    return;
  Encoder encoder(context, *program);
  for (unsigned i = 0; i < program->properties.size(); ++i)
    encoder.encodeProperties(i);
}

} // namespace chc::functional

#endif // CHC_TEST_FUZZ_FUNCTIONS_H
