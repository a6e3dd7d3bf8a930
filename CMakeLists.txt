cmake_minimum_required(VERSION 3.22)
project(
  dsc-toolkit
  VERSION 0.1.0
  DESCRIPTION "Unix filters for maritime Digital Selective Calling"
  LANGUAGES CXX)

include(cmake/Options.cmake)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Embed.cmake)
include(cmake/Unity.cmake)

add_subdirectory(lib)
add_subdirectory(tools)
if(DSC_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(DSC_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
add_subdirectory(bench EXCLUDE_FROM_ALL)

include(cmake/Install.cmake)
include(cmake/Package.cmake)
