#pragma once

#include <vector>

#include "echoroute/scheduling/slots/problem.hpp"

namespace echoroute::scheduling::slots {

/// Slots from `first` to `last`, both included.
struct SlotRun {
  Slot first = 0;
  Slot last = 0;
};

struct Window {
  SlotRun run;
  int limit = 0;
};

/// A resource's limits and rate as windows over the runs in which it may be used, in order of first slot.
/// Windows that follow from others are left out.
[[nodiscard]] std::vector<Window> windows_of(const SlotProblem& problem, const SlotResource& resource,
                                             std::vector<SlotRun> used);

}  // namespace echoroute::scheduling::slots
