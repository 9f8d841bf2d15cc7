#pragma once

#include <optional>
#include <span>
#include <vector>

#include "echoroute/pipeline/traffic/flight.hpp"
#include "echoroute/scheduling/rationing/rationing.hpp"

namespace echoroute::pipeline {

using Connection = scheduling::rationing::Connection;

/// For each flight, how it depends on the one before it.
///
/// - A departure follows its aircraft's landing by `min_turn_min`, or its scheduled turn if shorter.
/// - The landing of a flight between two airports of the airspace follows its take-off by its flying time.
/// - Any other arrival follows its aircraft's last departure by both flying times and a turn between them,
///   as far as they are known.
[[nodiscard]] std::vector<std::optional<Connection>> connections_of(std::span<const Flight> given,
                                                                    double min_turn_min);

[[nodiscard]] inline bool is_same_flight(const std::optional<Connection>& connection) {
  return connection && connection->kind == Connection::Kind::same_flight;
}

}  // namespace echoroute::pipeline
