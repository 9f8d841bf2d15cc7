#include "echoroute/pipeline/io/airspace/duty.hpp"

#include "echoroute/pipeline/io/airspace/chart_file.hpp"
#include "echoroute/pipeline/io/airspace/metar.hpp"
#include "echoroute/pipeline/io/text/text_file.hpp"
#include "echoroute/pipeline/traffic/closures.hpp"

namespace echoroute::pipeline {
namespace {

/// Reports come every hour at least, so an older one says that the feed has stopped.
constexpr std::chrono::minutes oldest_wind{90};

void turn_with_wind(DirectionsInUse& in_use, const DutyFiles& files, Time now, Duty& duty) {
  const std::vector<Wind> winds = read_metars(files.metar, now);
  for (const routing::Airport& airport : duty.model.airspace.airports) {
    const Wind* newest = nullptr;
    for (const Wind& wind : winds) {
      if (wind.airport == airport.id && wind.time <= now && (newest == nullptr || wind.time >= newest->time))
        newest = &wind;
    }
    if (newest == nullptr || now - newest->time > oldest_wind) {
      duty.warnings.push_back({"no_wind",
                               files.metar + " has no wind at " + airport.id +
                                   " from the last 90 minutes, so its runways stay as they were.",
                               airport.id});
    } else if (!airport.runway_direction.empty()) {
      in_use[airport.id] = direction_for(*newest, airport.runway_direction, duty.model.runways.directions);
    }
  }
}

}  // namespace

Duty read_duty(const DutyFiles& files, Time now, const DirectionsInUse& last) {
  Duty duty{.model = read_placed_airspace(files.read_airspace(), last),
            .operations_text =
                files.operations.empty() || files.operations_values ? "" : read_text(files.operations)};
  const Toml said = files.operations_values ? Toml::of(*files.operations_values, files.operations)
                                            : Toml::parse(duty.operations_text, files.operations);
  DirectionsInUse in_use = last;
  if (!files.metar.empty()) turn_with_wind(in_use, files, now, duty);
  for (const auto& [airport, direction] : read_runways_in_use(said, duty.model, now, files.bad_entries))
    in_use[airport] = direction;
  if (in_use != last) duty.model = read_placed_airspace(files.read_airspace(), in_use);
  duty.chart = read_chart(duty.model);
  duty.operations = read_operations(said, duty.model, files.bad_entries);
  duty.operations = with_closures(std::move(duty.operations), duty.model);
  return duty;
}

}  // namespace echoroute::pipeline
