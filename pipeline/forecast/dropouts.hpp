#pragma once

#include <optional>
#include <string>

#include "echoroute/pipeline/pictures/frames.hpp"

namespace echoroute::pipeline {

/// The area of 20 dBZ or more. A pixel of a frame with no place counts as 1 km².
[[nodiscard]] double rain_km2(const Frame& frame);

/// Tells the blank pictures that feeds serve from dry weather: a storm does not vanish in minutes.
class DropoutWatch {
 public:
  /// Takes frames in rising time. Returns why this one is not to be believed, if it is not.
  [[nodiscard]] std::optional<std::string> doubt(Time time, double frame_rain_km2);

 private:
  Time last_sound_;
  double last_rain_km2_ = 0;
};

}  // namespace echoroute::pipeline
