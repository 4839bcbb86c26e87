find_package(GTest REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(backend_tests ${sources})
target_link_libraries(backend_tests PRIVATE sage_cf sage_cf::gmpxx GTest::gtest)
target_compile_options(backend_tests PRIVATE -Wall -Wextra -O0)
add_test(NAME backend COMMAND backend_tests)
