#include "echoroute/pipeline/traffic/given_schedule.hpp"

#include <cmath>
#include <unordered_map>

#include <fmt/core.h>

namespace echoroute::pipeline {
namespace {

void add_row_fault(CheckReport& report, const std::string& rule, const std::string& id,
                   const std::string& detail) {
  report.violations.push_back({.rule = rule, .flights = {id}, .detail = detail});
}

/// The planned time and the delay are optional, but must be true where they are given.
void check_stated_times(const GivenRow& row, const Flight& flight, CheckReport& report) {
  if (row.planned && *row.planned != flight.time) {
    add_row_fault(
        report, "planned", flight.id,
        fmt::format("line {} has {}, the flights table {}", row.line, format_time(*row.planned, report.times),
                    format_time(flight.time, report.times)));
  }
  if (!row.assigned || !row.delay_s) return;
  const auto delay_s = (*row.assigned - flight.time).count();
  if (std::round(*row.delay_s) != static_cast<double>(delay_s)) {
    add_row_fault(report, "delay_s", flight.id,
                  fmt::format("line {} has {}, but its times give {}", row.line, *row.delay_s, delay_s));
  }
}

}  // namespace

std::vector<std::optional<Time>> times_of(const MatchedRows& rows) {
  std::vector<std::optional<Time>> times;
  times.reserve(rows.size());
  for (const GivenRow* row : rows) times.push_back(row != nullptr ? row->assigned : std::nullopt);
  return times;
}

MatchedRows match_rows(const GivenSchedule& schedule, std::span<const Flight> flights, CheckReport& report) {
  MatchedRows matched(flights.size());
  std::unordered_map<std::string_view, std::size_t> index_of;
  for (std::size_t index = 0; index < flights.size(); ++index) index_of[flights[index].id] = index;
  std::vector<bool> seen(flights.size());
  for (const GivenRow& row : schedule.rows) {
    const auto found = index_of.find(row.id);
    if (found == index_of.end()) {
      add_row_fault(report, "unknown", row.id, fmt::format("line {} is not in the flights table", row.line));
    } else if (seen[found->second]) {
      add_row_fault(report, "repeated", row.id, fmt::format("line {} schedules it again", row.line));
    } else {
      seen[found->second] = true;
      check_stated_times(row, flights[found->second], report);
      if (row.assigned) matched[found->second] = &row;
      if (!row.assigned) report.unplaced.push_back(row.id);
    }
  }
  for (std::size_t index = 0; index < flights.size(); ++index) {
    if (!seen[index]) add_row_fault(report, "missing", flights[index].id, "no row in the schedule");
  }
  merge_warnings(report.warnings, schedule.warnings);
  return matched;
}

}  // namespace echoroute::pipeline
