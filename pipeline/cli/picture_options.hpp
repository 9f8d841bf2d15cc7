#pragma once

#include "echoroute/pipeline/cli/command.hpp"
#include "echoroute/pipeline/pictures/frames.hpp"

namespace echoroute::pipeline::cli {

/// --radar, --world-file, --time and the rest of what every command that reads pictures takes.
void add_picture_options(Command& command, PictureOptions& options);

}  // namespace echoroute::pipeline::cli
