# As in the signal layers, a debug build optimises the receiver: otherwise it is too slow to test.
file(GLOB modem_sources ${CMAKE_CURRENT_LIST_DIR}/modem/*.cpp)
set_source_files_properties(${modem_sources} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Debug>:-O2>)
