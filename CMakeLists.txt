cmake_minimum_required(VERSION 3.18)
project(sage_cf LANGUAGES CXX)

option(SAGE_CF_TESTS "Build the C++ tests (needs GoogleTest)" ON)
set(SAGE_CF_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
set(SAGE_CF_MODULE_DIR "" CACHE PATH "Build the Python extension modules into this folder")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
# The error bounds count each rounding, so the compiler may not fuse a product with a sum.
add_compile_options(-ffp-contract=off)
if(SAGE_CF_SANITIZE)
  add_compile_options(-fsanitize=${SAGE_CF_SANITIZE} -fno-sanitize-recover=all -O1 -g1)
  add_link_options(-fsanitize=${SAGE_CF_SANITIZE})
endif()

# Defines the imported target `name`, or stops with the package to install.
function(require_library name header debian fedora)
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${name}_LIBRARY ${name})
  if(NOT ${name}_INCLUDE_DIR OR NOT ${name}_LIBRARY)
    message(FATAL_ERROR "sage_cf needs the library ${name} and its header ${header}. Install "
                        "${debian} (Debian, Ubuntu), ${fedora} (Fedora) or ${name} (conda, Homebrew).")
  endif()
  add_library(${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(${name} PROPERTIES IMPORTED_LOCATION ${${name}_LIBRARY}
                                           INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE_DIR})
endfunction()

require_library(gmp gmpxx.h libgmp-dev gmp-devel)
require_library(ntl NTL/ZZX.h libntl-dev ntl-devel)
find_package(Threads REQUIRED)

add_subdirectory(cpp)
if(SAGE_CF_MODULE_DIR)
  add_subdirectory(sage_cf/_core)
endif()
if(SAGE_CF_TESTS)
  enable_testing()
  add_subdirectory(cpp/tests)
endif()
