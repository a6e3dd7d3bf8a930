cmake_minimum_required(VERSION 3.22)
project(loopback LANGUAGES CXX)

find_package(dsc-toolkit 0.1 REQUIRED)

add_executable(loopback main.cpp)
target_link_libraries(loopback PRIVATE dsc::toolkit)
