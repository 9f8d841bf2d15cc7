#include "echoroute/pipeline/weather/hazard_count.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "echoroute/vision/contours/outlines.hpp"

namespace echoroute::pipeline {
namespace {

using Bytes = std::span<std::uint8_t>;

ECHOROUTE_VECTORISED void raise_where_reached(Bytes ranks, std::span<const float> dbz, float level_dbz,
                                              std::uint8_t rank) {
  for (std::size_t i = 0; i < ranks.size(); ++i) ranks[i] = dbz[i] >= level_dbz ? rank : ranks[i];
}

ECHOROUTE_VECTORISED void raise_to(Bytes values, const std::uint8_t* others) {
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = std::max(values[i], others[i]);
}

ECHOROUTE_VECTORISED void count_reached(Bytes counts, const std::uint8_t* ranks, std::uint8_t rank) {
  for (std::size_t i = 0; i < counts.size(); ++i) counts[i] += ranks[i] >= rank ? 1 : 0;
}

/// Calls `combine(row, source)` for each row of `to`, with the part of `from` that lands on it when moved.
template <class Combine>
void combine_moved(MemberCounts& to, const MemberCounts& from, int right, int down, const Combine& combine) {
  const vision::Box shared = box_of(to).within(box_of(from).moved(right, down));
  for (int y = shared.top; y < shared.bottom; ++y)
    combine(to.row(y).subspan(shared.left, shared.width()), &from.at(shared.left - right, y - down));
}

/// The greatest value within the margin of each pixel. The disc is taken a row at a time from its top, and
/// each row is a little wider than the one before.
MemberCounts dilated(const MemberCounts& ranks, geo::Point pixel_nm, double margin_nm) {
  MemberCounts widened = ranks;
  MemberCounts grown(ranks.width(), ranks.height());
  int half_width = 0;
  for (auto row = static_cast<int>(std::min<double>(margin_nm / pixel_nm.y, ranks.height())); row >= 0;
       --row) {
    const double reach =
        std::sqrt(std::max(margin_nm * margin_nm - row * pixel_nm.y * row * pixel_nm.y, 0.0)) / pixel_nm.x;
    while (half_width + 1 <= std::min<double>(reach, ranks.width())) {
      ++half_width;
      for (const int side : {-1, 1}) combine_moved(widened, ranks, side * half_width, 0, raise_to);
    }
    for (const int side : {-1, 1}) combine_moved(grown, widened, 0, side * row, raise_to);
  }
  return grown;
}

}  // namespace

MemberCounts count_hazard(const vision::Field& control, std::span<const vision::MemberError> members,
                          const PicturePlane& plane, const routing::Settings& settings) {
  // A pixel's rank is the number of members in which it is no-go, so one dilation serves them all.
  const auto rank_of = [&](std::size_t member) { return static_cast<std::uint8_t>(members.size() - member); };
  MemberCounts ranks(control.width(), control.height());
  for (std::size_t member = members.size(); member-- > 0;) {
    if (member > 0 && members[member - 1].gain_db == members[member].gain_db) continue;
    raise_where_reached(ranks.values(), control.values(),
                        static_cast<float>(settings.avoid_dbz) - members[member].gain_db, rank_of(member));
  }
  ranks = dilated(ranks, plane.pixel_size({plane.width() / 2, plane.height() / 2}), settings.margin.nm());

  MemberCounts counts(control.width(), control.height());
  for (std::size_t member = 0; member < members.size(); ++member) {
    combine_moved(
        counts, ranks, members[member].right, members[member].down,
        [&](Bytes row, const std::uint8_t* source) { count_reached(row, source, rank_of(member)); });
  }
  return counts;
}

geo::Region where_at_least(double members, const MemberCounts& one, const MemberCounts& other,
                           const PicturePlane& plane) {
  MemberCounts greater = one;
  raise_to(greater.values(), other.values().data());
  vision::IndexedField counts{vision::IndexPlane(box_of(greater).size())};
  std::iota(counts.dbz.begin(), counts.dbz.end(), 0.0F);
  for (int y = 0; y < greater.height(); ++y) counts.indices.add_row(greater.row(y));
  std::vector<geo::Polygon> polygons;
  for (const auto& contour : vision::trace_outlines(counts, static_cast<float>(members)))
    polygons.push_back(plane.to_plane(contour));
  return geo::Region(std::move(polygons));
}

}  // namespace echoroute::pipeline
