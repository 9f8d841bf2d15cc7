#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <optional>

#include "echoroute/geo/shapes.hpp"

namespace echoroute::geo {

// Plane geometry on plain values. Nothing here throws or shares state between threads.

struct Segment {
  Point from;
  Point to;

  [[nodiscard]] constexpr Point at(double share) const { return from + share * (to - from); }
  [[nodiscard]] double length() const { return norm(to - from); }
};

/// An upright rectangle; empty until a point is added.
struct Box {
  Point low{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  Point high = -1 * low;

  constexpr void add(Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  [[nodiscard]] constexpr Point centre() const { return 0.5 * (low + high); }
  [[nodiscard]] constexpr Point size() const { return high - low; }
  [[nodiscard]] constexpr Box grown(double by) const { return {low - Point{by, by}, high + Point{by, by}}; }
  [[nodiscard]] constexpr bool contains(Point point) const { return meets({point, point}); }
  [[nodiscard]] constexpr bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
  }
  [[nodiscard]] constexpr std::array<Segment, 4> sides() const {
    const Point south_east{high.x, low.y};
    const Point north_west{low.x, high.y};
    return {{{low, south_east}, {south_east, high}, {high, north_west}, {north_west, low}}};
  }
};

[[nodiscard]] constexpr Box box_of(const Segment& segment) {
  Box box{segment.from, segment.from};
  box.add(segment.to);
  return box;
}

/// A quarter turn to the left.
[[nodiscard]] constexpr Point left_of(Point direction) { return {-direction.y, direction.x}; }
[[nodiscard]] constexpr double squared_distance(Point a, Point b) { return dot(a - b, a - b); }

[[nodiscard]] constexpr Point nearest_point(const Segment& segment, Point point) {
  const Point along = segment.to - segment.from;
  const double squared = dot(along, along);
  return segment.at(squared > 0 ? std::clamp(dot(point - segment.from, along) / squared, 0.0, 1.0) : 0);
}

/// How far along `a`, from 0 to 1, it meets `b`. Parallel segments never do.
[[nodiscard]] constexpr std::optional<double> crossing(const Segment& a, const Segment& b) {
  const double turn = cross(a.to - a.from, b.to - b.from);
  if (turn == 0) return std::nullopt;
  const double along_a = cross(b.from - a.from, b.to - b.from) / turn;
  const double along_b = cross(b.from - a.from, a.to - a.from) / turn;
  if (along_a < 0 || along_a > 1 || along_b < 0 || along_b > 1) return std::nullopt;
  return along_a;
}

/// The shortest way from a point of `a` to a point of `b`.
[[nodiscard]] constexpr Segment shortest_link(const Segment& a, const Segment& b) {
  if (const auto share = crossing(a, b)) return {a.at(*share), a.at(*share)};
  return std::min({Segment{a.from, nearest_point(b, a.from)}, Segment{a.to, nearest_point(b, a.to)},
                   Segment{nearest_point(a, b.from), b.from}, Segment{nearest_point(a, b.to), b.to}},
                  [](const Segment& one, const Segment& other) {
                    return squared_distance(one.from, one.to) < squared_distance(other.from, other.to);
                  });
}

}  // namespace echoroute::geo
