#include "echoroute/routing/detour/storm_raster.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>

namespace echoroute::routing {
namespace {

constexpr double widest_raster_cells = 400;
constexpr double weighing_stride_cells = 1.5;
/// A hazard is two margins wide, so this misses only legs that clip one, which the exact test then finds.
constexpr double barring_stride_cells = 3;
constexpr int barring_samples = 16;

// What a mile counts for at the edge of each hazard. New cells form beside old ones, so paths that keep clear
// of moderate rain last longer. Tuned on the Orlando, Tampa, Charlotte and Raleigh replays.
constexpr float no_go_weight = 2;
constexpr float moderate_weight = 1.5;
constexpr float light_weight = 0.25;
constexpr float likely_weight = 2;

template <class Visit>
void for_each_ring(const geo::Region& region, const Visit& visit) {
  for (const geo::Polygon& polygon : region.polygons()) {
    visit(polygon.shell);
    std::ranges::for_each(polygon.holes, visit);
  }
}

template <class Visit>
void for_each_corner(const geo::Region& region, const Visit& visit) {
  for_each_ring(region, [&](const geo::Ring& ring) { std::ranges::for_each(ring, visit); });
}

/// Distances are counted up to this many cells, so that their squares fit in a byte.
constexpr int furthest_cells = 11;
constexpr int far_squared = furthest_cells * furthest_cells;

/// For each value, the least of those up to `furthest_cells` strides from it, plus their squared strides. It
/// reads that far beyond both ends.
ECHOROUTE_VECTORISED void spread(const std::uint8_t* __restrict values, std::ptrdiff_t count,
                                 std::ptrdiff_t stride, std::uint8_t* __restrict least) {
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    std::uint8_t found = values[i];
#pragma GCC unroll 16
    for (int away = 1; away < furthest_cells; ++away) {
      const std::uint8_t nearer = std::min(values[i - away * stride], values[i + away * stride]);
      found = std::min(found, static_cast<std::uint8_t>(nearer + away * away));
    }
    least[i] = found;
  }
}

/// From zeros and `furthest_cells` squared, each cell's squared distance from a zero up to that: an exact
/// Euclidean transform, by columns and then by rows.
void spread_distances(std::vector<std::uint8_t>& squared, std::ptrdiff_t columns) {
  std::vector<std::uint8_t> padded(squared.size() + 2 * furthest_cells * columns, far_squared);
  std::ranges::copy(squared, &padded[furthest_cells * columns]);
  std::vector<std::uint8_t> row(columns + 2 * furthest_cells, far_squared);
  for (std::ptrdiff_t first = 0; first < std::ssize(squared); first += columns) {
    spread(&padded[furthest_cells * columns + first], columns, columns, &row[furthest_cells]);
    spread(&row[furthest_cells], columns, 1, &squared[first]);
  }
}

/// The least whole number from `value` up, held from 0 to `most`.
int next_whole(double value, int most) {
  return most - static_cast<int>(std::clamp(most - value, 0.0, 1.0 * most));
}

struct BarredCells {
  std::span<const StepSet> steps;  ///< With one more cell, which is never barred.
  int columns;
  int rows;
  geo::Point corner;
  double per_nm;
};

/// Searches ask this most, so it samples a leg a fixed number at a time, with vector instructions.
ECHOROUTE_VECTORISED std::size_t keep_unbarred(const BarredCells barred, geo::Point from,
                                               std::span<std::uint32_t> ends,
                                               std::span<const geo::Point> places, std::size_t step,
                                               NearField near) {
  const auto single = [](geo::Point point) {
    return std::array{static_cast<float>(point.x), static_cast<float>(point.y)};
  };
  const auto [from_x, from_y] = single(barred.per_nm * (from - barred.corner));
  const auto [near_x, near_y] = single(barred.per_nm * (near.centre - barred.corner));
  const auto near_radius = static_cast<float>(barred.per_nm * near.radius_nm);
  const auto [last_x, last_y] = single({barred.columns - 0.5, barred.rows - 0.5});
  const int never_barred = barred.columns * barred.rows;
  const auto bits = [](float value) { return std::bit_cast<int>(value); };
  std::size_t kept = 0;
  for (const std::uint32_t end : ends) {
    const auto [run_x, run_y] = single(barred.per_nm * (places[end] - from));
    constexpr float groups_a_cell = 1 / (barring_samples * barring_stride_cells);
    const int samples =
        barring_samples * (static_cast<int>(groups_a_cell * std::max(std::abs(run_x), std::abs(run_y))) + 1);
    const float share_a_sample = 1 / static_cast<float>(samples);
    StepSet steps = 0;
    for (int first = 0; first < samples && (steps >> step & 1U) == 0; first += barring_samples) {
      std::array<int, barring_samples> cells{};
      for (int i = 0; i < barring_samples; ++i) {
        const float share = (static_cast<float>(first + i) + 0.5F) * share_a_sample;
        const float x = from_x + share * run_x;
        const float y = from_y + share * run_y;
        const float past_near =
            (x - near_x) * (x - near_x) + (y - near_y) * (y - near_y) - near_radius * near_radius;
        // All ones if any of these is negative.
        const int is_exempt =
            (bits(x) | bits(y) | bits(last_x - x) | bits(last_y - y) | bits(past_near)) >> 31;
        const int cell = static_cast<int>(y) * barred.columns + static_cast<int>(x);
        cells[i] = (cell & ~is_exempt) | (never_barred & is_exempt);
      }
#pragma GCC unroll 16
      for (const int cell : cells) steps |= barred.steps[cell];
    }
    ends[kept] = end;
    kept += ~steps >> step & 1U;
  }
  return kept;
}

}  // namespace

/// The runs of cells whose centres are inside, by the winding of the sides that each row crosses.
template <class Paint>
void StormRaster::fill(const geo::Region& region, const Paint& paint) const {
  if (region.empty()) return;
  // How the winding changes at each cell, and a bit for each at which it may.
  constexpr int word_bits = 64;
  std::vector<std::int16_t> changes(barred_.size());
  std::vector<std::uint64_t> crossed(changes.size() / word_bits + 1);
  for_each_ring(region, [&](const geo::Ring& ring) {
    if (ring.empty()) return;
    geo::Point from = in_cells(ring.back());
    int from_row = next_whole(from.y, rows_);
    for (const geo::Point corner : ring) {
      const geo::Segment side{from, in_cells(corner)};
      const int to_row = next_whole(side.to.y, rows_);
      for (int row = std::min(from_row, to_row); row < std::max(from_row, to_row); ++row) {
        const int column = next_whole(side.at((row - from.y) / (side.to.y - from.y)).x, columns_);
        const int cell = row * columns_ + column;
        changes[cell] = static_cast<std::int16_t>(changes[cell] + (to_row < from_row ? 1 : -1));
        crossed[cell / word_bits] |= std::uint64_t{1} << cell % word_bits;
      }
      from = side.to;
      from_row = to_row;
    }
  });
  int winding = 0;
  int last = 0;
  for (int word = 0; word < std::ssize(crossed); ++word) {
    for (std::uint64_t bits = crossed[word]; bits != 0; bits &= bits - 1) {
      const int cell = word * word_bits + std::countr_zero(bits);
      if (winding > 0) paint(last, cell);
      winding += changes[cell];
      last = cell;
    }
  }
}

/// The runs of cells whose centres are within reach of a corner.
template <class Paint>
void StormRaster::fill_near_outline(const geo::Region& region, double reach_nm, const Paint& paint) const {
  const double reach = reach_nm / cell_nm_;
  if (reach <= 0) return;
  geo::Point last{-reach, -reach};
  for_each_corner(region, [&](geo::Point corner) {
    const geo::Point at = in_cells(corner);
    if (squared_distance(at, last) < 1 || at.x < 0 || at.y < 0 || at.x >= columns_ || at.y >= rows_) return;
    last = at;
    for (int row = next_whole(at.y - reach, rows_), end = next_whole(at.y + reach, rows_); row < end; ++row) {
      const double half = std::sqrt(std::max(reach * reach - (row - at.y) * (row - at.y), 0.0));
      paint(row * columns_ + next_whole(at.x - half, columns_),
            row * columns_ + next_whole(at.x + half, columns_));
    }
  });
}

std::vector<std::uint8_t> StormRaster::squared_distances(const geo::Region& region) const {
  std::vector<std::uint8_t> squared(exposure_.size(), far_squared);
  fill(region, [&](int first, int end) { std::fill(squared.begin() + first, squared.begin() + end, 0); });
  for_each_corner(region, [&](geo::Point corner) {
    if (const auto cell = cell_at(corner)) squared[*cell] = 0;
  });
  if (!region.empty()) spread_distances(squared, columns_);
  return squared;
}

void StormRaster::add_exposure(const std::vector<std::uint8_t>& squared, double full_nm, double fading_nm,
                               float weight) {
  std::array<float, far_squared + 1> by_squared{};
  for (int i = 0; i < far_squared; ++i)
    by_squared.at(i) = weight * static_cast<float>(std::clamp(
                                    1 - (std::sqrt(i) * cell_nm_ - full_nm) / fading_nm, 0.0, 1.0));
  for (std::size_t cell = 0; cell < squared.size(); ++cell) exposure_[cell] += by_squared[squared[cell]];
}

StormRaster::StormRaster(const Chart& chart, const Weather& weather, const Outlook& outlook)
    : origin_(chart.reach().low),
      cell_nm_(std::max(
          {1.0, chart.reach().size().x / widest_raster_cells, chart.reach().size().y / widest_raster_cells})),
      cells_per_nm_(1 / cell_nm_),
      columns_(static_cast<int>(chart.reach().size().x / cell_nm_) + 2),
      rows_(static_cast<int>(chart.reach().size().y / cell_nm_) + 2),
      barred_(static_cast<std::size_t>(columns_) * rows_ + 1),
      likely_(outlook.steps() > 0 ? barred_.size() : 0),
      exposure_(barred_.size() - 1) {
  const Settings& settings = chart.settings();
  // A sample lies up to half a cell's diagonal from the centre that stands for it.
  const double sure_nm = settings.margin.nm() - cell_nm_ / std::numbers::sqrt2;
  for (std::size_t step = 0; step < std::max<std::size_t>(outlook.steps(), 1); ++step) {
    const geo::Region& storms = (step == 0 ? weather : outlook.best[step]).no_go.storms;
    const auto painter = [step](std::vector<StepSet>& cells) {
      return [bit = StepSet{1} << step, &cells](int first, int end) {
        for (int cell = first; cell < end; ++cell) cells[cell] |= bit;
      };
    };
    if (sure_nm > 0) fill(storms, painter(barred_));
    fill_near_outline(storms, sure_nm, painter(barred_));
    if (step < outlook.steps()) fill(outlook.likely_hazard[step], painter(likely_));
  }
  squared_to_no_go_ = squared_distances(weather.no_go.storms);
  cramped_squared_ = static_cast<int>(std::min(
      std::pow((settings.margin + 0.5 * settings.lane_width).nm() / cell_nm_, 2), far_squared - 1.0));
  add_exposure(squared_to_no_go_, settings.margin.nm(), settings.half_width.nm(), no_go_weight);
  add_exposure(squared_distances(weather.levels[1]), settings.margin.nm(), settings.half_width.nm(),
               moderate_weight);
  add_exposure(squared_distances(weather.levels[0]), settings.margin.nm(), settings.lane_width.nm(),
               light_weight);
}

/// Places at even steps along a leg.
struct StormRaster::LegSamples {
  LegSamples(const geo::Segment& leg, double longest_stride_nm)
      : count(static_cast<int>(leg.length() / longest_stride_nm) + 1),
        stride((1.0 / count) * (leg.to - leg.from)),
        stride_nm(leg.length() * (1.0 / count)),
        first(leg.from + 0.5 * stride) {}

  [[nodiscard]] geo::Point at(int sample) const { return first + sample * stride; }

  /// For each sample, the steps at which the flights of the window pass it.
  [[nodiscard]] auto steps_for(double flown_nm, const Clock& clock, std::size_t window) const {
    return [start = clock.minutes_after(flown_nm + stride_nm / 2) / step_min + 0.5,
            pace = stride_nm * 60 / clock.speed_kt / step_min, window, steps = clock.steps](int sample) {
      return steps_from(static_cast<int>(start + sample * pace), window, steps);
    };
  }

  int count;
  geo::Point stride;
  double stride_nm;
  geo::Point first;
};

/// Offers the number and cell of each sample that is on the grid, until `visit` returns true. Searches spend
/// much of their time here, so it counts in fixed point.
template <class Visit>
bool StormRaster::any_sample(const LegSamples& samples, const Visit& visit) const {
  constexpr unsigned fraction_bits = 32;
  constexpr double one = std::int64_t{1} << fraction_bits;
  const auto fixed = [scale = one * cells_per_nm_](double nm) {
    return static_cast<std::uint64_t>(static_cast<std::int64_t>(scale * nm));
  };
  std::uint64_t x = fixed(samples.first.x - origin_.x + cell_nm_ / 2);
  std::uint64_t y = fixed(samples.first.y - origin_.y + cell_nm_ / 2);
  const std::uint64_t east = fixed(samples.stride.x);
  const std::uint64_t north = fixed(samples.stride.y);
  const auto columns = static_cast<std::uint64_t>(columns_);
  const auto rows = static_cast<std::uint64_t>(rows_);
  for (int i = 0; i < samples.count; ++i, x += east, y += north) {
    const std::uint64_t column = x >> fraction_bits;
    const std::uint64_t row = y >> fraction_bits;
    if (column < columns && row < rows && visit(i, row * columns + column)) return true;
  }
  return false;
}

std::size_t StormRaster::keep_unblocked(geo::Point from, std::span<std::uint32_t> ends,
                                        std::span<const geo::Point> places, std::size_t step,
                                        const NearField& near) const {
  return keep_unbarred(
      {barred_, columns_, rows_, origin_ - 0.5 * geo::Point{cell_nm_, cell_nm_}, cells_per_nm_}, from, ends,
      places, step, near);
}

bool StormRaster::will_surely_block(const geo::Segment& leg, double flown_nm, const Clock& clock,
                                    std::size_t window, const NearField& near) const {
  const LegSamples samples(leg, barring_stride_cells * cell_nm_);
  const auto steps_at = samples.steps_for(flown_nm, clock, window);
  return any_sample(samples, [&](int sample, std::size_t cell) {
    return barred_[cell] != 0 && (barred_[cell] & steps_at(sample)) != 0 && !near.holds(samples.at(sample));
  });
}

double StormRaster::exposed_nm(const geo::Segment& leg, double flown_nm, const Clock& clock,
                               std::size_t window) const {
  const LegSamples samples(leg, weighing_stride_cells * cell_nm_);
  double total = 0;
  any_sample(samples, [&](int /*sample*/, std::size_t cell) {
    total += exposure_[cell];
    return false;
  });
  if (likely_.empty()) return total * samples.stride_nm;
  const auto steps_at = samples.steps_for(flown_nm, clock, window);
  any_sample(samples, [&](int sample, std::size_t cell) {
    if (likely_[cell] != 0 && (likely_[cell] & steps_at(sample)) != 0) total += likely_weight;
    return false;
  });
  return total * samples.stride_nm;
}

}  // namespace echoroute::routing
