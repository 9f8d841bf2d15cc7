#include <array>

#include <catch2/catch.hpp>
#include <opencv2/imgproc.hpp>

#include "echoroute/vision/colours/reading.hpp"

namespace echoroute::vision {
namespace {

std::vector<cv::Point> random_hull(cv::RNG& random) {
  const cv::Point centre(random.uniform(0, 80), random.uniform(0, 60));
  std::vector<cv::Point> points(12);
  for (cv::Point& point : points)
    point = centre + cv::Point(random.uniform(-20, 20), random.uniform(-20, 20));
  std::vector<cv::Point> hull;
  cv::convexHull(points, hull);
  return hull;
}

TEST_CASE("A pixel is blind just when OpenCV finds its centre in no radar's ring") {
  cv::RNG random(GENERATE(range(1, 20)));
  const std::array hulls{random_hull(random), random_hull(random), random_hull(random)};
  std::vector<PixelRing> rings;
  for (const auto& hull : hulls) {
    rings.emplace_back();
    for (const cv::Point corner : hull) rings.back().push_back({corner.x, corner.y});
  }
  const Box window{10, 5, 70, 50};
  Field field(window.width(), window.height(), no_echo);
  outside_rings(rings, window).apply_to(field);

  int wrong = 0;
  for (int y = 0; y < field.height(); ++y) {
    for (int x = 0; x < field.width(); ++x) {
      const cv::Point2f centre =
          cv::Point2f(cv::Point(window.left + x, window.top + y)) + cv::Point2f(0.5, 0.5);
      double depth = -HUGE_VAL;
      for (const auto& hull : hulls) depth = std::max(depth, cv::pointPolygonTest(hull, centre, true));
      if (std::abs(depth) > 1e-4 && (depth > 0) != is_observed(field.at(x, y))) ++wrong;
    }
  }
  CHECK(wrong == 0);
}

}  // namespace
}  // namespace echoroute::vision
