#include "echoroute/pipeline/output/files/geojson_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>

#include "echoroute/geo/earth_polygons.hpp"

namespace echoroute::pipeline {
namespace {

/// "000" to "999", each with a letter to spare so that it is copied as one word.
constexpr auto three_digits = [] {
  std::array<std::array<char, 4>, 1000> table{};
  for (int i = 0; i < 1000; ++i) {
    for (int place = 2, rest = i; place >= 0; --place, rest /= 10)
      table[i][place] = static_cast<char>('0' + rest % 10);
  }
  return table;
}();

/// Writes at most 12 letters, and gives the end of those that count.
char* write_degrees(char* out, double degrees) {
  constexpr unsigned millionths = 1'000'000;
  static_assert(geo::degree_decimals == 6);
  const long steps = std::lrint(std::clamp(degrees, -999.0, 999.0) * millionths);
  const auto size = static_cast<unsigned>(std::abs(steps));
  if (steps < 0) *out++ = '-';
  out = std::to_chars(out, out + 3, size / millionths).ptr;
  *out = '.';
  const unsigned fraction = size % millionths;
  std::memcpy(out + 1, three_digits[fraction / 1000].data(), 4);
  std::memcpy(out + 4, three_digits[fraction % 1000].data(), 4);
  // Without a branch, since how many zeros end a number is as good as random.
  int digits = 1;
#pragma GCC unroll 5
  for (unsigned power = 10; power < millionths; power *= 10)
    digits += static_cast<int>(fraction % power != 0);
  return out + 1 + digits;
}

void append_ring(std::string& text, const geo::Ring& ring) {
  constexpr std::size_t most_letters_a_corner = 32;
  const std::size_t start = text.size();
  text.resize(start + most_letters_a_corner * (ring.size() + 1));
  char* out = &text[start];
  for (std::size_t i = 0; i <= ring.size(); ++i) {
    const geo::Point corner = ring[i < ring.size() ? i : 0];
    *out++ = i == 0 ? '[' : ',';
    *out++ = '[';
    out = write_degrees(out, corner.x);
    *out++ = ',';
    out = write_degrees(out, corner.y);
    *out++ = ']';
  }
  *out++ = ']';
  text.resize(out - text.data());
}

}  // namespace

void append_geometry(std::string& text, std::span<const geo::Polygon> parts) {
  text +=
      parts.size() > 1 ? R"({"type":"MultiPolygon","coordinates":[)" : R"({"type":"Polygon","coordinates":)";
  for (const geo::Polygon& part : parts) {
    text += &part == parts.data() ? "[" : ",[";
    append_ring(text, part.shell);
    for (const geo::Ring& hole : part.holes) append_ring(text += ',', hole);
    text += ']';
  }
  text += parts.size() > 1 ? "]}" : "}";
}

}  // namespace echoroute::pipeline
