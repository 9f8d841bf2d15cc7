#pragma once

#include <chrono>
#include <span>
#include <vector>

#include "echoroute/pipeline/traffic/planned_flight.hpp"
#include "echoroute/pipeline/traffic/rotations.hpp"
#include "echoroute/pipeline/traffic/solver_input.hpp"

namespace echoroute::pipeline {

/// An arrival whose take-off is not given is taken to be in the air for this long.
inline constexpr std::chrono::minutes assumed_flying_time{60};

/// A wait on the ground of this much or more is a controlled take-off. Shorter ones are the runways' ordinary
/// spacing.
inline constexpr std::chrono::minutes least_controlled_wait{5};

/// Where a flight is now: by the table, or else by the previous plan and the clock.
struct FlightState {
  enum class Phase {
    on_ground,
    airborne,  ///< An arrival that has taken off.
    flown,
    dropped  ///< Its diversion or its cancellation is final.
  };
  Phase phase = Phase::on_ground;
  const PlannedFlight* previous = nullptr;
  /// As scheduled: a departure's own time, or when an arrival leaves its origin.
  Time takeoff;
  bool takeoff_is_known = true;
  /// What it has been given so far, which is final once it has taken off.
  std::chrono::seconds ground_delay{};
  Time last_time{};                        ///< At the runway: when it was there, or was last expected.
  Decision dropped_as = Decision::cancel;  ///< If it is dropped.
  bool is_stated = false;                  ///< The table says what has become of it.
};

/// A flight with an estimate asks for that time, and is as much later at its other airport.
[[nodiscard]] std::vector<Flight> as_estimated(std::vector<Flight> flights);

/// Whether a row of an earlier plan with the flight's id is of that flight, and not of another day's.
[[nodiscard]] bool is_same_day(const PlannedFlight& row, const Flight& flight);

/// An estimate is of the landing, so it does not put back a take-off that the previous plan has in the past.
[[nodiscard]] SolverInput with_past_takeoffs(SolverInput input, std::span<const PlannedFlight> previous,
                                             Time now);

/// Whether the flight's airport has no rate for it at that time.
[[nodiscard]] bool is_stopped_at(const scheduling::CapacityTable& rates, const Flight& flight, Time time);

/// The clock alone lands nobody, and lets nobody leave, where the `rates` have stopped the airport. The
/// result refers to `previous`.
[[nodiscard]] std::vector<FlightState> states_at(Time now, std::span<const Flight> flights,
                                                 std::span<const std::optional<Connection>> connections,
                                                 std::span<const PlannedFlight> previous,
                                                 const scheduling::CapacityTable& rates = {});

}  // namespace echoroute::pipeline
