#pragma once

#include <string>
#include <vector>

#include "echoroute/pipeline/advise/advise.hpp"

namespace echoroute::pipeline {

/// One row of capacity.csv. It refers to the result that it came from.
struct CapacityLine {
  const routing::Resource* resource = nullptr;
  Time start;
  Time end;
  int scenario = 0;
  double probability = 1;
  routing::Rate rate;
};

/// By resource, time and scenario. One picture gives one row a resource, for the next 60 minutes.
[[nodiscard]] std::vector<CapacityLine> capacity_lines(const AdviseResult& result);

[[nodiscard]] std::string capacity_csv(const AdviseResult& result);

}  // namespace echoroute::pipeline
