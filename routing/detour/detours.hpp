#pragma once

#include <deque>
#include <vector>

#include "echoroute/routing/detour/detour_search.hpp"
#include "echoroute/routing/detour/en_route.hpp"
#include "echoroute/routing/detour/lazy.hpp"

namespace echoroute::routing {

/// The weather in the forms that searches need, made once for all the plans of an advisory. It refers to its
/// arguments.
class SearchWeather {
 public:
  SearchWeather(const Chart& chart, const Weather& weather, const Outlook& outlook);

  [[nodiscard]] const Chart& chart() const { return chart_; }
  /// The newest picture, or the best forecast for a later step.
  [[nodiscard]] const Weather& at(std::size_t step) const {
    return step == 0 ? weather_ : outlook_.best[step];
  }
  [[nodiscard]] const std::vector<StormObstacles>& forecast() const { return forecast_; }
  [[nodiscard]] const StormRaster& raster() const {
    return *raster_.get([&] { return std::optional(StormRaster(chart_, weather_, outlook_)); });
  }

  [[nodiscard]] const EnRoute& en_route() const {
    return *en_route_.get([&] { return std::optional(EnRoute(chart_, raster())); });
  }

 private:
  const Chart& chart_;
  const Weather& weather_;
  const Outlook& outlook_;
  std::vector<StormObstacles> forecast_;
  Lazy<std::optional<StormRaster>> raster_;
  Lazy<std::optional<EnRoute>> en_route_;
};

struct DetourRequest {
  std::size_t route = 0;
  const Path* track = nullptr;  ///< The route's published track to a runway that is open.
  std::size_t window = 0;       ///< The further steps for which flights may enter.
  const OpposingTraffic* traffic = nullptr;
  bool is_second_try = false;  ///< Two ways will do.
};

/// Finds detours in one weather, for flights that enter from one step of the forecast on. A way must be clear
/// both of those storms and of the best forecast for when it is flown. It refers to its arguments, and is
/// safe to use from many threads.
class DetourPlanner {
 public:
  /// `spare` is kept from that step's storms beyond the margin.
  explicit DetourPlanner(const SearchWeather& weather, std::size_t entry_step = 0, geo::Length spare = {});

  /// For a flight that enters that many minutes after the planner's step.
  [[nodiscard]] Clock clock(double later_min = 0) const;

  /// Whether the track, but for its final or climb, is clear for the flights of the request's window.
  [[nodiscard]] bool stays_clear(const DetourRequest& request, double later_min = 0) const;

  /// The track's miles near rain that may grow or drift onto it, weighted as in `StormRaster`.
  [[nodiscard]] double exposed_nm(const DetourRequest& request) const;

  /// Different ways round: the shortest, the least work on both sides, and those that give the rain a wider
  /// berth.
  [[nodiscard]] std::vector<Path> detours(const DetourRequest& request) const;

  /// What the storms outside the terminal area do to traffic that flies this track in place of the route's
  /// own.
  [[nodiscard]] EnRouteWay en_route_way(std::size_t route, const Path& track) const;

  /// Whether those storms leave the route's own outer fix no way in or out within the longest detour.
  [[nodiscard]] bool is_walled_off(std::size_t route) const;

  /// One way round, found quickly.
  [[nodiscard]] std::optional<Path> any_detour(const DetourRequest& request) const;

 private:
  struct AirportPoints {
    explicit AirportPoints(Barriers its_own) : barriers(std::move(its_own)) {}

    Barriers barriers;
    Lazy<std::optional<TurnGraph>> graph;
  };

  [[nodiscard]] const Barriers& barriers_of(std::size_t route) const {
    return airports_[chart_.airport_of_route[route]].barriers;
  }
  [[nodiscard]] const TurnGraph& graph_of(std::size_t route) const;
  [[nodiscard]] const TurningPoints& gates_of(std::size_t route) const;
  [[nodiscard]] DetourQuery plain_query(const DetourRequest& request, const TurningPoints& beside) const;
  [[nodiscard]] std::optional<Path> search(const DetourQuery& query, RouteGraph& graph) const;
  [[nodiscard]] std::optional<std::size_t> usable_downwind(const DetourRequest& request) const;
  [[nodiscard]] geo::Segment storm_crossing(const DetourRequest& request) const;

  const SearchWeather& shared_;
  const Chart& chart_;
  const Weather& weather_;
  std::size_t entry_step_;
  std::size_t steps_;
  StormObstacles storms_with_slack_;
  Obstacle unobserved_;
  Obstacle unobserved_widely_;
  Obstacle wide_berth_;
  std::deque<AirportPoints> airports_;
  std::vector<Lazy<TurningPoints>> gates_;  ///< By route.
};

}  // namespace echoroute::routing
