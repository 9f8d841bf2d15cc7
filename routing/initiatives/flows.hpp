#pragma once

#include <functional>

#include "echoroute/routing/initiatives/need.hpp"

namespace echoroute::routing {

// What the needs of every kind share: flows, and the pairing of their routes with the initiatives in force.

using Indices = std::vector<std::size_t>;

/// A stop is issued this far ahead. Up to twice as far, the forecast is good only for a warning.
inline constexpr std::size_t coming_steps = 30 / step_min;

/// The routes of one airport and direction, or one en-route route.
struct Flow {
  std::size_t airport = 0;
  Direction direction = Direction::arrival;
  Indices routes;
};

[[nodiscard]] std::vector<Flow> flows_of(const Chart& chart);

[[nodiscard]] Indices those(const Indices& routes, const std::function<bool(std::size_t)>& test);

[[nodiscard]] bool lists(const std::vector<std::string>& ids, const Chart& chart, std::size_t route);

/// The flow's initiatives of one kind that the weather called for, and whose end has not come: those on its
/// routes, or else those on its origins.
[[nodiscard]] std::vector<const Initiative*> in_force_for(const Advised& advised, const Flow& flow,
                                                          InitiativeKind kind, bool on_origins = false);

[[nodiscard]] Need need_of(const Advised& advised, const Flow& flow, InitiativeKind kind, Indices routes);

/// It lasts while any of its routes needs it.
void set_lasting(Need& need, const std::function<std::vector<double>(std::size_t route)>& chances);

/// Shares the routes out among the initiatives in force, and new ones. `belong_together` says which may share
/// one.
[[nodiscard]] std::vector<Pairing> shared_out(
    const Advised& advised, const Flow& flow, InitiativeKind kind, const Indices& routes,
    const std::vector<const Initiative*>& in_force,
    const std::function<bool(std::size_t, std::size_t)>& belong_together);

/// Routes of one gate belong together, or all of a flow once there would be too many initiatives.
[[nodiscard]] std::function<bool(std::size_t, std::size_t)> by_gate(const Advised& advised);

/// The step at which the runways are first too likely to be shut, by some measure.
[[nodiscard]] std::optional<std::size_t> runways_close(const Situation& situation, const Flow& flow,
                                                       double least_chance);

/// A stop for the origins from which a flight that takes off now has no way, or a reroute for those with a
/// way round.
[[nodiscard]] Pairing on_origins(const Advised& advised, const Flow& flow, InitiativeKind kind);

/// Adds, with no need, each initiative in force of the stage that nothing was paired with.
[[nodiscard]] std::vector<Pairing> completed(std::vector<Pairing> pairings, const Advised& advised,
                                             bool are_stops);

}  // namespace echoroute::routing
