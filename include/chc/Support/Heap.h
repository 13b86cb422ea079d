//===- Heap.h - Makes fresh memory cheap ------------------------*- C++ -*-===//

#ifndef CHC_SUPPORT_HEAP_H
#define CHC_SUPPORT_HEAP_H

namespace chc {

/// Makes `malloc` take its next memory from huge pages, where the system gives
/// them on request. A short search otherwise spends a third of its time on page
/// faults. A forked process calls it again, to leave the page that it shares.
///
/// It changes the settings of `malloc`, so it is for processes of our own.
void useHugePages();

} // namespace chc

#endif // CHC_SUPPORT_HEAP_H
