#include "echoroute/routing/blockage/capsule.hpp"

namespace echoroute::routing {

// From where the line meets the two end discs and the two long sides.
std::optional<geo::Segment> chord_at(double x, const geo::Segment& edge, double radius) {
  if (std::min(edge.from.x, edge.to.x) - radius > x || std::max(edge.from.x, edge.to.x) + radius < x) {
    return std::nullopt;
  }
  geo::Box chord;
  for (const geo::Point end : {edge.from, edge.to}) {
    const double squared_rise = radius * radius - (x - end.x) * (x - end.x);
    if (squared_rise < -1e-9) continue;
    const double rise = std::sqrt(std::max(squared_rise, 0.0));
    chord.add({x, end.y - rise});
    chord.add({x, end.y + rise});
  }
  const geo::Point run = edge.to - edge.from;
  if (run.x != 0) {
    for (const double offset : {-radius, radius}) {
      const geo::Point start = edge.from + (offset / norm(run)) * left_of(run);
      const double share = (x - start.x) / run.x;
      if (share >= 0 && share <= 1) chord.add({x, start.y + share * run.y});
    }
  }
  if (chord.low.y > chord.high.y) return std::nullopt;
  return geo::Segment{chord.low, chord.high};
}

Capsule::Capsule(const geo::Segment& edge, double radius, double length)
    : edge_(edge),
      radius_(radius),
      length_(length),
      chords_{chord_at(0, edge, radius), chord_at(length, edge, radius)} {}

geo::Point Capsule::extreme(double side) const {
  geo::Point best{0, -side * std::numeric_limits<double>::max()};
  const auto consider = [&](geo::Point point) {
    if (between_ends(point) && side * point.y > side * best.y) best = point;
  };
  consider(edge_.from + geo::Point{0, side * radius_});
  consider(edge_.to + geo::Point{0, side * radius_});
  for (const auto& chord : chords_) {
    if (chord) consider(side > 0 ? chord->to : chord->from);
  }
  return best;
}

/// The gap as if the corridor had no ends, provided that it lies between them.
std::optional<geo::Segment> Capsule::uncut_gap_to(const geo::Segment& edge, double radius) const {
  const geo::Segment link = shortest_link(edge_, edge);
  const double apart = std::max({link.length(), radius_ + radius, 1e-12});
  const geo::Segment gap{link.at(radius_ / apart), link.at(1 - radius / apart)};
  const auto reaches = [&](geo::Point point) { return point.x >= -1e-9 && point.x <= length_ + 1e-9; };
  if (!reaches(gap.from) || !reaches(gap.to)) return std::nullopt;
  return link.length() <= radius_ + radius ? geo::Segment{gap.from, gap.from} : gap;
}

geo::Segment Capsule::gap_to(const Capsule& other) const {
  if (const auto gap = uncut_gap_to(other.edge_, other.radius_)) return *gap;

  // Otherwise, by convexity, the shortest gap starts or finishes on an end of the corridor.
  geo::Segment best{edge_.from, {std::numeric_limits<double>::infinity(), 0}};
  const auto consider = [&](const geo::Segment& gap) {
    if (gap.length() < best.length()) best = gap;
  };
  for (const auto& theirs : other.chords_) {
    if (!theirs) continue;
    if (const auto gap = uncut_gap_to(*theirs, 0)) consider(*gap);
    for (const auto& ours : chords_) {
      if (ours) consider(shortest_link(*ours, *theirs));
    }
  }
  for (const auto& ours : chords_) {
    if (const auto gap = ours ? other.uncut_gap_to(*ours, 0) : std::nullopt) consider({gap->to, gap->from});
  }
  return best;
}

}  // namespace echoroute::routing
