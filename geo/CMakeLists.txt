pkg_check_modules(geos REQUIRED IMPORTED_TARGET GLOBAL geos)
pkg_check_modules(proj REQUIRED IMPORTED_TARGET GLOBAL proj)

echoroute_library(geo PUBLIC_HEADERS units.hpp position.hpp shapes.hpp segment.hpp region.hpp local_plane.hpp)
target_link_libraries(echoroute_geo PRIVATE PkgConfig::geos PkgConfig::proj)
