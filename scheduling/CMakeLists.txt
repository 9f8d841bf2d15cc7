pkg_check_modules(cbc REQUIRED IMPORTED_TARGET GLOBAL cbc)

echoroute_library(scheduling)
target_link_libraries(echoroute_scheduling PRIVATE PkgConfig::cbc)
