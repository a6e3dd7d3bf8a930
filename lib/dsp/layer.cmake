pkg_check_modules(KISSFFT REQUIRED IMPORTED_TARGET GLOBAL kissfft-float)
target_link_libraries(dsc_core PRIVATE PkgConfig::KISSFFT)
