#include "echoroute/routing/detour/obstacle.hpp"

#include <bit>
#include <numbers>
#include <span>

#include "echoroute/routing/detour/lazy.hpp"

namespace echoroute::routing {
namespace {

/// A row of turns at some distance beyond the obstacle's reach.
struct TurnRow {
  double beyond_nm;
  double depth_nm;
  double spacing_nm;
};

/// By Obstacle::Row.
constexpr std::array<TurnRow, 2> turn_rows{{{0.35, 0.8, 1.8}, {1.3, 1.6, 4.5}}};
/// A turn with less room than this to either side lies in a hollow, into which no good path bends.
constexpr double least_run_nm = 3.5;
constexpr double most_cells_across = 700;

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

/// The corners of the chart's reach are mostly too far for any detour.
class DetourRange {
 public:
  explicit DetourRange(const Chart& chart) {
    const Settings& settings = chart.settings();
    for (std::size_t route = 0; route < chart.tracks.size(); ++route) {
      // A way of some length keeps within half of it from the middle between its ends.
      const double nm = (chart.lengths[route] + settings.max_detour + settings.gate_width).nm() / 2;
      for (const Track& track : chart.tracks[route]) {
        const geo::Point middle = turned(0.5 * (track.path.front().point + track.path.back().point));
        for (const double way : {-nm, nm}) diamond_.add(middle + geo::Point{way, way});
      }
    }
  }

  [[nodiscard]] bool may_hold(geo::Point point, double beyond_nm) const {
    return diamond_.grown(beyond_nm).contains(turned(point));
  }

 private:
  /// By 45°.
  static geo::Point turned(geo::Point point) { return (1 / std::numbers::sqrt2) * (point + left_of(point)); }

  geo::Box diamond_;
};

/// For each cell of a lattice, the nearest point of a region's outline, if it is within some distance.
class NearestOutline {
 public:
  NearestOutline(const geo::Box& area, double cell_nm, double furthest_nm)
      : area_(area),
        cell_nm_(cell_nm),
        furthest_(furthest_nm / cell_nm),
        columns_(static_cast<int>(area.size().x / cell_nm) + 1),
        rows_(static_cast<int>(area.size().y / cell_nm) + 1),
        stride_((columns_ / painted_cells + 1) * painted_cells),
        squared_(static_cast<std::size_t>(stride_) * rows_, static_cast<float>(furthest_ * furthest_)),
        site_of_(squared_.size(), none) {}

  void add_ring(const geo::Ring& ring, const DetourRange& range) {
    const geo::Box near = area_.grown(furthest_ * cell_nm_);
    // Without a branch, since which corners are far enough from the last site is as good as random.
    std::size_t kept = 1;
    thinned_.resize(std::max(thinned_.size(), ring.size() + 2));
    const auto offer = [&](geo::Point site) {
      thinned_[kept] = site;
      kept += static_cast<unsigned>(squared_distance(site, thinned_[kept - 1]) > cell_nm_ * cell_nm_ / 2);
    };
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const geo::Segment side{ring[i], ring[i + 1 < ring.size() ? i + 1 : 0]};
      offer(side.from);
      if (squared_distance(side.from, side.to) < cell_nm_ * cell_nm_) continue;
      geo::Box box{side.from, side.from};
      box.add(side.to);
      const int samples = box.meets(near) ? static_cast<int>(side.length() / cell_nm_) + 1 : 0;
      thinned_.resize(std::max(thinned_.size(), kept + samples + ring.size() - i));
      for (int sample = 1; sample < samples; ++sample) offer(side.at(static_cast<double>(sample) / samples));
    }
    for (const geo::Point site : std::span(thinned_).subspan(1, kept - 1)) {
      if (near.contains(site) && range.may_hold(site, furthest_ * cell_nm_ + least_run_nm)) add_site(site);
    }
    thinned_.front() = thinned_[kept - 1];
  }

  /// Visits each cell, with its nearest point, that is within that distance but at least `distance_nm` away.
  template <class Visit>
  void for_each_beyond(double distance_nm, Visit visit) const {
    const auto least = static_cast<float>(distance_nm * distance_nm / (cell_nm_ * cell_nm_));
    for (int row = 0; row < rows_ && !sites_.empty(); ++row) {
      for (int first = 0; first < columns_; first += scanned_cells) {
        const int start = row * stride_ + first;
        std::uint32_t found = cells_between(&squared_[start], std::min(scanned_cells, columns_ - first),
                                            least, static_cast<float>(furthest_ * furthest_));
        for (; found != 0; found &= found - 1) {
          const int i = std::countr_zero(found);
          visit(area_.low + cell_nm_ * geo::Point{1.0 * (first + i), 1.0 * row}, sites_[site_of_[start + i]]);
        }
      }
    }
  }

  /// Whether the lattice shows a point to be within that distance of the outline.
  [[nodiscard]] bool is_surely_within(geo::Point point, double distance_nm) const {
    const geo::Point at = (1 / cell_nm_) * (point - area_.low) + geo::Point{0.5, 0.5};
    if (at.x < 0 || at.y < 0 || at.x >= columns_ || at.y >= rows_) return false;
    const int site = site_of_[static_cast<int>(at.y) * stride_ + static_cast<int>(at.x)];
    return site != none && squared_distance(point, sites_[site]) <= distance_nm * distance_nm;
  }

 private:
  static constexpr int none = -1;

  void add_site(geo::Point site) {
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

  geo::Box area_;
  double cell_nm_;
  double furthest_;  ///< In cells.
  int columns_;
  int rows_;
  int stride_;
  std::vector<float> squared_;
  std::vector<int> site_of_;
  std::vector<geo::Point> sites_;
  std::vector<geo::Point> thinned_{
      {HUGE_VAL, HUGE_VAL}};  ///< A ring's sites, after the last one before them.
};

/// Places offered row by row from the south, thinned to a spacing.
class Thinned {
 public:
  explicit Thinned(double spacing_nm) : spacing_nm_(spacing_nm) {}

  /// Those that face each other across a gap do not crowd each other out.
  [[nodiscard]] bool has_room_for(geo::Point place, geo::Point outward) const {
    for (auto other = kept_.rbegin(); other != kept_.rend() && place.y - other->from.y < spacing_nm_;
         ++other) {
      if (squared_distance(place, other->from) < spacing_nm_ * spacing_nm_ && dot(outward, other->to) > 0)
        return false;
    }
    return true;
  }
  void keep(geo::Point place, geo::Point outward) { kept_.push_back({place, outward}); }

 private:
  double spacing_nm_;
  std::vector<geo::Segment> kept_;
};

std::vector<Turn> find_turns(const geo::Region& region, geo::Length reach, const TurnRow& row,
                             const geo::Box& area, const Chart& chart) {
  const double cell_nm =
      std::max({row.depth_nm, reach.nm() / 8, std::max(area.size().x, area.size().y) / most_cells_across});
  NearestOutline nearest(area, cell_nm, reach.nm() + row.beyond_nm + cell_nm);
  const DetourRange range(chart);
  for (const geo::Polygon& polygon : region.polygons()) {
    nearest.add_ring(polygon.shell, range);
    for (const geo::Ring& hole : polygon.holes) nearest.add_ring(hole, range);
  }

  std::vector<Turn> turns;
  Thinned thinned(row.spacing_nm);
  nearest.for_each_beyond(reach.nm() + row.beyond_nm, [&](geo::Point place, geo::Point outline) {
    if (!range.may_hold(place, 0)) return;
    const geo::Point outward = (1 / norm(place - outline)) * (place - outline);
    const geo::Point run = least_run_nm * left_of(outward);
    const auto is_hollow = [&](double share) {
      return nearest.is_surely_within(place + share * run, reach.nm());
    };
    if (std::ranges::any_of(std::array{-1.0, 1.0, -0.6, 0.6}, is_hollow) ||
        !thinned.has_room_for(place, outward) || region.touches({place - run, place + run}, reach))
      return;
    Waypoint rounded = rounded_point(place, chart);
    if (region.touches(rounded.point, reach + geo::Length::nm(row.beyond_nm / 2))) return;
    thinned.keep(place, outward);
    turns.push_back({std::move(rounded), outward});
  });
  return turns;
}

}  // namespace

Waypoint rounded_point(geo::Point point, const Chart& chart) {
  const geo::Position position = in_whole_minutes(chart.mesh.to_position(point));
  return {.position = position, .point = chart.mesh.to_point(position, point)};
}

struct Obstacle::Found {
  std::array<Lazy<std::vector<Turn>>, turn_rows.size()> turns;
};

Obstacle::Obstacle(geo::Region region, geo::Length reach, const Chart& chart, std::optional<geo::Box> area)
    : region_(std::move(region)),
      reach_(reach),
      chart_(&chart),
      area_(area.value_or(chart.reach())),
      found_(std::make_shared<Found>()) {}

Obstacle Obstacle::outlying(const geo::Region& region, geo::Length reach, const Chart& chart) {
  Obstacle obstacle(region, reach, chart);
  const geo::Point middle = chart.reach().centre();
  // By bisection, to a 64th.
  double step_nm = norm(chart.reach().size()) / 4;
  obstacle.clear_.centre = middle;
  for (int i = 0; i < 6; ++i, step_nm /= 2) {
    if (!region.touches(middle, reach + geo::Length::nm(obstacle.clear_.radius_nm + step_nm)))
      obstacle.clear_.radius_nm += step_nm;
  }
  return obstacle;
}

const std::vector<Turn>& Obstacle::turns(Row row) const {
  const auto i = static_cast<std::size_t>(row);
  return found_->turns[i].get([&] {
    return region_.empty() ? std::vector<Turn>() : find_turns(region_, reach_, turn_rows[i], area_, *chart_);
  });
}

}  // namespace echoroute::routing
