pkg_check_modules(SIMDJSON REQUIRED simdjson>=1.0)
target_include_directories(dsc_core SYSTEM PRIVATE ${SIMDJSON_INCLUDE_DIRS})
target_link_libraries(dsc_core PRIVATE ${SIMDJSON_LINK_LIBRARIES})
