#include "echoroute/pipeline/traffic/check/check.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "echoroute/pipeline/traffic/flow/flow.hpp"
#include "echoroute/pipeline/traffic/recovery/recover.hpp"
#include "echoroute/pipeline/traffic/runways/runways.hpp"
#include "echoroute/pipeline/traffic/slots/slots.hpp"

namespace echoroute::pipeline {
namespace {

std::vector<scheduling::Violation> broken_limits(Solver solver, const SolverInput& input,
                                                 const MatchedRows& rows, const CheckSettings& settings) {
  const SlotRules slots;
  const RecoveryRules recovery;
  switch (solver) {
    case Solver::slots:
      return check_slots(
          input, rows,
          {settings.gamma.value_or(slots.gamma), settings.confidence.value_or(slots.confidence),
           settings.capacity_factor.value_or(slots.capacity_factor), settings.scale.value_or(slots.scale)});
    case Solver::runways:
      return check_runways(
          input, rows,
          {.alpha = settings.alpha.value_or(RunwaysSettings{}.alpha), .confidence = settings.confidence});
    case Solver::flow:
      return check_flow(input, rows);
    case Solver::recover:
      return check_recover(
          input, rows,
          {settings.model.value_or(recovery.model), settings.confidence.value_or(recovery.confidence)});
  }
  throw std::invalid_argument("there is no such solver.");
}

}  // namespace

CheckSettings CheckSettings::completed_by(const CheckSettings& recorded) const {
  if (solver && solver != recorded.solver) return *this;
  const auto either = [](const auto& given, const auto& otherwise) { return given ? given : otherwise; };
  return {recorded.solver,
          either(gamma, recorded.gamma),
          either(confidence, recorded.confidence),
          either(capacity_factor, recorded.capacity_factor),
          either(scale, recorded.scale),
          either(alpha, recorded.alpha),
          either(model, recorded.model)};
}

CheckReport check_schedule(const SolverInput& input, const GivenSchedule& schedule,
                           const CheckSettings& settings) {
  const Solver solver = settings.solver.value_or(schedule.looks_like);
  CheckReport report{
      .warnings = input.warnings,
      .subject = fmt::format("{} flights under the limits of {}", input.flights.size(), name(solver))};
  const MatchedRows rows = match_rows(schedule, input.flights, report);
  std::ranges::move(broken_limits(solver, input, rows, settings), std::back_inserter(report.violations));
  return report;
}

}  // namespace echoroute::pipeline
