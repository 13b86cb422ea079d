//===- Startup.cpp - What every program does first ------------------------===//

#include "chc/Tools/Startup.h"
#include "chc/Support/Heap.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/raw_ostream.h"

#if __has_feature(address_sanitizer)
#include "llvm/Support/thread.h"

#include <csignal>
#else
#include <sys/mman.h>
#include <ucontext.h>
#endif

using namespace chc;
namespace cl = llvm::cl;

static constexpr unsigned stackSize = 512U << 20;

#if __has_feature(address_sanitizer)

// ASan does not follow a change of stacks, and its frames are larger.
int chc::runOnLargeStack(llvm::function_ref<int()> body) {
  int result = 0;
  // A signal's handler must interrupt `body`, not run beside it.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  llvm::thread(std::optional(4 * stackSize), [&] {
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    result = body();
  }).join();
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return result;
}

#else

// A thread would do, but would make signals, `fork` and `malloc` dearer.
int chc::runOnLargeStack(llvm::function_ref<int()> body) {
  useHugePages();
  // `ulimit -v` may leave room only for a smaller stack.
  constexpr size_t usualSize = size_t(8) << 20;
  size_t size = stackSize;
  void *stack = nullptr;
  while ((stack = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK,
                       -1, 0)) == MAP_FAILED)
    if ((size /= 2) <= usualSize)
      return body();
  constexpr size_t guardSize = size_t(64) << 10;
  mprotect(stack, guardSize, PROT_NONE);
  madvise(stack, size, MADV_NOHUGEPAGE);

  int result = 0;
  auto run = [&] { result = body(); };
  // `makecontext` passes no pointers.
  static thread_local llvm::function_ref<void()> pending;
  pending = run;
  ucontext_t caller;
  ucontext_t callee;
  getcontext(&callee);
  callee.uc_stack.ss_sp = stack;
  callee.uc_stack.ss_size = size;
  callee.uc_link = &caller;
  makecontext(&callee, [] { pending(); }, 0);
  swapcontext(&caller, &callee);
  munmap(stack, size);
  return result;
}

#endif

llvm::StringRef chc::getVersion() { return CHC_VERSION; }

void chc::describeProgram(llvm::StringRef examples,
                          const cl::OptionCategory *category,
                          llvm::ArrayRef<llvm::StringRef> alsoShown) {
  cl::SetVersionPrinter([](llvm::raw_ostream &os) {
    os << "Hornfold " CHC_VERSION "\nLLVM " LLVM_VERSION_STRING
          "\nZ3 " CHC_Z3_VERSION "\n";
  });
  static cl::extrahelp heading("\nEXAMPLES:\n\n");
  static cl::extrahelp text(examples);

  // One option may go by several names, as the list of passes does.
  auto &options = cl::getRegisteredOptions();
  llvm::SmallPtrSet<cl::Option *, 16> shown = {options.lookup("help"),
                                               options.lookup("help-hidden"),
                                               options.lookup("version")};
  for (llvm::StringRef name : alsoShown)
    shown.insert(options.lookup(name));
  shown.erase(nullptr);
  for (auto &[name, option] : options)
    if (!shown.contains(option) &&
        !llvm::is_contained(option->Categories, category) &&
        option->getOptionHiddenFlag() == cl::NotHidden)
      option->setHiddenFlag(cl::Hidden);
}
