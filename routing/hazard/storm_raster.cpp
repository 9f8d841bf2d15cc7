#include "echoroute/routing/hazard/storm_raster.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>

#include <opencv2/imgproc.hpp>

#include "echoroute/routing/airspace/tuning.hpp"

namespace echoroute::routing {
namespace {

constexpr double widest_raster_cells = 400;
constexpr double weighing_stride_cells = 1.5;
/// A hazard is two margins wide, so this misses only legs that clip one, which the exact test then finds.
constexpr double barring_stride_cells = 3;
constexpr int barring_samples = 16;
constexpr std::size_t most_steps = std::numeric_limits<StepSet>::digits;

/// The steps from `first`, and `more` after it, of which the forecast's last stands for all later ones.
StepSet steps_from(std::size_t first, std::size_t more, std::size_t steps) {
  if (std::min(first, steps - 1) >= most_steps) return 0;
  const std::size_t last = std::min({first + more, steps - 1, most_steps - 1});
  return ((StepSet{2} << last) - 1) & ~((StepSet{1} << std::min(first, last)) - 1);
}

/// 255 in the cells that the region covers, or that its outline passes through.
cv::Mat1b mask_of(const geo::Region& region, geo::Point origin, double cell_nm, cv::Size size) {
  constexpr int fraction_bits = 4;
  const auto in_cells = [&](const geo::Ring& ring) {
    std::vector<cv::Point> corners;
    corners.reserve(ring.size());
    for (const geo::Point corner : ring) {
      const geo::Point at = ((1 << fraction_bits) / cell_nm) * (corner - origin);
      corners.emplace_back(cvRound(at.x), cvRound(at.y));
    }
    return corners;
  };
  cv::Mat1b mask(size, 0);
  // One by one, since where two overlap they would cancel.
  for (const geo::Polygon& polygon : region.polygons()) {
    std::vector<std::vector<cv::Point>> rings{in_cells(polygon.shell)};
    std::ranges::transform(polygon.holes, std::back_inserter(rings), in_cells);
    cv::fillPoly(mask, rings, 255, cv::LINE_8, fraction_bits);
  }
  return mask;
}

/// The cells whose centres are within `radius` cells of the middle one's.
cv::Mat1b disc_kernel(double radius) {
  const auto half = static_cast<int>(radius);
  cv::Mat1b kernel(2 * half + 1, 2 * half + 1);
  for (int y = -half; y <= half; ++y) {
    for (int x = -half; x <= half; ++x) kernel(y + half, x + half) = std::hypot(x, y) <= radius ? 1 : 0;
  }
  return kernel;
}

void add_step(const cv::Mat1b& mask, std::size_t step, std::vector<StepSet>& cells) {
  const std::span is_set(mask.data, mask.total());
  std::ranges::transform(is_set, cells, cells.begin(),
                         [step](std::uint8_t set, StepSet steps) { return steps | (set & 1U) << step; });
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
  const auto mask = [&](const geo::Region& region) {
    return mask_of(region, origin_, cell_nm_, {columns_, rows_});
  };
  // An outline, and a sample, each lie up to half a diagonal from the centre of their cell, and OpenCV may
  // draw an outline half a cell off.
  const double sure_cells = settings.margin.nm() / cell_nm_ - std::numbers::sqrt2 - 0.5;
  for (std::size_t step = 0; step < std::clamp<std::size_t>(outlook.steps(), 1, most_steps); ++step) {
    if (step < outlook.steps()) add_step(mask(outlook.likely_hazard[step]), step, likely_);
    if (sure_cells < 0) continue;
    cv::Mat1b barred = mask((step == 0 ? weather : outlook.best[step]).no_go.storms);
    cv::dilate(barred, barred, disc_kernel(sure_cells));
    add_step(barred, step, barred_);
  }

  cv::Mat1f exposure(rows_, columns_, exposure_.data());
  const auto add_exposure = [&](const geo::Region& region, geo::Length fading, float weight) {
    if (region.empty()) return;
    cv::Mat1f nm;
    cv::distanceTransform(~mask(region), nm, cv::DIST_L2, cv::DIST_MASK_5);
    nm *= cell_nm_;
    const cv::Mat1f share = 1 - (nm - settings.margin.nm()) / fading.nm();
    cv::scaleAdd(cv::Mat1f(cv::min(cv::max(share, 0), 1)), weight, exposure, exposure);
  };
  add_exposure(weather.no_go.storms, settings.half_width, tuning.no_go_weight);
  add_exposure(weather.levels[1], settings.half_width, tuning.moderate_weight);
  add_exposure(weather.levels[0], settings.lane_width, tuning.light_weight);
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
  if (step >= most_steps) return ends.size();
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
    if (likely_[cell] != 0 && (likely_[cell] & steps_at(sample)) != 0) total += tuning.likely_weight;
    return false;
  });
  return total * samples.stride_nm;
}

}  // namespace echoroute::routing
