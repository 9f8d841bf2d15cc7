#pragma once

#include "echoroute/vision/contours/contours.hpp"

namespace echoroute::vision {

/// As `trace_contours`, but without their `max_dbz`, which takes a second look at every pixel.
[[nodiscard]] std::vector<Contour> trace_outlines(const Field& field, float level_dbz);
[[nodiscard]] std::vector<Contour> trace_outlines(const IndexedField& field, float level_dbz);

}  // namespace echoroute::vision
