#include "echoroute/routing/detour/nearest_outline.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace echoroute::routing {
namespace {

/// The cells of a row are painted this many at a time.
constexpr int painted_cells = 8;

/// Gives a site to those cells of some rows that are nearer to it than to any before. `at` is from the first
/// of them, in cells.
ECHOROUTE_VECTORISED void claim_cells(float* __restrict squared, int* __restrict sites, int stride,
                                      int columns, int rows, geo::Point at, int site) {
  for (int first = 0; first < columns; first += painted_cells) {
    std::array<float, painted_cells> across_squared{};
    for (int i = 0; i < painted_cells; ++i) {
      const float across = static_cast<float>(first - at.x) + static_cast<float>(i);
      across_squared[i] = across * across;
    }
    auto down = static_cast<float>(-at.y);
    for (std::ptrdiff_t cell = first; cell < std::ptrdiff_t{rows} * stride; cell += stride, ++down) {
      for (int i = 0; i < painted_cells; ++i) {
        const float distance = across_squared[i] + down * down;
        const int is_nearer = -static_cast<int>(distance < squared[cell + i]);
        sites[cell + i] = (site & is_nearer) | (sites[cell + i] & ~is_nearer);
        squared[cell + i] = std::min(squared[cell + i], distance);
      }
    }
  }
}

constexpr int scanned_cells = 32;

/// A bit for each of up to `scanned_cells` values that is from `least` up to `end`.
ECHOROUTE_VECTORISED std::uint32_t cells_between(const float* values, int count, float least, float end) {
  std::uint32_t found = 0;
  for (int i = 0; i < count; ++i)
    found |= (static_cast<unsigned>(values[i] >= least) & static_cast<unsigned>(values[i] < end)) << i;
  return found;
}

}  // namespace

NearestOutline::NearestOutline(const geo::Box& area, double cell_nm, double furthest_nm)
    : area_(area),
      cell_nm_(cell_nm),
      furthest_(furthest_nm / cell_nm),
      columns_(static_cast<int>(area.size().x / cell_nm) + 1),
      rows_(static_cast<int>(area.size().y / cell_nm) + 1),
      stride_((columns_ / painted_cells + 1) * painted_cells),
      squared_(static_cast<std::size_t>(stride_) * rows_, static_cast<float>(furthest_ * furthest_)),
      site_of_(squared_.size(), none) {}

std::vector<geo::Point> NearestOutline::sites_along(const geo::Region& region) const {
  const geo::Box near = area_.grown(furthest_ * cell_nm_);
  // The first stands for the site before any.
  std::vector<geo::Point> sites{{HUGE_VAL, HUGE_VAL}};
  std::size_t kept = 1;
  // Without a branch, since which corners are far enough from the last site is as good as random.
  const auto offer = [&, least = cell_nm_ * cell_nm_ / 2](geo::Point site) {
    if (kept == sites.size()) sites.resize(2 * kept);
    sites[kept] = site;
    kept += static_cast<unsigned>(squared_distance(site, sites[kept - 1]) > least);
  };
  const auto offer_ring = [&](const geo::Ring& ring) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const geo::Segment side{ring[i], ring[i + 1 < ring.size() ? i + 1 : 0]};
      offer(side.from);
      if (squared_distance(side.from, side.to) < cell_nm_ * cell_nm_) continue;
      const int samples = box_of(side).meets(near) ? static_cast<int>(side.length() / cell_nm_) + 1 : 0;
      for (int sample = 1; sample < samples; ++sample) offer(side.at(static_cast<double>(sample) / samples));
    }
  };
  for (const geo::Polygon& polygon : region.polygons()) {
    offer_ring(polygon.shell);
    std::ranges::for_each(polygon.holes, offer_ring);
  }
  sites.resize(kept);
  std::erase_if(sites, [&](geo::Point site) { return !near.contains(site); });
  return sites;
}

void NearestOutline::add_site(geo::Point site) {
  const geo::Point at = (1 / cell_nm_) * (site - area_.low);
  // In whole groups, since a processor waits to read what it has just written unless the two line up.
  const int column =
      (at.x < furthest_ ? 0 : static_cast<int>(at.x - furthest_) + 1) / painted_cells * painted_cells;
  const int row = at.y < furthest_ ? 0 : static_cast<int>(at.y - furthest_) + 1;
  const int columns = std::min(columns_, static_cast<int>(at.x + furthest_) + 1) - column;
  const int rows = std::min(rows_, static_cast<int>(at.y + furthest_) + 1) - row;
  if (columns <= 0 || rows <= 0) return;
  claim_cells(&squared_[row * stride_ + column], &site_of_[row * stride_ + column], stride_, columns, rows,
              at - geo::Point{1.0 * column, 1.0 * row}, static_cast<int>(sites_.size()));
  sites_.push_back(site);
}

void NearestOutline::for_each_beyond(double distance_nm,
                                     const std::function<void(geo::Point, geo::Point)>& visit) const {
  const auto least = static_cast<float>(distance_nm * distance_nm / (cell_nm_ * cell_nm_));
  for (int row = 0; row < rows_ && !sites_.empty(); ++row) {
    for (int first = 0; first < columns_; first += scanned_cells) {
      const int start = row * stride_ + first;
      std::uint32_t found = cells_between(&squared_[start], std::min(scanned_cells, columns_ - first), least,
                                          static_cast<float>(furthest_ * furthest_));
      for (; found != 0; found &= found - 1) {
        const int i = std::countr_zero(found);
        visit(area_.low + cell_nm_ * geo::Point{1.0 * (first + i), 1.0 * row}, sites_[site_of_[start + i]]);
      }
    }
  }
}

}  // namespace echoroute::routing
