#include "echoroute/pipeline/io/navdata/source_files.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/base/words.hpp"
#include "echoroute/pipeline/io/airspace/known_airports.hpp"
#include "echoroute/pipeline/io/navdata/arinc424.hpp"
#include "echoroute/pipeline/io/navdata/json_sources.hpp"
#include "echoroute/pipeline/io/navdata/xplane.hpp"
#include "echoroute/pipeline/io/text/text_file.hpp"

namespace echoroute::pipeline {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_listed = 10;

/// Only the name of an X-Plane file tells its airport. A renamed one is the airport asked for.
std::string xplane_airport(const fs::path& file, const std::vector<std::string>& wanted) {
  const std::string stem = file.stem().string();
  const bool is_code = stem.size() >= 3 && stem.size() <= 4 && upper_case(stem) == stem;
  if (is_code || std::ranges::count(wanted, upper_case(stem)) > 0) return upper_case(stem);
  if (wanted.size() == 1) return wanted[0];
  throw InputError(file, "does not say which airport it is for. Name it after the airport, as in KDFW.dat.");
}

/// The code itself if `is_known`, or else the ICAO code that it is the IATA code of, if that is.
template <class IsKnown>
std::string code_among(const std::string& code, const IsKnown& is_known) {
  if (is_known(code) || code.size() != 3) return code;
  for (const std::string& icao : icao_codes(code)) {
    if (is_known(icao)) return icao;
  }
  return code;
}

class SourceReader {
 public:
  explicit SourceReader(ImportRequest& request) : request_(request) {}

  NavigationData read() {
    for (const fs::path path : request_.files) {
      std::error_code error;
      is_directory(path, error) ? add_xplane_folder(path) : add_file(path);
    }
    for (const fs::path file : request_.restricted_files)
      note(file, read_json_source(file, text_of(file), true, data_));
    add_neighbouring_fixes();
    std::ranges::move(coded_.areas, std::back_inserter(data_.areas));
    const bool needs_none = known_airports().empty() && (!data_.lines.empty() || !data_.areas.empty());
    if (request_.airports.empty() && !needs_none) request_.airports = {only_airport()};
    for (std::string& id : request_.airports) {
      id = code_among(id, [&](const std::string& code) {
        return data_.aerodromes.contains(code) || coded_.airports.contains(code);
      });
      if (data_.aerodromes.contains(id)) continue;
      if (!coded_.airports.contains(id)) refuse_airport(id);
      data_.aerodromes.emplace(id, decode_airport(coded_, id));
    }
    return std::move(data_);
  }

 private:
  [[nodiscard]] std::string text_of(const fs::path& file) const { return read_text(file, request_.encoding); }

  void note(const fs::path& file, const std::string& format) {
    data_.sources.push_back(file.filename().string() + " (" + format + ")");
  }

  void add_file(const fs::path& file) {
    const std::string text = text_of(file);
    if (trimmed(text).starts_with('{')) {
      note(file, read_json_source(file, text, false, data_));
    } else if (is_xplane_procedures(text)) {
      coded_.airports.emplace(xplane_airport(file, request_.airports), read_xplane_procedures(file, text));
      xplane_file_ = file;
      note(file, "X-Plane");
    } else if (is_xplane_fixes(text)) {
      read_xplane_fixes(file, text, coded_);
      note(file, "X-Plane");
    } else if (is_arinc424(text)) {
      read_arinc424(file, text, coded_);
      note(file, "ARINC 424");
    } else {
      throw InputError(file, trimmed(text).empty() ? "is empty. Get the file again."
                                                   : "is not ARINC 424, X-Plane, openScope or GeoJSON data.");
    }
  }

  void add_xplane_folder(const fs::path& folder) {
    const fs::path procedures = exists(folder / "CIFP") ? folder / "CIFP" : folder;
    const auto has_file = [&](const std::string& code) { return exists(procedures / (code + ".dat")); };
    if (request_.airports.empty())
      throw UsageError(fmt::format("{} is a folder. Say which airport with --airport, or give its own file.",
                                   folder.string()));
    for (const std::string& asked : request_.airports) {
      if (const std::string id = code_among(asked, has_file); has_file(id))
        add_file(procedures / (id + ".dat"));
    }
  }

  /// X-Plane keeps its fixes one folder above its procedures.
  void add_neighbouring_fixes() {
    if (xplane_file_.empty() || !coded_.fixes.empty()) return;
    const fs::path folder = absolute(xplane_file_).parent_path();
    for (const char* name : {"earth_fix.dat", "earth_nav.dat"}) {
      const fs::path file = exists(folder / name) ? folder / name : folder.parent_path() / name;
      if (!exists(file)) {
        throw InputError(xplane_file_,
                         "names fixes but does not place them. Give earth_fix.dat and earth_nav.dat too.");
      }
      add_file(file);
    }
  }

  [[nodiscard]] std::vector<std::string> known_airports() const {
    std::vector<std::string> known;
    known.reserve(data_.aerodromes.size() + coded_.airports.size());
    for (const auto& [other, aerodrome] : data_.aerodromes) known.push_back(other);
    for (const auto& [other, airport] : coded_.airports) {
      if (!data_.aerodromes.contains(other)) known.push_back(other);
    }
    return known;
  }

  [[nodiscard]] std::string only_airport() const {
    const std::vector<std::string> known = known_airports();
    if (known.size() == 1) return known.front();
    if (known.empty())
      throw InputError(request_.files.at(0), "has no airport. Give the file with its procedures too.");
    throw UsageError(
        fmt::format("The files have {} airports{}. Say which with --airport.", known.size(),
                    known.size() > most_listed ? "" : fmt::format(": {}", fmt::join(known, ", "))));
  }

  [[noreturn]] void refuse_airport(const std::string& id) const {
    const std::vector<std::string> known = known_airports();
    std::string cure = fmt::format(" They have {}.", fmt::join(known, ", "));
    if (known.empty()) cure = " Give the file with its procedures, such as CIFP/" + id + ".dat.";
    if (known.size() > most_listed) cure = did_you_mean(id, known);
    throw InputError(request_.files.at(0), "the airport " + id + " is not in the files given." + cure);
  }

  ImportRequest& request_;
  NavigationData data_;
  CodedData coded_;
  fs::path xplane_file_;
};

}  // namespace

NavigationData read_source_files(ImportRequest& request) { return SourceReader(request).read(); }

}  // namespace echoroute::pipeline
