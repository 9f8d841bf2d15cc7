#include "echoroute/pipeline/io/text/csv_reader.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/base/words.hpp"
#include "echoroute/pipeline/io/text/csv_grid.hpp"
#include "echoroute/pipeline/io/text/numbers.hpp"
#include "echoroute/pipeline/io/text/table_text.hpp"
#include "echoroute/pipeline/io/text/time_spelling.hpp"
#include "echoroute/pipeline/io/text/time_zones.hpp"

namespace echoroute::pipeline {
namespace {

/// Which of two conventions a table's cells follow, judged by those that only one can read.
struct Evidence {
  bool first = false;
  bool second = false;

  void note(bool first_reads, bool second_reads) {
    first = first || (first_reads && !second_reads);
    second = second || (second_reads && !first_reads);
  }
  [[nodiscard]] bool decides() const { return first != second; }
  [[nodiscard]] bool conflicts() const { return first && second; }
};

struct Conventions {
  Evidence point_or_comma;
  Evidence day_or_month_first;
};

Conventions gather_conventions(const CsvGrid& grid) {
  Conventions seen;
  for (std::size_t row = 0; row < grid.rows(); ++row) {
    for (std::size_t column = 0; column < grid.headings().size(); ++column) {
      const std::string_view cell = grid.cell(row, column);
      if (cell.find_first_of(".,") != std::string_view::npos) {
        seen.point_or_comma.note(parse_number(cell, '.').has_value(), parse_number(cell, ',').has_value());
      }
      const auto time =
          cell.find_first_of("/-.") != std::string_view::npos ? read_written_time(cell) : std::nullopt;
      if (time && (time->month_first || !time->year_may_be_first)) {
        seen.day_or_month_first.note(time->day_first.has_value(), time->month_first.has_value());
      }
    }
  }
  return seen;
}

/// A spreadsheet or a DataFrame holds a date as its midnight.
std::string_view without_midnight(std::string_view date) {
  const std::size_t start = date.find("00:00");
  const bool is_midnight = start != std::string_view::npos && start > 0 &&
                           (date[start - 1] == ' ' || date[start - 1] == 'T') &&
                           date.find_first_not_of("0:.", start) == std::string_view::npos;
  return is_midnight ? date.substr(0, start - 1) : date;
}

}  // namespace

bool means_no_value(std::string_view cell) {
  constexpr auto markers = std::to_array<std::string_view>({"", "\\N", "NA", "N/A", "NULL", "-"});
  return std::ranges::count(markers, upper_case(cell)) > 0;
}

class CsvTable::Reader {
 public:
  Reader(const TableSource& source, std::span<const TableLayout> layouts, const TableOptions& options)
      : grid_(source.rows.empty()
                  ? CsvGrid(source.file, read_table_text(source.file, layouts, options.encoding), layouts)
                  : CsvGrid(source.file, source.rows, layouts)),
        options_(options) {}

  [[nodiscard]] const CsvGrid& grid() const { return grid_; }

  void read_as(std::string_view name, std::size_t column) { columns_[std::string(name)] = column; }

  [[nodiscard]] std::string_view text(std::size_t row, std::string_view name) const {
    auto known = columns_.find(name);
    if (known == columns_.end()) known = columns_.emplace(name, grid_.column(name)).first;
    const std::optional<std::size_t> column = known->second;
    const std::string_view cell = column ? grid_.cell(row, *column) : "";
    return cell == "\\N" ? "" : cell;
  }

  double number(std::size_t row, std::string_view name) {
    const std::string_view cell = text(row, name);
    const double with_point = parse_number(cell, options_.decimal_mark == "comma" ? ',' : '.').value_or(NAN);
    const double with_comma = parse_number(cell, options_.decimal_mark == "point" ? '.' : ',').value_or(NAN);
    if (std::isnan(with_point) && std::isnan(with_comma)) {
      refuse(row, name,
             "That is not a number. Write digits alone, as in 12.5, and check any --decimal-mark.");
    }
    if (std::isnan(with_comma) || with_comma == with_point) return with_point;
    if (std::isnan(with_point)) return with_comma;

    const bool has_comma = cell.find(',') != std::string_view::npos;
    if (grid_.separator() == ',' && !has_comma) return with_point;
    const Evidence& marks = conventions().point_or_comma;
    if (marks.decides()) return marks.first ? with_point : with_comma;
    // Spreadsheets part cells with semicolons where the comma is the decimal mark.
    const bool usual_mark = has_comma == (grid_.separator() == ';');
    if (usual_mark && !marks.conflicts()) return has_comma ? with_comma : with_point;
    refuse(row, name,
           fmt::format("That is {} or {}. Give --decimal-mark point or comma.", with_point, with_comma));
  }

  Time time(std::size_t row, std::string_view name, std::optional<Time> near) {
    const WrittenTime written = written_time(row, name);
    const auto local = day(row, name, written) + written.clock.value_or(std::chrono::seconds(0));
    try {
      const std::string_view zone = written.zone.empty() ? stated_zone(row, name) : written.zone;
      const Time on_date = to_utc(local, zone, options_.time_zone);
      if (!near || read_written_time(text(row, name))) return on_date;
      return to_utc(local + std::chrono::round<std::chrono::days>(*near - on_date), zone, options_.time_zone);
    } catch (const ZoneError& error) {
      refuse(row, name, error.what());
    }
  }

 private:
  [[noreturn]] void refuse(std::size_t row, std::string_view name, const std::string& cause) const {
    throw InputError(grid_.file(), grid_.line(row),
                     fmt::format(R"({} is "{}". {})", name, text(row, name), cause));
  }

  const Conventions& conventions() {
    if (!conventions_) conventions_ = gather_conventions(grid_);
    return *conventions_;
  }

  WrittenTime written_time(std::size_t row, std::string_view name) const {
    auto written = read_written_time(text(row, name));
    if (!written)
      written = read_written_time(fmt::format("{} {}", without_midnight(text(row, "date")), text(row, name)));
    if (!written) {
      refuse(row, name,
             parse_number(text(row, name)) ? "That is a bare number. Format the cell as a date and time."
                                           : "That is not a date and time such as 2024-05-01T14:05:00Z.");
    }
    // Some programs leave midnight out, but a column of bare dates has lost its times.
    const auto has_clock = [&](std::size_t other) {
      return text(other, name).find(':') != std::string_view::npos;
    };
    for (std::size_t other = 0; !written->clock && !has_clock(other); ++other) {
      if (other + 1 == grid_.rows())
        refuse(row, name, "That is a date without a time. Add one, as in 14:05.");
    }
    return *written;
  }

  std::chrono::local_days day(std::size_t row, std::string_view name, const WrittenTime& written) {
    if (written.day_first == written.month_first && !written.year_may_be_first) return *written.day_first;
    bool day_first = options_.date_order == "day-first";
    if (options_.date_order.empty()) {
      const Evidence& order = conventions().day_or_month_first;
      if (order.conflicts())
        refuse(row, name,
               "The table has dates with the day first and with the month first. Make them alike.");
      if (!order.decides()) {
        refuse(row, name,
               "Nothing shows whether the day or the month is first. Give --date-order day-first or "
               "month-first.");
      }
      day_first = order.first;
    }
    const auto chosen = day_first ? written.day_first : written.month_first;
    if (!chosen)
      refuse(row, name, fmt::format("That is not a date with the {} first.", day_first ? "day" : "month"));
    return *chosen;
  }

  /// The zone that the table gives outside the cell; empty for the options' zone.
  std::string_view stated_zone(std::size_t row, std::string_view name) {
    for (const char* zone_column : {"time_zone", "tz"}) {
      if (const std::string_view zone = text(row, zone_column); !zone.empty()) return zone;
    }
    // A heading's note is a pattern such as "hh:mm", a zone, or words such as "local" or "Beijing time".
    const std::string_view note = grid_.heading_note(*grid_.column(name));
    const std::string key = comparable(note);
    const bool tells_zone = !note.empty() && key.find("hh") == std::string::npos && !key.starts_with("iso");
    if (tells_zone && key != "lt" && looks_like_zone(note)) return note;
    if (grid_.is_headed_utc(*grid_.column(name))) return "UTC";
    if (!options_.time_zone.empty()) return {};
    refuse(row, name,
           "That has no time zone. Give --time-zone UTC, or the table's own, such as America/Chicago.");
  }

  CsvGrid grid_;
  TableOptions options_;
  std::optional<Conventions> conventions_;
  /// Matching a heading is slow, and each is asked for once in every row.
  mutable std::map<std::string, std::optional<std::size_t>, std::less<>> columns_;
};

CsvTable::CsvTable(const TableSource& source, std::initializer_list<std::string_view> required_columns,
                   const TableOptions& options)
    : CsvTable(source, std::array{TableLayout{required_columns}}, options) {}

CsvTable::CsvTable(const TableSource& source, std::span<const TableLayout> layouts,
                   const TableOptions& options)
    : reader_(std::make_shared<Reader>(source, layouts, options)) {}

const std::filesystem::path& CsvTable::file() const { return reader_->grid().file(); }
std::size_t CsvTable::layout() const { return reader_->grid().layout(); }
const std::vector<std::string>& CsvTable::headings() const { return reader_->grid().headings(); }
std::size_t CsvTable::rows() const { return reader_->grid().rows(); }
std::size_t CsvTable::line(std::size_t row) const { return reader_->grid().line(row); }
bool CsvTable::has_column(std::string_view column) const {
  return reader_->grid().column(column).has_value();
}
void CsvTable::read_as(std::string_view column, std::size_t heading) { reader_->read_as(column, heading); }

std::string_view CsvTable::cell(std::size_t row, std::size_t heading) const {
  return reader_->grid().cell(row, heading);
}

std::string_view CsvTable::text(std::size_t row, std::string_view column) const {
  return reader_->text(row, column);
}

std::optional<double> CsvTable::number(std::size_t row, std::string_view column) const {
  if (means_no_value(text(row, column))) return std::nullopt;
  return reader_->number(row, column);
}

std::optional<Time> CsvTable::time(std::size_t row, std::string_view column, std::optional<Time> near) const {
  if (means_no_value(text(row, column))) return std::nullopt;
  return reader_->time(row, column, near);
}

void CsvTable::fail(std::size_t row, const std::string& cause) const {
  throw InputError(file(), line(row), cause);
}

}  // namespace echoroute::pipeline
