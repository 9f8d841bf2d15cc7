#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "echoroute/pipeline/traffic/planned_flight.hpp"
#include "echoroute/pipeline/traffic/schedule.hpp"

namespace echoroute::pipeline {

/// A wait in the air.
struct Hold {
  std::string place;
  scheduling::Seconds length{};
};

/// A row of a schedule that is to be checked, and so may be wrong in any way.
struct GivenRow {
  std::string id;
  std::size_t line = 0;
  std::optional<Time> planned;
  std::optional<Time> assigned;
  std::optional<double> delay_s;
  std::string runway;
  std::string path;
  std::vector<Hold> holds;
  /// The first item among the holds that is not a place and a number of seconds.
  std::optional<std::string> unreadable_hold;
  /// From `flow`'s columns for holding, or a plan's for delay.
  std::optional<scheduling::Seconds> on_ground;
  std::optional<scheduling::Seconds> in_air;
  std::optional<scheduling::Seconds> extra;

  /// The rest are a plan's.
  std::optional<Decision> decision;
  std::string route;
  std::optional<double> extra_min;
  std::optional<Time> takeoff;
  std::optional<Time> entry;
  std::string cause;
  std::optional<Time> decide_by{};
  bool is_final = false;
  bool is_stated = false;
  bool lands = true;
};

struct GivenSchedule {
  std::vector<GivenRow> rows;
  /// The solver whose columns it has.
  Solver looks_like = Solver::slots;
  bool is_plan = false;  ///< Every row then has a decision.
  Warnings warnings;
};

struct CheckReport {
  std::vector<scheduling::Violation> violations;
  /// Flights that the schedule itself lists with no assigned time.
  std::vector<std::string> unplaced;
  Warnings warnings;
  /// What was checked, in words.
  std::string subject;
  TimeStyle times = TimeStyle::calendar;
};

/// For each flight its row, or null if it has no row or no assigned time.
using MatchedRows = std::vector<const GivenRow*>;

[[nodiscard]] std::vector<std::optional<Time>> times_of(const MatchedRows& rows);

/// Matches rows to flights by id, and adds to the report each row that is missing, unknown, repeated or at
/// odds with itself. The result refers to the schedule.
[[nodiscard]] MatchedRows match_rows(const GivenSchedule& schedule, std::span<const Flight> flights,
                                     CheckReport& report);

}  // namespace echoroute::pipeline
