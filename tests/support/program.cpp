#include "support/program.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include <sys/wait.h>

namespace echoroute::test {
namespace {

std::string shell_word(const std::string& word) {
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

}  // namespace

Scratch::Scratch() {
  std::string pattern = (std::filesystem::temp_directory_path() / "echoroute-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  path_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  std::filesystem::create_directories((path_ / name).parent_path());
  std::ofstream(path_ / name, std::ios::binary) << bytes;
  return *this / name;
}

Run run(const std::vector<std::string>& arguments) {
  const Scratch streams;
  std::string command = shell_word(program_path());
  for (const auto& argument : arguments) command += " " + shell_word(argument);
  command += " >" + shell_word(streams / "out") + " 2>" + shell_word(streams / "err");
  const int status = std::system(command.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(streams / "out"),
          read_file(streams / "err")};
}

std::string program_path() { return ECHOROUTE_PROGRAM; }

std::string read_file(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

std::string source_path(const std::string& name) { return std::string(ECHOROUTE_SOURCE) + "/" + name; }

std::string sample(const std::string& name) {
  const char* folder = std::getenv("ECHOROUTE_SAMPLES");
  if (folder == nullptr) throw std::runtime_error("ECHOROUTE_SAMPLES is not set");
  return std::string(folder) + "/" + name;
}

}  // namespace echoroute::test
