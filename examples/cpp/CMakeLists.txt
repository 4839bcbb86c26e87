cmake_minimum_required(VERSION 3.18)
project(example LANGUAGES CXX)

find_package(sage_cf REQUIRED)
add_executable(example example.cpp)
target_link_libraries(example PRIVATE sage_cf::sage_cf)
