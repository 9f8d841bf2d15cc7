#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "echoroute/pipeline/base/warning.hpp"
#include "echoroute/routing/airspace/airspace.hpp"

namespace echoroute::pipeline {

/// What the formats have in common: airports with their runways and procedures, and areas.

struct Waypoint {
  std::string id;
  std::optional<geo::Position> position;  ///< Nothing if the files do not give it.
  routing::HeightBand heights{};          ///< At which a procedure crosses it.
};

struct Arc {
  Waypoint centre;
  bool clockwise = false;
};

/// A leg that has no fix is flown on a heading, to a height or until the controller gives a turn.
struct ProcedureLeg {
  std::optional<Waypoint> fix;
  std::optional<Arc> arc;  ///< How the fix is reached, if not in a straight line.
  bool then_vectors = false;
};

struct Transition {
  std::string name;  ///< A fix, a runway ("17L", or "17B" for both), or empty for any runway.
  std::vector<ProcedureLeg> legs;
  double traffic = 0;  ///< In any unit, where the source says how much it is flown.
};

/// A flight takes one transition from each list that has any.
struct Procedure {
  std::string id;
  routing::Direction kind = routing::Direction::arrival;
  std::vector<Transition> runway;
  std::vector<Transition> common;
  std::vector<Transition> en_route;
};

struct Threshold {
  std::string id;  ///< Two digits and perhaps a letter: "08", "17L".
  geo::Position threshold;
};

struct Aerodrome {
  std::string id;
  geo::Position position;
  std::vector<Threshold> runways;
  std::string usual_runway;  ///< Where the source names one.
  std::vector<Procedure> procedures;
  std::vector<Waypoint> nearby_fixes;  ///< All placed, by name. Some may be far away.
  double elevation_ft = 0;
};

struct ImportedArea {
  std::string id;
  bool restricted = false;  ///< Or else a sector.
  std::vector<geo::Position> boundary;
  std::string note;
  routing::HeightBand heights{};
  bool is_active = false;  ///< At all times.
};

struct ImportedLine {
  std::string id;
  std::vector<geo::Position> points;
  std::optional<double> altitude_ft;
};

struct NavigationData {
  std::map<std::string, Aerodrome> aerodromes;
  std::vector<ImportedArea> areas;
  std::vector<ImportedLine> lines;
  std::vector<std::string> sources;  ///< Each file's name and format.
  Warnings warnings;
};

/// "08L" from "RW08L" or "8L"; empty for a helipad or anything else.
[[nodiscard]] std::string runway_id(std::string_view written);

}  // namespace echoroute::pipeline
