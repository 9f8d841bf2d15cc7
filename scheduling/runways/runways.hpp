#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "echoroute/scheduling/runways/problem.hpp"

namespace echoroute::scheduling {

enum class RunwayMethod : std::uint8_t {
  search,  ///< Starts from the better of the other two.
  fcfs,    ///< In planned order, each behind the last flight on the runway that takes it soonest.
  queue,   ///< Arrivals first if they have priority, each flight in the earliest gap that holds it.
};
inline constexpr std::array runway_method_names{"search", "fcfs", "queue"};

struct RunwayPlan {
  /// The objective and the bound are the arrivals' cost if they have priority, and otherwise everyone's.
  Outcome outcome;
  RunwaySchedule schedule;
};

/// Places as many flights as it can, then minimises their cost. Safe to call from many threads.
/// Throws std::invalid_argument for a problem that is not sound.
[[nodiscard]] RunwayPlan solve_runways(const RunwayProblem& problem, const SearchLimits& limits,
                                       RunwayMethod method = RunwayMethod::search);

/// Every limit that the schedule breaks; unplaced flights are passed over. Shares no logic with the solver.
[[nodiscard]] std::vector<Violation> check_runways(const RunwayProblem& problem,
                                                   const RunwaySchedule& schedule);

/// The problem as an integer program for the same objective as the plan's.
[[nodiscard]] std::string runways_mps(const RunwayProblem& problem);

/// The flights past their planned time and not yet on a runway, from `since` until the next entry.
struct QueueLength {
  Time since;
  int arrivals = 0;
  int departures = 0;
};

[[nodiscard]] std::vector<QueueLength> queue_lengths(const RunwayProblem& problem,
                                                     const RunwaySchedule& schedule);

}  // namespace echoroute::scheduling
