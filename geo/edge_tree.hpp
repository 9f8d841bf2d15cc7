#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "echoroute/geo/disc_tree.hpp"

namespace echoroute::geo {

/// Polygons' edges, indexed by place. It refers to the polygons' rings.
class EdgeTree {
 public:
  static constexpr std::size_t edges_in_a_leaf = 8;

  /// A few edges in a row.
  struct Leaf {
    const Point* first = nullptr;
    const Point* last = nullptr;  ///< The corner at which the last edge ends.
    std::uint32_t polygon = 0;
    std::int32_t edges = 0;

    [[nodiscard]] Segment edge(int i) const { return {first[i], i + 1 < edges ? first[i + 1] : *last}; }
  };

  explicit EdgeTree(std::span<const Polygon> polygons);

  /// As `DiscTree::search`, over the leaves. Those of a ring come in its order.
  template <class Choose, class Found>
  [[nodiscard, gnu::always_inline]] bool search(const Choose& choose, const Found& found) const {
    return leaf_discs_.search(choose, [&](std::size_t leaf) { return found(leaves_[leaf]); }, {});
  }

  /// Offers `found` each polygon that holds the point, until it returns true.
  template <class Found>
  [[nodiscard, gnu::always_inline]] bool any_polygon_at(Point point, const Found& found) const {
    return polygon_discs_.search(
        [&](const DiscTree::Discs& discs) { return DiscTree::discs_near(discs, point, 0); },
        [&](std::size_t place) {
          return holds(place, point) && found(leaves_[first_leaves_[place]].polygon);
        },
        {});
  }

 private:
  void add_ring(const Ring& ring, std::uint32_t polygon, std::vector<Box>& boxes);
  /// Whether the polygon at that place in the tree's order does.
  [[nodiscard]] bool holds(std::size_t place, Point point) const;

  std::vector<Leaf> leaves_;  ///< Polygons that lie together follow each other.
  DiscTree leaf_discs_;
  std::vector<Box> polygon_boxes_;  ///< In that order.
  DiscTree polygon_discs_;
  std::vector<std::size_t> first_leaves_;  ///< Of each polygon, and then the end.
};

}  // namespace echoroute::geo
