#include "echoroute/geo/disc_tree.hpp"

#include <algorithm>
#include <new>

namespace echoroute::geo {
namespace {

std::vector<DiscTree::Discs> discs_round(std::span<const Box> boxes) {
  // Room for the rounding of floats, in the discs and in the segments that they are tested against.
  constexpr double least_spare = 0.02;
  constexpr double spare_share = 1e-5;
  constexpr float missing = -1e15F;
  std::vector<DiscTree::Discs> nodes((boxes.size() + DiscTree::fan_out - 1) / DiscTree::fan_out);
  if (!nodes.empty()) nodes.back().radius.fill(missing);
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    DiscTree::Discs& node = nodes[i / DiscTree::fan_out];
    const Point centre = boxes[i].centre();
    const double radius = norm(boxes[i].size()) / 2;
    node.x[i % DiscTree::fan_out] = static_cast<float>(centre.x);
    node.y[i % DiscTree::fan_out] = static_cast<float>(centre.y);
    node.radius[i % DiscTree::fan_out] = static_cast<float>(
        radius + least_spare + spare_share * (radius + std::abs(centre.x) + std::abs(centre.y)));
  }
  return nodes;
}

}  // namespace

Box box_round(std::span<const Box> boxes) {
  Box all;
  for (const Box& box : boxes) {
    all.add(box.low);
    all.add(box.high);
  }
  return all;
}

DiscTree::DiscTree(std::vector<Box> boxes) : size_(boxes.size()) {
  // A search has a byte of one word for each level.
  if (size_ > std::size_t{1} << bits_a_level * sizeof(std::uint64_t)) throw std::bad_alloc();
  while (boxes.size() > (levels_.empty() ? 0 : 1)) {
    const std::size_t nodes = levels_.emplace_back(discs_round(boxes)).size();
    for (std::size_t node = 0; node < nodes; ++node)
      boxes[node] = box_round(std::span(boxes).subspan(
          node * fan_out, std::min<std::size_t>(fan_out, boxes.size() - node * fan_out)));
    boxes.resize(nodes);
  }
}

}  // namespace echoroute::geo
