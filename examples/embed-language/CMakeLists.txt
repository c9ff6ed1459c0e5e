cmake_minimum_required(VERSION 3.21)
project(EmbedLanguage LANGUAGES CXX)

find_package(Sublet REQUIRED)
add_executable(embed-language main.cpp)
target_link_libraries(embed-language PRIVATE Sublet::sublet)
