#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "echoroute/scheduling/slots/problem.hpp"

namespace echoroute::scheduling {

struct SlotPlan {
  /// The objective and the bound are minutes of delay.
  Outcome outcome;
  /// By flight: the planned time plus a whole number of slots, or nothing if it is unplaced.
  std::vector<std::optional<Time>> assigned;
};

/// What to do once it is proved that not every flight fits.
enum class IfInfeasible { place_the_rest, stop };

/// Places as many flights as fit, then minimises their total delay. Safe to call from many threads.
/// Throws std::invalid_argument for a problem that is not sound.
[[nodiscard]] SlotPlan solve_slots(const SlotProblem& problem, const SearchLimits& limits,
                                   IfInfeasible if_infeasible = IfInfeasible::place_the_rest);

/// Every limit that the times break; flights without one are passed over. Shares no logic with the solver.
[[nodiscard]] std::vector<Violation> check_slots(const SlotProblem& problem,
                                                 std::span<const std::optional<Time>> assigned);

/// The whole problem as an integer program whose objective is minutes of delay.
[[nodiscard]] std::string slots_mps(const SlotProblem& problem);

}  // namespace echoroute::scheduling
