#pragma once

#include <span>

#include "echoroute/scheduling/slots/grid.hpp"

namespace echoroute::scheduling::slots {

/// Consecutive flights, scheduled as if there were no others. So their bound holds in the whole problem too.
struct Part {
  std::span<const std::size_t> flights;
  Delays delays;
  Cost bound;
  bool cut_short = false;
};

/// Mends the part's delays, which may be empty or clash, then lowers their cost and raises the bound until
/// the two meet or time runs out.
void improve(const SlotProblem& problem, Part& part, Deadline deadline, std::uint64_t seed);

}  // namespace echoroute::scheduling::slots
