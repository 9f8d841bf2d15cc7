#include "echoroute/pipeline/solvers/check.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include <fmt/core.h>

#include "echoroute/pipeline/formats/json.hpp"
#include "echoroute/pipeline/formats/text_file.hpp"
#include "echoroute/pipeline/solvers/slots.hpp"

namespace echoroute::pipeline {
namespace {

using scheduling::Violation;
using Checker = std::vector<Violation> (*)(const SolverInput&, const ScheduleFile&, const CheckSettings&);

const std::map<std::string, Checker>& checkers() {
  static const std::map<std::string, Checker> by_solver{
      {"slots", check_slots},
  };
  return by_solver;
}

Violation own_violation(const std::string& rule, const std::string& id, const std::string& detail) {
  return {.rule = rule, .flights = {id}, .detail = detail};
}

/// The `planned` and `delay_s` cells are optional, but must be true where they are given.
void check_cells(const CsvTable& table, std::size_t row, const FlightRow& flight, CheckReport& report) {
  const auto planned = table.time(row, "planned");
  if (planned && *planned != flight.time) {
    report.violations.push_back(
        own_violation("planned", flight.id,
                      fmt::format("line {} has {}, the flights table {}", table.line(row),
                                  format_time(*planned), format_time(flight.time))));
  }
  const auto assigned = table.time(row, "assigned");
  const auto stated = table.number(row, "delay_s");
  if (!assigned || !stated) return;
  const auto delay_s = (*assigned - flight.time).count();
  if (std::llround(*stated) != delay_s) {
    report.violations.push_back(own_violation(
        "delay_s", flight.id,
        fmt::format("line {} has {}, but its times give {}", table.line(row), *stated, delay_s)));
  }
}

void match_rows(const std::vector<FlightRow>& flights, ScheduleFile& schedule, CheckReport& report) {
  std::unordered_map<std::string_view, std::size_t> index_of;
  for (std::size_t index = 0; index < flights.size(); ++index) index_of[flights[index].id] = index;
  std::vector<bool> seen(flights.size());
  const CsvTable& table = schedule.table;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string id(table.text(row, "id"));
    const auto found = index_of.find(id);
    if (found == index_of.end()) {
      report.violations.push_back(
          own_violation("unknown", id, fmt::format("line {} is not in the flights table", table.line(row))));
    } else if (seen[found->second]) {
      report.violations.push_back(
          own_violation("repeated", id, fmt::format("line {} schedules it again", table.line(row))));
    } else {
      seen[found->second] = true;
      check_cells(table, row, flights[found->second], report);
      const auto assigned = table.time(row, "assigned");
      if (assigned) schedule.entries[found->second] = {*assigned, row};
      if (!assigned) report.unplaced.push_back(id);
    }
  }
  for (std::size_t index = 0; index < flights.size(); ++index) {
    if (!seen[index])
      report.violations.push_back(own_violation("missing", flights[index].id, "no row in the schedule"));
  }
}

/// Fills what the user left open from a solver's summary.json.
void recall_settings(const std::filesystem::path& file, std::string& solver, CheckSettings& settings) {
  if (!std::filesystem::exists(file)) return;
  const Json summary = Json::parse(read_text(file), nullptr, false);
  if (!summary.contains("command") || !summary["command"].is_string() || !summary.contains("settings"))
    return;
  const std::string command = summary["command"];
  if (solver.empty() && checkers().contains(command)) solver = command;
  if (solver != command) return;
  for (const auto& [key, value] : summary["settings"].items()) {
    if (value.is_number()) settings.numbers.try_emplace(key, value.get<double>());
    if (value.is_string()) settings.words.try_emplace(key, value.get<std::string>());
  }
}

}  // namespace

double CheckSettings::number(std::string_view key, double otherwise) const {
  const auto found = numbers.find(key);
  return found == numbers.end() ? otherwise : found->second;
}

std::string CheckSettings::word(std::string_view key, const std::string& otherwise) const {
  const auto found = words.find(key);
  return found == words.end() ? otherwise : found->second;
}

std::vector<std::string> checkable_solvers() {
  std::vector<std::string> names;
  for (const auto& [name, checker] : checkers()) names.push_back(name);
  return names;
}

CheckReport check_schedule(const SolverInput& input, const std::filesystem::path& schedule,
                           std::string solver, const CheckSettings& given, const TableOptions& tables) {
  ScheduleFile file{CsvTable(schedule, {"id", "assigned"}, tables), {}};
  file.entries.resize(input.flights.flights.size());
  CheckSettings settings = given;
  recall_settings(schedule.parent_path() / "summary.json", solver, settings);
  if (solver.empty()) solver = file.table.has_column("runway") ? "runways" : "slots";

  CheckReport report{
      .warnings = input_warnings(input),
      .subject = fmt::format("{} flights under the limits of {}", file.entries.size(), solver)};
  match_rows(input.flights.flights, file, report);
  std::ranges::move(checkers().at(solver)(input, file, settings), std::back_inserter(report.violations));
  return report;
}

std::string describe(const Violation& violation) {
  std::string line = violation.rule + ":";
  if (!violation.resource.empty()) line += " " + violation.resource;
  if (violation.when) {
    line +=
        fmt::format(" from {} to {}", format_time(violation.when->start), format_time(violation.when->end));
  }
  if (!line.ends_with(':')) line += ":";
  line += " " + violation.detail;
  return violation.flights.empty() ? line : fmt::format("{} ({})", line, list_flights(violation.flights));
}

std::string list_flights(const std::vector<std::string>& ids) {
  constexpr std::size_t most_listed = 30;
  std::string text;
  for (std::size_t index = 0; index < std::min(ids.size(), most_listed); ++index) {
    text += (index > 0 ? ", " : "") + ids[index];
  }
  return ids.size() > most_listed ? fmt::format("{} and {} more", text, ids.size() - most_listed) : text;
}

}  // namespace echoroute::pipeline
