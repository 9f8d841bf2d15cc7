#include "echoroute/geo/overlay.hpp"

#include <array>
#include <memory>
#include <mutex>
#include <stdexcept>

#include <geos_c.h>

namespace echoroute::geo {
namespace {

GEOSContextHandle_t geos() {
  const auto create = [] {
    static std::mutex creating;  // GEOS sets up shared state with each context.
    const std::scoped_lock lock(creating);
    return GEOS_init_r();
  };
  thread_local const std::unique_ptr<GEOSContextHandle_HS, decltype(&GEOS_finish_r)> context(create(),
                                                                                             GEOS_finish_r);
  return context.get();
}

struct DestroyGeometry {
  void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(geos(), geometry); }
};
using Geometry = std::unique_ptr<GEOSGeometry, DestroyGeometry>;

Geometry checked(GEOSGeometry* geometry) {
  if (geometry == nullptr) throw std::runtime_error("GEOS could not work on a polygon.");
  return Geometry(geometry);
}

GEOSGeometry* to_geos(Ring ring) {
  ring.push_back(ring.front());
  return GEOSGeom_createLinearRing_r(
      geos(), GEOSCoordSeq_copyFromBuffer_r(geos(), &ring.front().x, ring.size(), 0, 0));
}

Geometry to_geos(const Polygon& polygon) {
  std::vector<GEOSGeometry*> holes;
  holes.reserve(polygon.holes.size());
  for (const Ring& hole : polygon.holes) holes.push_back(to_geos(hole));
  return checked(GEOSGeom_createPolygon_r(geos(), to_geos(polygon.shell), holes.data(), holes.size()));
}

Ring ring_from_geos(const GEOSGeometry* closed) {
  Ring ring(GEOSGeomGetNumPoints_r(geos(), closed));
  GEOSCoordSeq_copyToBuffer_r(geos(), GEOSGeom_getCoordSeq_r(geos(), closed), &ring.front().x, 0, 0);
  ring.pop_back();
  return ring;
}

/// Lines and points, where shapes only touch, are left out.
void collect_polygons(const GEOSGeometry* geometry, std::vector<Polygon>& polygons) {
  const int type = GEOSGeomTypeId_r(geos(), geometry);
  if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
    for (int i = 0; i < GEOSGetNumGeometries_r(geos(), geometry); ++i) {
      collect_polygons(GEOSGetGeometryN_r(geos(), geometry, i), polygons);
    }
  }
  if (type != GEOS_POLYGON || GEOSisEmpty_r(geos(), geometry) != 0) return;
  Polygon& polygon = polygons.emplace_back(Polygon{ring_from_geos(GEOSGetExteriorRing_r(geos(), geometry))});
  for (int i = 0; i < GEOSGetNumInteriorRings_r(geos(), geometry); ++i) {
    polygon.holes.push_back(ring_from_geos(GEOSGetInteriorRingN_r(geos(), geometry, i)));
  }
}

}  // namespace

std::vector<Polygon> clipped(const Polygon& polygon, const Box& box, double grid_step) {
  const Geometry frame =
      checked(GEOSGeom_createRectangle_r(geos(), box.low.x, box.low.y, box.high.x, box.high.y));
  const Geometry whole = to_geos(polygon);
  GEOSGeometry* inside = GEOSIntersectionPrec_r(geos(), whole.get(), frame.get(), grid_step);
  // An outline round a pole crosses itself in degrees.
  if (inside == nullptr)
    inside = GEOSIntersectionPrec_r(geos(), checked(GEOSBuffer_r(geos(), whole.get(), 0, 1)).get(),
                                    frame.get(), grid_step);
  std::vector<Polygon> parts;
  collect_polygons(checked(inside).get(), parts);
  return parts;
}

Polygon simplified_outward(const Polygon& polygon, double tolerance) {
  // Growing by a little more than the simplifier may then cut leaves the whole polygon inside.
  constexpr double grown_share = 0.52;
  constexpr double cut_share = 0.48;
  constexpr double mitre_limit = 1.5;
  const Geometry exact = to_geos(polygon);
  const Geometry grown = checked(GEOSBufferWithStyle_r(geos(), exact.get(), grown_share * tolerance, 1,
                                                       GEOSBUF_CAP_SQUARE, GEOSBUF_JOIN_MITRE, mitre_limit));
  const Geometry simple = checked(GEOSTopologyPreserveSimplify_r(geos(), grown.get(), cut_share * tolerance));
  std::vector<Polygon> parts;
  if (GEOSisValid_r(geos(), simple.get()) == 1 && GEOSCovers_r(geos(), simple.get(), exact.get()) == 1) {
    collect_polygons(simple.get(), parts);
  }
  return parts.size() == 1 ? parts.front() : polygon;
}

bool is_valid(const Polygon& polygon) { return GEOSisValid_r(geos(), to_geos(polygon).get()) == 1; }

struct GeosPolygons::Prepared {
  const Polygon* polygon = nullptr;
  Box box;
  Geometry geometry;
  const GEOSPreparedGeometry* index = nullptr;
};

GeosPolygons::GeosPolygons(const std::vector<Polygon>& polygons) {
  for (const Polygon& polygon : polygons) {
    Box& box = prepared_.emplace_back(Prepared{&polygon}).box;
    for (const Point corner : polygon.shell) box.add(corner);
  }
}

GeosPolygons::~GeosPolygons() {
  for (const Prepared& one : prepared_) GEOSPreparedGeom_destroy_r(geos(), one.index);
}

std::optional<double> GeosPolygons::distance_within(const Segment& segment, double limit) const {
  const Box near = box_of(segment).grown(limit);
  Geometry line;
  double least = HUGE_VAL;
  for (Prepared& one : prepared_) {
    if (!one.box.meets(near)) continue;
    if (!one.geometry) {
      one.geometry = to_geos(*one.polygon);
      one.index = GEOSPrepare_r(geos(), one.geometry.get());
    }
    if (!line) {
      const std::array ends{segment.from, segment.to};
      line = checked(segment.from == segment.to
                         ? GEOSGeom_createPointFromXY_r(geos(), ends[0].x, ends[0].y)
                         : GEOSGeom_createLineString_r(
                               geos(), GEOSCoordSeq_copyFromBuffer_r(geos(), &ends[0].x, 2, 0, 0)));
    }
    double distance = 0;
    if (GEOSPreparedDistance_r(geos(), one.index, line.get(), &distance) == 0)
      throw std::runtime_error("GEOS could not measure a distance.");
    least = std::min(least, distance);
  }
  return least <= limit ? std::optional(least) : std::nullopt;
}

}  // namespace echoroute::geo
