#include "echoroute/geo/projection.hpp"

#include <map>
#include <numbers>

#include <fmt/core.h>
#include <proj.h>

#include "echoroute/geo/georeference.hpp"

namespace echoroute::geo {
namespace {

using ProjObject = std::unique_ptr<PJ, decltype(&proj_destroy)>;

struct Transform {
  ProjObject from_degrees{nullptr, proj_destroy};  ///< None for a CRS in degrees.
  double per_degree = 1;                           ///< The unit of angle that it takes.
};

class Transforms {
 public:
  Transforms() {
    proj_log_level(context_.get(), PJ_LOG_NONE);
    proj_context_set_enable_network(context_.get(), 0);
  }

  const Transform& of(const std::string& crs) {
    const auto known = by_crs_.find(crs);
    return known != by_crs_.end() ? known->second : by_crs_.emplace(crs, make(crs)).first->second;
  }

 private:
  static ProjObject owned(PJ* object) { return {object, proj_destroy}; }

  Transform make(const std::string& text) {
    PJ_CONTEXT* context = context_.get();
    ProjObject made = owned(proj_create(context, text.c_str()));
    if (made && proj_is_crs(made.get()) == 0) {
      // A bare PROJ string is its own transform, which spares opening PROJ's database.
      if (proj_angular_output(made.get(), PJ_FWD) != 0) return {};
      if (proj_angular_input(made.get(), PJ_FWD) != 0) return {std::move(made), std::numbers::pi / 180};
    } else if (made) {
      if (proj_get_type(made.get()) == PJ_TYPE_GEOGRAPHIC_2D_CRS &&
          proj_crs_is_derived(context, made.get()) == 0)
        return {};
      const ProjObject any_order = owned(proj_create_crs_to_crs(context, "EPSG:4326", text.c_str(), nullptr));
      if (any_order) made = owned(proj_normalize_for_visualization(context, any_order.get()));
      if (any_order && made) return {std::move(made)};
    }
    throw PlaceError(
        fmt::format("the CRS \"{:.80}\" is not one that PROJ knows. Give a code such as EPSG:3857, "
                    "a PROJ string or WKT.",
                    text));
  }

  std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context_{proj_context_create(),
                                                                        proj_context_destroy};
  std::map<std::string, Transform> by_crs_;
};

const Transform& transform_of(const std::string& crs) {
  thread_local Transforms transforms;
  return transforms.of(crs);
}

void transform_points(const std::string& crs, PJ_DIRECTION direction, std::span<Point> points) {
  if (is_in_degrees(crs)) return;
  const Transform& transform = transform_of(crs);
  const double before = direction == PJ_FWD ? transform.per_degree : 1;
  const double after = direction == PJ_FWD ? 1 : 1 / transform.per_degree;
  for (Point& point : points) {
    const PJ_XY to = proj_trans(transform.from_degrees.get(), direction,
                                proj_coord(before * point.x, before * point.y, 0, 0))
                         .xy;
    point = std::isfinite(to.x + to.y) ? after * Point{to.x, to.y} : Point{NAN, NAN};
  }
}

}  // namespace

void project(const std::string& crs, std::span<Point> points) { transform_points(crs, PJ_FWD, points); }

void unproject(const std::string& crs, std::span<Point> points) { transform_points(crs, PJ_INV, points); }

bool is_in_degrees(const std::string& crs) { return crs.empty() || !transform_of(crs).from_degrees; }

std::string local_crs(double lon, double lat) {
  return fmt::format("+proj=aeqd +lat_0={} +lon_0={} +datum=WGS84 +units=m", lat, lon);
}

}  // namespace echoroute::geo
