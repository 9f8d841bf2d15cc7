namespace echoroute::scheduling {}
