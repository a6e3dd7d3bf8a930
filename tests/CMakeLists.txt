if(NOT DSC_BUILD_TESTS STREQUAL AUTO)
  set(required REQUIRED)
endif()
find_package(GTest CONFIG ${required})
find_path(RAPIDCHECK_INCLUDE_DIR rapidcheck.h ${required})
find_library(RAPIDCHECK_LIBRARY rapidcheck ${required})
if(NOT TARGET GTest::gmock OR NOT RAPIDCHECK_INCLUDE_DIR OR NOT RAPIDCHECK_LIBRARY)
  message(STATUS "The tests are left out: they need GoogleTest, GoogleMock and RapidCheck")
  return()
endif()
include(GoogleTest)

# One program for each layer of lib/: tests/protocol/*.cpp becomes protocol_tests.
file(GLOB folders CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(layer IN LISTS folders)
  file(GLOB units CONFIGURE_DEPENDS ${layer}/*_test.cpp)
  if(NOT units)
    continue()
  endif()
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  dsc_unite(sources ${layer}_tests)
  add_executable(${layer}_tests ${sources})
  target_include_directories(${layer}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${RAPIDCHECK_INCLUDE_DIR})
  target_link_libraries(${layer}_tests PRIVATE dsc_core GTest::gmock GTest::gtest_main ${RAPIDCHECK_LIBRARY})
  # Optimising the tests themselves takes far longer than it saves.
  target_compile_options(${layer}_tests PRIVATE -O0)
  gtest_discover_tests(
    ${layer}_tests
    TEST_PREFIX ${layer}.
    DISCOVERY_MODE PRE_TEST
    DISCOVERY_TIMEOUT 120
    PROPERTIES ENVIRONMENT RC_PARAMS=seed=493)
endforeach()
target_link_libraries(api_tests PRIVATE dsc_api)

# A bash script, run with the tools on PATH.
function(dsc_add_script_test name)
  add_test(NAME ${name} COMMAND bash ${ARGN})
  set_tests_properties(
    ${name}
    PROPERTIES ENVIRONMENT "DSC_BUILD_DIR=${PROJECT_BINARY_DIR};DSC_SANITIZE=${DSC_SANITIZE}"
               ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${PROJECT_BINARY_DIR}/bin
               SKIP_RETURN_CODE 77
               TIMEOUT 600)
endfunction()

# tests/FOLDER/NAME_test.sh becomes the test PREFIX.NAME.
function(dsc_add_script_tests folder prefix)
  file(GLOB scripts CONFIGURE_DEPENDS ${folder}/*_test.sh)
  foreach(script IN LISTS scripts)
    string(REGEX REPLACE "^.*/(.*)_test\\.sh$" "${prefix}.\\1" name ${script})
    dsc_add_script_test(${name} ${script})
  endforeach()
endfunction()

dsc_add_script_tests(pipelines pipeline)
dsc_add_script_tests(project project)

file(GLOB pages CONFIGURE_DEPENDS ../README.md ../docs/*.md ../man/*.[1-9])
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})
foreach(page IN LISTS pages)
  file(STRINGS ${page} prompts ENCODING UTF-8 REGEX "^( *|\\.B \"?|\\\\fB|\\\\&)\\$ ")
  if(prompts)
    cmake_path(GET page FILENAME name)
    dsc_add_script_test(examples.${name} ${CMAKE_CURRENT_SOURCE_DIR}/project/run_examples.sh ${page})
  endif()
endforeach()
