#include "echoroute/vision/contours/contours.hpp"

#include <random>
#include <set>

#include <catch2/catch.hpp>
#include <opencv2/imgproc.hpp>

#include "echoroute/vision/contours/sobel.hpp"
#include "echoroute/vision/raster/index_set.hpp"

namespace echoroute::vision {
namespace {

Field speckle(Size size, double density, unsigned seed) {
  std::mt19937 random(seed);
  Field field(size.width, size.height, no_echo);
  for (float& dbz : field.values()) {
    if (std::bernoulli_distribution(density)(random)) dbz = static_cast<float>(20 + random() % 40);
  }
  return field;
}

cv::Mat storm_mask(Field& field) {
  return cv::Mat(field.height(), field.width(), CV_32F, field.values().data()) >= 20;
}

/// By the even-odd rule: each edge down a column flips the pixels to its right.
cv::Mat drawn_back(const Contour& contour, Size size) {
  cv::Mat inside = cv::Mat::zeros(size.height, size.width, CV_8U);
  std::vector<PixelRing> rings = contour.holes;
  rings.push_back(contour.shell);
  for (const PixelRing& ring : rings) {
    std::set<std::pair<int, int>> corners;
    for (const Corner corner : ring) corners.emplace(corner.x, corner.y);
    CHECK(corners.size() == ring.size());
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const auto [top, bottom] = std::minmax(ring[i].y, ring[(i + 1) % ring.size()].y);
      cv::Mat right = inside(cv::Range(top, bottom), cv::Range(ring[i].x, size.width));
      if (!right.empty()) cv::bitwise_not(right, right);
    }
  }
  return inside;
}

void check_against_components(Field field) {
  cv::Mat labels;
  const int patches = cv::connectedComponents(storm_mask(field), labels, 4, CV_32S) - 1;
  const std::vector<Contour> contours = trace_contours(field, 20);
  REQUIRE(std::ssize(contours) == patches);
  for (const Contour& contour : contours) {
    const cv::Mat patch = labels == labels.at<int>(contour.shell.front().y, contour.shell.front().x);
    double strongest = 0;
    cv::minMaxLoc(cv::Mat(labels.size(), CV_32F, field.values().data()), nullptr, &strongest, nullptr,
                  nullptr, patch);
    CHECK(cv::countNonZero(drawn_back(contour, box_of(field).size()) != patch) == 0);
    CHECK(contour.pixels == cv::countNonZero(patch));
    CHECK(contour.max_dbz == strongest);
  }
}

TEST_CASE("contours of speckle are exactly its patches, in rings that never touch themselves", "[contours]") {
  // Sizes either side of a tile's width and a band's height.
  const Size size = GENERATE(Size{1, 1}, Size{63, 9}, Size{64, 9}, Size{129, 7}, Size{6, 256}, Size{5, 258});
  check_against_components(speckle(size, GENERATE(0.05, 0.5, 0.65, 0.9, 1.0), 7));
}

TEST_CASE("shapes on which a plain Sobel gradient is zero keep their outlines", "[contours]") {
  Field field(9, 9, no_echo);
  SECTION("a lone pixel") {
    field.at(4, 2) = 20;
    CHECK(trace_contours(field, 20).at(0).shell == PixelRing{{4, 2}, {5, 2}, {5, 3}, {4, 3}});
  }
  SECTION("a thin line") {
    fill_box(field, {0, 3, 9, 4}, 50.0F);
    CHECK(trace_contours(field, 50).at(0).shell == PixelRing{{0, 3}, {9, 3}, {9, 4}, {0, 4}});
  }
  SECTION("a checkerboard") {
    for (std::size_t i = 0; i < field.values().size(); i += 2) field.values()[i] = 35;
    CHECK(trace_contours(field, 35).size() == 41);
  }
  check_against_components(field);
}

TEST_CASE("turns are where OpenCV's Sobel gradient of the doubled mask is oblique", "[contours]") {
  Field field = speckle({70, 20}, 0.5, 3);
  cv::Mat doubled;
  cv::copyMakeBorder(storm_mask(field) / 255, doubled, 1, 1, 1, 1, cv::BORDER_CONSTANT, 0);
  cv::resize(doubled, doubled, {}, 2, 2, cv::INTER_NEAREST);
  cv::Mat_<short> gx;
  cv::Mat_<short> gy;
  cv::spatialGradient(doubled, gx, gy);
  std::vector<std::array<int, 4>> expected;
  for (int y = 0; y <= field.height(); ++y) {
    for (int x = 0; x <= field.width(); ++x) {
      const cv::Point quarter(2 * x + 2, 2 * y + 2);
      if (gx(quarter) != 0 && gy(quarter) != 0) expected.push_back({x, y, gx(quarter), gy(quarter)});
    }
  }
  std::vector<std::array<int, 4>> found;
  for (const Turn& turn : turns_at_level(field, 20)) found.push_back({turn.x, turn.y, turn.gx, turn.gy});
  CHECK(found == expected);
}

auto shells_and_maxima(const auto& field, float level_dbz) {
  std::vector<std::pair<PixelRing, float>> all;
  for (const Contour& contour : trace_contours(field, level_dbz))
    all.emplace_back(contour.shell, contour.max_dbz);
  return all;
}

TEST_CASE("indices in any order give the contours of their values", "[contours]") {
  IndexedField indexed{IndexPlane({200, 30})};
  std::mt19937 random(5);
  const bool is_ramp = GENERATE(false, true);
  for (std::size_t index = 0; index < palette_size; ++index)
    indexed.dbz[index] = index < 3 ? no_echo : static_cast<float>(is_ramp ? index / 5 : random() % 50);
  indexed.dbz.back() = not_observed;
  for (int y = 0; y < 30; ++y) {
    std::array<std::uint8_t, 200> row{};
    for (int x = 0; x < 200; ++x) row[x] = x / 64 % 2 == y / 4 % 2 ? 0 : random();
    indexed.indices.add_row(row);
  }
  const auto shells = [](const auto& field) { return shells_and_maxima(field, 20); };
  indexed.dbz[0] = GENERATE(float{no_echo}, 30.0F);
  CHECK(shells(indexed).size() > 20);
  CHECK(shells(indexed) == shells(indexed.expanded()));
  const Box part{61, 3, 189, 20};
  CHECK(shells(IndexedField{indexed.indices.cropped(part), indexed.dbz}) ==
        shells(cropped(indexed.expanded(), part)));
  const auto is_rain = [](float dbz) { return dbz >= 20; };
  const Grid<int> counts = IndexSet(indexed, is_rain).count_in_squares(23);
  for (int column = 0; column < counts.width(); ++column) {
    const Field square = cropped(indexed.expanded(), {23 * column, 23, std::min(23 * column + 23, 200), 30});
    CHECK(counts.at(column, 1) == std::ranges::count_if(square.values(), is_rain));
  }
}

TEST_CASE("storms in a picture as wide as a national one have the contours of their values", "[contours]") {
  constexpr int width = 2 * IndexPlane::strip_px + 333;
  IndexedField indexed{IndexPlane({width, 12})};
  std::mt19937 random(6);
  for (std::size_t index = 0; index < palette_size; ++index)
    indexed.dbz[index] = static_cast<float>(index) / 4;
  Field expected(width, 12);
  for (int y = 0; y < expected.height(); ++y) {
    std::vector<std::uint8_t> row;
    // Runs from a pixel to many tiles long, of which half are blank.
    while (row.size() < width)
      row.resize(row.size() + 1 + random() % (1U << random() % 11), random() % 2 * random());
    row.resize(width);
    if (y == 5) std::ranges::fill(row, 0);
    if (y == 7) std::ranges::fill(row, 100);
    indexed.indices.add_row(row);
    for (int x = 0; x < width; ++x) expected.at(x, y) = indexed.dbz[row[x]];
  }
  CHECK(std::ranges::equal(indexed.expanded().values(), expected.values()));
  CHECK(indexed.dbz[indexed.indices.greatest()] == std::ranges::max(expected.values()));
  const Box part{IndexPlane::strip_px - 70, 2, width - 1, 9};
  for (const float level : {0.0F, 20.0F, 60.0F}) {
    CHECK(shells_and_maxima(indexed, level) == shells_and_maxima(expected, level));
    CHECK(shells_and_maxima(IndexedField{indexed.indices.cropped(part), indexed.dbz}, level) ==
          shells_and_maxima(cropped(expected, part), level));
  }
}

TEST_CASE("what was not observed is a hole in a storm, and a patch of its own", "[contours]") {
  Field field(5, 5, 40);
  field.at(2, 2) = not_observed;
  CHECK(trace_contours(field, 20).at(0).holes.size() == 1);
  CHECK(trace_unobserved(field).at(0).pixels == 1);
}

}  // namespace
}  // namespace echoroute::vision
