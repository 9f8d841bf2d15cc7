#pragma once

#include <optional>
#include <string>
#include <vector>

#include "echoroute/pipeline/pictures/frames.hpp"
#include "echoroute/vision/nowcast/nowcast.hpp"

namespace echoroute::pipeline {

/// The newest of some frames, and the forecast that they give on its grid.
struct Forecast {
  Frame newest;
  vision::Nowcast nowcast;
  std::vector<Time> times_used;
  std::vector<std::string> warnings;
};

/// Takes frames in any order. Throws InputError when they cannot be read as one sequence.
/// The pixel size in `settings` is replaced by the frames' own where they have a place.
[[nodiscard]] Forecast make_forecast(std::vector<Frame> frames, vision::NowcastSettings settings);

}  // namespace echoroute::pipeline
