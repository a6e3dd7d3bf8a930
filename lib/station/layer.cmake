find_package(pugixml REQUIRED)
target_link_libraries(dsc_core PRIVATE pugixml::pugixml)
