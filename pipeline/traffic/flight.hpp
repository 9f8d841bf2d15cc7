#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "echoroute/pipeline/base/times.hpp"
#include "echoroute/routing/airspace/airspace.hpp"
#include "echoroute/scheduling/runways/wake.hpp"

namespace echoroute::pipeline {

/// What the table says has become of a flight. `reinstated` undoes a final decision of ours.
enum class FlightStatus { none, cancelled, diverted, reinstated };

/// One take-off or landing at an airport of the airspace. Text that is not known is empty.
struct Flight {
  std::string id;
  std::string airport;
  routing::Direction kind = routing::Direction::arrival;
  Time time;  ///< Planned, at the runway.

  /// An arrival's origin or a departure's destination: the airspace's id for it, or else any code.
  std::string other_airport;
  std::optional<geo::Position>
      other_position;  ///< Of that airport. It chooses a gate for a flight with no route.
  std::string route;
  std::string fix;
  std::string path;    ///< Between two airports of the airspace.
  std::string sector;  ///< Takes the place of the sectors that its route crosses.
  std::string runway;
  std::string apron;
  double extra_min = 0;  ///< What a detour adds to its way.
  std::optional<double> max_delay_min;

  std::string airline;
  std::string aircraft;  ///< Its registration: flights with the same one form a rotation.
  /// As scheduled at the other airport: an arrival's take-off, or a departure's landing.
  std::optional<Time> other_time;
  bool exempt = false;  ///< It goes before the others.

  std::optional<scheduling::Wake> wake;
  /// A wake category that is none of ours. Only the solvers that space flights by wake refuse it.
  std::string unknown_wake;

  std::size_t line = 0;  ///< In its table, for messages.

  // Only the plan reads these. The times are at the runway.
  std::optional<Time> estimated{};
  std::optional<Time> actual{};
  FlightStatus status = FlightStatus::none;
  std::optional<Time>
      scheduled{};  ///< Where `time` has been replaced by the estimate. It keeps its place by this.
  std::optional<Time> other_scheduled{};  ///< Likewise for `other_time`.

  [[nodiscard]] bool lands() const { return kind == routing::Direction::arrival; }
};

}  // namespace echoroute::pipeline
