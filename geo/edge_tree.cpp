#include "echoroute/geo/edge_tree.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace echoroute::geo {
namespace {

struct PlacedPolygon {
  Point corner;
  std::uint32_t polygon = 0;
};

/// In the order of a k-d tree's leaves.
void order_by_place(std::span<PlacedPolygon> placed) {
  if (placed.size() <= 2) return;
  Box spread;
  for (const PlacedPolygon& one : placed) spread.add(one.corner);
  const bool is_wide = spread.size().x > spread.size().y;
  const std::size_t half = placed.size() / 2;
  std::ranges::nth_element(
      placed, placed.begin() + static_cast<std::ptrdiff_t>(half), {},
      [is_wide](const PlacedPolygon& one) { return is_wide ? one.corner.x : one.corner.y; });
  order_by_place(placed.first(half));
  order_by_place(placed.subspan(half));
}

}  // namespace

EdgeTree::EdgeTree(std::span<const Polygon> polygons) {
  std::vector<PlacedPolygon> placed;
  std::size_t leaves = 0;
  for (std::uint32_t i = 0; i < polygons.size(); ++i) {
    if (!polygons[i].shell.empty()) placed.push_back({polygons[i].shell.front(), i});
    leaves += polygons[i].shell.size() / edges_in_a_leaf + 1 + 2 * polygons[i].holes.size();
  }
  if (placed.empty()) return;
  order_by_place(placed);

  std::vector<Box> boxes;

  boxes.reserve(leaves);
  leaves_.reserve(leaves);
  for (const auto [corner, index] : placed) {
    first_leaves_.push_back(leaves_.size());
    add_ring(polygons[index].shell, index, boxes);
    for (const Ring& hole : polygons[index].holes) add_ring(hole, index, boxes);
    polygon_boxes_.push_back(box_round(std::span(boxes).subspan(first_leaves_.back())));
  }
  first_leaves_.push_back(leaves_.size());
  polygon_discs_ = DiscTree(polygon_boxes_);
  leaf_discs_ = DiscTree(std::move(boxes));
}

void EdgeTree::add_ring(const Ring& ring, std::uint32_t polygon, std::vector<Box>& boxes) {
  for (std::size_t first = 0; first < ring.size(); first += edges_in_a_leaf) {
    const std::size_t end = std::min(first + edges_in_a_leaf, ring.size());
    const Leaf& leaf = leaves_.emplace_back(Leaf{&ring[first], &ring[end < ring.size() ? end : 0], polygon,
                                                 static_cast<std::int32_t>(end - first)});
    Box box{*leaf.last, *leaf.last};
    for (std::size_t i = first; i < end; ++i) box.add(ring[i]);
    boxes.push_back(box);
  }
}

// A ray from a point inside crosses an odd number of edges. It goes east or west, whichever is the shorter
// way out.
bool EdgeTree::holds(std::size_t place, Point point) const {
  const Box& box = polygon_boxes_[place];
  if (!box.contains(point)) return false;
  const double way = point.x > box.centre().x ? 1 : -1;
  const auto meet_ray = [x = static_cast<float>(point.x), y = static_cast<float>(point.y),
                         sign = static_cast<float>(way)](const DiscTree::Discs& discs) {
    return DiscTree::bits_where(
        [&](int i) { return discs.radius[i] - std::max(std::abs(discs.y[i] - y), sign * (x - discs.x[i])); });
  };
  bool is_odd = false;
  const auto count_crossings = [&](std::size_t index) {
    const Leaf& leaf = leaves_[index];
    Point from = *leaf.first - point;
    for (int i = 1; i <= leaf.edges; ++i) {
      const Point to = (i < leaf.edges ? leaf.first[i] : *leaf.last) - point;
      const int rise = static_cast<int>(to.y > 0) - static_cast<int>(from.y > 0);
      is_odd ^= way * rise * cross(from, to) > 0;
      from = to;
    }
    return false;
  };
  std::ignore =
      leaf_discs_.search(meet_ray, count_crossings, {first_leaves_[place], first_leaves_[place + 1]});
  return is_odd;
}

}  // namespace echoroute::geo
