// A scheduler of its own on echoroute's capacities: it releases a route's flights first come, first served.
#include <algorithm>
#include <iostream>

#include <echoroute/pipeline/capacities.hpp>

namespace {

namespace scheduling = echoroute::scheduling;
using namespace std::chrono_literals;

/// The rate that holds in nine scenarios out of ten. Where the radar did not see, this scheduler waits.
double safe_rate(const scheduling::CapacityTable& table, const scheduling::Resource& route,
                 scheduling::Time time) {
  constexpr double confidence = 0.9;
  const scheduling::Interval minute{time, time + 1min};
  const bool unobserved = std::ranges::any_of(table.rows(route), [&](const scheduling::CapacityRow& row) {
    return row.when.overlaps(minute) && !row.rate_per_hour;
  });
  return unobserved
             ? 0
             : table.rate_per_hour(route, minute, table.nominal_per_hour(route).value_or(0), confidence);
}

/// Of ten flights that are ready five minutes apart, how many leave within the hour, and their waits.
void release(const scheduling::CapacityTable& table, const scheduling::Resource& route,
             scheduling::Time start) {
  constexpr int flights = 10;
  int released = 0;
  auto waited = 0min;
  double room = 0;
  for (auto now = 0min; now < 1h && released < flights; ++now) {
    room = std::min(room, 1.0) + safe_rate(table, route, start + now) / 60;
    if (room < 1 || now < released * 5min) continue;
    waited += now - released++ * 5min;
    room -= 1;
  }
  std::cout << route.name << ": " << released << " of " << flights << " released, after " << waited.count()
            << " min of waiting\n";
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 4) {
    std::cerr << "Usage: release_times AIRSPACE RADAR PICTURE...\n";
    return 2;
  }
  const auto weather = echoroute::pipeline::weather_capacities(
      {.airspace = argv[1], .pictures = {argv + 3, argv + argc}, .radar = argv[2]});
  for (const std::string& warning : weather.warnings) std::cerr << "warning: " << warning << '\n';
  for (const scheduling::Resource& resource : weather.table.resources()) {
    if (resource.kind == scheduling::ResourceKind::route) release(weather.table, resource, weather.time);
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
