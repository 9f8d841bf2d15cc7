#include "echoroute/routing/detour/route_graph.hpp"

#include <bit>
#include <cmath>
#include <memory>

namespace echoroute::routing {
namespace {

unsigned octant_of(geo::Point run) {
  return 4 * static_cast<unsigned>(run.x > 0) + 2 * static_cast<unsigned>(run.y > 0) +
         static_cast<unsigned>(std::abs(run.x) > std::abs(run.y));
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
  if (legs) return *legs;

  find_ends(node, side);
  Leg* const first = std::pmr::polymorphic_allocator<Leg>(&leg_memory_).allocate(ends_.size());
  Leg* end = first;
  for (const std::uint32_t to : ends_) {
    const geo::Point run = point(to) - point(node);
    std::construct_at(end, Leg{.run = run, .length_nm = norm(run), .to = to, .way_in = way_into(to, run)});
    end += static_cast<int>(is_worth_trying(node, to, end->length_nm));
  }
  return legs.emplace(first, end);
}

void RouteGraph::find_ends(std::size_t from, unsigned side) {
  ends_.clear();
  const Node& here = nodes_[from];
  const bool is_on_track = here.turn == nullptr;
  if (is_on_track && !can_leave_at(from)) return;
  const auto try_leg_to = [&](std::size_t to) {
    const geo::Point run = point(to) - here.point;
    if (side_passed(here.outward, run) != side || !is_worth_trying(from, to, norm(run)) ||
        (!arrives_ && is_goal(to) && !is_gentle(run, query_.en_route_heading(point(to)))))
      return;
    if (!query_.raster->surely_blocks({here.point, point(to)}, entry_step_, query_.barriers->near_field))
      ends_.push_back(to);
  };
  for (std::size_t to = is_on_track ? from + 2 : 1; to < track_.size(); ++to) {
    if (can_rejoin_at(to)) try_leg_to(to);
  }
  const std::size_t end = is_on_track ? size() : first_shared_;
  for (std::size_t to = arrives_ ? first_turn_ : first_gate(); to < end; ++to) {
    if (is_on_track || may_link(point(to) - here.point, here.outward, nodes_[to].outward)) try_leg_to(to);
  }
  if (is_on_track) return;

  const auto add_shared = [&](std::span<const std::uint32_t> links) {
    for (const std::uint32_t to : links) ends_.push_back(first_shared_ + to);
  };
  if (from < first_shared_) {
    add_shared(query_.graph->links_from(*here.turn, side));
  } else {
    add_shared(query_.graph->links(from - first_shared_, side));
  }
}

inline bool RouteGraph::is_worth_trying(std::size_t from, std::size_t to, double length_nm) const {
  const double spare_nm = query_.longest.nm() - nodes_[from].least_nm_flown - nodes_[to].least_nm_left;
  return std::min(spare_nm - length_nm, length_nm - least_leg_nm) >= 0;
}

inline WayIn RouteGraph::way_into(std::size_t node, geo::Point run) const {
  if (node + 1 < track_.size() && is_gentle(run, point(node + 1) - point(node))) return lined_up;
  const std::array ways{octant_of(run), side_passed(nodes_[node].outward, run)};
  return 1U << ways[static_cast<unsigned>(goes_round(nodes_[node].outward))];
}

}  // namespace echoroute::routing
