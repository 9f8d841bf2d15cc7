#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "echoroute/geo/position.hpp"

namespace echoroute::pipeline {

/// An area where rain vanished faster than rain can die, as when one radar of a composite fails.
struct Outage {
  std::chrono::sys_seconds since;
  std::vector<geo::Position> lost;  ///< Places, spread over the lost rain, where no echo has been seen since.
  std::size_t lost_at_first = 0;
};

struct RainMap;

/// The newest picture on one grid, against which the next shows an outage.
struct LastRain {
  std::chrono::sys_seconds since;
  std::chrono::sys_seconds until;  ///< Later than `since` if a stalled feed has repeated it.
  std::shared_ptr<const RainMap> rain;
};

/// What earlier frames showed that later ones cannot. A plain value.
struct RadarMemory {
  std::optional<std::chrono::sys_seconds> judged;  ///< The time of the newest frame.
  std::optional<std::chrono::sys_seconds>
      usable;                ///< That of the newest that was neither blank nor a repeat.
  std::int64_t picture = 0;  ///< A digest of that one.
  std::vector<Outage> outages;
  std::vector<LastRain> last_on_each_grid{};
};

}  // namespace echoroute::pipeline
