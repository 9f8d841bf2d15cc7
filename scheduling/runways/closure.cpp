#include "echoroute/scheduling/runways/closure.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace echoroute::scheduling {
namespace {

/// An unbroken time in which some scenario is closed.
struct Episode {
  Interval when;
  std::vector<const CapacityRow*> rows;
};

std::vector<Episode> closed_episodes(std::span<const CapacityRow> rows) {
  std::vector<Episode> episodes;
  for (const CapacityRow& row : rows) {
    if (row.rate_per_hour != 0.0 || row.probability <= 0) continue;
    if (episodes.empty() || episodes.back().when.end < row.when.start) episodes.push_back({row.when, {}});
    episodes.back().when.end = std::max(episodes.back().when.end, row.when.end);
    episodes.back().rows.push_back(&row);
  }
  return episodes;
}

/// How likely each length is. A certain row, such as an observed one, holds in every scenario.
std::map<Seconds, double> chance_by_length(const Episode& episode) {
  Seconds certain{};
  std::map<std::string_view, std::pair<Seconds, double>> by_scenario;
  for (const CapacityRow* row : episode.rows) {
    const Seconds length = row->when.end - episode.when.start;
    if (row->probability >= 1) {
      certain = std::max(certain, length);
    } else {
      by_scenario[row->scenario] = std::max(by_scenario[row->scenario], {length, row->probability});
    }
  }
  std::map<Seconds, double> chances;
  double rest = 1;
  for (const auto& [scenario, closed] : by_scenario) {
    chances[std::max(closed.first, certain)] += closed.second;
    rest -= closed.second;
  }
  if (rest > weight_rounding) chances[certain] += rest;
  return chances;
}

RunwayMode stopped_by(ResourceKind kind) {
  if (kind == ResourceKind::arrivals) return RunwayMode::arrival;
  return kind == ResourceKind::departures ? RunwayMode::departure : RunwayMode::mixed;
}

}  // namespace

Interval FuzzyClosure::at_credibility(double alpha) const {
  constexpr double rounding = 1e-6;
  const std::chrono::duration<double> length =
      alpha <= 0.5 ? shortest + 2 * alpha * (likeliest - shortest)
                   : 2 * likeliest - longest + 2 * alpha * (longest - likeliest);
  return {start, start + Seconds(std::llround(std::ceil(length.count() - rounding)))};
}

std::vector<FuzzyClosure> weather_closures(const CapacityTable& table, const Resource& resource) {
  constexpr double tie = 1e-9;
  std::vector<FuzzyClosure> closures;
  for (const Episode& episode : closed_episodes(table.rows(resource))) {
    const std::map<Seconds, double> chances = chance_by_length(episode);
    FuzzyClosure closure{.start = episode.when.start,
                         .shortest = chances.begin()->first,
                         .longest = chances.rbegin()->first,
                         .stops = stopped_by(resource.kind)};
    double greatest = 0;
    for (const auto& [length, chance] : chances) {
      if (chance < greatest - tie) continue;  // A tie goes to the longer closure.
      greatest = chance;
      closure.likeliest = length;
    }
    closures.push_back(closure);
  }
  return closures;
}

}  // namespace echoroute::scheduling
