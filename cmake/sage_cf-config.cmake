# What find_package(sage_cf) reads. It defines the target sage_cf::sage_cf.
include(${CMAKE_CURRENT_LIST_DIR}/libraries.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/targets.cmake)
