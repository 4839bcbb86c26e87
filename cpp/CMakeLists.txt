set(layers support integer ball polynomial roots tower rational real expression radicals equality algebraic minpoly
           definition text expansion runs diophantine classical api)
list(TRANSFORM layers APPEND /*.cpp OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})

add_library(sage_cf SHARED ${sources})
target_include_directories(sage_cf PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                                          $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(sage_cf PUBLIC sage_cf::ntl sage_cf::gmp Threads::Threads
                              INTERFACE $<INSTALL_INTERFACE:sage_cf::gmpxx>)
target_compile_features(sage_cf INTERFACE cxx_std_17)
target_compile_options(sage_cf PRIVATE -Wall -Wextra -fno-math-errno)
# Most of a build is the reading of the same headers. So each folder is compiled as one file.
set_target_properties(sage_cf PROPERTIES UNITY_BUILD_MODE GROUP)
target_compile_options(sage_cf PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>) # it takes them for headers
foreach(layer IN LISTS layers)
  set(group ${sources})
  list(FILTER group INCLUDE REGEX "/cpp/${layer}/")
  set_source_files_properties(${group} PROPERTIES UNITY_GROUP ${layer})
endforeach()
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Calls inside the library stay inside it, whatever else the process has loaded.
  target_compile_options(sage_cf PRIVATE -fno-semantic-interposition)
  target_link_options(sage_cf PRIVATE LINKER:-Bsymbolic-functions)
endif()

# A file named for an instruction set is compiled for it, and is entered only after a run-time check.
# Elsewhere the file compiles to nothing. One named "vector" is for AVX2 or for NEON.
function(compile_for suffix)
  list(FILTER sources INCLUDE REGEX "_${suffix}\\.cpp$")
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "-O3;${ARGN}" SKIP_UNITY_BUILD_INCLUSION ON)
  target_compile_definitions(sage_cf PRIVATE SAGE_CF_VECTORS)
endfunction()

if(processor MATCHES "^(x86_64|AMD64)$")
  compile_for("(avx2|vector)" -mavx2 -mfma -mbmi2)
  compile_for(avx512 -mavx512f -mavx512dq -mfma -mbmi2)
elseif(processor MATCHES "^(aarch64|arm64)$")
  compile_for("(neon|vector)")
endif()
