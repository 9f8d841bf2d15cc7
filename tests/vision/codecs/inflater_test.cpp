#include "echoroute/vision/codecs/inflater.hpp"

#include <algorithm>
#include <optional>
#include <random>

#include <catch2/catch.hpp>
#include <zlib.h>

#include "echoroute/vision/raster/picture.hpp"

namespace echoroute::vision {
namespace {

/// Runs, repeats from near and far, and noise whose rarest bytes get the longest codes.
std::string synthetic_bytes(std::size_t size, std::mt19937& random) {
  std::geometric_distribution<int> skewed(0.3);
  std::string bytes;
  while (bytes.size() < size) {
    const std::size_t count = 1 + random() % (1U << random() % 10);
    const std::size_t distance = 1 + random() % (1U << random() % 16);
    const bool repeats = distance <= bytes.size() && random() % 2 == 0;
    for (std::size_t i = 0; i < count; ++i)
      bytes += repeats ? bytes[bytes.size() - distance] : static_cast<char>(skewed(random));
  }
  return bytes.substr(0, size);
}

/// In blocks of every kind.
std::string deflated_by_zlib(std::string bytes, std::mt19937& random) {
  std::string stream(2 * bytes.size() + 4096, '\0');
  z_stream state{.next_in = reinterpret_cast<Bytef*>(bytes.data()),
                 .next_out = reinterpret_cast<Bytef*>(stream.data()),
                 .avail_out = static_cast<uInt>(stream.size())};
  deflateInit(&state, Z_DEFAULT_COMPRESSION);
  while (state.total_in < bytes.size()) {
    deflateParams(&state, static_cast<int>(random() % 10), static_cast<int>(random() % (Z_FIXED + 1)));
    state.avail_in = 1 + random() % (bytes.size() - state.total_in);
    deflate(&state, static_cast<int>(random() % (Z_FULL_FLUSH + 1)));
  }
  REQUIRE(deflate(&state, Z_FINISH) == Z_STREAM_END);
  deflateEnd(&state);
  return stream.substr(0, state.total_out);
}

std::string compressed(const std::string& bytes) {
  uLongf size = compressBound(bytes.size());
  std::string stream(size, '\0');
  REQUIRE(compress(reinterpret_cast<Bytef*>(stream.data()), &size,
                   reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()) == Z_OK);
  return stream.substr(0, size);
}

std::optional<std::string> inflated_by_zlib(const std::string& stream, std::size_t size) {
  std::string bytes(size + 1, '\0');
  uLongf found = bytes.size();
  const int status = uncompress(reinterpret_cast<Bytef*>(bytes.data()), &found,
                                reinterpret_cast<const Bytef*>(stream.data()), stream.size());
  return status == Z_OK && found == size ? std::optional(bytes.substr(0, size)) : std::nullopt;
}

std::optional<std::string> inflated(std::string_view stream, std::size_t size, std::size_t part) try {
  Inflater inflater(std::array{stream.substr(0, stream.size() / 3), stream.substr(stream.size() / 3)}, true);
  std::string bytes;
  while (bytes.size() < size) {
    const auto more = inflater.read(std::min(part, size - bytes.size()));
    if (!bytes.empty()) {
      REQUIRE(bytes.ends_with(std::string(more.data() - more.size(), more.data())));
    }
    bytes.append(more.begin(), more.end());
  }
  inflater.finish();
  return bytes;
} catch (const PictureError&) {
  return std::nullopt;
}

TEST_CASE("whatever zlib deflates is inflated, in parts of any size", "[inflater]") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const std::string bytes = synthetic_bytes(trial % 10 == 9 ? 900'000 : random() % 5'000, random);
    const std::string stream = deflated_by_zlib(bytes, random);
    for (const std::size_t part : {bytes.size() / 300 + 1, std::size_t{50'000}, std::size_t{400'000}})
      CHECK((inflated(stream, bytes.size(), part) == bytes));
    CHECK(!inflated(stream, bytes.size() + 1, 5'000));
    CHECK(!inflated(stream, std::max<std::size_t>(bytes.size(), 1) - 1, 5'000).has_value() == !bytes.empty());
  }
}

TEST_CASE("seeking gives the bytes that reading would, however far back they were first spelled",
          "[inflater]") {
  std::mt19937 random(3);
  std::string bytes = synthetic_bytes(4'000'000, random);
  const int heritage = GENERATE(0, 1, 2);
  // A phrase that is only ever copied from its last use: over the whole stream, or over a part.
  for (std::size_t at = heritage == 1 ? 0 : 2'500'000; heritage > 0 && at < bytes.size() - 100; at += 20'000)
    bytes.replace(at, 41, "Cumulonimbus capillatus incus, cum mamma.");
  if (GENERATE(false, true)) std::ranges::replace(bytes, '\7', '\376');
  const std::string stream = GENERATE(false, true) ? deflated_by_zlib(bytes, random) : compressed(bytes);
  REQUIRE(stream.size() > 600'000);

  Inflater inflater(std::array{std::string_view(stream)}, false);
  for (const std::size_t position : {3'900'001, 0, 40'000, 2'000'000, 3'950'000}) {
    inflater.seek(position);
    const auto found = inflater.read(50'000);
    CHECK((std::string(found.begin(), found.end()) == bytes.substr(position, 50'000)));
  }
  CHECK_THROWS_AS(inflater.seek(bytes.size() + 1), PictureError);
  Inflater cut_off(std::array{std::string_view(stream).substr(0, stream.size() / 2)}, false);
  CHECK_THROWS_AS(cut_off.seek(bytes.size() - 1), PictureError);
}

TEST_CASE("a damaged stream is refused when zlib refuses it", "[inflater]") {
  std::mt19937 random(2);
  int refused = 0;
  for (int trial = 0; trial < 40; ++trial) {
    // Only a long block is read by shortcuts.
    const std::string bytes = synthetic_bytes(trial % 4 == 0 ? 20'000 : 1'500, random);
    const std::string stream = deflated_by_zlib(bytes, random);
    for (int damage = 0; damage < 100; ++damage) {
      std::string changed = stream;
      char& byte = changed[random() % changed.size()];
      byte = static_cast<char>(byte ^ 1 << random() % 8);
      if (damage % 4 == 0) changed = stream.substr(0, random() % stream.size());
      const auto expected = inflated_by_zlib(changed, bytes.size());
      refused += expected ? 0 : 1;
      CHECK((inflated(changed, bytes.size(), bytes.size()) == expected));
    }
  }
  CHECK(refused > 3'000);
}

}  // namespace
}  // namespace echoroute::vision
