find_package(Boost REQUIRED)

echoroute_library(routing)
target_link_libraries(echoroute_routing PUBLIC echoroute::geo PRIVATE $<BUILD_INTERFACE:Boost::headers>)
