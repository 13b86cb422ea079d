//===- Error.cpp - Source locations and errors that carry one -------------===//

#include "chc/Logic/Error.h"

using namespace chc;

char LocatedError::ID = 0;

void LocatedError::log(llvm::raw_ostream &os) const {
  if (line != 0)
    os << file << ':' << line << ':' << column << ": ";
  os << text;
}
