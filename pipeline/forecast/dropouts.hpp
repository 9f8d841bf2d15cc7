#pragma once

#include <span>
#include <vector>

#include "echoroute/pipeline/pictures/frames.hpp"

namespace echoroute::pipeline {

/// The area of 20 dBZ or more. A pixel of a frame with no place counts as 1 km².
[[nodiscard]] double rain_km2(const Frame& frame);

struct RainAt {
  Time time;
  double km2 = 0;
};

/// Which of these frames, in rising time, lack rain that a frame shortly before them had. Storms do not
/// vanish in minutes, but feeds do serve blank pictures. Only earlier frames count, so no later frame
/// changes the answer.
[[nodiscard]] std::vector<bool> find_dropouts(std::span<const RainAt> frames);

}  // namespace echoroute::pipeline
