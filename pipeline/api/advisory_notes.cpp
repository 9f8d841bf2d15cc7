#include "echoroute/pipeline/api/advisory_notes.hpp"

#include <map>
#include <set>

#include <fmt/core.h>
#include <fmt/ranges.h>

namespace echoroute::pipeline {

std::vector<std::string> advisory_notes(const AdviseResult& result) {
  constexpr std::chrono::hours noted_ahead{3};
  const routing::Chart& chart = *result.chart;
  std::map<std::string, std::set<routing::Direction>> served;
  std::set<std::string> without_runways;
  for (std::size_t route = 0; route < chart.routes.size() && !chart.is_en_route; ++route) {
    const std::string& airport = chart.airspace.routes[route].airport;
    served[airport].insert(chart.kind_of(route));
    if (chart.runways_of(route).empty()) without_runways.insert(airport);
  }
  std::vector<std::string> notes;
  if (!without_runways.empty()) {
    notes.push_back(
        fmt::format("The runway end was not assessed at {}, and the routes are joined straight to the field. "
                    "Give its [[runways]] a lat, lon and heading_deg.",
                    fmt::join(without_runways, ", ")));
  }
  for (const auto& [airport, directions] : served) {
    for (const routing::Direction kind : routing::both_directions) {
      if (!directions.contains(kind))
        notes.push_back(fmt::format("{} has no {} routes, so they were not assessed.", airport, name(kind)));
    }
  }
  std::map<std::pair<Time, std::size_t>, std::vector<std::string>> closing;
  for (std::size_t route = 0; route < chart.routes.size(); ++route) {
    const routing::RouteAdvice& advice = result.advisory.routes[route];
    for (const auto& [area, entering] : advice.area_closures) {
      if (advice.advice().action == routing::Action::keep && entering.start > result.time &&
          entering.start < result.time + noted_ahead)
        closing[{std::chrono::floor<std::chrono::minutes>(entering.start), area}].push_back(
            chart.airspace.routes[route].id);
    }
  }
  for (const auto& [key, routes] : closing) {
    notes.push_back(fmt::format("{} will bar {} to flights that enter from {}. Expect a reroute or a stop.",
                                chart.airspace.restricted[key.second].id, fmt::join(routes, ", "),
                                format_time(key.first)));
  }
  // A rate of none is a stop, and so has an initiative.
  for (const routing::RateLimit& limit : result.settings.operations.rates) {
    if (chart.is_en_route || limit.resource.empty() || limit.per_hour == 0 ||
        limit.when.end <= result.standing().issued || limit.when.start >= result.time + noted_ahead)
      continue;
    const char* flights = limit.kind == routing::ResourceKind::arrivals     ? "arrivals"
                          : limit.kind == routing::ResourceKind::departures ? "departures"
                                                                            : "flights";
    notes.push_back(fmt::format("{} takes at most {:g} {} an hour from {} until {}.", limit.resource,
                                limit.per_hour, flights, format_time(limit.when.start),
                                format_time(limit.when.end)));
  }
  return notes;
}

}  // namespace echoroute::pipeline
