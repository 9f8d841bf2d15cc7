#pragma once

#include "echoroute/geo/segment.hpp"

namespace echoroute::geo {

// The operations on plane polygons that GEOS does for us. All are safe to call from many threads.

/// The valid polygons that lie in both, with their corners on a grid of this step.
[[nodiscard]] std::vector<Polygon> clipped(const Polygon& polygon, const Box& box, double grid_step);

/// An outline with fewer corners that holds all of the polygon, and strays from it by about `tolerance`.
[[nodiscard]] Polygon simplified_outward(const Polygon& polygon, double tolerance);

/// By the OGC's rules for simple features.
[[nodiscard]] bool is_valid(const Polygon& polygon);

}  // namespace echoroute::geo
