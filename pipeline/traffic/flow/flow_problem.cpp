#include "echoroute/pipeline/traffic/flow/flow_problem.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/traffic/flow/flow_nodes.hpp"

namespace echoroute::pipeline {
namespace {

namespace flow = scheduling::flow;

/// Nodes times periods; beyond this the search would need gigabytes.
constexpr std::int64_t most_cells = 5'000'000;

class FlowProblemBuilder {
 public:
  FlowProblemBuilder(const SolverInput& input, const scheduling::CapacityTable& capacity)
      : airspace_(input.airspace()),
        input_(input),
        network_(input.model.flow),
        itineraries_(input, capacity),
        nodes_(airspace_, network_, capacity, itineraries_) {
    problem_ = {.period = std::chrono::minutes(network_.period_min),
                .ground_cost = network_.period_min * network_.ground_cost_per_min,
                .air_cost = network_.period_min * network_.air_cost_per_min};
  }

  /// Periods are counted from 1970 until `finish`.
  void add(const Flight& flight) {
    const std::vector<std::size_t>& paths = paths_of(flight);
    const int planned_length = length(paths.front());
    const auto period = static_cast<int>(flight.time.time_since_epoch() / problem_.period);
    flow::Flight added{.id = flight.id,
                       .max_delay_periods = static_cast<int>(
                           max_delay_of(flight, airspace_.settings.max_delay_min) / problem_.period)};
    for (const std::size_t path : paths) {
      // An arrival on a shorter path starts later, so that it is not early.
      const int lead = flight.lands() ? std::min(length(path), planned_length) : 0;
      added.options.push_back({path, period - lead, std::max(0, length(path) - planned_length)});
    }
    problem_.flights.push_back(std::move(added));
  }

  [[nodiscard]] flow::Problem finish() && {
    if (problem_.flights.empty()) return std::move(problem_);
    int first = std::numeric_limits<int>::max();
    int last = std::numeric_limits<int>::min();
    std::set<std::size_t> nodes;
    for (const flow::Flight& flight : problem_.flights) {
      for (const flow::Option& option : flight.options) {
        first = std::min(first, option.first_period);
        last = std::max(last, option.first_period + length(option.path) + flight.max_delay_periods);
      }
    }
    for (const flow::Path& path : problem_.paths) {
      for (const flow::Leg& leg : path.legs) nodes.insert(leg.nodes.begin(), leg.nodes.end());
    }
    // Starting on the hour keeps the periods of two runs comparable.
    first -= first % std::max(1, 60 / network_.period_min);
    problem_.start = Time(first * problem_.period);
    problem_.periods = last - first + 1;
    if (std::max<std::int64_t>(std::ssize(nodes), 1) * problem_.periods > most_cells) {
      throw InputError(input_.flights_source,
                       fmt::format("the flights span {} periods at {} places, and flow takes {} of both "
                                   "multiplied. Split the table by time, or raise period_min.",
                                   problem_.periods, nodes.size(), most_cells));
    }
    for (flow::Flight& flight : problem_.flights) {
      for (flow::Option& option : flight.options) option.first_period -= first;
    }
    problem_.nodes = nodes_.nodes(problem_);
    return std::move(problem_);
  }

 private:
  [[nodiscard]] int length(std::size_t path) const {
    return static_cast<int>(problem_.paths[path].legs.size()) - 1;
  }

  const std::vector<std::size_t>& paths_of(const Flight& flight) {
    const auto [entry, is_new] = paths_by_way_.try_emplace({itineraries_.key_of(flight), flight.extra_min});
    if (!is_new) return entry->second;
    std::vector<Itinerary> ways = itineraries_.on_paths(flight);
    if (ways.empty() && !network_.paths.empty() && !flight.other_airport.empty() && flight.route.empty() &&
        flight.fix.empty()) {
      input_.fail(flight, fmt::format("no path joins {} and {} in this direction. Add one under "
                                      "[[paths]], or give the flight a route.",
                                      flight.airport, flight.other_airport));
    }
    if (ways.empty()) ways = in_terminal_area(flight);
    for (const Itinerary& way : ways) {
      entry->second.push_back(problem_.paths.size());
      problem_.paths.push_back(nodes_.path_of(way.lengthened(flight.extra_min)));
    }
    return entry->second;
  }

  [[nodiscard]] bool stands_in(const routing::Route& route, const routing::Route& planned) const {
    if (route.id == planned.id || route.airport != planned.airport || route.kind != planned.kind)
      return false;
    return outer_fix(route) == outer_fix(planned) ||
           std::ranges::any_of(network_.alternatives, [&](const auto& group) {
             return std::ranges::count(group, route.id) > 0 && std::ranges::count(group, planned.id) > 0;
           });
  }

  [[nodiscard]] std::vector<Itinerary> in_terminal_area(const Flight& flight) const {
    std::vector ways{itineraries_.in_stated_sector(flight)};
    const routing::Route* planned = routing::find(airspace_.routes, flight.route);
    for (const routing::Route& route : airspace_.routes) {
      if (planned == nullptr || !stands_in(route, *planned)) continue;
      if (std::optional<Itinerary> way = itineraries_.moved_to(route, flight))
        ways.push_back(std::move(*way));
    }
    return ways;
  }

  const routing::Airspace& airspace_;
  const SolverInput& input_;
  const FlowNetwork& network_;
  Itineraries itineraries_;
  FlowNodes nodes_;
  flow::Problem problem_;
  std::map<std::pair<WayKey, double>, std::vector<std::size_t>> paths_by_way_;
};

}  // namespace

flow::Problem flow_problem(const SolverInput& input, const std::optional<TreeChoice>& tree) {
  const scheduling::CapacityTable capacity = tree ? tree_scenarios(input, *tree) : input.capacity;
  FlowProblemBuilder builder(input, capacity);
  for (const Flight& flight : input.flights) builder.add(flight);
  return std::move(builder).finish();
}

}  // namespace echoroute::pipeline
