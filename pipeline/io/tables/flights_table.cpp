#include "echoroute/pipeline/io/tables/flights_table.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include <fmt/core.h>

#include "echoroute/pipeline/base/words.hpp"
#include "echoroute/pipeline/io/airspace/airspace_file.hpp"
#include "echoroute/pipeline/io/airspace/us_airports.hpp"
#include "echoroute/pipeline/io/tables/flight_columns.hpp"
#include "echoroute/pipeline/io/tables/on_time_table.hpp"

namespace echoroute::pipeline {
namespace {

constexpr double most_extra_min = 1440;
constexpr double most_delay_min = 2880;

TableLayout flights_layout() {
  return {.required = {"id", "airport", "kind", "time"},
          .aliases = {{"id", {"flight_id", "flight", "callsign"}},
                      {"kind", {"direction", "arr/dep"}},
                      {"time", {"time_utc", "planned", "scheduled"}},
                      {"aircraft", {"tail", "registration"}},
                      {"wake", {"wake_category", "wake_class", "wtc"}}}};
}

template <class Item>
const Item* find_in_any_case(const std::vector<Item>& items, std::string_view id) {
  if (const Item* exact = routing::find(items, id)) return exact;
  const std::string upper = upper_case(id);
  const auto found =
      std::ranges::find_if(items, [&](const Item& item) { return upper_case(item.id) == upper; });
  return found != items.end() ? &*found : nullptr;
}

template <class Item>
[[noreturn]] void refuse_name(const CsvTable& table, std::size_t row, std::string_view column,
                              const std::vector<Item>& items) {
  std::vector<std::string> ids;
  ids.reserve(items.size());
  for (const Item& item : items) ids.push_back(item.id);
  const std::string hint = did_you_mean(table.text(row, column), ids);
  table.fail(row, fmt::format(R"(flight {} names {} "{}", which is not in the airspace file.{})",
                              table.text(row, "id"), column, table.text(row, column),
                              hint.empty() ? " Add it there." : hint));
}

/// The item that an optional column names, or null for an empty cell.
template <class Item>
const Item* named_in(const CsvTable& table, std::size_t row, std::string_view column,
                     const std::vector<Item>& items) {
  const Item* item = find_in_any_case(items, table.text(row, column));
  if (item == nullptr && !means_no_value(table.text(row, column))) refuse_name(table, row, column, items);
  return item;
}

std::optional<double> minutes_up_to(const CsvTable& table, std::size_t row, std::string_view column,
                                    double most) {
  const std::optional<double> minutes = table.number(row, column);
  if (minutes && (*minutes < 0 || *minutes > most))
    table.fail(row, fmt::format("{} is {}, but must be from 0 to {}.", column, *minutes, most));
  return minutes;
}

void read_way(Flight& flight, const CsvTable& table, std::size_t row, const routing::Airspace& airspace) {
  if (const auto* fix = named_in(table, row, "fix", airspace.fixes)) flight.fix = fix->id;
  // A flight that is filed for another runway direction takes a route as if it had none.
  const auto is_named = [&](const std::string& id) {
    return upper_case(id) == upper_case(table.text(row, "route"));
  };
  const bool is_idle = std::ranges::any_of(airspace.idle_routes, is_named) &&
                       std::ranges::none_of(airspace.routes, is_named, &routing::Route::id);
  if (const auto* route = is_idle ? nullptr : named_in(table, row, "route", airspace.routes)) {
    if (route->airport != flight.airport || route->kind != flight.kind) {
      table.fail(row, fmt::format(
                          "flight {} is among the {}s of {}, but route {} is for the {}s of {}. Correct one.",
                          flight.id, name(flight.kind), flight.airport, route->id, name(route->kind),
                          route->airport));
    }
    flight.route = route->id;
  }
  flight.extra_min = minutes_up_to(table, row, "extra_min", most_extra_min).value_or(0);
}

void read_wake(Flight& flight, std::string_view cell) {
  if (means_no_value(cell)) return;
  flight.wake = parse_wake(cell);
  if (!flight.wake) flight.unknown_wake = cell;
}

void read_rotation(Flight& flight, const CsvTable& table, std::size_t row) {
  if (!means_no_value(table.text(row, "airline"))) flight.airline = table.text(row, "airline");
  const char* column = flight.lands() ? "takeoff" : "landing";
  // About half of the longest flight, so that a clock time just on the wrong side is refused below.
  constexpr std::chrono::hours middle{9};
  flight.other_time = table.time(row, column, flight.lands() ? flight.time - middle : flight.time + middle);
  if (flight.other_time &&
      (flight.lands() ? *flight.other_time >= flight.time : *flight.other_time <= flight.time)) {
    table.fail(row,
               fmt::format("{} is {}, but must be {} the flight's time. Check its date and zone.", column,
                           format_time(*flight.other_time), flight.lands() ? "before" : "after"));
  }
}

/// Any other status, such as "scheduled" or "boarding", says nothing that the times do not.
void read_state(Flight& flight, const CsvTable& table, std::size_t row) {
  for (const auto& [column, time] :
       {std::pair("estimated", &flight.estimated), std::pair("actual", &flight.actual)}) {
    *time = table.time(row, column, flight.time);
    if (*time && std::chrono::abs(**time - flight.time) > std::chrono::hours(48))
      table.fail(row, fmt::format("{} is {}, which is days from the flight's time. Check its date.", column,
                                  format_time(**time)));
  }
  const std::string status = comparable(table.text(row, "status"));
  if (status.starts_with("canc") || status == "cnl" || status == "cxl")
    flight.status = FlightStatus::cancelled;
  if (status.starts_with("div")) flight.status = FlightStatus::diverted;
  if (status == "reinstated") flight.status = FlightStatus::reinstated;
}

bool read_exempt(const CsvTable& table, std::size_t row) {
  constexpr std::array yes{"1", "true", "yes", "y", "x", "exempt"};
  constexpr std::array no{"0", "false", "no", "n"};
  const std::string_view cell = table.text(row, "exempt");
  if (std::ranges::count(yes, comparable(cell)) > 0) return true;
  if (means_no_value(cell) || std::ranges::count(no, comparable(cell)) > 0) return false;
  table.fail(row, fmt::format(R"(exempt is "{}", but must be yes, no or empty.)", cell));
}

/// On-time tables fill in for a registration that is not known, and all such flights would be one rotation.
bool is_registration(std::string_view cell) {
  return !means_no_value(cell) && cell.find_first_not_of('0') != std::string_view::npos &&
         !upper_case(cell).starts_with("UNKNOW");
}

/// Those that both layouts may have. A path, sector, runway or apron is checked by the solver that uses it.
void read_optional_columns(Flight& flight, const CsvTable& table, std::size_t row,
                           const routing::Airspace& airspace) {
  const std::string_view other = table.text(row, flight.lands() ? "origin" : "destination");
  const routing::Airport* ours = other.empty() ? nullptr : find_airport(airspace, other);
  flight.other_airport = ours != nullptr ? ours->id : other;
  flight.path = table.text(row, "path");
  flight.sector = table.text(row, "sector");
  flight.runway = table.text(row, "runway");
  flight.apron = table.text(row, "apron");
  flight.max_delay_min = minutes_up_to(table, row, "max_delay_min", most_delay_min);
  if (is_registration(table.text(row, "aircraft"))) flight.aircraft = upper_case(table.text(row, "aircraft"));
  flight.exempt = read_exempt(table, row);
  flight.line = table.line(row);
}

std::vector<std::string> carried_headings(const CsvTable& table) {
  constexpr std::array rewritten{"id",   "airport",  "kind", "fix",     "route",
                                 "wake", "extramin", "date", "takeoff", "landing"};
  std::vector<std::string> headings = table.headings();
  std::erase_if(headings, [&](const std::string& heading) {
    const std::string key = comparable(heading);
    return key.empty() || key.starts_with("time") || std::ranges::count(rewritten, key) > 0;
  });
  return headings;
}

Flight read_flight_row(const CsvTable& table, std::size_t row, const routing::Airspace& airspace) {
  for (const char* column : {"id", "airport", "kind", "time"}) {
    if (table.text(row, column).empty())
      table.fail(row, fmt::format("{} is empty. Fill it in, or remove the row.", column));
  }
  const routing::Airport* airport = find_airport(airspace, table.text(row, "airport"));
  // This column can only mean one of the airspace's airports, so any US code may be short.
  if (airport == nullptr)
    airport = find_in_any_case(airspace.airports, fmt::format("K{}", table.text(row, "airport")));
  if (airport == nullptr) refuse_name(table, row, "airport", airspace.airports);
  if (find_in_any_case(airspace.en_route, table.text(row, "route")) != nullptr) {
    table.fail(row, fmt::format("route \"{}\" is an en-route route, and flights are planned only on arrivals "
                                "and departures. Empty the cell, and give its origin or destination.",
                                table.text(row, "route")));
  }
  const auto kind = parse_direction(table.text(row, "kind"));
  if (!kind) {
    table.fail(row, fmt::format(R"(kind is "{}", but must be arrival or departure (ARR or DEP).)",
                                table.text(row, "kind")));
  }
  const auto time = table.time(row, "time");
  if (!time) table.fail(row, "time has no value. Fill it in, or remove the row.");

  Flight flight{
      .id = std::string(table.text(row, "id")), .airport = airport->id, .kind = *kind, .time = *time};
  read_wake(flight, table.text(row, "wake"));
  read_way(flight, table, row, airspace);
  read_rotation(flight, table, row);
  read_state(flight, table, row);
  return flight;
}

std::vector<FlightInRow> read_flight_rows(const CsvTable& table, const routing::Airspace& airspace) {
  std::vector<FlightInRow> flights;
  std::unordered_map<std::string, std::size_t> lines;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    flights.push_back({read_flight_row(table, row, airspace), row});
    const auto [first, is_new] = lines.emplace(flights.back().flight.id, table.line(row));
    if (!is_new) {
      table.fail(row, fmt::format(R"(the id "{}" is repeated from line {}. Give each movement its own.)",
                                  first->first, first->second));
    }
  }
  return flights;
}

}  // namespace

const routing::Airport* find_airport(const routing::Airspace& airspace, std::string_view code) {
  const routing::Airport* named = find_in_any_case(airspace.airports, code);
  return named != nullptr ? named : routing::find(airspace.airports, us_icao_code(upper_case(code)));
}

FlightsTable read_flights(const TableSource& source, const routing::Airspace& airspace,
                          const TableOptions& options) {
  CsvTable table(source, std::array{flights_layout(), on_time_layout()}, options);
  const bool is_on_time_table = table.layout() == 1;
  if (!is_on_time_table) find_renamed_columns(table, airspace);
  std::vector<FlightInRow> found =
      is_on_time_table ? on_time_flights(table, airspace, options) : read_flight_rows(table, airspace);
  FlightsTable read;
  read.carried.headings =
      is_on_time_table ? std::vector<std::string>{"origin", "destination", "aircraft", "airline", "exempt"}
                       : carried_headings(table);
  for (auto& [flight, row] : found) {
    read_optional_columns(flight, table, row, airspace);
    std::vector<std::string>& cells = read.carried.cells.emplace_back();
    for (const std::string& heading : read.carried.headings)
      cells.emplace_back(table.text(row, is_on_time_table && heading == "airline" ? "carrier" : heading));
    read.flights.push_back(std::move(flight));
  }
  if (read.flights.empty())
    read.warnings.push_back(
        {"no_flights", source.file.string() + ": the table has a header and no flights."});
  return read;
}

}  // namespace echoroute::pipeline
