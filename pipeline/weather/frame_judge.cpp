#include "echoroute/pipeline/weather/frame_judge.hpp"

#include <algorithm>

#include <fmt/core.h>
#include <opencv2/imgproc.hpp>

namespace echoroute::pipeline {
namespace {

constexpr double radar_range_km = 250;
/// Storms seldom move faster.
constexpr double drift_km_per_min = 1.5;
/// Over a longer gap between frames, any storm may have died.
constexpr std::chrono::minutes longest_telling_gap{30};
/// Less rain than this may be clutter, which does stand still.
constexpr double least_moving_km2 = 50;

/// The most rain that can die in so many minutes, leaving no echo near it. Its width grows with the time. On
/// a coarse grid a storm shows no light rain round it, and so ends at once. Tuned on the sample sequences.
double most_dying_km2(double minutes, const RainMap& rain) {
  constexpr double km_across_per_min = 1.7;
  constexpr double least_pixels = 250;
  constexpr double shower_km2 = 100;
  return std::max({std::pow(km_across_per_min * minutes, 2),
                   least_pixels * std::pow(rain.cell_km / rain.cell_px, 2), shower_km2});
}

/// Each cell's distance, in cells, from the nearest that is `least` or more. Beyond the edge are cells of
/// `beyond`.
cv::Mat1f cells_from(const RainMap& rain, std::uint8_t least, std::uint8_t beyond) {
  cv::Mat1b padded;
  cv::copyMakeBorder(cv::Mat(rain.cells.height(), rain.cells.width(), CV_8U,
                             const_cast<std::uint8_t*>(rain.cells.values().data())),
                     padded, 1, 1, 1, 1, cv::BORDER_CONSTANT, beyond);
  cv::Mat1f distances;
  cv::distanceTransform(padded < least, distances, cv::DIST_L2, cv::DIST_MASK_PRECISE);
  return cv::min(distances(cv::Rect(1, 1, rain.cells.width(), rain.cells.height())),
                 radar_range_km / rain.cell_km);
}

/// Adds up the rain in discs, by running sums along the rows.
class RainSums {
 public:
  explicit RainSums(const RainMap& rain) : sums_(rain.cells.width() + 1, rain.cells.height()) {
    const double km2_a_step = rain.cell_km * rain.cell_km / (RainMap::all_rain - RainMap::echo);
    for (int y = 0; y < rain.cells.height(); ++y) {
      for (int x = 0; x < rain.cells.width(); ++x)
        sums_.at(x + 1, y) = sums_.at(x, y) + km2_a_step * std::max(rain.cells.at(x, y) - RainMap::echo, 0);
    }
  }

  [[nodiscard]] double km2_within(cv::Point centre, double radius) const {
    double km2 = 0;
    const auto rows = static_cast<int>(radius);
    for (int y = std::max(centre.y - rows, 0); y <= std::min(centre.y + rows, sums_.height() - 1); ++y) {
      const auto half = static_cast<int>(std::sqrt(radius * radius - std::pow(y - centre.y, 2)));
      km2 += sums_.at(std::min(centre.x + half + 1, sums_.width() - 1), y) -
             sums_.at(std::max(centre.x - half, 0), y);
    }
    return km2;
  }

 private:
  vision::Grid<double> sums_;
};

/// Cells, spread over the rain that vanished too soon, from the furthest from any echo.
std::vector<cv::Point> lost_cells(const RainMap& before, const RainMap& after, double minutes) {
  constexpr double spacing_km = 20;
  const double most_km2 = most_dying_km2(minutes, after);
  if (before.rain_km2 <= most_km2) return {};
  // Rain may also have gone off the picture, or to where it is not observed.
  const cv::Mat1f room = cells_from(after, RainMap::unobserved, RainMap::unobserved);
  const double drift = drift_km_per_min * minutes / after.cell_km + 1;
  const RainSums sums(before);
  std::vector<cv::Point> lost;
  for (cv::Point cell; cell.y < room.rows; ++cell.y) {
    for (cell.x = 0; cell.x < room.cols; ++cell.x) {
      if (before.cells.at(cell.x, cell.y) > RainMap::echo && room(cell) > drift &&
          sums.km2_within(cell, room(cell) - drift) > most_km2)
        lost.push_back(cell);
    }
  }
  std::ranges::stable_sort(lost, std::greater{}, [&](cv::Point cell) { return room(cell); });
  std::vector<cv::Point> spread;
  for (const cv::Point cell : lost) {
    if (std::ranges::none_of(
            spread, [&](cv::Point kept) { return cv::norm(cell - kept) * after.cell_km < spacing_km; }))
      spread.push_back(cell);
  }
  return spread;
}

std::optional<cv::Point> cell_at(geo::Position place, const RainMap& rain) {
  const auto [x, y] = rain.place.to_pixels(std::array{place}).front();
  const bool is_shown = x >= 0 && y >= 0 && x < rain.cells.width() && y < rain.cells.height();
  return is_shown ? std::optional(cv::Point(static_cast<int>(x), static_cast<int>(y))) : std::nullopt;
}

}  // namespace

std::string FrameVerdict::describe() const {
  if (first_seen)
    return fmt::format("it repeats the picture of {}, as a stalled feed does", format_time(*first_seen));
  if (!outage_since) return "";
  return fmt::format(
      "{} been dry since {}, when rain vanished from it faster than rain can die, as when a radar fails",
      is_blank ? "it has" : "a part of it has", format_time(*outage_since));
}

bool FrameVerdict::hides_any(std::span<const geo::Position> places, const RainMap& rain) const {
  return !blind.empty() && std::ranges::any_of(places, [&](geo::Position place) {
    const auto cell = cell_at(place, rain);
    return cell && blind.at(cell->x, cell->y) != 0;
  });
}

FrameVerdict FrameJudge::judge(Time time, const RainMap& rain) {
  FrameVerdict verdict;
  memory_.judged = std::max(memory_.judged.value_or(time), time);
  if (rain.rain_km2 >= least_moving_km2 && rain.digest == memory_.picture && memory_.usable &&
      time > memory_.usable)
    verdict.first_seen = memory_.usable;
  if (!rain.cells.empty()) {
    look_for_outage(time, rain);
    follow_outages(time, rain, verdict);
  }
  if (verdict.is_usable()) {
    memory_.usable = time;
    memory_.picture = rain.digest;
  }
  return verdict;
}

void FrameJudge::look_for_outage(Time time, const RainMap& rain) {
  std::vector<LastRain>& lasts = memory_.last_on_each_grid;
  std::erase_if(lasts, [&](const LastRain& last) {
    return time <= last.until || time - last.until > longest_telling_gap;
  });
  const auto last = std::ranges::find_if(lasts, [&](const LastRain& other) {
    return box_of(other.rain->cells) == box_of(rain.cells) && other.rain->place.same_as(rain.place);
  });
  if (last == lasts.end()) {
    lasts.push_back({time, time, std::make_shared<const RainMap>(rain)});
    return;
  }
  if (last->rain->digest == rain.digest && rain.rain_km2 >= least_moving_km2) {
    last->until = time;
    return;
  }
  // The storms of a repeated picture have had since its first time to change. But a feed that stalls and then
  // shows nothing at all has failed.
  const Time seen = std::ranges::max(rain.cells.values()) < RainMap::echo ? last->until : last->since;
  const double minutes = (time - seen) / std::chrono::duration<double, std::ratio<60>>(1);
  std::vector<geo::Point> lost;
  for (const cv::Point cell : lost_cells(*last->rain, rain, minutes))
    lost.push_back({cell.x + 0.5, cell.y + 0.5});
  if (!lost.empty() && std::ranges::count(memory_.outages, time, &Outage::since) == 0)
    memory_.outages.push_back({time, rain.place.to_positions(lost), lost.size()});
  *last = {time, time, std::make_shared<const RainMap>(rain)};
}

void FrameJudge::follow_outages(Time time, const RainMap& rain, FrameVerdict& verdict) {
  constexpr double beside_cells = 1.5;
  std::erase_if(memory_.outages, [&](const Outage& outage) { return time - outage.since >= longest_outage; });
  if (memory_.outages.empty()) return;
  const cv::Mat1f room = cells_from(rain, RainMap::echo, RainMap::blank);
  std::erase_if(memory_.outages, [&](Outage& outage) {
    std::erase_if(outage.lost, [&](geo::Position place) {
      const auto cell = cell_at(place, rain);
      return time > outage.since && cell && room(*cell) < beside_cells;
    });
    // Echo at a few of its places may be a storm just outside it.
    return 2 * outage.lost.size() < outage.lost_at_first;
  });

  vision::Grid<std::uint8_t> blind(room.cols, room.rows);
  cv::Mat canvas(room.size(), CV_8U, blind.values().data());
  for (const Outage& outage : memory_.outages) {
    for (const geo::Position place : outage.lost) {
      const auto cell = cell_at(place, rain);
      if (!cell || time < outage.since) continue;
      cv::circle(canvas, *cell, cvRound(room(*cell) + beside_cells), 1, cv::FILLED);
      verdict.outage_since = std::min(verdict.outage_since.value_or(outage.since), outage.since);
    }
  }
  if (!verdict.outage_since) return;
  verdict.blind = std::move(blind);
  verdict.is_blank = std::ranges::max(rain.cells.values()) < RainMap::echo;
}

}  // namespace echoroute::pipeline
