//===- Heap.cpp - Makes fresh memory cheap --------------------------------===//

#include "chc/Support/Heap.h"
#include "llvm/Support/Alignment.h"

#include <climits>
#include <cstdlib>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>

#if defined(__GLIBC__) && !__has_feature(address_sanitizer)

static bool isLimited(int resource) {
  rlimit limit;
  return getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY;
}

void chc::useHugePages() {
  constexpr size_t hugePage = size_t(2) << 20;
  constexpr size_t reserve = size_t(256) << 20;
  constexpr int largestInHeap = 32 << 20;
  constexpr int usualMappings = 65536;
  // The reserve is only address space, but these limits count that.
  if (isLimited(RLIMIT_AS) || isLimited(RLIMIT_DATA))
    return;
  mallopt(M_MMAP_THRESHOLD, largestInHeap);
  mallopt(M_TRIM_THRESHOLD, INT_MAX);

  // Grow the heap, and give back all from its first whole huge page on.
  static char *volatile padding;
  mallopt(M_MMAP_MAX, 0);
  padding = static_cast<char *>(malloc(reserve));
  mallopt(M_MMAP_MAX, usualMappings);
  if (!padding)
    return;
  size_t offset = llvm::offsetToAlignedAddr(padding, llvm::Align(hugePage));
  madvise(padding + offset, reserve - hugePage, MADV_HUGEPAGE);
  if (void *shrunk = realloc(padding, offset + 1))
    padding = static_cast<char *>(shrunk);
}

#else

void chc::useHugePages() {}

#endif
