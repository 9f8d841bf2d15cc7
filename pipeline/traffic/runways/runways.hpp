#pragma once

#include <optional>
#include <vector>

#include "echoroute/pipeline/traffic/given_schedule.hpp"
#include "echoroute/pipeline/traffic/runways/runways_problem.hpp"
#include "echoroute/scheduling/runways/runways.hpp"

namespace echoroute::pipeline {

struct RunwaysSettings {
  /// The search gains little after this.
  static constexpr double default_time_limit_s = 10;

  double alpha = 1;
  bool arrival_priority = true;
  scheduling::RunwayMethod method = scheduling::RunwayMethod::search;
  std::optional<double> confidence;  ///< At which reduced rates are kept, if not `alpha`.
};

struct AirportSequence {
  scheduling::RunwayProblem problem;
  scheduling::RunwaySchedule schedule;
  std::vector<scheduling::QueueLength> queues;
};

struct RunwaysResult {
  Schedule schedule;
  RunwaysSettings settings;
  std::vector<AirportSequence> airports;
};

/// It needs `has_runways`. The objective is in minutes. Throws InputError and UsageError.
[[nodiscard]] RunwaysResult run_runways(const SolverInput& input, const SolverSettings& solver,
                                        const RunwaysSettings& settings = {});

/// The same for a benchmark instance, whose times and objective are in its own units.
[[nodiscard]] Schedule run_instance(const scheduling::RunwayProblem& problem, const SolverSettings& solver,
                                    scheduling::RunwayMethod method);

[[nodiscard]] std::vector<scheduling::Violation> check_runways(const SolverInput& input,
                                                               const MatchedRows& rows,
                                                               const RunwaysSettings& settings);
[[nodiscard]] CheckReport check_instance(const scheduling::RunwayProblem& problem,
                                         const GivenSchedule& schedule);

}  // namespace echoroute::pipeline
