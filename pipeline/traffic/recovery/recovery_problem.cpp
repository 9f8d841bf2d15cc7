#include "echoroute/pipeline/traffic/recovery/recovery_problem.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include <fmt/core.h>

#include "echoroute/pipeline/traffic/recovery/recovery_airspace.hpp"
#include "echoroute/scheduling/core/rate_counter.hpp"

namespace echoroute::pipeline {
namespace {

namespace recovery = scheduling::recovery;
using scheduling::Seconds;

class RecoveryProblemBuilder {
 public:
  RecoveryProblemBuilder(const SolverInput& input, const RecoveryRules& rules)
      : input_(input),
        confidence_(rules.confidence),
        itineraries_(input, input.capacity),
        airspace_(recovery_airspace(input, itineraries_.sectors(), rules.confidence)),
        problem_(airspace_.problem) {
    problem_.risk_control = rules.model == RecoveryModel::risk_control;
    if (input.flights.empty()) return;
    const auto [first, last] = std::ranges::minmax_element(input.flights, {}, &Flight::time);
    if (last->time - first->time > recovery::longest_span) {
      input.fail(*last, fmt::format("this flight is more than {} days after {}. Split the table by time.",
                                    recovery::longest_span.count(), first->id));
    }
    span_ = {std::chrono::floor<std::chrono::days>(first->time) - std::chrono::days(1),
             last->time + std::chrono::days(3)};
  }

  void add(const Flight& flight) {
    recovery::Flight added{
        .id = flight.id,
        .movement = movement_of(flight.kind),
        .wake = input_.wake_of(flight),
        .planned = flight.time,
        .latest = flight.time + max_delay_of(flight, input_.model.max_runway_delay_min(flight.kind)),
        .airport = index_of(problem_.airports, flight.airport),
        .route = flight.route};
    added.runways = runways_of(flight, added);
    added.apron = apron_of(flight, added.airport);
    add_passages(flight, added);
    problem_.flights.push_back(std::move(added));
  }

  [[nodiscard]] recovery::Problem finish() && {
    meter_restrictions();
    return std::move(problem_);
  }

 private:
  /// Flights an hour in each step; nothing where there is no limit.
  using Rates = std::vector<std::optional<double>>;

  [[nodiscard]] static std::size_t index_of(const auto& items, const std::string& id) {
    return static_cast<std::size_t>(routing::find(items, id) - items.data());
  }

  /// The planned runway is the one that the flight names; flights with none take the runways in turn.
  std::vector<std::size_t> runways_of(const Flight& flight, const recovery::Flight& added) {
    std::vector<std::size_t> runways;
    for (std::size_t runway = 0; runway < problem_.runways.size(); ++runway) {
      if (problem_.runways[runway].airport == added.airport &&
          serves(airspace_.modes[runway], added.movement))
        runways.push_back(runway);
    }
    if (runways.empty())
      input_.fail(flight, fmt::format("{} has no runway for {}s. Add one under [[runways]].", flight.airport,
                                      name(flight.kind)));
    const std::string_view named = flight.runway;
    auto planned = runways.begin() + turns_[{added.airport, added.movement}]++ % std::ssize(runways);
    if (!named.empty() && !problem_.runways[runways.front()].id.empty()) {
      planned = std::ranges::find(runways, named, [&](std::size_t runway) -> std::string_view {
        return problem_.runways[runway].id;
      });
    }
    if (planned == runways.end())
      input_.fail(flight, fmt::format(R"({} has no runway "{}" for {}s. Correct it, or empty the cell.)",
                                      flight.airport, named, name(flight.kind)));
    std::ranges::rotate(runways, planned);
    return runways;
  }

  [[nodiscard]] std::size_t apron_of(const Flight& flight, std::size_t airport) const {
    const std::string& id = flight.apron;
    if (id.empty()) return airspace_.open_aprons[airport];
    const recovery::Apron* apron = routing::find(problem_.aprons, id);
    if (apron == nullptr || apron->airport != airport) {
      input_.fail(flight, fmt::format(R"({} has no apron "{}". Add it under [[aprons]], or empty the cell.)",
                                      flight.airport, id));
    }
    return index_of(problem_.aprons, id);
  }

  void add_passages(const Flight& flight, recovery::Flight& added) {
    const auto [known, is_new] = ways_.try_emplace(itineraries_.key_of(flight));
    if (is_new) known->second = itineraries_.with_planned_path(flight);
    const Itinerary way = known->second.lengthened(flight.extra_min);
    const auto offset = [&](double minute) {
      return Seconds(std::lround(60 * (flight.lands() ? minute - way.minutes : minute)));
    };
    const auto restrict = [&](const Checkpoint& point, double minute) {
      for (const std::size_t index : restrictions_at(point)) {
        if (std::ranges::count(added.restrictions, index, &recovery::Passage::index) == 0)
          added.restrictions.push_back({index, offset(minute)});
      }
    };
    if (!way.fix.empty()) added.fix = {index_of(problem_.fixes, way.fix), offset(way.fix_minute)};
    for (const Checkpoint& point : way.checkpoints) restrict(point, point.minute);
    for (const Stay& stay : way.stays) {
      if (std::ranges::count(added.sectors, stay.sector, &recovery::Passage::index) > 0) continue;
      added.sectors.push_back({stay.sector, offset(stay.from_min)});
      const recovery::Sector& sector = problem_.sectors[stay.sector];
      if (auto point =
              itineraries_.rated(Checkpoint::Role::sector, {scheduling::ResourceKind::sector, sector.id},
                                 sector.capacity_per_hour)) {
        restrict(*point, stay.from_min);
      }
    }
  }

  /// The place's nominal rate in each period, and the rate in each slot in which the weather lowers it.
  const std::vector<std::size_t>& restrictions_at(const Checkpoint& point) {
    const auto [known, is_new] = restrictions_.try_emplace(point.name);
    if (!is_new) return known->second;
    const auto add = [&, &indices = known->second](Time start, Seconds step, Rates rates, bool is_metered) {
      if (std::ranges::none_of(rates, &std::optional<double>::has_value)) return;
      indices.push_back(problem_.restrictions.size());
      problem_.restrictions.push_back({point.name, start, step});
      rates_.emplace_back(std::move(rates), is_metered);
    };
    using Role = Checkpoint::Role;
    if (point.nominal_per_hour && point.role != Role::runways && point.role != Role::sector)
      add(span_.start, problem_.period,
          Rates((span_.end - span_.start) / problem_.period, point.nominal_per_hour), true);
    if (!point.rated_as || input_.capacity.rows(*point.rated_as).empty()) return known->second;

    const Seconds slot = std::chrono::minutes(input_.airspace().settings.slot_min);
    const std::span<const scheduling::CapacityRow> rows = input_.capacity.rows(*point.rated_as);
    const Time first =
        span_.start + std::max(rows.front().when.start - span_.start, Seconds(0)) / slot * slot;
    const Time end =
        std::min(span_.end,
                 std::ranges::max_element(rows, {}, [](const auto& row) { return row.when.end; })->when.end);
    const double nominal = point.nominal_per_hour.value_or(std::numeric_limits<double>::infinity());
    Rates lowered;
    for (Time start = first; start < end; start += slot) {
      const double rate =
          input_.capacity.rate_per_hour(*point.rated_as, {start, start + slot}, nominal, confidence_);
      lowered.push_back(rate < nominal ? std::optional(rate) : std::nullopt);
    }
    add(first, slot, std::move(lowered), point.is_metered);
    return known->second;
  }

  /// Turns the restrictions' rates into whole flights, now that it is known when flights want them.
  void meter_restrictions() {
    std::vector<std::vector<int>> demand;
    demand.reserve(rates_.size());
    for (const auto& [rates, is_metered] : rates_) demand.emplace_back(rates.size());
    for (const recovery::Flight& flight : problem_.flights) {
      for (const auto& [index, offset] : flight.restrictions) {
        const recovery::Restriction& restriction = problem_.restrictions[index];
        const Seconds since = flight.planned + offset - restriction.start;
        if (since >= Seconds(0) && since / restriction.step < std::ssize(demand[index]))
          ++demand[index][since / restriction.step];
      }
    }
    for (std::size_t index = 0; index < rates_.size(); ++index) {
      const auto& [rates, is_metered] = rates_[index];
      recovery::Restriction& restriction = problem_.restrictions[index];
      std::vector<double> given;
      for (const std::optional<double>& rate : rates) given.push_back(rate.value_or(0));
      const std::vector<int> metered = scheduling::slots_for_demand(given, demand[index], restriction.step);
      restriction.flights.resize(rates.size());
      for (std::size_t step = 0; step < rates.size(); ++step) {
        if (rates[step])
          restriction.flights[step] =
              is_metered ? metered[step]
                         : rounded_up(given[step] * scheduling::in_minutes(restriction.step) / 60);
      }
    }
  }

  const SolverInput& input_;
  double confidence_;
  Itineraries itineraries_;
  RecoveryAirspace airspace_;
  recovery::Problem& problem_;
  /// From a midnight before the first flight enters the airspace until after the last can have left it.
  scheduling::Interval span_;
  std::map<std::pair<std::size_t, scheduling::Direction>, int> turns_;
  std::map<WayKey, Itinerary> ways_;
  std::map<std::string, std::vector<std::size_t>> restrictions_;
  /// For each restriction, its rates and whether it is metered.
  std::vector<std::pair<Rates, bool>> rates_;
};

}  // namespace

recovery::Problem recovery_problem(const SolverInput& input, const RecoveryRules& rules) {
  RecoveryProblemBuilder builder(input, rules);
  for (const Flight& flight : input.flights) builder.add(flight);
  return std::move(builder).finish();
}

}  // namespace echoroute::pipeline
