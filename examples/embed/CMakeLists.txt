cmake_minimum_required(VERSION 3.21)
project(Embed LANGUAGES CXX)

find_package(Sublet REQUIRED)
add_executable(embed main.cpp)
target_link_libraries(embed PRIVATE Sublet::sublet)
