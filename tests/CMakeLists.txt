find_package(GTest REQUIRED)
find_path(RAPIDCHECK_INCLUDE_DIR rapidcheck.h REQUIRED)
find_library(RAPIDCHECK_LIBRARY rapidcheck REQUIRED)
include(GoogleTest)

# One program for each layer of lib/: tests/protocol/*.cpp becomes protocol_tests.
file(GLOB folders CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(layer IN LISTS folders)
  file(GLOB units CONFIGURE_DEPENDS ${layer}/*_test.cpp)
  if(NOT units)
    continue()
  endif()
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  add_executable(${layer}_tests ${sources})
  target_include_directories(${layer}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${RAPIDCHECK_INCLUDE_DIR})
  target_link_libraries(${layer}_tests PRIVATE dsc_core GTest::gmock GTest::gtest_main ${RAPIDCHECK_LIBRARY})
  set_target_properties(${layer}_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
  gtest_discover_tests(
    ${layer}_tests
    TEST_PREFIX ${layer}.
    DISCOVERY_MODE PRE_TEST
    PROPERTIES ENVIRONMENT RC_PARAMS=seed=493)
endforeach()

# Pipelines of the real programs.
file(GLOB pipelines CONFIGURE_DEPENDS pipelines/*_test.sh)
foreach(script IN LISTS pipelines)
  cmake_path(GET script STEM name)
  string(REGEX REPLACE "_test$" "" name ${name})
  add_test(NAME pipeline.${name} COMMAND bash ${script})
  set_tests_properties(
    pipeline.${name}
    PROPERTIES ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${PROJECT_BINARY_DIR}/bin
               SKIP_RETURN_CODE 77
               TIMEOUT 600)
endforeach()
