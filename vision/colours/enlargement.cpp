#include "echoroute/vision/colours/enlargement.hpp"

#include <numeric>

#include <opencv2/core.hpp>

namespace echoroute::vision {
namespace {

constexpr double least_scale = 1.1;
constexpr double greatest_scale = 6;

Grid<float> transposed(const Grid<float>& grid) {
  Grid<float> turned(grid.height(), grid.width());
  // OpenCV has no matrix of constants; the source is only read.
  const cv::Mat from(grid.height(), grid.width(), CV_32F, const_cast<float*>(grid.values().data()));
  cv::transpose(from, cv::Mat(turned.height(), turned.width(), CV_32F, turned.values().data()));
  return turned;
}

template <class Value>
Grid<float> plane_of(const Picture& picture, const Value& value) {
  Grid<float> plane(picture.size().width, picture.size().height);
  for (int y = 0; y < plane.height(); ++y) {
    for (int x = 0; x < plane.width(); ++x) plane.at(x, y) = value(picture.at(x, y));
  }
  return plane;
}

/// What a picture shows of its stretch down the columns.
struct Evidence {
  Grid<float> busiest_columns;
  std::vector<float> bend_by_row;  ///< Interpolation makes it rise and fall with the original's rows.
  double roughness = 0;            ///< The typical step between rows in those columns.
};

Evidence evidence_in(const Grid<float>& plane) {
  constexpr int columns = 16;
  Evidence evidence{Grid<float>(columns, plane.height()), std::vector<float>(plane.height())};
  std::vector<float> bend_by_column(plane.width());
  for (int y = 1; y + 1 < plane.height(); ++y) {
    for (int x = 0; x < plane.width(); ++x) {
      const float bend = std::abs(plane.at(x, y - 1) - 2 * plane.at(x, y) + plane.at(x, y + 1));
      evidence.bend_by_row[y] += bend;
      bend_by_column[x] += bend;
    }
  }
  double squared_steps = 0;
  for (int column = 0; column < columns; ++column) {
    const auto strip =
        std::span(bend_by_column).subspan(column * plane.width() / columns, plane.width() / columns);
    const auto x = static_cast<int>(&*std::ranges::max_element(strip) - bend_by_column.data());
    for (int y = 0; y < plane.height(); ++y) {
      evidence.busiest_columns.at(column, y) = plane.at(x, y);
      squared_steps += std::pow(plane.at(x, y) - plane.at(x, std::max(0, y - 1)), 2);
    }
  }
  evidence.roughness = std::sqrt(squared_steps / columns / plane.height());
  return evidence;
}

/// Whole pictures resized to any size, by the strongest rhythms; and the usual zooms, cropped anywhere.
std::vector<Stretch> likely_stretches(const Evidence& evidence) {
  constexpr int rhythms = 3;
  const auto rows = static_cast<int>(evidence.bend_by_row.size());
  std::vector<Stretch> stretches;
  std::vector<cv::Vec2f> spectrum;
  cv::dft(evidence.bend_by_row, spectrum, cv::DFT_COMPLEX_OUTPUT);
  std::vector<int> cycles(rows / 2 - rows / 12);
  std::iota(cycles.begin(), cycles.end(), rows / 12 + 1);
  std::ranges::stable_sort(cycles, std::greater(), [&](int count) { return cv::norm(spectrum[count]); });
  for (const int count : std::span(cycles).first(rhythms)) {
    for (const double original_rows : {count, rows - count}) stretches.push_back({rows / original_rows});
  }
  for (const auto& [enlarged, original] :
       {std::pair{5, 4}, {4, 3}, {3, 2}, {7, 4}, {2, 1}, {5, 2}, {3, 1}, {4, 1}}) {
    for (int phase = 0; phase < enlarged; ++phase) {
      stretches.push_back({static_cast<double>(enlarged) / original, static_cast<double>(phase) / original});
    }
  }
  std::erase_if(stretches, [](Stretch stretch) {
    return stretch.scale < least_scale || stretch.scale > greatest_scale;
  });
  return stretches;
}

std::optional<Stretch> find_stretch(const Grid<float>& plane, std::span<const Interpolation> interpolations) {
  constexpr double greatest_residual_share = 0.25;
  const Evidence evidence = evidence_in(plane);
  std::optional<Stretch> best;
  double least = HUGE_VAL;
  for (Stretch stretch : likely_stretches(evidence)) {
    for (const Interpolation interpolation : interpolations) {
      stretch.interpolation = interpolation;
      const double residual = Unstretcher(stretch, plane.height()).residual(evidence.busiest_columns);
      // Any smooth picture nearly fits a slight stretch, so a fit to a greater one counts for far more.
      const double score = residual / std::pow(stretch.scale, 4);
      if (residual < greatest_residual_share * evidence.roughness && score < least)
        std::tie(best, least) = std::pair(stretch, score);
    }
  }
  return best;
}

/// The original pixels that an enlarged one lies on: the same twice, or two that share it evenly.
std::array<int, 2> pixels_under(const Stretch& stretch, int pixel, int count) {
  constexpr double even = 0.02;
  const double origin = stretch.origin_of(pixel);
  return {std::clamp(static_cast<int>(origin - even), 0, count - 1),
          std::clamp(static_cast<int>(origin + even), 0, count - 1)};
}

}  // namespace

std::optional<Enlargement> find_enlargement(const Picture& picture) {
  constexpr int least_side_px = 64;
  constexpr std::int64_t most_pixels = 40'000'000;
  const Size size = picture.size();
  if (picture.is_band || std::min(size.width, size.height) < least_side_px || size.pixels() > most_pixels)
    return std::nullopt;
  const Grid<float> brightness = plane_of(picture, [](Colour colour) {
    return 0.299F * static_cast<float>(colour.red) + 0.587F * static_cast<float>(colour.green) +
           0.114F * static_cast<float>(colour.blue);
  });
  using enum Interpolation;
  const auto down = find_stretch(brightness, std::array{linear, cubic, sharp_cubic, lanczos});
  if (!down) return std::nullopt;
  const auto across = find_stretch(transposed(brightness), std::array{down->interpolation});
  if (!across) return std::nullopt;
  return Enlargement{*across, *down};
}

Picture original_of(const Picture& picture, const Enlargement& enlargement) {
  const Unstretcher down(enlargement.down, picture.size().height);
  const Unstretcher across(enlargement.across, picture.size().width);
  Picture original{.lossy = picture.lossy};
  for (const auto channel : {&Colour::red, &Colour::green, &Colour::blue, &Colour::alpha}) {
    const Grid<float> enlarged = plane_of(picture, [&](Colour colour) { return colour.*channel; });
    const Grid<float> levels = transposed(across.original(transposed(down.original(enlarged))));
    if (original.colours.empty()) original.colours = Grid<Colour>(levels.width(), levels.height());
    for (std::size_t i = 0; i < levels.values().size(); ++i) {
      original.colours.values()[i].*channel = cv::saturate_cast<std::uint8_t>(levels.values()[i]);
    }
  }
  return original;
}

Box original_of(Box box, const Enlargement& enlargement) {
  const auto under = [](const Stretch& stretch, int pixel) {
    return static_cast<int>(stretch.origin_of(pixel));
  };
  return {under(enlargement.across, box.left), under(enlargement.down, box.top),
          under(enlargement.across, box.right - 1) + 1, under(enlargement.down, box.bottom - 1) + 1};
}

Field enlarge_field(const Field& original, const Enlargement& enlargement, Box window) {
  Field field(window.width(), window.height());
  for (int y = 0; y < field.height(); ++y) {
    const auto [top, bottom] = pixels_under(enlargement.down, window.top + y, original.height());
    for (int x = 0; x < field.width(); ++x) {
      const auto [left, right] = pixels_under(enlargement.across, window.left + x, original.width());
      std::array quarters{original.at(left, top), original.at(right, top), original.at(left, bottom),
                          original.at(right, bottom)};
      const bool observed = std::ranges::all_of(quarters, is_observed);
      if (observed) std::ranges::sort(quarters, std::greater());
      field.at(x, y) = observed ? quarters[1] : not_observed;  // What at least half of it reaches.
    }
  }
  return field;
}

}  // namespace echoroute::vision
