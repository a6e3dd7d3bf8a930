# Fused multiply-adds would make seeded values differ between processors.
set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/random.cpp PROPERTIES COMPILE_OPTIONS "-O2;-ffp-contract=off")
