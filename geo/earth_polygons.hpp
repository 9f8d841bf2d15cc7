#pragma once

#include <optional>

#include "echoroute/geo/georeference.hpp"

namespace echoroute::geo {

/// Longitudes and latitudes are rounded to this many decimals, or about 10 cm.
inline constexpr int degree_decimals = 6;

/// A valid polygon of pixels as valid polygons of longitude (x) and latitude (y), as RFC 7946 wants them:
/// cut at 180°, shells anticlockwise and holes clockwise. With `clip`, only what lies in that box.
/// Throws PlaceError if it is off the earth. Safe to call from many threads.
[[nodiscard]] std::vector<Polygon> on_earth(Polygon pixels, const Georeference& place,
                                            const std::optional<Bounds>& clip = std::nullopt);

/// The area on the WGS 84 ellipsoid of a polygon of longitude and latitude.
[[nodiscard]] double area_km2(const Polygon& degrees);

}  // namespace echoroute::geo
