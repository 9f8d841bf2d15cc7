#include "echoroute/pipeline/traffic/schedule_warnings.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "echoroute/pipeline/traffic/itinerary.hpp"

namespace echoroute::pipeline {
namespace {

using scheduling::CapacityRow;
using scheduling::Resource;
using scheduling::Seconds;

/// Says which resources a scheduled flight passes, and when.
class Passings {
 public:
  explicit Passings(const SolverInput& input)
      : input_(input), itineraries_(input, input.capacity, CountedFixes::named_fix) {}

  /// A sector may be hours from the runway. For the others it is the time at the runway.
  [[nodiscard]] std::optional<Time> at(const ScheduledFlight& row, const Resource& resource) {
    if (!row.assigned) return std::nullopt;
    if (resource.kind != scheduling::ResourceKind::sector)
      return uses(row.flight, resource) ? row.assigned : std::nullopt;
    const auto [known, is_new] = ways_.try_emplace(itineraries_.key_of(row.flight));
    if (is_new) known->second = itineraries_.with_planned_path(row.flight);
    const Itinerary& way = known->second;
    const auto stay = std::ranges::find(
        way.stays, resource.name,
        [&](const Stay& each) -> const std::string& { return input_.airspace().sectors[each.sector].id; });
    if (stay == way.stays.end()) return std::nullopt;
    return *row.assigned + whole_seconds(stay->from_min - (row.flight.lands() ? way.minutes : 0));
  }

 private:
  [[nodiscard]] bool uses(const Flight& flight, const Resource& resource) const {
    using enum scheduling::ResourceKind;
    if (resource.kind == terminal) return is_terminal_of(resource, flight.airport, input_.airspace());
    if (resource.kind == route) return resource.name == flight.route;
    if (resource.kind != fix)
      return resource.kind == (flight.lands() ? arrivals : departures) && resource.name == flight.airport;
    const routing::Route* flown = routing::find(input_.airspace().routes, flight.route);
    return resource.name == flight.fix ||
           (flown != nullptr && std::ranges::count(flown->fixes, resource.name) > 0);
  }

  const SolverInput& input_;
  Itineraries itineraries_;
  std::map<WayKey, Itinerary> ways_;
};

/// Those of the rows that are marked.
std::vector<std::string> ids_of(const Schedule& schedule, const std::vector<bool>& is_marked) {
  std::vector<std::string> ids;
  for (std::size_t index = 0; index < is_marked.size(); ++index) {
    if (is_marked[index]) ids.push_back(schedule.rows[index].flight.id);
  }
  return ids;
}

Warnings after_table_warnings(const SolverInput& input, const Schedule& schedule, Passings& passings) {
  std::vector<bool> rests(schedule.rows.size());
  std::optional<CapacityRow> example;
  for (const Resource& resource : input.capacity.resources()) {
    const std::span<const CapacityRow> rows = input.capacity.rows(resource);
    const CapacityRow& last = *std::ranges::max_element(
        rows, {}, [](const CapacityRow& row) { return std::pair(row.when.end, row.is_reduced()); });
    if (!last.is_reduced()) continue;
    for (std::size_t index = 0; index < rests.size(); ++index) {
      const std::optional<Time> time = passings.at(schedule.rows[index], resource);
      if (!time || *time < last.when.end || *time >= last.when.end + std::chrono::hours(1)) continue;
      rests[index] = true;
      if (!example) example = last;
    }
  }
  if (!example) return {};
  return {{"after_reduced_table",
           fmt::format("the capacity table ends at {} with {} still reduced, and the nominal rate is used "
                       "from then on. These flights rest on the hour that follows: {}.",
                       format_time(example->when.end), describe(example->resource),
                       list_flights(ids_of(schedule, rests)))}};
}

/// Near enough to tell which flights a row bears on: a flight is on its route for less than this.
constexpr std::chrono::minutes longest_on_route{30};

Warnings unknown_rate_warnings(const SolverInput& input, const Schedule& schedule, Passings& passings) {
  const auto start_of = [](const CapacityRow* row) { return row->when.start; };
  std::vector<const CapacityRow*> all;
  std::vector<bool> rests(schedule.rows.size());
  for (const Resource& resource : input.capacity.resources()) {
    std::vector<const CapacityRow*> unknown;
    Seconds longest{};
    for (const CapacityRow& row : input.capacity.rows(resource)) {
      if (row.rate_per_hour) continue;
      unknown.push_back(&row);
      longest = std::max<Seconds>(longest, row.when.end - row.when.start);
    }
    std::ranges::stable_sort(unknown, {}, start_of);
    for (std::size_t index = 0; index < rests.size() && !unknown.empty(); ++index) {
      const std::optional<Time> time = passings.at(schedule.rows[index], resource);
      if (!time) continue;
      const scheduling::Interval flown{*time - longest_on_route, *time + longest_on_route};
      if (std::any_of(std::ranges::lower_bound(unknown, flown.start - longest, {}, start_of),
                      std::ranges::lower_bound(unknown, flown.end, {}, start_of),
                      [&](const CapacityRow* row) { return row->when.overlaps(flown); }))
        rests[index] = true;
    }
    all.insert(all.end(), unknown.begin(), unknown.end());
  }
  if (all.empty()) return {};
  const CapacityRow& first = *std::ranges::min(all, {}, start_of);
  const std::vector<std::string> ids = ids_of(schedule, rests);
  return {
      {"unknown_rate",
       fmt::format(
           "the rate is unknown in {} capacity row{}, first for {} at {}, and is taken to be nominal.{}",
           all.size(), all.size() == 1 ? "" : "s", describe(first.resource), format_time(first.when.start),
           ids.empty() ? " No flight rests on that."
                       : " These flights may rest on that: " + list_flights(ids) + ".")}};
}

Warnings unplaced_in_air_warnings(const SolverInput& input, const Schedule& schedule) {
  Time weather_begins = Time::max();
  for (const Resource& resource : input.capacity.resources()) {
    for (const CapacityRow& row : input.capacity.rows(resource)) {
      if (row.is_reduced()) weather_begins = std::min(weather_begins, row.when.start);
    }
  }
  std::vector<std::string> ids;
  for (const auto& [flight, assigned, runway] : schedule.rows) {
    if (!assigned && flight.lands() && flight.time >= weather_begins &&
        flight.other_time.value_or(Time::max()) < weather_begins)
      ids.push_back(flight.id);
  }
  if (ids.empty()) return {};
  return {{"unplaced_in_air", fmt::format("{} of the flights left out take off before the weather begins at "
                                          "{}. Hold them on the ground, or they must divert: {}.",
                                          ids.size(), format_time(weather_begins), list_flights(ids))}};
}

}  // namespace

Warnings schedule_warnings(const SolverInput& input, const Schedule& schedule) {
  Passings passings(input);
  Warnings warnings = after_table_warnings(input, schedule, passings);
  merge_warnings(warnings, unknown_rate_warnings(input, schedule, passings));
  merge_warnings(warnings, unplaced_in_air_warnings(input, schedule));
  return warnings;
}

}  // namespace echoroute::pipeline
