#include "echoroute/routing/detour/route_graph.hpp"

#include <bit>
#include <cmath>
#include <memory>

namespace echoroute::routing {
namespace {

WayIn octant_of(geo::Point run) {
  return 1U << ((run.x > 0 ? 4U : 0U) + (run.y > 0 ? 2U : 0U) +
                (std::abs(run.x) > std::abs(run.y) ? 1U : 0U));
}

bool goes_round(geo::Point outward) { return dot(outward, outward) > 0; }

}  // namespace

RouteGraph::RouteGraph(const DetourQuery& query)
    : query_(query), track_(*query.track), arrives_(query.kind == Direction::arrival) {
  const auto add = [&](const TurningPoints& points) {
    for (const TurningPoint& turn : points) nodes_.push_back({turn.waypoint.point, turn.outward, &turn});
    return size();
  };
  nodes_.reserve(track_.size() + query.gates->size() + query.beside_traffic->size() +
                 query.graph->points().size());
  for (const Waypoint& point : track_) nodes_.push_back({point.point});
  first_turn_ = add(*query.gates);
  first_shared_ = add(*query.beside_traffic);
  add(query.graph->points());

  const geo::Point outer = (arrives_ ? track_.front() : track_.back()).point;
  const geo::Point inner = (arrives_ ? track_.back() : track_.front()).point;
  for (Node& node : nodes_) {
    double to_outer = squared_distance(node.point, outer);
    for (std::size_t gate = first_gate(); gate < first_turn_; ++gate)
      to_outer = std::min(to_outer, squared_distance(node.point, nodes_[gate].point));
    node.least_nm_flown = arrives_ ? std::sqrt(to_outer) : norm(node.point - inner);
    node.least_nm_left = arrives_ ? norm(node.point - inner) : std::sqrt(to_outer);
  }
}

std::span<RouteGraph::Leg> RouteGraph::legs_from(std::size_t node, WayIn way_in) {
  // A path leaves a turn round an obstacle on the side that it came in by.
  const unsigned side = goes_round(nodes_[node].outward) ? std::countr_zero(way_in) : 1;
  std::optional<std::span<Leg>>& legs = nodes_[node].legs.at(side);
  if (!legs) {
    found_.clear();
    find_legs(node, side);
    legs.emplace(std::pmr::polymorphic_allocator<Leg>(&leg_memory_).allocate(found_.size()), found_.size());
    std::ranges::uninitialized_copy(found_, *legs);
  }
  return *legs;
}

void RouteGraph::find_legs(std::size_t from, unsigned side) {
  const Node& here = nodes_[from];
  const bool is_on_track = here.turn == nullptr;
  if (is_on_track && !can_leave_at(from)) return;
  for (std::size_t to = is_on_track ? from + 2 : 1; to < track_.size(); ++to) {
    if (can_rejoin_at(to) && side_passed(here.outward, point(to) - here.point) == side)
      add_leg(from, to, Leg::Known::nothing);
  }
  for (std::size_t to = arrives_ ? first_turn_ : first_gate(); to < (is_on_track ? size() : first_shared_);
       ++to) {
    const geo::Point run = point(to) - here.point;
    if (is_on_track ||
        (may_link(run, here.outward, nodes_[to].outward) && side_passed(here.outward, run) == side))
      add_leg(from, to, Leg::Known::nothing);
  }
  if (is_on_track) return;
  if (from < first_shared_) {
    for (const std::uint32_t to : query_.graph->in_reach_of(*here.turn, side))
      add_leg(from, first_shared_ + to, Leg::Known::nothing);
  } else {
    for (const std::uint32_t to : query_.graph->links(from - first_shared_, side))
      add_leg(from, first_shared_ + to, Leg::Known::not_surely_blocked);
  }
}

inline void RouteGraph::add_leg(std::size_t from, std::size_t to, Leg::Known known) {
  const Node& there = nodes_[to];
  const geo::Point run = there.point - nodes_[from].point;
  const double length_nm = norm(run);
  if (nodes_[from].least_nm_flown + length_nm + there.least_nm_left > query_.longest.nm() ||
      length_nm < least_leg_nm ||
      (!arrives_ && is_goal(to) && !is_gentle(run, query_.en_route_heading(there.point))))
    return;
  WayIn way_in = goes_round(there.outward) ? 1U << side_passed(there.outward, run) : octant_of(run);
  if (to + 1 < track_.size() && is_gentle(run, track_[to + 1].point - there.point)) way_in = lined_up;
  found_.push_back({.run = run,
                    .length_nm = length_nm,
                    .to = static_cast<std::uint32_t>(to),
                    .way_in = way_in,
                    .known = known});
}

}  // namespace echoroute::routing
