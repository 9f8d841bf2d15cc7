#pragma once

#include <concepts>
#include <filesystem>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "echoroute/pipeline/base/times.hpp"
#include "echoroute/pipeline/base/warning.hpp"

namespace echoroute::pipeline {

struct TableLayout;

/// What a table cannot say about itself. Each is empty unless the user gave it.
struct TableOptions {
  std::string time_zone;     ///< For times without one, which are otherwise refused.
  std::string date_order;    ///< "day-first" or "month-first".
  std::string decimal_mark;  ///< "point" or "comma".
  std::string encoding;
};

/// A table's file, or its cells with a name for messages.
struct TableSource {
  template <std::convertible_to<std::filesystem::path> Name>
  TableSource(Name name, std::vector<std::vector<std::string>> cells = {})
      : file(std::move(name)), rows(std::move(cells)) {}

  std::filesystem::path file;
  std::vector<std::vector<std::string>> rows;  ///< The header first. None for a file.
};

/// A table as people save them. Columns are named in lower case. Every failure is an InputError that
/// names the file, the line and the column. It is for one thread at a time.
class CsvTable {
 public:
  CsvTable(const TableSource& source, std::initializer_list<std::string_view> required_columns,
           const TableOptions& options = {});
  /// A table of any of these layouts; see csv_grid.hpp.
  CsvTable(const TableSource& source, std::span<const TableLayout> layouts, const TableOptions& options);

  [[nodiscard]] const std::filesystem::path& file() const;
  [[nodiscard]] std::size_t layout() const;
  [[nodiscard]] const std::vector<std::string>& headings() const;
  [[nodiscard]] std::size_t rows() const;
  [[nodiscard]] std::size_t line(std::size_t row) const;
  [[nodiscard]] bool has_column(std::string_view column) const;

  /// Empty for an empty cell or a column that is not there.
  [[nodiscard]] std::string_view text(std::size_t row, std::string_view column) const;
  /// Nothing for those, and for NA, N/A or NULL. Where 1,234 could be read two ways, the table's other
  /// numbers decide.
  [[nodiscard]] std::optional<double> number(std::size_t row, std::string_view column) const;
  /// Likewise, and the table's other dates decide 01/05/2024. A "date" column completes a bare clock time.
  /// The zone is the cell's, or else a "time_zone" column's, the heading's or the options'.
  /// A cell with only a clock time is on the row's date, or with `near` on the day that brings it nearest to
  /// that.
  [[nodiscard]] std::optional<Time> time(std::size_t row, std::string_view column,
                                         std::optional<Time> near = {}) const;

  /// A cell by its heading's place, and a way to have `text` read that column under another name.
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t heading) const;
  void read_as(std::string_view column, std::size_t heading);

  [[noreturn]] void fail(std::size_t row, const std::string& cause) const;

 private:
  class Reader;
  std::shared_ptr<Reader> reader_;
};

/// Whether the cell is one of the usual ways to write that there is no value.
[[nodiscard]] bool means_no_value(std::string_view cell);

}  // namespace echoroute::pipeline
