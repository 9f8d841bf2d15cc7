#include "echoroute/scheduling/slots/load_profile.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace echoroute::scheduling {
namespace {

SlotLoad with_capacity(const SlotProblem& problem, const SlotResource& resource, Slot slot, SlotLoad load) {
  constexpr double rounding = 1e-6;
  const double allowance = problem.allowance(resource, slot);
  load.start = problem.span_of(slot, slot).start;
  load.limit = std::ceil(allowance - rounding);
  load.rate_per_hour = allowance * 60 / in_minutes(problem.slot);
  for (const RollingLimit& limit : resource.limits) {
    load.limit = std::min<double>(load.limit, resource.scaled(limit));
    load.rate_per_hour =
        std::min(load.rate_per_hour, resource.scaled(limit) * 60.0 / in_minutes(limit.window));
  }
  return load;
}

std::vector<SlotLoad> profile_of(const SlotProblem& problem, const SlotResource& resource,
                                 const std::map<Slot, SlotLoad>& counts) {
  constexpr std::chrono::hours longest_gap{6};
  std::vector<SlotLoad> profile;
  std::optional<Slot> previous;
  for (const auto& [slot, load] : counts) {
    if (previous && (slot - *previous) * problem.slot <= longest_gap) {
      for (Slot idle = *previous + 1; idle < slot; ++idle)
        profile.push_back(with_capacity(problem, resource, idle, {}));
    }
    profile.push_back(with_capacity(problem, resource, slot, load));
    previous = slot;
  }
  return profile;
}

}  // namespace

std::vector<std::vector<SlotLoad>> load_profiles(const SlotProblem& problem,
                                                 std::span<const std::optional<Time>> assigned) {
  std::vector<std::map<Slot, SlotLoad>> counts(problem.resources.size());
  for (std::size_t index = 0; index < assigned.size(); ++index) {
    const SlotFlight& flight = problem.flights[index];
    for (const Passage& passage : flight.passages) {
      auto& by_slot = counts[passage.resource];
      ++by_slot[problem.slot_of(flight.passes(passage, flight.planned))].before;
      if (assigned[index]) ++by_slot[problem.slot_of(flight.passes(passage, *assigned[index]))].after;
    }
  }
  std::vector<std::vector<SlotLoad>> profiles;
  profiles.reserve(counts.size());
  for (std::size_t index = 0; index < counts.size(); ++index) {
    profiles.push_back(profile_of(problem, problem.resources[index], counts[index]));
  }
  return profiles;
}

}  // namespace echoroute::scheduling
