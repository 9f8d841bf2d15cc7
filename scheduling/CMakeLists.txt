pkg_check_modules(cbc REQUIRED IMPORTED_TARGET GLOBAL cbc)

echoroute_library(scheduling PUBLIC_HEADERS
  capacity_table.hpp schedule.hpp search.hpp time.hpp
)
target_link_libraries(echoroute_scheduling PRIVATE PkgConfig::cbc)
