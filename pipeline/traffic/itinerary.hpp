#pragma once

#include <cmath>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "echoroute/pipeline/traffic/link_times.hpp"
#include "echoroute/pipeline/traffic/sector_map.hpp"
#include "echoroute/pipeline/traffic/solver_input.hpp"

namespace echoroute::pipeline {

/// A place with a rate or limits, which counts each flight as it passes.
struct Checkpoint {
  /// A route is counted at both its ends, so that no flight starts or ends it while it is closed.
  enum class Role { airport, runways, terminal, route_at_runway, route_at_outer_fix, fix, sector };

  Role role = Role::fix;
  std::string name;
  std::optional<scheduling::Resource> rated_as;
  /// The airspace's rate or tightest limit, or else the capacity table's nominal rate.
  std::optional<double> nominal_per_hour;
  std::vector<routing::Limit> limits;
  /// When it is passed, from the itinerary's beginning.
  double minute = 0;
  /// The fix that it is at, and the link time from the runway; empty and 0 at the runway.
  std::string fix;
  double link_min = 0;
  /// Whether fractions of a flight carry over here. At the others they round up, because several places in a
  /// row that are each shut every other period would let nothing through.
  bool is_metered = true;
};

/// A flight's way through the airspace, in minutes from its beginning. It begins with a departure's
/// take-off and ends with an arrival's landing.
struct Itinerary {
  std::string id;  ///< Of its route or path, if it has one.
  double minutes = 0;
  std::vector<Checkpoint> checkpoints;
  std::vector<Stay> stays;
  /// Where it is kept in trail: the flight's `fix`, or else its route's outer end. Empty if there is none.
  std::string fix;
  double fix_minute = 0;

  /// The same way with a detour spread evenly along it.
  [[nodiscard]] Itinerary lengthened(double extra_min) const;
};

/// The whole flights at a place that is not metered.
[[nodiscard]] inline int rounded_up(double flights) { return static_cast<int>(std::ceil(flights - 1e-6)); }

[[nodiscard]] const std::string& outer_fix(const routing::Route& route);

/// Flights that are alike in this have the same itineraries.
using WayKey = std::tuple<routing::Direction, bool, std::vector<std::string>>;

/// A warning if the weather lowers rates in the air while some flights have no known way through it.
[[nodiscard]] Warnings unrouted_warnings(const SolverInput& input);

/// Which fixes count a flight that names both a route and a fix.
enum class CountedFixes { whole_route, named_fix };

/// Works out itineraries from an airspace's routes, links and sector boundaries.
class Itineraries {
 public:
  /// Keeps references to both. The capacities may be other than the input's.
  Itineraries(const SolverInput& input, const scheduling::CapacityTable& capacity,
              CountedFixes counted = CountedFixes::whole_route);

  [[nodiscard]] WayKey key_of(const Flight& flight) const;
  /// By the flight's route and fix, without its `extra_min`. Throws InputError.
  [[nodiscard]] Itinerary of(const Flight& flight) const;
  /// The same, but in the sector that the flight names, if it names one.
  [[nodiscard]] Itinerary in_stated_sector(const Flight& flight) const;
  /// The same, with the fixes and the sectors of its planned path, if one joins its airports. Where the table
  /// has both ends of a flight, those count its take-off's row alone.
  [[nodiscard]] Itinerary with_planned_path(const Flight& flight) const;
  /// The flight on another route, flying straight between that route's outer end and its own route's.
  /// Nothing if that cannot be traced.
  [[nodiscard]] std::optional<Itinerary> moved_to(const routing::Route& route, const Flight& flight) const;
  [[nodiscard]] Itinerary of(const AirportPath& path) const;
  /// On each of the paths between the flight's airports. The planned one is first: that which it names, or
  /// else the shortest. Throws InputError.
  [[nodiscard]] std::vector<Itinerary> on_paths(const Flight& flight) const;
  /// A route's stays, for a flight with nothing else known.
  [[nodiscard]] std::vector<Stay> stays_of(const routing::Route& route) const;

  [[nodiscard]] const SectorMap& sectors() const { return sectors_; }
  [[nodiscard]] const LinkTimes& links() const { return links_; }
  /// The resource as a checkpoint at minute 0; nothing if neither the airspace nor the table gives it a rate.
  [[nodiscard]] std::optional<Checkpoint> rated(Checkpoint::Role role, const scheduling::Resource& resource,
                                                std::optional<double> nominal_per_hour) const;

 private:
  struct TimedFix {
    std::string id;
    double link_min = 0;
    double minutes = 0;  ///< From the runway: the link time, but no less than that of the fix before.
  };
  /// From the runway outward.
  using Outward = std::vector<TimedFix>;

  [[nodiscard]] Outward outward_of(const Flight& flight) const;
  [[nodiscard]] std::vector<Stay> stays_along(const Flight& flight, const Outward& outward) const;
  [[nodiscard]] Itinerary along(const Flight& flight, const Outward& outward) const;
  void add_airport(const std::string& id, routing::Direction kind, Itinerary& itinerary) const;
  [[nodiscard]] bool counts_at(const Flight& flight, const std::string& fix) const;
  void add_fix(const std::string& id, double minute, double link_min, Itinerary& itinerary) const;
  void add_route(const routing::Route& route, const Outward& outward, Itinerary& itinerary) const;

  const SolverInput& input_;
  const routing::Airspace& airspace_;
  const scheduling::CapacityTable& capacity_;
  CountedFixes counted_;
  std::vector<scheduling::Resource> terminals_;
  std::set<std::string> landings_of_listed_takeoffs_;
  SectorMap sectors_;
  LinkTimes links_;
};

}  // namespace echoroute::pipeline
