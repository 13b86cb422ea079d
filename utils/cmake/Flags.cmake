# Compiler and linker flags.

include(CheckLinkerFlag)

# libstdc++ 12 warns about its own std::stable_sort under Clang.
add_compile_options(-Wall -Wextra -Wno-deprecated-declarations -fno-exceptions
                    -fno-semantic-interposition -ffunction-sections
                    -fdata-sections)
add_link_options(LINKER:--gc-sections LINKER:--as-needed)

check_linker_flag(CXX -fuse-ld=lld CHC_HAVE_LLD)
if(CHC_HAVE_LLD)
  add_link_options(-fuse-ld=lld)
endif()

if(CHC_FUZZ)
  set(CHC_SANITIZE ON)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

if(CHC_SANITIZE)
  # LLVM's libraries are not instrumented. Its allocators, which are inline,
  # would poison memory that those libraries then hand out unawares.
  add_compile_options(-fsanitize=address,undefined -fno-sanitize=vptr
                      -fno-sanitize-recover=all -fno-omit-frame-pointer -g1
                      "SHELL:-include ${CMAKE_CURRENT_LIST_DIR}/NoPoisoning.h")
  add_link_options(-fsanitize=address,undefined)
elseif(NOT CMAKE_BUILD_TYPE)
  add_compile_definitions(NDEBUG)
endif()

# Optimises TARGET at LEVEL, unless the user has chosen a build type.
function(chc_optimize target level)
  if(CHC_SANITIZE AND level EQUAL 2)
    set(level 1)
  endif()
  if(NOT CMAKE_BUILD_TYPE)
    target_compile_options(${target} PRIVATE -O${level})
  endif()
endfunction()
