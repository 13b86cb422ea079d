//===- Heap.cpp - Makes fresh memory cheap --------------------------------===//

#include "chc/Support/Heap.h"
#include "llvm/Support/Alignment.h"

#include <algorithm>
#include <cstdlib>
#include <fcntl.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#if defined(__GLIBC__) && !__has_feature(address_sanitizer)

/// Whether address space counts against a limit even while it is not used.
static bool isSpaceLimited() {
  for (int resource : {RLIMIT_AS, RLIMIT_DATA})
    if (rlimit limit;
        getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY)
      return true;
  constexpr char neverOvercommit = '2';
  char policy = neverOvercommit;
  int file = open("/proc/sys/vm/overcommit_memory", O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return true;
  bool isKnown = read(file, &policy, 1) == 1;
  close(file);
  return !isKnown || policy == neverOvercommit;
}

void chc::useHugePages() {
  constexpr size_t hugePage = size_t(2) << 20;
  constexpr int largestInHeap = 32 << 20;
  constexpr int usualMappings = 65536;
  static const bool isLimited = isSpaceLimited();
  static const size_t reserve = std::min(
      size_t(2) << 30, size_t(sysconf(_SC_PHYS_PAGES)) / 4 * getpagesize());
  if (isLimited || reserve <= hugePage)
    return;
  mallopt(M_MMAP_THRESHOLD, largestInHeap);
  mallopt(M_TRIM_THRESHOLD, -1);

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
