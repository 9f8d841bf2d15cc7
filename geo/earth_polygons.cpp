#include "echoroute/geo/earth_polygons.hpp"

#include <algorithm>
#include <numbers>

#include "echoroute/geo/overlay.hpp"

namespace echoroute::geo {
namespace {

constexpr double turn_deg = 360;
constexpr double steps_per_degree = 1e6;
static_assert(degree_decimals == 6);

/// Edges are split so that they follow a projection's curves, and so that none spans half the earth.
double longest_edge_px(const Georeference& place) {
  constexpr double curved_edge_px = 8;
  constexpr double straight_edge_deg = 90;
  const Affine& a = place.affine();
  return place.crs().empty() ? std::max(1.0, std::floor(straight_edge_deg / std::hypot(a[1], a[2])))
                             : curved_edge_px;
}

Ring with_short_edges(const Ring& ring, double longest) {
  Ring split;
  split.reserve(ring.size());
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point way = ring[i + 1 < ring.size() ? i + 1 : 0] - ring[i];
    split.push_back(ring[i]);
    if (dot(way, way) <= longest * longest) continue;
    const double length = norm(way);
    for (int part = 1; part * longest < length; ++part)
      split.push_back(ring[i] + (part * longest / length) * way);
  }
  return split;
}

double to_grid(double degrees) { return std::nearbyint(degrees * steps_per_degree) / steps_per_degree; }

/// The longitude, plus or minus whole turns, that is nearest to `to`.
double unwrapped_near(double lon, double to) {
  return std::abs(to - lon) < turn_deg / 2 ? lon : lon + turn_deg * std::nearbyint((to - lon) / turn_deg);
}

/// Longitudes run on past 180° instead of jumping. A ring round a pole is closed through it.
Ring unwrapped_ring(const Ring& pixels, const Georeference& place) {
  Ring ring;
  ring.reserve(pixels.size());
  for (const Position corner : place.to_positions(with_short_edges(pixels, longest_edge_px(place)))) {
    if (std::isnan(corner.lon + corner.lat))
      throw PlaceError("it has echo that is off the earth in its CRS. Check the CRS.");
    ring.push_back({to_grid(ring.empty() ? corner.lon : unwrapped_near(corner.lon, ring.back().x)),
                    to_grid(corner.lat)});
  }
  const Point first = ring.front();
  if (const double end = unwrapped_near(first.x, ring.back().x); end != first.x) {
    const double pole = std::copysign(90, first.y);
    ring.insert(ring.end(), {{end, first.y}, {end, pole}, {first.x, pole}});
  }
  return ring;
}

Box extent_of(const Ring& ring) {
  const auto [west, east] = std::ranges::minmax(ring, {}, &Point::x);
  const auto [south, north] = std::ranges::minmax(ring, {}, &Point::y);
  return {{west.x, south.y}, {east.x, north.y}};
}

void move_east(Ring& ring, double degrees) {
  if (degrees == 0) return;
  for (Point& point : ring) point.x = to_grid(point.x + degrees);
}

void move_east(Polygon& polygon, double degrees) {
  move_east(polygon.shell, degrees);
  for (Ring& hole : polygon.holes) move_east(hole, degrees);
}

void orient(Ring& ring, bool anticlockwise) {
  double twice_area = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) twice_area += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  if ((twice_area > 0) != anticlockwise) std::reverse(ring.begin() + 1, ring.end());
}

std::vector<Box> rectangles_of(const std::optional<Bounds>& clip) {
  const auto [west, south, east, north] = clip.value_or(Bounds{-180, -90, 180, 90});
  if (west <= east) return {{{west, south}, {east, north}}};
  return {{{west, south}, {180, north}}, {{-180, south}, {east, north}}};
}

/// The parts of the polygon in a rectangle of the earth, in whichever turn of longitude they lie.
void add_parts(const Polygon& polygon, const Box& extent, Box box, std::vector<Polygon>& parts) {
  if (extent.high.y <= box.low.y || extent.low.y >= box.high.y) return;
  for (const double turn : {0.0, -turn_deg, turn_deg}) {
    const Box there{box.low + Point{turn, 0}, box.high + Point{turn, 0}};
    if (extent.high.x <= there.low.x || extent.low.x >= there.high.x) continue;
    const bool whole = extent.low.x >= there.low.x && extent.high.x <= there.high.x &&
                       extent.low.y >= there.low.y && extent.high.y <= there.high.y;
    for (Polygon& part :
         whole ? std::vector<Polygon>(1, polygon) : clipped(polygon, there, 1 / steps_per_degree)) {
      move_east(part, -turn);
      parts.push_back(std::move(part));
    }
  }
}

/// The area between the equator and a latitude, for each radian of longitude: a series on WGS 84.
double zone_km2(double lat_deg) {
  constexpr double minor_axis_km = 6356.7523142;
  constexpr double eccentricity_squared = 0.00669437999;
  const double sine = std::sin(lat_deg * std::numbers::pi / 180);
  const double term = eccentricity_squared * sine * sine;
  return minor_axis_km * minor_axis_km * sine * (1 + term * (2.0 / 3 + term * (3.0 / 5 + term * 4.0 / 7)));
}

double ring_area_km2(const Ring& ring) {
  double total = 0;
  Point last = ring.back();
  for (const Point point : ring) {
    if (point.x != last.x) total += (point.x - last.x) * zone_km2((point.y + last.y) / 2);
    last = point;
  }
  return std::abs(total) * std::numbers::pi / 180;
}

}  // namespace

std::vector<Polygon> on_earth(Polygon pixels, const Georeference& place, const std::optional<Bounds>& clip) {
  Polygon polygon = std::move(pixels);
  polygon.shell = unwrapped_ring(polygon.shell, place);
  const Box extent = extent_of(polygon.shell);
  for (Ring& hole : polygon.holes) {
    hole = unwrapped_ring(hole, place);
    move_east(hole, unwrapped_near(hole.front().x, (extent.low.x + extent.high.x) / 2) - hole.front().x);
  }
  std::vector<Polygon> parts;
  for (const Box& box : rectangles_of(clip)) add_parts(polygon, extent, box, parts);
  for (Polygon& part : parts) {
    orient(part.shell, true);
    for (Ring& hole : part.holes) orient(hole, false);
  }
  return parts;
}

double area_km2(const Polygon& degrees) {
  double area = ring_area_km2(degrees.shell);
  for (const Ring& hole : degrees.holes) area -= ring_area_km2(hole);
  return area;
}

}  // namespace echoroute::geo
