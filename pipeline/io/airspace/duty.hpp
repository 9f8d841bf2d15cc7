#pragma once

#include <filesystem>
#include <memory>

#include <nlohmann/json_fwd.hpp>

#include "echoroute/pipeline/base/warning.hpp"
#include "echoroute/pipeline/io/airspace/operations_file.hpp"
#include "echoroute/pipeline/io/text/toml_table.hpp"
#include "echoroute/pipeline/traffic/airspace_model.hpp"
#include "echoroute/routing/airspace/chart.hpp"
#include "echoroute/routing/airspace/operations.hpp"

namespace echoroute::pipeline {

/// The files that say how an airspace is being run. The last two may be empty.
struct DutyFiles {
  std::string airspace;
  std::string operations{};
  std::string metar{};
  /// In place of the first two files, whose names then serve only for messages.
  std::shared_ptr<const nlohmann::ordered_json> airspace_values{};
  std::shared_ptr<const nlohmann::ordered_json> operations_values{};
  BadEntries bad_entries = BadEntries::refuse;  ///< Of the operations.

  [[nodiscard]] Toml read_airspace() const {
    return airspace_values ? Toml::of(*airspace_values, airspace) : Toml::read(airspace);
  }
};

/// An airspace as it is run at one time: with the runways in use, and all that the people on duty have said.
struct Duty {
  AirspaceModel model;
  routing::Chart chart;
  routing::Operations operations;
  std::string operations_text;
  Warnings warnings;
};

/// The operations file chooses the runways. Without a word from it they are those that were in use, `last`,
/// until the wind turns them. Throws InputError.
[[nodiscard]] Duty read_duty(const DutyFiles& files, Time now, const DirectionsInUse& last = {});

}  // namespace echoroute::pipeline
