//===- NoPoisoning.h - Included first in a sanitized build ------*- C++ -*-===//

#ifndef CHC_UTILS_CMAKE_NOPOISONING_H
#define CHC_UTILS_CMAKE_NOPOISONING_H

#include "llvm/Support/Compiler.h"

// Makes LLVM's inline allocators behave like the copies in its libraries.
#undef LLVM_ADDRESS_SANITIZER_BUILD
#define LLVM_ADDRESS_SANITIZER_BUILD 0
// NOLINTBEGIN
#define __asan_poison_memory_region(address, size)
#define __asan_unpoison_memory_region(address, size)
// NOLINTEND

#endif // CHC_UTILS_CMAKE_NOPOISONING_H
