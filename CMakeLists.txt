cmake_minimum_required(VERSION 3.22)
project(
  dsc-toolkit
  VERSION 0.1.0
  DESCRIPTION "Unix filters for maritime Digital Selective Calling"
  LANGUAGES CXX)

option(DSC_BUILD_TESTS "Build the tests" ON)
option(DSC_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Embed.cmake)

add_subdirectory(lib)
add_subdirectory(tools)
if(DSC_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
