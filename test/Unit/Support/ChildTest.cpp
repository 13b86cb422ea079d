//===- ChildTest.cpp - Tests of forked processes --------------------------===//

#include "chc/Support/Child.h"
#include "gtest/gtest.h"

#include <fstream>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace chc;

/// Gives up only where the test would otherwise hang.
static bool becomes(pid_t pid, bool stopped) {
  for (unsigned tries = 0; tries < 30000; ++tries, usleep(1000)) {
    std::string number;
    std::string name;
    char state = 0;
    std::ifstream("/proc/" + std::to_string(pid) + "/stat") >> number >> name >>
        state;
    if (state != 0 && (state == 'T') == stopped)
      return true;
  }
  return false;
}

static void sleepForEver() {
  while (true)
    pause();
}

TEST(Child, StopsAndResumesWhatAKeeperHasStarted) {
  auto leader = Child::start(Child::Kind::Leader, [](int toTest) {
    auto keeper = Child::start(Child::Kind::Keeper, [](int toLeader) {
      const char *words[] = {"sleep", "1000", nullptr};
      pid_t pid = 0;
      if (posix_spawnp(&pid, words[0], nullptr, nullptr,
                       const_cast<char **>(words), environ) != 0)
        return;
      sendAll(toLeader, &pid, sizeof pid);
      sleepForEver();
    });
    if (pid_t pid = 0;
        keeper && receiveAll((*keeper)->socket(), &pid, sizeof pid)) {
      sendAll(toTest, &pid, sizeof pid);
      sleepForEver();
    }
  });
  ASSERT_TRUE(leader);
  pid_t program = 0;
  ASSERT_TRUE(receiveAll((*leader)->socket(), &program, sizeof program));
  (*leader)->suspend();
  EXPECT_TRUE(becomes(program, /*stopped=*/true));
  (*leader)->resume();
  EXPECT_TRUE(becomes(program, /*stopped=*/false));
}

TEST(Child, KeepsNoFileOfItsParent) {
  int ends[2];
  ASSERT_EQ(pipe(ends), 0);
  int high = dup2(ends[1], 100);
  auto child = Child::start(
      Child::Kind::Leaf, [&](int) { _exit(write(high, "x", 1) < 0 ? 7 : 8); });
  ASSERT_TRUE(child);
  char byte = 0;
  EXPECT_FALSE(receiveAll((*child)->socket(), &byte, 1));
  EXPECT_EQ(WEXITSTATUS((*child)->end()), 7);
  for (int file : {ends[0], ends[1], high})
    close(file);
}
