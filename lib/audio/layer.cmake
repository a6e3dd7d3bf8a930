pkg_check_modules(FLAC REQUIRED IMPORTED_TARGET flac)
target_link_libraries(dsc_core PRIVATE PkgConfig::FLAC)
