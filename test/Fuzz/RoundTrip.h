//===- RoundTrip.h - What holds of every imported problem -------*- C++ -*-===//

#ifndef TEST_FUZZ_ROUNDTRIP_H
#define TEST_FUZZ_ROUNDTRIP_H

#include "chc/Frontend/Input.h"
#include "chc/Frontend/Prolog/Import.h"
#include "chc/Frontend/SMTLIB/Import.h"
#include "chc/Target/Prolog/Export.h"
#include "chc/Target/SMTLIB/Export.h"

namespace chc {

using Importer = llvm::Expected<Problem>(Context &, StringRef, StringRef);

/// Aborts unless `import` reads `text`, which an exporter wrote. Written out,
/// a term may pass the limit on nesting that it kept to with definitions.
inline void checkReadsBack(Importer import, StringRef text) {
  Context context;
  std::string fault =
      llvm::toString(import(context, text, "export").takeError());
  if (!fault.empty() && !StringRef(fault).contains("than the limit"))
    llvm::reportFatalInternalError(llvm::Twine(fault) + "\n" + text);
}

/// Any input gives an error, or a problem whose exports can be read back.
inline void fuzzImporter(Importer import, StringRef text) {
  Context context;
  llvm::Expected<Problem> problem = import(context, text, "input");
  if (!problem)
    return printError(llvm::nulls(), problem.takeError(), text);
  std::string exported;
  llvm::raw_string_ostream os(exported);
  exportSmtLib(os, *problem);
  checkReadsBack(importSmtLib, exported);
  exported.clear();
  if (!llvm::errorToBool(exportProlog(os, context, *problem)))
    checkReadsBack(importProlog, exported);
}

} // namespace chc

#endif // TEST_FUZZ_ROUNDTRIP_H
