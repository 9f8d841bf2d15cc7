#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace echoroute::test {

/// A min-cut found without any geometry, to test the exact one against. The corridor is sampled every `step`;
/// `is_hazard` takes a place along it and across it. Only samples on a hazard's rim can end a gap, and
/// Dijkstra's search runs over every pair of those, with neighbouring samples free to cross.
inline double raster_cut(double length, double half_width, double step,
                         const std::function<bool(double, double)>& is_hazard) {
  const int columns = static_cast<int>(std::ceil(length / step)) + 1;
  const int rows = static_cast<int>(std::ceil(2 * half_width / step)) + 1;
  const auto along = [&](int column) { return length * column / (columns - 1); };
  const auto across = [&](int row) { return 2 * half_width * row / (rows - 1); };
  std::vector<std::vector<char>> hazard(columns + 2, std::vector<char>(rows + 2));
  for (int column = 0; column < columns; ++column) {
    for (int row = 0; row < rows; ++row)
      hazard[column + 1][row + 1] = static_cast<char>(is_hazard(along(column), across(row) - half_width));
  }

  struct Sample {
    double x, y, from_wall;
  };
  std::vector<Sample> open;
  for (int x = 1; x <= columns; ++x) {
    for (int y = 1; y <= rows; ++y) {
      const bool is_inner = hazard[x - 1][y] && hazard[x + 1][y] && hazard[x][y - 1] && hazard[x][y + 1];
      if (hazard[x][y] && !is_inner) open.push_back({along(x - 1), across(y - 1), across(y - 1)});
    }
  }

  double cut = 2 * half_width;
  while (!open.empty() && cut > 0) {
    std::iter_swap(std::ranges::min_element(open, {}, &Sample::from_wall), open.end() - 1);
    const Sample nearest = open.back();
    open.pop_back();
    if (nearest.from_wall >= cut) break;
    cut = std::min(cut, nearest.from_wall + 2 * half_width - nearest.y);
    for (Sample& other : open) {
      const double gap = std::hypot(other.x - nearest.x, other.y - nearest.y);
      other.from_wall = std::min(other.from_wall, nearest.from_wall + (gap < 1.5 * step ? 0 : gap));
    }
  }
  return cut;
}

}  // namespace echoroute::test
