# The layers of the library. Each may include only those before it.
set(DSC_LAYERS
    base protocol decode
    dsp modulator channel iq receiver
    io stream audio
    present
    beacon navtex demod log station
    cli)
set(DSC_SIGNAL_LAYERS decode dsp modulator channel iq receiver)

add_library(dsc_core STATIC)
target_include_directories(dsc_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(dsc_core PRIVATE DSC_VERSION="${PROJECT_VERSION}")
target_link_libraries(
  dsc_core
  PUBLIC fmt::fmt nlohmann_json::nlohmann_json Threads::Threads PkgConfig::HWY
  PRIVATE CLI11::CLI11 PNG::PNG SQLite::SQLite3 PkgConfig::MPG123 PkgConfig::PORTAUDIO PkgConfig::SNDFILE)
set_target_properties(dsc_core PROPERTIES UNITY_BUILD_MODE GROUP)

foreach(layer IN LISTS DSC_LAYERS)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  target_sources(dsc_core PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${layer})

  # Unoptimised signal processing is too slow to test, so a debug build optimises it too.
  if(layer IN_LIST DSC_SIGNAL_LAYERS)
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Debug>:-O2>)
  endif()

  # Highway compiles a kernel file once for each instruction set, by including it in itself.
  list(FILTER sources INCLUDE REGEX "kernels\\.cpp$")
  set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O2)

  # Generated sources, such as embedded files.
  include(${CMAKE_CURRENT_SOURCE_DIR}/${layer}/layer.cmake OPTIONAL)
endforeach()
