# Finds GMP and NTL, which have no package files. The build and the installed package both use this.

# Defines the imported target sage_cf::`name`, or stops with the package to install.
function(sage_cf_require name header debian fedora others)
  if(TARGET sage_cf::${name})
    return()
  endif()
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${name}_LIBRARY ${name})
  if(NOT ${name}_INCLUDE_DIR OR NOT ${name}_LIBRARY)
    message(FATAL_ERROR "sage_cf needs the library ${name} and its header ${header}. Install "
                        "${debian} (Debian, Ubuntu), ${fedora} (Fedora) or ${others} (conda, Homebrew).")
  endif()
  add_library(sage_cf::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(sage_cf::${name} PROPERTIES IMPORTED_LOCATION ${${name}_LIBRARY}
                                                    INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE_DIR})
endfunction()

sage_cf_require(gmp gmpxx.h libgmp-dev gmp-devel gmp)
sage_cf_require(gmpxx gmpxx.h libgmp-dev gmp-devel gmp) # prints numbers, which only callers do
sage_cf_require(ntl NTL/ZZX.h libntl-dev ntl-devel ntl)
find_package(Threads REQUIRED)
