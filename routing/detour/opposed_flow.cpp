#include "echoroute/routing/detour/opposed_flow.hpp"

#include <algorithm>

#include <boost/container/small_vector.hpp>

#include "echoroute/routing/blockage/capsule.hpp"

namespace echoroute::routing {
namespace {

/// A leg is measured in equal steps of at most this. The limits that it is held to were tuned so.
constexpr double longest_step_nm = 0.25;

/// A leg's steps from `first` up to `end`.
struct Steps {
  int first = 0;
  int end = 0;

  [[nodiscard]] int count_outside(Steps other) const {
    return std::max(std::min(end, other.first) - first, 0) + std::max(end - std::max(first, other.end), 0);
  }
};

class SteppedLeg {
 public:
  explicit SteppedLeg(const geo::Segment& leg)
      : start_(leg.from),
        steps_(static_cast<int>(leg.length() / longest_step_nm) + 1),
        step_nm_(leg.length() / steps_),
        heading_((1 / leg.length()) * (leg.to - leg.from)) {}

  [[nodiscard]] double step_nm() const { return step_nm_; }

  /// Those whose middles lie so near to another line.
  [[nodiscard]] Steps steps_within(double nm, const geo::Segment& other) const {
    const auto upright = [&](geo::Point point) {
      return geo::Point{cross(point - start_, heading_), dot(point - start_, heading_)};
    };
    const auto step_at = [&](geo::Point point) {
      return static_cast<int>(std::clamp(point.y / step_nm_ + 0.5, 0.0, 1.0 * steps_));
    };
    const std::optional<geo::Segment> chord = chord_at(0, {upright(other.from), upright(other.to)}, nm);
    return chord ? Steps{step_at(chord->from), step_at(chord->to)} : Steps{};
  }

 private:
  geo::Point start_;
  int steps_;
  double step_nm_;
  geo::Point heading_;
};

}  // namespace

double opposed_nm(const geo::Segment& leg, std::span<const geo::Segment> others, const NearField& exempt,
                  Opposition rule, double enough_nm) {
  if (leg.from == leg.to) return 0;
  const geo::Point run = leg.to - leg.from;
  const geo::Box reach = box_of(leg).grown(rule.within_nm);
  const double least_along = rule.cosine * rule.cosine * dot(run, run);
  const SteppedLeg stepped(leg);
  const Steps spared = stepped.steps_within(exempt.radius_nm, {exempt.centre, exempt.centre});

  boost::container::small_vector<Steps, 8> stretches;
  for (const geo::Segment& other : others) {
    const double along = dot(run, other.to - other.from);
    if (along >= 0 || along * along <= least_along * squared_distance(other.from, other.to) ||
        !reach.meets(box_of(other)))
      continue;
    const Steps stretch = stepped.steps_within(rule.within_nm, other);
    const double nm = stepped.step_nm() * stretch.count_outside(spared);
    if (nm > enough_nm) return nm;
    if (nm > 0) stretches.push_back(stretch);
  }

  std::ranges::sort(stretches, {}, &Steps::first);
  int count = 0;
  int reached = 0;
  for (const Steps stretch : stretches) {
    count += Steps{std::max(stretch.first, reached), stretch.end}.count_outside(spared);
    reached = std::max(reached, stretch.end);
  }
  return stepped.step_nm() * count;
}

}  // namespace echoroute::routing
