#pragma once

#include <optional>

#include "echoroute/routing/detour/route_graph.hpp"

namespace echoroute::routing {

/// The cheapest way along the track that leaves and rejoins it at its points, and keeps its final or climb,
/// which it does not test. It has no new turn over 90° and no new leg under `shortest_new_leg_nm`, gains
/// nothing by a short cut, and uses a gate point only where the outer fix is covered or far out of the way.
/// A* over the turning points, testing a leg exactly only when it is the best one left.
/// Its new points have no names yet. Safe to call from many threads, each with its own graph.
[[nodiscard]] std::optional<Path> search_detour(const DetourQuery& query, RouteGraph& graph);

}  // namespace echoroute::routing
