//===- SourceSyntax.h - Answers in the language of the source ---*- C++ -*-===//

#ifndef CHC_PROGRAM_SOURCESYNTAX_H
#define CHC_PROGRAM_SOURCESYNTAX_H

#include "chc/Logic/Clause.h"
#include "chc/Program/Program.h"

#include <string>

namespace chc::functional {

/// Lines that define each parameter of `entry` as its value.
std::vector<std::string> formatInputs(Language language, const Function &entry,
                                      ArrayRef<Term> values);

/// The claim that the body of `clause` implies `conclusion`, as a property on
/// one line. Atoms with a declared mode become calls. MLIR has no notation for
/// formulas, so it gets SMT-LIB's.
std::string formatLemma(Context &context, const Program &program,
                        StringRef name, const Clause &clause, Term conclusion);

/// A ground atom, as an equation between a call and its result.
std::string formatFact(Context &context, const Program &program,
                       const Atom &fact);

/// `text` with its control characters in hexadecimal, such as `\0A`, so that no
/// part of a name can pass for a line of the output.
std::string formatLine(StringRef text);

/// A comment of one line.
std::string formatComment(Language language, StringRef text);

} // namespace chc::functional

#endif // CHC_PROGRAM_SOURCESYNTAX_H
