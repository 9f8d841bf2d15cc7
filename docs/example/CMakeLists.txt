cmake_minimum_required(VERSION 3.25)
project(release_times LANGUAGES CXX)

find_package(echoroute 0.1 REQUIRED)
add_executable(release_times release_times.cpp)
target_link_libraries(release_times PRIVATE echoroute::pipeline)
