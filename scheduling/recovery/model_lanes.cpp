#include <algorithm>
#include <map>
#include <tuple>

#include "echoroute/scheduling/recovery/model_parts.hpp"

namespace echoroute::scheduling::recovery {
namespace {

/// A flight on a lane, with the runway that puts it there.
struct Traveller {
  const Flight* flight;
  Way* way;
  Second offset;
};

std::vector<Traveller> travellers(Model& model, const auto& offset_if_on_lane) {
  std::vector<Traveller> found;
  for (std::size_t index = 0; index < model.requests.size(); ++index) {
    const Flight& flight = model.problem->flights[index];
    for (Way& way : model.requests[index].ways) {
      if (const std::optional<Seconds> offset = offset_if_on_lane(flight, way.runway))
        found.push_back({&flight, &way, in_seconds(*offset)});
    }
  }
  return found;
}

/// Travellers with the same `type_of` need the same gaps.
void add_lane(Model& model, std::string name, const std::vector<Traveller>& all, const auto& type_of,
              const auto& gap) {
  if (all.empty()) return;
  std::map<decltype(type_of(all.front())), std::size_t> types;
  std::vector<Traveller> examples;
  for (const Traveller& traveller : all) {
    const auto [type, is_new] = types.try_emplace(type_of(traveller), examples.size());
    if (is_new) examples.push_back(traveller);
    traveller.way->lanes.push_back({model.lanes.size(), type->second, traveller.offset});
  }
  Lane lane{.name = std::move(name), .types = examples.size()};
  for (const Traveller& leader : examples) {
    for (const Traveller& follower : examples) lane.gaps.push_back(in_seconds(gap(leader, follower)));
  }
  lane.longest_gap = std::ranges::max(lane.gaps);
  const auto [nearest, farthest] = std::ranges::minmax(all, {}, &Traveller::offset);
  model.reach = std::max(model.reach, lane.longest_gap + farthest.offset - nearest.offset);
  model.lanes.push_back(std::move(lane));
}

std::optional<Seconds> at_runway_time_if(bool on_lane) {
  return on_lane ? std::optional(Seconds{0}) : std::nullopt;
}

/// 0 for an arrival, and for a departure with no fix.
std::size_t direction(const Flight& flight) {
  return flight.movement == Movement::departure && flight.fix ? flight.fix->index + 1 : 0;
}

void add_runway(Model& model, std::size_t index) {
  const Problem& problem = *model.problem;
  const Runway& runway = problem.runways[index];
  const auto type = [](const Traveller& one) {
    return std::tuple(one.flight->movement, one.flight->wake, direction(*one.flight));
  };
  const auto gap = [&](const Traveller& first, const Traveller& second) {
    if (runway.even_spacing) return *runway.even_spacing;
    const Flight& leader = *first.flight;
    const Flight& follower = *second.flight;
    const Seconds behind = problem.wake.separation(leader.use(), follower.use());
    if (leader.movement == Movement::arrival || follower.movement == Movement::arrival) return behind;
    return std::max(behind, direction(leader) == direction(follower) ? problem.same_direction_gap
                                                                     : problem.other_direction_gap);
  };
  add_lane(
      model, "runway " + runway.id,
      travellers(model, [&](const Flight&, std::size_t used) { return at_runway_time_if(used == index); }),
      type, gap);
}

void add_dependency(Model& model, const Dependency& pair) {
  const auto& runways = model.problem->runways;
  add_lane(
      model, "runways " + runways[pair.first].id + " and " + runways[pair.second].id,
      travellers(model,
                 [&](const Flight&, std::size_t used) {
                   return at_runway_time_if(used == pair.first || used == pair.second);
                 }),
      [](const Traveller& one) { return one.way->runway; },
      [&](const Traveller& first, const Traveller& second) {
        return first.way->runway == second.way->runway ? Seconds{0} : pair.gap;
      });
}

void add_fix(Model& model, std::size_t index) {
  const Problem& problem = *model.problem;
  const auto offset = [&](const Flight& flight, std::size_t /*runway*/) {
    return flight.fix && flight.fix->index == index ? std::optional(flight.fix->offset) : std::nullopt;
  };
  const auto trail = [&](const Traveller& one) {
    return std::max(problem.fixes[index].least_gap,
                    one.flight->movement == Movement::departure
                        ? problem.fix_gap_after_departure
                        : problem.fix_gap_after_arrival.at(one.flight->wake_index()));
  };
  add_lane(model, "fix " + problem.fixes[index].id, travellers(model, offset), trail,
           [&](const Traveller& leader, const Traveller& /*follower*/) { return trail(leader); });
}

}  // namespace

void add_lanes(Model& model) {
  const Problem& problem = *model.problem;
  for (std::size_t runway = 0; runway < problem.runways.size(); ++runway) add_runway(model, runway);
  for (const Dependency& pair : problem.dependencies) add_dependency(model, pair);
  for (std::size_t fix = 0; fix < problem.fixes.size(); ++fix) add_fix(model, fix);
}

}  // namespace echoroute::scheduling::recovery
