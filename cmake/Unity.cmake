# dsc_unite(LIST NAME) replaces the sources in the variable LIST with one file, unity/NAME.cpp, that includes them
# all. Headers are then parsed once, which makes a clean build several times quicker. Unlike CMake's own unity
# build, this leaves a file that can be given compile options and be found by clang-tidy.
function(dsc_unite list name)
  if(NOT DSC_UNITY OR NOT ${list})
    return()
  endif()
  set(includes ${${list}})
  list(TRANSFORM includes REPLACE "^.+$" "#include \"\\0\"  // NOLINT(bugprone-suspicious-include)\n")
  list(JOIN includes "" includes)
  set(unity ${PROJECT_BINARY_DIR}/unity/${name}.cpp)
  file(CONFIGURE OUTPUT ${unity} CONTENT "@includes@" @ONLY)
  set(${list} ${unity} PARENT_SCOPE)
endfunction()
