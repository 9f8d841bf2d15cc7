#pragma once

#include <filesystem>
#include <string>

namespace echoroute::pipeline {

/// A text file as UTF-8 with "\n" line ends, whatever it was saved as. Throws InputError.
[[nodiscard]] std::string read_text(const std::filesystem::path& file);

}  // namespace echoroute::pipeline
