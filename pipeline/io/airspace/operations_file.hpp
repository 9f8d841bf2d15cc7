#pragma once

#include "echoroute/pipeline/io/text/toml_table.hpp"
#include "echoroute/pipeline/traffic/airspace_model.hpp"
#include "echoroute/routing/airspace/operations.hpp"

namespace echoroute::pipeline {

/// What to do with an entry that is wrong. A file that was once read has such entries when the airspace has
/// since lost what they name.
enum class BadEntries { refuse, skip };

// The two steps of reading an operations file. Each refuses by an InputError, with the line.

/// The [[runways_in_use]] that hold at `now`. Of several for one airport, the last to start does.
[[nodiscard]] DirectionsInUse read_runways_in_use(const Toml& root, const AirspaceModel& model, Time now,
                                                  BadEntries bad);

/// The rest, for the model that has those runways in use. Closures of its runways are added to it.
[[nodiscard]] routing::Operations read_operations(const Toml& root, AirspaceModel& model, BadEntries bad);

}  // namespace echoroute::pipeline
