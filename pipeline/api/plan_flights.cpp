#include "echoroute/pipeline/api/plan_flights.hpp"

#include "echoroute/pipeline/api/capacity_rows.hpp"
#include "echoroute/pipeline/traffic/blind_rates.hpp"
#include "echoroute/pipeline/traffic/plan/flight_state.hpp"
#include "echoroute/pipeline/traffic/plan/plan_rates.hpp"

namespace echoroute::pipeline {
namespace {

/// The runway is each solver's own to choose.
SolverInput on_routes_of(SolverInput input, const RollingPlan& plan, scheduling::CapacityTable capacity) {
  for (std::size_t index = 0; index < plan.flights.size(); ++index) {
    Flight& flight = input.flights[index];
    const Flight& planned = plan.flights[index].flight;
    std::tie(flight.route, flight.fix, flight.extra_min) =
        std::tie(planned.route, planned.fix, planned.extra_min);
  }
  input.capacity = std::move(capacity);
  return input;
}

}  // namespace

Traffic::Traffic(SolverInput input, const routing::Chart& chart, Time now,
                 std::vector<PlannedFlight> previous)
    : input_(with_past_takeoffs(std::move(input), previous, now)),
      basis_{.now = now, .previous = std::move(previous), .routes = choose_routes(chart, input_.flights)},
      chart_(routing::make_chart(with_demand_of(input_, basis_))) {}

void Traffic::follow(const AdviseResult& advice, const scheduling::CapacityTable& last_rates) {
  input_.capacity = plan_rates(capacity_table(advice), chart_.settings().confidence, basis_.now, last_rates,
                               stated_limits(advice));
  basis_.reroutes = reroutes_of(*advice.chart, advice.advisory, advice.time);
  basis_.origins = origin_spells(*advice.chart, advice.advisory, advice.time);
  basis_.forecast_end = advice.is_stale ? basis_.now : advice.time + capacity_horizon(advice);
}

void Traffic::fly_as_published(scheduling::CapacityTable rates) {
  input_.capacity = std::move(rates);
  basis_.reroutes.clear();
  basis_.origins.clear();
  basis_.forecast_end = basis_.now;
}

AdviseResult advise_and_follow(Traffic& traffic, Screened radar, const AdviseSettings& settings,
                               const routing::Standing& standing, scheduling::CapacityTable last_rates) {
  AdviseSettings with_origins = settings;
  with_origins.origins = traffic.origins();
  const Adviser adviser(traffic.chart(), std::move(with_origins));
  const Time now = traffic.basis().now;
  if (!radar.frames.empty() && radar.is_stale(now, settings.max_age)) {
    // Old pictures are still the last that was seen.
    traffic.follow(adviser.advise(radar, {}, radar.frames.back().time), last_rates);
    last_rates = traffic.input().capacity;
  }
  AdviseResult advice = adviser.advise(std::move(radar), standing, now);
  traffic.follow(advice, last_rates);
  return advice;
}

PlanResult plan_with_alternatives(const Traffic& traffic, const AdviseResult& advice,
                                  const AlternativeSettings& settings) {
  const SolverInput& input = traffic.input();
  const scheduling::CapacityTable scenarios = capacity_table(advice);
  Traffic dry = traffic;
  dry.fly_as_published(scenarios.dry());
  PlanResult result{
      .plan = traffic.plan(), .dry = dry.plan(), .settings = settings, .warnings = input.warnings};
  result.alternatives = compare_solvers(
      on_routes_of(input, result.plan, advice.is_stale ? input.capacity : relax_where_blind(scenarios)),
      on_routes_of(input, result.dry, dry.input().capacity), settings);

  if (advice.is_stale) {
    result.warnings.insert(
        result.warnings.begin(),
        {"plan_without_radar",
         knows_no_rate(input.capacity)
             ? "with no radar, and no storm that was last seen, the plan takes every rate to be nominal."
             : "with no radar, the plan keeps to the rates that were last seen, as they relax."});
  }
  merge_warnings(result.warnings, result.plan.warnings);
  for (const Warning& warning : result.alternatives.warnings()) {
    if (std::ranges::count(result.warnings, warning.code, &Warning::code) == 0)
      result.warnings.push_back(warning);
  }
  return result;
}

}  // namespace echoroute::pipeline
