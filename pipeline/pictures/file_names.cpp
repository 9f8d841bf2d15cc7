#include "echoroute/pipeline/pictures/file_names.hpp"

#include <algorithm>
#include <array>

#include "echoroute/pipeline/formats/words.hpp"

namespace echoroute::pipeline {
namespace {

/// Takes the parts of a time from the front of a name.
class StampReader {
 public:
  explicit StampReader(std::string_view text) : rest_(text) {}

  std::optional<Time> read() {
    using namespace std::chrono;
    const int year_number = digits(4);
    const char date_mark = mark("-_.");
    const int month_number = digits(2);
    if (mark("-_.") != date_mark) return std::nullopt;
    const year_month_day date = year(year_number) / month_number / digits(2);
    mark("-_. Tt");
    const int hour = digits(2);
    const char clock_mark = mark("-_.:h");
    const int minute = digits(2);
    if (failed_ || year_number < 1950 || year_number > 2100 || !date.ok() || hour > 23 || minute > 59)
      return std::nullopt;
    const int second = optional_seconds(clock_mark);
    const auto ahead = hours_ahead();
    if (second > 59 || !ahead) return std::nullopt;
    return sys_days(date) + hours(hour - *ahead) + minutes(minute) + seconds(second);
  }

 private:
  int digits(std::size_t count) {
    failed_ |= rest_.size() < count || !std::ranges::all_of(rest_.substr(0, count), is_digit);
    if (failed_) return 0;
    const int value = std::stoi(std::string(rest_.substr(0, count)));
    rest_.remove_prefix(count);
    return value;
  }

  char mark(std::string_view allowed) {
    if (rest_.empty() || allowed.find(rest_.front()) == std::string_view::npos) return '\0';
    const char found = rest_.front();
    rest_.remove_prefix(1);
    return found;
  }

  int optional_seconds(char clock_mark) {
    StampReader ahead = *this;
    const bool same_mark = ahead.mark({&clock_mark, 1}) == clock_mark;
    const int second = ahead.digits(2);
    if (!same_mark || ahead.failed_) return 0;
    rest_ = ahead.rest_.substr(std::min(ahead.rest_.size(), ahead.rest_.find_first_not_of("0123456789")));
    return second;
  }

  /// None for CST, which is both China's and Chicago's.
  std::optional<int> hours_ahead() {
    static constexpr std::array<std::pair<std::string_view, int>, 13> zones{{{"BJT", 8},
                                                                             {"HKT", 8},
                                                                             {"JST", 9},
                                                                             {"KST", 9},
                                                                             {"CET", 1},
                                                                             {"CEST", 2},
                                                                             {"EST", -5},
                                                                             {"EDT", -4},
                                                                             {"CDT", -5},
                                                                             {"MST", -7},
                                                                             {"MDT", -6},
                                                                             {"PST", -8},
                                                                             {"PDT", -7}}};
    if (!rest_.empty() && is_digit(rest_.front())) return std::nullopt;
    mark("-_ ");
    const std::string word = upper_case({rest_.begin(), std::ranges::find_if_not(rest_, is_letter)});
    if (word == "CST") return std::nullopt;
    const auto zone = std::ranges::find_if(zones, [&](const auto& known) { return known.first == word; });
    return zone == zones.end() ? 0 : zone->second;
  }

  std::string_view rest_;
  bool failed_ = false;
};

bool has_extension_of(const std::filesystem::path& file, std::initializer_list<std::string_view> extensions) {
  return std::ranges::find(extensions, upper_case(file.extension().string())) != extensions.end();
}

}  // namespace

std::optional<Time> time_in_name(const std::filesystem::path& file) {
  const std::string name = file.filename().string();
  for (std::size_t start = 0; start < name.size(); ++start) {
    if (!is_digit(name[start]) || (start > 0 && is_digit(name[start - 1]))) continue;
    if (const auto time = StampReader(std::string_view(name).substr(start)).read()) return time;
  }
  return std::nullopt;
}

std::filesystem::path without_gz(std::filesystem::path file) {
  if (has_extension_of(file, {".GZ"})) file.replace_extension();
  return file;
}

bool is_picture_name(const std::filesystem::path& file) {
  return has_extension_of(without_gz(file), {".PNG", ".GIF", ".JPG", ".JPEG", ".WEBP", ".TIF", ".TIFF",
                                             ".GRIB2", ".GRB2", ".GRIB", ".GRB", ".NC", ".NC4"});
}

bool is_world_file_name(const std::filesystem::path& file) {
  return has_extension_of(file, {".WLD", ".PGW", ".PNGW", ".GFW", ".GIFW", ".JGW", ".JPGW", ".JPEGW", ".TFW",
                                 ".TIFW", ".TIFFW", ".WPW", ".WEBPW"});
}

}  // namespace echoroute::pipeline
