//===- Processes.cpp - What /proc says of processes -----------------------===//

#include "chc/Support/Processes.h"
#include "llvm/ADT/StringExtras.h"

#include <array>
#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

using namespace chc;
using llvm::StringRef;

using Buffer = std::array<char, 256>;

/// The start of a file; empty if it cannot be read.
static StringRef readStart(const char *path, Buffer &buffer) {
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return {};
  ssize_t size = read(file, buffer.data(), buffer.size());
  close(file);
  return {buffer.data(), size_t(std::max<ssize_t>(size, 0))};
}

static std::string pathOf(pid_t pid, const char *file) {
  return "/proc/" + std::to_string(pid) + "/" + file;
}

static size_t readMemory(const char *statm) {
  Buffer buffer;
  StringRef fields = readStart(statm, buffer).split(' ').second;
  size_t resident = 0;
  size_t ofFiles = 0;
  if (fields.consumeInteger(10, resident) || !fields.consume_front(" ") ||
      fields.consumeInteger(10, ofFiles) || ofFiles > resident)
    return 0;
  return (resident - ofFiles) * getpagesize();
}

size_t chc::memoryInUse() { return readMemory("/proc/self/statm"); }

size_t chc::memoryOf(pid_t pid) {
  return readMemory(pathOf(pid, "statm").c_str());
}

static pid_t parentOf(pid_t pid) {
  // The line is `PID (NAME) STATE PARENT ...`, and the name may hold anything.
  Buffer buffer;
  StringRef line = readStart(pathOf(pid, "stat").c_str(), buffer);
  StringRef fields = line.rsplit(") ").second.split(' ').second;
  pid_t parent = 0;
  return fields.consumeInteger(10, parent) ? 0 : parent;
}

llvm::SmallVector<GroupMember> chc::findFamily(pid_t leader) {
  llvm::SmallVector<GroupMember> members;
  DIR *processes = opendir("/proc");
  if (!processes)
    return members;
  llvm::SmallVector<pid_t> groups = {leader};
  pid_t session = getsid(0);
  while (const dirent *entry = readdir(processes)) {
    pid_t pid = 0;
    if (!llvm::to_integer(entry->d_name, pid, 10) || getsid(pid) != session)
      continue;
    members.push_back({pid, getpgid(pid)});
    if (pid != leader && pid == members.back().group && parentOf(pid) == leader)
      groups.push_back(pid);
  }
  closedir(processes);
  llvm::erase_if(members, [&](GroupMember member) {
    return !llvm::is_contained(groups, member.group);
  });
  return members;
}
