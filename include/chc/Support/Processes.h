//===- Processes.h - What /proc says of processes ---------------*- C++ -*-===//

#ifndef CHC_SUPPORT_PROCESSES_H
#define CHC_SUPPORT_PROCESSES_H

#include "llvm/ADT/SmallVector.h"

#include <sys/types.h>

namespace chc {

/// The resident memory of this process that no file backs, in bytes. A signal
/// handler may call it.
size_t memoryInUse();

/// The same of another process; 0 if it has ended.
size_t memoryOf(pid_t pid);

struct GroupMember {
  pid_t pid;
  pid_t group;
};

/// The processes in the group of `leader`, which is of this session, and in the
/// groups that its children lead.
llvm::SmallVector<GroupMember> findFamily(pid_t leader);

} // namespace chc

#endif // CHC_SUPPORT_PROCESSES_H
