cmake_minimum_required(VERSION 3.20)
project(Hornfold VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Solver for constrained Horn clauses over algebraic data types")

option(CHC_SANITIZE "Build with assertions, ASan and UBSan" OFF)
option(CHC_FUZZ "Add the libFuzzer targets of test/Fuzz; implies CHC_SANITIZE" OFF)
option(CHC_BUILD_TESTS "Add the check-chc target, which needs GoogleTest" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

find_package(MLIR REQUIRED CONFIG HINTS /usr/lib/llvm-22/lib/cmake/mlir)
if(NOT LLVM_VERSION_MAJOR EQUAL 22)
  message(FATAL_ERROR "Hornfold needs MLIR 22, not ${LLVM_PACKAGE_VERSION}: set MLIR_DIR")
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3>=4.8.12)

include(GNUInstallDirs)
include(utils/cmake/Flags.cmake)
include(utils/cmake/Targets.cmake)

include_directories(SYSTEM ${LLVM_INCLUDE_DIRS} ${MLIR_INCLUDE_DIRS}
                    ${PROJECT_BINARY_DIR}/include)
include_directories(${PROJECT_SOURCE_DIR}/include)

add_subdirectory(lib)
add_subdirectory(tools)
include(utils/cmake/Reference.cmake)
include(utils/cmake/Package.cmake)
if(CHC_FUZZ)
  add_subdirectory(test/Fuzz)
endif()
if(CHC_BUILD_TESTS)
  add_subdirectory(test)
endif()
