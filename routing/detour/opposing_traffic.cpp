#include "echoroute/routing/detour/opposing_traffic.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace echoroute::routing {
namespace {

/// A leg may be opposed for this long, as it is when it crosses the traffic at a slant.
constexpr double opposed_leg_nm = 2;

}  // namespace

OpposingTraffic::OpposingTraffic(std::span<const Path* const> tracks, std::vector<geo::Segment> full_gaps)
    : full_gaps_(std::move(full_gaps)) {
  std::set<std::tuple<double, double, double, double>> seen;
  for (const Path* track : tracks) {
    for (std::size_t i = 1; i < track->size(); ++i) {
      const geo::Segment leg{(*track)[i - 1].point, (*track)[i].point};
      if (!seen.emplace(leg.from.x, leg.from.y, leg.to.x, leg.to.y).second) continue;
      legs_.push_back(leg);
      if ((*track)[i].off_route) new_legs_.push_back(leg);
    }
  }
}

bool OpposingTraffic::meets(const geo::Segment& leg, bool is_new, const NearField& exempt) const {
  return std::ranges::any_of(full_gaps_,
                             [&](const geo::Segment& gap) { return crossing(leg, gap).has_value(); }) ||
         opposed_nm(leg, is_new ? legs_ : new_legs_, exempt, wide_opposition, opposed_leg_nm) >
             opposed_leg_nm;
}

}  // namespace echoroute::routing
