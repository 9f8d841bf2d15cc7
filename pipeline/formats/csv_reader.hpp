#pragma once

#include <filesystem>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "echoroute/pipeline/formats/times.hpp"

namespace echoroute::pipeline {

/// What a table cannot say about itself.
struct TableOptions {
  std::string time_zone;  ///< For times without one; empty for UTC.
};

/// A table as people save them. Columns are named in lower case. Every failure is an InputError that
/// names the file, the line and the column.
class CsvTable {
 public:
  CsvTable(const std::filesystem::path& file, std::initializer_list<std::string_view> required_columns,
           const TableOptions& options = {});

  [[nodiscard]] std::size_t rows() const;
  [[nodiscard]] std::size_t line(std::size_t row) const;
  [[nodiscard]] bool has_column(std::string_view column) const;

  /// Empty for an empty cell or a column that is not there.
  [[nodiscard]] std::string_view text(std::size_t row, std::string_view column) const;
  [[nodiscard]] std::optional<double> number(std::size_t row, std::string_view column) const;
  [[nodiscard]] std::optional<Time> time(std::size_t row, std::string_view column) const;

  [[noreturn]] void fail(std::size_t row, const std::string& cause) const;
};

}  // namespace echoroute::pipeline
