#include "echoroute/pipeline/weather/picture_plane.hpp"

#include <numbers>

#include "echoroute/vision/raster/box.hpp"

namespace echoroute::pipeline {
namespace {

constexpr double mesh_spacing_nm = 7;
/// En route the margin is wider, and an error of 0.1 NM is no matter.
constexpr double en_route_mesh_spacing_nm = 20;

/// A storm this far beyond a chart's reach still matters to a path at its edge.
geo::Box needed_box(const routing::Chart& chart) { return chart.sight().grown(chart.settings().margin.nm()); }

/// The pixels under a lattice over the box, which also holds where a projection folds or breaks.
geo::Box pixels_under(const geo::Box& box, const geo::Georeference& place, const geo::PlaneMesh& plane) {
  constexpr int intervals = 12;
  std::vector<geo::Position> lattice;
  for (int row = 0; row <= intervals; ++row) {
    for (int column = 0; column <= intervals; ++column) {
      lattice.push_back(plane.to_position(
          box.low + geo::Point{box.size().x * column / intervals, box.size().y * row / intervals}));
    }
  }
  geo::Box pixels;
  for (const geo::Point pixel : place.to_pixels(lattice)) {
    if (std::isfinite(pixel.x) && std::isfinite(pixel.y)) pixels.add(pixel);
  }
  return pixels;
}

/// Empty if the picture shows none of the chart.
vision::Box needed_pixels(const geo::Georeference& place, vision::Size size, const routing::Chart& chart) {
  if (size.pixels() == 0) return {};
  // A lattice over so much of the earth could pass a whole picture by.
  if (norm(needed_box(chart).size()) > routing::widest_en_route_chart_nm) return vision::Box::of(size);
  const geo::Box pixels = pixels_under(needed_box(chart), place, chart.mesh);
  const auto held = [](double pixel, int side) {
    return static_cast<int>(std::clamp(pixel, 0.0, 1.0 * side));
  };
  return vision::Box{held(pixels.low.x, size.width), held(pixels.low.y, size.height),
                     held(std::ceil(pixels.high.x), size.width), held(std::ceil(pixels.high.y), size.height)}
      .within(vision::Box::of(size));
}

}  // namespace

geo::Bounds part_window(const routing::Chart& chart, Lookahead lookahead) {
  // With the room that a chart leaves for detours, this takes in 90 minutes of drift at 50 knots.
  constexpr double drift_nm = 30;
  geo::Box box = needed_box(chart).grown(1);
  const geo::Box drifting = chart.reach().grown(chart.settings().margin.nm() +
                                                (lookahead == Lookahead::forecast ? drift_nm : 0) + 1);
  for (const geo::Point corner : {drifting.low, drifting.high}) box.add(corner);
  return chart.plane.bounds(box.low, box.high);
}

geo::Bounds picture_window(const routing::Chart& chart, Lookahead lookahead) {
  const geo::Bounds own = part_window(chart, lookahead);
  return chart.en_route ? window_over(own, part_window(*chart.en_route, lookahead)) : own;
}

geo::Bounds window_over(const geo::Bounds& one, const geo::Bounds& other) {
  const bool crosses_180 = one.west > one.east || other.west > other.east;
  return {crosses_180 ? -180 : std::min(one.west, other.west), std::min(one.south, other.south),
          crosses_180 ? 180 : std::max(one.east, other.east), std::max(one.north, other.north)};
}

PicturePlane::PicturePlane(const geo::Georeference& place, int width, int height,
                           const routing::Chart& chart) {
  const vision::Box needed = needed_pixels(place, {width, height}, chart);
  origin_ = {needed.left, needed.top};
  width_ = needed.width();
  height_ = needed.height();
  if (width_ > 0 && height_ > 0)
    lay_mesh(place.window(origin_.x, origin_.y), chart.mesh,
             chart.is_en_route ? en_route_mesh_spacing_nm : mesh_spacing_nm);
  if (mesh_.empty()) width_ = height_ = 0;
}

void PicturePlane::lay_mesh(const geo::Georeference& place, const geo::PlaneMesh& plane, double spacing_nm) {
  const geo::Point middle{width_ / 2.0, height_ / 2.0};
  const auto diagonal = place.to_positions(std::array{middle, middle + geo::Point{1, 1}});
  const double diagonal_nm = geo::distance(diagonal[0], diagonal[1]).nm();
  if (!std::isnormal(diagonal_nm)) return;
  mesh_step_ = static_cast<int>(std::clamp(std::numbers::sqrt2 * spacing_nm / diagonal_nm, 1.0, 1000.0));

  for (int pixels = 0; pixels <= std::max(width_, height_); ++pixels)
    corners_.push_back(in_mesh(pixels, INT32_MAX));

  vision::Grid<geo::Point> mesh(width_ / mesh_step_ + 2, height_ / mesh_step_ + 2);
  for (int row = 0; row < mesh.height(); ++row) {
    for (int column = 0; column < mesh.width(); ++column)
      mesh.at(column, row) = {1.0 * column * mesh_step_, 1.0 * row * mesh_step_};
  }
  geo::Point last;
  std::ranges::transform(place.to_positions(mesh.values()), mesh.values().begin(), [&](geo::Position node) {
    return last = plane.to_point({node.lon, std::clamp(node.lat, -90.0, 90.0)}, last);
  });
  if (std::ranges::all_of(mesh.values(), [](geo::Point node) { return std::isfinite(node.x + node.y); }))
    mesh_ = std::move(mesh);
}

vision::Field PicturePlane::crop(const vision::Field& whole) const { return vision::cropped(whole, part()); }

PicturePlane::InMesh PicturePlane::in_mesh(double pixels, int nodes) const {
  const int cell = std::clamp(static_cast<int>(pixels / mesh_step_), 0, nodes - 2);
  return {cell, pixels / mesh_step_ - cell};
}

inline geo::Point PicturePlane::to_plane(InMesh x, InMesh y) const {
  const auto along = [&](int row) {
    return geo::Segment{mesh_.at(x.cell, row), mesh_.at(x.cell + 1, row)}.at(x.share);
  };
  return geo::Segment{along(y.cell), along(y.cell + 1)}.at(y.share);
}

geo::Point PicturePlane::to_plane(double x, double y) const {
  return to_plane(in_mesh(x, mesh_.width()), in_mesh(y, mesh_.height()));
}

/// A straight run of pixels is curved in the plane, so it gains a corner on each line of the mesh.
geo::Ring PicturePlane::to_plane(const vision::PixelRing& ring) const {
  const auto toward = [&](int from, int to) {
    if (from < to) return std::min(to, (corners_[from].cell + 1) * mesh_step_);
    return from > to ? std::max(to, corners_[from - 1].cell * mesh_step_) : to;
  };
  geo::Ring placed;
  placed.reserve(ring.size() + ring.size() / 4 + 4);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const vision::Corner end = ring[i + 1 < ring.size() ? i + 1 : 0];
    for (vision::Corner at = ring[i]; at != end; at = {toward(at.x, end.x), toward(at.y, end.y)}) {
      const InMesh x = corners_[at.x];
      const InMesh y = corners_[at.y];
      placed.push_back(to_plane(x, y));
      if (x.cell == corners_[end.x].cell && y.cell == corners_[end.y].cell) break;
    }
  }
  placed.shrink_to_fit();  // Outlines are most of a long forecast's memory.
  return placed;
}

geo::Polygon PicturePlane::to_plane(const vision::Contour& contour) const {
  geo::Polygon polygon{to_plane(contour.shell), {}};
  for (const vision::PixelRing& hole : contour.holes) polygon.holes.push_back(to_plane(hole));
  return polygon;
}

geo::Point PicturePlane::pixel_size(vision::Corner pixel) const {
  const geo::Point corner = to_plane(pixel.x, pixel.y);
  return {norm(to_plane(pixel.x + 1, pixel.y) - corner), norm(to_plane(pixel.x, pixel.y + 1) - corner)};
}

double PicturePlane::pixel_km2(vision::Corner pixel) const {
  const geo::Point size = pixel_size(pixel);
  return size.x * size.y * geo::km_per_nm * geo::km_per_nm;
}

geo::Polygon PicturePlane::outside() const {
  constexpr double far = 4 * routing::widest_en_route_chart_nm;
  geo::Polygon polygon{{{-far, -far}, {far, -far}, {far, far}, {-far, far}}, {}};
  if (!empty())
    polygon.holes.push_back(
        to_plane(vision::PixelRing{{0, 0}, {width_, 0}, {width_, height_}, {0, height_}}));
  return polygon;
}

std::shared_ptr<const PicturePlane> KeptPlane::on(const geo::Georeference& place, vision::Size size,
                                                  const routing::Chart& chart) const {
  const std::tuple grid{place.affine(), place.crs(), size};
  const std::scoped_lock lock(mutex_);
  if (!plane_ || grid != grid_) {
    plane_ = std::make_shared<const PicturePlane>(place, size.width, size.height, chart);
    grid_ = grid;
  }
  return plane_;
}

}  // namespace echoroute::pipeline
