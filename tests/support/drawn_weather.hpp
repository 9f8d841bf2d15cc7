#pragma once

// Synthetic weather, drawn in the colours of a profile.

#include <opencv2/imgproc.hpp>

#include "echoroute/vision/colours/key.hpp"

namespace echoroute::test {

/// Lumpy storms from 5 to 60 dBZ, in steps of 5, over about a third of a square.
inline vision::Field lumpy_storms(int side, int seed = 1) {
  cv::RNG random(seed);
  vision::Field field(side, side);
  cv::Mat values(side, side, CV_32F, field.values().data());
  for (const auto& [cell_px, weight] : {std::pair{40, 1.0}, {8, 0.12}}) {
    cv::Mat noise(side / cell_px + 2, side / cell_px + 2, CV_32F);
    random.fill(noise, cv::RNG::NORMAL, 0, weight);
    cv::resize(noise, noise, values.size(), 0, 0, cv::INTER_CUBIC);
    values += noise;
  }
  double peak = 0;
  cv::minMaxLoc(values -= cv::mean(values), nullptr, &peak);
  for (float& dbz : field.values()) dbz = 5 * std::floor(14.9F * dbz / static_cast<float>(peak)) - 10;
  values.setTo(vision::no_echo, values < 5);
  return field;
}

inline vision::Grid<vision::Colour> painted(const vision::Field& field, const vision::ColourKey& key) {
  vision::Grid<vision::Colour> canvas(field.width(), field.height());
  std::ranges::transform(field.values(), canvas.values().begin(), [&](float dbz) {
    const auto above = std::ranges::upper_bound(key.echoes, dbz, {}, &vision::Shade::dbz);
    return above == key.echoes.begin() ? key.backgrounds.front() : above[-1].colour;
  });
  return canvas;
}

/// To draw on with OpenCV, whose scalars are then red, green, blue and alpha.
inline cv::Mat matrix_of(vision::Grid<vision::Colour>& canvas) {
  return {canvas.height(), canvas.width(), CV_8UC4, canvas.values().data()};
}

/// Borders, range rings, names, and roads in a colour of one's choice.
inline void draw_map(vision::Grid<vision::Colour>& canvas, vision::Colour road) {
  cv::Mat mat = matrix_of(canvas);
  cv::RNG random(2);
  const auto anywhere = [&] { return cv::Point{random.uniform(0, mat.cols), random.uniform(0, mat.rows)}; };
  for (int i = 0; i < 24; ++i) {
    const cv::Point from = anywhere();
    cv::line(mat, from, anywhere(),
             i % 4 == 0 ? cv::Scalar(road.red, road.green, road.blue, 255) : cv::Scalar(150, 150, 150, 255));
  }
  for (int radius = 60; radius < mat.cols / 2; radius += 60)
    cv::circle(mat, mat.size() / 2, radius, {40, 40, 40, 255});
  for (int i = 0; i < mat.cols / 25; ++i)
    cv::putText(mat, "Raleigh", anywhere(), cv::FONT_HERSHEY_PLAIN, 0.9, {0, 0, 0, 255}, 1, cv::LINE_AA);
}

/// Intersection over union at a level. Where `found` is an enlargement, each of its pixels is held
/// against the truth under its centre.
inline double overlap(const vision::Field& found, const vision::Field& truth, float level_dbz) {
  int both = 0;
  int either = 0;
  for (int y = 0; y < found.height(); ++y) {
    for (int x = 0; x < found.width(); ++x) {
      const bool seen = found.at(x, y) >= level_dbz;
      const bool real = truth.at((2 * x + 1) * truth.width() / (2 * found.width()),
                                 (2 * y + 1) * truth.height() / (2 * found.height())) >= level_dbz;
      both += static_cast<int>(seen && real);
      either += static_cast<int>(seen || real);
    }
  }
  return static_cast<double>(both) / either;
}

template <class Test>
int count_in(const vision::Field& field, vision::Box box, const Test& test) {
  const vision::Field part = cropped(field, box);
  return static_cast<int>(std::ranges::count_if(part.values(), test));
}

inline int unobserved_in(const vision::Field& field, vision::Box box) {
  return count_in(field, box, [](float dbz) { return !vision::is_observed(dbz); });
}

inline float strongest_in(const vision::Field& field, vision::Box box) {
  float strongest = vision::no_echo;
  for (const vision::Field part = cropped(field, box); const float dbz : part.values())
    strongest = std::max(strongest, dbz);
  return strongest;
}

}  // namespace echoroute::test
