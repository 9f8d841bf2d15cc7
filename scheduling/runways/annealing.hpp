#pragma once

#include "echoroute/scheduling/runways/instance.hpp"

namespace echoroute::scheduling::runways {

/// Improves the schedule until it meets the bound or has long stopped improving. False if time ran out first.
///
/// It anneals a few dozen neighbouring flights at a time and keeps the result unless it is worse. So each
/// stretch of a long day gets the best of many tries, which one annealing of the whole would not give it.
bool anneal(const Instance& instance, RunwaySchedule& schedule, const Cost& bound, Deadline deadline,
            std::uint64_t seed);

}  // namespace echoroute::scheduling::runways
