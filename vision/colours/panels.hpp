#pragma once

#include "echoroute/vision/colours/key.hpp"

namespace echoroute::vision {

/// The parts of a picture that are not its map, found at whatever size the picture has.
struct Panels {
  std::vector<Box> bands;    ///< Titles and footers along an edge.
  std::vector<Box> legends;  ///< Stepped colour bars with room for their labels.
};

[[nodiscard]] Panels find_panels(const Picture& picture, Matcher& match);

}  // namespace echoroute::vision
