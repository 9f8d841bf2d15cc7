#pragma once

#include <vector>

#include "echoroute/pipeline/forecast/sequence.hpp"
#include "echoroute/pipeline/output_set.hpp"

namespace echoroute::pipeline {

/// What is asked of a forecast, by `nowcast` and by `score`.
struct ForecastQuestion {
  std::vector<double> leads_min;
  double threshold_dbz = 35;

  /// In rising order, each once. Throws UsageError unless all are whole minutes.
  [[nodiscard]] std::vector<std::chrono::minutes> leads() const;
};

/// dbz_NNN.tif and probability_NNN.tif for each lead, and nowcast.json.
[[nodiscard]] OutputSet nowcast_files(const Forecast& forecast, const ForecastQuestion& question);

}  // namespace echoroute::pipeline
