#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "echoroute/vision/codecs/huffman_code.hpp"

namespace echoroute::vision {

/// The codes of a compressed deflate block, and the literals and matches that they spell (RFC 1951, 3.2.5).
class DeflateBlock {
 public:
  static constexpr std::size_t furthest_match = 32768;
  static constexpr std::size_t length_symbols = 288;
  static constexpr std::size_t distance_symbols = 32;
  /// Matches are copied in whole vectors, so `decode` may write this far past the end that it is given.
  static constexpr std::size_t most_overrun = 322;

  enum class Stop { paused, ended, corrupt };

  /// Matches may refer back as far as `start`.
  struct Output {
    const std::uint8_t* start = nullptr;
    std::uint8_t* next = nullptr;
    const std::uint8_t* end = nullptr;
  };

  /// From the bits of each symbol's code. False if they make no codes.
  [[nodiscard]] bool assign(std::span<const std::uint8_t> lengths, std::span<const std::uint8_t> distances);

  /// Pauses at the output's end, when it has loaded past `last_load`, or sooner.
  [[nodiscard]] Stop decode(BitReader& bits, const std::uint8_t* last_load, Output& output);

  /// Adds to `position` the bytes that it would decode, in about half the time. Pauses when that has reached
  /// `end`, or it has loaded past `last_load`.
  [[nodiscard]] Stop skim(BitReader& reader, const std::uint8_t* last_load, std::size_t& position,
                          std::size_t end) const;

  /// What the next bits stand for, where one look-up can tell: a literal, or a length with its distance.
  struct Shortcut {
    enum class Kind : std::uint8_t { none, literal, short_match, run };

    std::uint8_t all_bits = 0;
    std::uint8_t code_bits = 0;  ///< Those before the distance's extra ones.
    Kind kind = Kind::none;
    std::uint8_t short_length = 0;  ///< Zero but for a literal or a short match.
    std::uint16_t extra_mask = 0;
    std::uint16_t base = 0;  ///< The least distance, or a run's length.
  };

  struct Tables {
    static constexpr unsigned bits = 11;

    HuffmanCode<bits> lengths;  ///< And literals.
    HuffmanCode<9> distances;
    std::array<Shortcut, std::size_t{1} << bits> shortcuts{};
  };

 private:
  Tables tables_;
  bool has_shortcuts_ = false;
  std::ptrdiff_t bytes_decoded_ = 0;  ///< Of input.
};

}  // namespace echoroute::vision
