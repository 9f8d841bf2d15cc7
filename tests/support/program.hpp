#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace echoroute::test {

/// A folder that is removed, with all in it, at the end of the test.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] std::string operator/(const std::string& name) const { return (path_ / name).string(); }
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Writes a file in the folder and returns its path.
  std::string write(const std::string& name, const std::string& bytes) const;

 private:
  std::filesystem::path path_;
};

struct Run {
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs the built program.
Run run(const std::vector<std::string>& arguments);

[[nodiscard]] std::string program_path();
[[nodiscard]] std::string read_file(const std::filesystem::path& path);
/// A path in the checkout, such as "fixtures/demo/airspace.toml".
[[nodiscard]] std::string source_path(const std::string& name);
/// A path under ECHOROUTE_SAMPLES. Only for tests in tests/samples, which are skipped without it.
[[nodiscard]] std::string sample(const std::string& name);

}  // namespace echoroute::test
