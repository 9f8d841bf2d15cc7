#pragma once

#include "echoroute/pipeline/import/import.hpp"
#include "echoroute/pipeline/import/navigation_data.hpp"

namespace echoroute::pipeline {

/// Reads the request's files, each by its content. The result has every airport asked for.
/// Throws InputError.
[[nodiscard]] NavigationData read_source_files(const ImportRequest& request);

}  // namespace echoroute::pipeline
