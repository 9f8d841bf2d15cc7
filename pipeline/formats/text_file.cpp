#include "echoroute/pipeline/formats/text_file.hpp"

#include <fstream>
#include <iterator>

#include "echoroute/pipeline/errors.hpp"

namespace echoroute::pipeline {

std::string read_text(const std::filesystem::path& file) {
  std::ifstream stream(file, std::ios::binary);
  if (!stream || std::filesystem::is_directory(file))
    throw InputError(file, "cannot be read. Check the path.");
  std::string text(std::istreambuf_iterator<char>(stream), {});
  std::erase(text, '\r');
  return text;
}

}  // namespace echoroute::pipeline
