#pragma once

#include <array>
#include <map>
#include <vector>

#include "echoroute/pipeline/traffic/itinerary.hpp"
#include "echoroute/scheduling/slots/problem.hpp"

namespace echoroute::pipeline {

/// What a capacity factor scales. Routes go with the fixes.
enum class Scaled { all, airports, fixes };
inline constexpr std::array scaled_names{"all", "airports", "fixes"};

/// The settings that change which slot schedules are allowed.
struct SlotRules {
  double gamma = 0;
  double confidence = scheduling::SlotProblem::default_confidence;
  double capacity_factor = 1;
  Scaled scale = Scaled::all;
};

/// Where the weather in the air counts a flight.
enum class WeatherCounted {
  all_along,  ///< At both ends of its route, and at its fixes.
  /// Only as it enters its route. An advisory's rate for a route already allows for all that lies ahead on
  /// the advised path, which may go round the fixes.
  at_entry
};

/// How far an arrival has come.
enum class Progress {
  on_ground,
  airborne,  ///< It can no longer wait for the places on its path.
  entered    ///< Nor for its route, or that route's sectors.
};

/// Turns itineraries into the slot model's passages, adding a resource when a flight first meets it.
class SlotResources {
 public:
  /// Keeps a reference to the input.
  SlotResources(const SolverInput& input, const SlotRules& rules, WeatherCounted counted);

  /// Those that can still hold the flight, with its `extra_min`. Throws InputError.
  [[nodiscard]] std::vector<scheduling::Passage> passages_of(const Flight& flight,
                                                             Progress progress = Progress::on_ground);
  /// Those that only its path between the airports has.
  [[nodiscard]] std::vector<scheduling::Passage> passages_on_path(const Flight& flight);
  /// How long before its runway time the flight enters its route: none for a departure.
  [[nodiscard]] scheduling::Seconds entry_lead(const Flight& flight);

  /// The resources met so far, with no flights.
  [[nodiscard]] const scheduling::SlotProblem& problem() const { return problem_; }

 private:
  struct LinkedPassage {
    scheduling::Passage passage;
    std::optional<double> link_min;  ///< Absent at the runway, where a detour changes nothing.
    Progress holds_until = Progress::entered;

    [[nodiscard]] scheduling::Passage flown_by(const Flight& flight) const;
  };
  struct Way {
    std::vector<LinkedPassage> passages;
    std::optional<double> entry_link_min;
  };

  const Way& way_of(const Flight& flight);
  void add_passages(const Flight& flight, const Itinerary& itinerary, Progress holds_until, Way& way);
  [[nodiscard]] std::vector<Checkpoint> counted_checkpoints(const Flight& flight,
                                                            const Itinerary& itinerary) const;
  /// A sector counts a flight as it enters.
  [[nodiscard]] std::vector<Checkpoint> sector_checkpoints(const Flight& flight,
                                                           const Itinerary& itinerary) const;
  std::size_t resource_at(const Checkpoint& point);
  /// The link's place among the fix's deviations.
  std::size_t link_to(std::size_t resource, const std::string& airport, const std::string& fix);

  const SolverInput& input_;
  SlotRules rules_;
  WeatherCounted counted_;
  Itineraries itineraries_;
  scheduling::SlotProblem problem_;
  std::map<std::string, std::size_t> resource_by_name_;
  std::map<std::pair<std::string, std::string>, std::size_t> link_index_;
  std::map<WayKey, Way> ways_;
};

}  // namespace echoroute::pipeline
