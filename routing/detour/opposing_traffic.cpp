#include "echoroute/routing/detour/opposing_traffic.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>
#include <tuple>

namespace echoroute::routing {
namespace {

/// A leg may be opposed for this long, as it is when it crosses the traffic at a slant.
constexpr double opposed_leg_nm = 2;
constexpr int heading_sectors = 32;
constexpr double widest_traffic_cells = 400;

int sector_of(geo::Point run) {
  return static_cast<int>(std::lround(std::atan2(run.y, run.x) / (2 * std::numbers::pi) * heading_sectors) +
                          heading_sectors) %
         heading_sectors;
}

}  // namespace

OpposingTraffic::OpposingTraffic(std::span<const Path* const> tracks, std::vector<geo::Segment> full_gaps)
    : full_gaps_(std::move(full_gaps)) {
  std::set<std::tuple<double, double, double, double>> seen;
  geo::Box box;
  for (const Path* track : tracks) {
    for (std::size_t i = 1; i < track->size(); ++i) {
      const geo::Segment leg{(*track)[i - 1].point, (*track)[i].point};
      if (!seen.emplace(leg.from.x, leg.from.y, leg.to.x, leg.to.y).second) continue;
      legs_.push_back(leg);
      if ((*track)[i].off_route) new_legs_.push_back(leg);
      box.add(leg.from);
      box.add(leg.to);
    }
  }
  if (legs_.empty()) return;
  box = box.grown(wide_opposition.within_nm + 1);
  origin_ = box.low;
  cell_nm_ = std::max({1.0, box.size().x / widest_traffic_cells, box.size().y / widest_traffic_cells});
  columns_ = static_cast<int>(box.size().x / cell_nm_) + 1;
  rows_ = static_cast<int>(box.size().y / cell_nm_) + 1;
  opposed_.resize(static_cast<std::size_t>(columns_) * rows_);
  for (const geo::Segment& leg : legs_) paint(leg);
}

void OpposingTraffic::paint(const geo::Segment& leg) {
  // Three sectors either way, and the rounding of both headings, are within the 50° that count as opposed.
  constexpr int sure_sectors = 3;
  std::uint32_t headings = 0;
  for (int i = -sure_sectors; i <= sure_sectors; ++i)
    headings |=
        1U << static_cast<unsigned>((sector_of(leg.from - leg.to) + i + heading_sectors) % heading_sectors);

  const double sure_nm = wide_opposition.within_nm - cell_nm_ / std::numbers::sqrt2;
  const auto cell_at = [&](double nm, int count) {
    return std::clamp(static_cast<int>(nm / cell_nm_), 0, count - 1);
  };
  const int pieces = sure_nm > 0 ? static_cast<int>(leg.length() / (2 * wide_opposition.within_nm)) + 1 : 0;
  for (int piece = 0; piece < pieces; ++piece) {
    geo::Box near;
    near.add(leg.at(1.0 * piece / pieces) - origin_);
    near.add(leg.at((piece + 1.0) / pieces) - origin_);
    near = near.grown(sure_nm);
    for (int row = cell_at(near.low.y, rows_); row <= cell_at(near.high.y, rows_); ++row) {
      for (int column = cell_at(near.low.x, columns_); column <= cell_at(near.high.x, columns_); ++column) {
        const geo::Point centre = origin_ + cell_nm_ * geo::Point{column + 0.5, row + 0.5};
        if (squared_distance(nearest_point(leg, centre), centre) < sure_nm * sure_nm)
          opposed_[row * columns_ + column] |= headings;
      }
    }
  }
}

bool OpposingTraffic::is_surely_opposed(const geo::Segment& leg, const NearField& exempt) const {
  std::uint32_t heading = 0;  // Found only if the leg comes near the traffic.
  const int samples = static_cast<int>(leg.length() / opposed_leg_nm);
  const geo::Point stride = (1.0 / std::max(samples, 1)) * (leg.to - leg.from);
  bool was_opposed = false;
  // Two opposed samples in a row span more than a leg may be opposed for.
  for (int i = 0; i < samples; ++i) {
    const geo::Point point = leg.from + (i + 0.5) * stride;
    const geo::Point at = (1 / cell_nm_) * (point - origin_);
    const bool is_on_grid = at.x >= 0 && at.y >= 0 && at.x < columns_ && at.y < rows_;
    const std::uint32_t headings =
        is_on_grid ? opposed_[static_cast<int>(at.y) * columns_ + static_cast<int>(at.x)] : 0;
    if (headings != 0 && heading == 0) heading = 1U << static_cast<unsigned>(sector_of(stride));
    const bool is_opposed = (headings & heading) != 0 && !exempt.holds(point);
    if (is_opposed && was_opposed) return true;
    was_opposed = is_opposed;
  }
  return false;
}

bool OpposingTraffic::meets(const geo::Segment& leg, bool is_new, const NearField& exempt) const {
  if (is_new && is_surely_opposed(leg, exempt)) return true;
  return std::ranges::any_of(full_gaps_,
                             [&](const geo::Segment& gap) { return crossing(leg, gap).has_value(); }) ||
         opposed_nm(leg, is_new ? legs_ : new_legs_, exempt, wide_opposition) > opposed_leg_nm;
}

}  // namespace echoroute::routing
