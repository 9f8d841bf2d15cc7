#include "echoroute/routing/blockage/storm_pieces.hpp"

#include <numeric>

#include <boost/pending/disjoint_sets.hpp>

namespace echoroute::routing {
namespace {

constexpr std::size_t capsules_in_a_strand = 8;

/// True when the disc about the corner that they share reaches between the corridor's ends.
bool continues(const Capsule& last, const Capsule& next, const geo::Box& frame) {
  const geo::Point corner = next.edge().from;
  return last.edge().to == corner && last.radius() == next.radius() && corner.x >= -next.radius() &&
         corner.x <= frame.high.x + next.radius();
}

Strand make_strand(std::span<const Capsule> capsules) {
  geo::Box box;
  box.add(capsules.front().edge().from);
  for (const Capsule& capsule : capsules) box.add(capsule.edge().to);
  return {capsules, box.centre(), norm(box.size()) / 2 + capsules.front().radius()};
}

std::vector<Strand> make_strands(std::span<const Capsule> capsules, const geo::Box& frame) {
  std::vector<Strand> strands;
  for (std::size_t first = 0, end = 1; first < capsules.size(); ++end) {
    if (end < capsules.size() && end - first < capsules_in_a_strand &&
        continues(capsules[end - 1], capsules[end], frame)) {
      continue;
    }
    strands.push_back(make_strand(capsules.subspan(first, end - first)));
    first = end;
  }
  return strands;
}

/// A quick sufficient test: the discs about their first corners share a point between the corridor's ends.
bool plainly_overlap(const Strand& a, const Strand& b, const geo::Box& frame) {
  const Capsule& one = a.capsules.front();
  const Capsule& other = b.capsules.front();
  geo::Point shared = 0.5 * (one.edge().from + other.edge().from);
  shared.x = std::clamp(shared.x, 0.0, frame.high.x);
  return squared_distance(shared, one.edge().from) <= one.radius() * one.radius() &&
         squared_distance(shared, other.edge().from) <= other.radius() * other.radius();
}

void add_strand(Piece& piece, const Strand& strand) {
  if (piece.strands.empty()) {
    piece.leftmost = strand.capsules.front().extreme(1);
    piece.rightmost = strand.capsules.front().extreme(-1);
  }
  piece.strands.push_back(strand);
  piece.box.add(strand.centre - geo::Point{strand.radius, strand.radius});
  piece.box.add(strand.centre + geo::Point{strand.radius, strand.radius});
  for (const Capsule& capsule : strand.capsules) {
    piece.leftmost = std::ranges::max(piece.leftmost, capsule.extreme(1), {}, &geo::Point::y);
    piece.rightmost = std::ranges::min(piece.rightmost, capsule.extreme(-1), {}, &geo::Point::y);
  }
}

}  // namespace

std::vector<Capsule> grow_edges(const Corridor& corridor, std::span<const geo::Region::Edge> edges,
                                std::span<const geo::Segment> inside, geo::Length margin) {
  const geo::Box frame = corridor.box();
  const geo::Box reach = frame.grown(margin.nm());
  std::vector<Capsule> capsules;
  capsules.reserve(edges.size() + inside.size());
  for (const auto& edge : edges) {
    const geo::Segment side = corridor.to_frame(edge.side);
    if (box_of(side).meets(reach)) capsules.emplace_back(side, margin.nm(), frame.high.x);
  }
  for (const geo::Segment& stretch : inside) {
    geo::Segment side = corridor.to_frame(stretch);
    // Rounding must not push it past the end that it lies on.
    for (geo::Point* end : {&side.from, &side.to}) end->x = std::clamp(end->x, 0.0, frame.high.x);
    capsules.emplace_back(side, 0, frame.high.x);
  }
  return capsules;
}

std::vector<Piece> join_into_pieces(std::span<const Capsule> capsules, const Corridor& corridor) {
  const geo::Box frame = corridor.box();
  const std::vector<Strand> strands = make_strands(capsules, frame);
  boost::disjoint_sets_with_storage<> sets(strands.size());
  for (std::size_t i = 1; i < strands.size(); ++i) {
    if (continues(strands[i - 1].capsules.back(), strands[i].capsules.front(), frame))
      sets.union_set(i - 1, i);
  }

  std::vector<std::size_t> by_x(strands.size());
  std::iota(by_x.begin(), by_x.end(), 0);
  const auto x_of = [&](std::size_t strand) { return strands[strand].capsules.front().edge().from.x; };
  std::ranges::stable_sort(by_x, {}, x_of);
  for (auto a = by_x.begin(); a != by_x.end(); ++a) {
    const double furthest = x_of(*a) + 2 * strands[*a].capsules.front().radius();
    for (auto b = a + 1; b != by_x.end() && x_of(*b) <= furthest; ++b) {
      if (plainly_overlap(strands[*a], strands[*b], frame)) sets.union_set(*a, *b);
    }
  }

  std::vector<Piece> pieces(strands.size());
  for (std::size_t i = 0; i < strands.size(); ++i) add_strand(pieces[sets.find_set(i)], strands[i]);
  std::erase_if(pieces, [](const Piece& piece) { return piece.strands.empty(); });
  return pieces;
}

std::optional<geo::Segment> gap_between(const Piece& a, const Piece& b, double limit) {
  if (!a.box.grown(limit).meets(b.box)) return std::nullopt;
  struct Pair {
    double least_gap;
    const Strand* one;
    const Strand* other;
  };
  std::vector<Pair> pairs;
  for (const Strand& one : a.strands) {
    for (const Strand& other : b.strands) {
      const double least_gap = norm(one.centre - other.centre) - one.radius - other.radius;
      if (least_gap < limit) pairs.push_back({least_gap, &one, &other});
    }
  }

  // Nearest first, so that the limit soon rules out the rest.
  std::optional<geo::Segment> best;
  std::ranges::make_heap(pairs, std::greater(), &Pair::least_gap);
  for (; !pairs.empty() && limit > 0 && pairs.front().least_gap < limit; pairs.pop_back()) {
    std::ranges::pop_heap(pairs, std::greater(), &Pair::least_gap);
    for (const Capsule& one : pairs.back().one->capsules) {
      for (const Capsule& other : pairs.back().other->capsules) {
        const geo::Segment gap = one.gap_to(other);
        if (gap.length() >= limit) continue;
        best = gap;
        limit = gap.length();
      }
    }
  }
  return best;
}

}  // namespace echoroute::routing
