# find_package(echoroute) gives echoroute::vision, ::geo, ::routing, ::scheduling and ::pipeline.
include(CMakeFindDependencyMacro)
find_dependency(date)
find_dependency(fmt)
find_dependency(TBB)
include(${CMAKE_CURRENT_LIST_DIR}/echoroute-targets.cmake)
