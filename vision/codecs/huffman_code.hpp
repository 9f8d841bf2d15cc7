#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

namespace echoroute::vision {

/// Reads a deflate stream's bits, the lowest of each byte first. It does not look for the end, and loads up
/// to 16 bytes beyond the last bit that it has given.
class BitReader {
 public:
  explicit BitReader(const std::uint8_t* start = nullptr) : next_(start) {}

  /// Makes 56 bits ready to drop, and 64 to peek at.
  void refill() {
    static_assert(std::endian::native == std::endian::little);
    std::uint64_t word = 0;
    std::memcpy(&word, next_, sizeof word);
    bits_ |= word << ready_;
    next_ += 7 - ready_ / 8;
    ready_ |= 56U;
  }

  [[nodiscard]] std::uint64_t peek() const { return bits_; }

  void drop(unsigned count) {
    bits_ >>= count;
    ready_ -= count;
  }

  [[nodiscard]] unsigned take(unsigned count) {
    refill();
    const auto value = static_cast<unsigned>(bits_ & ((1U << count) - 1));
    drop(count);
    return value;
  }

  /// The first byte of which no bit has been dropped.
  [[nodiscard]] const std::uint8_t* next_whole_byte() const { return next_ - ready_ / 8; }
  /// At most 8 bytes after that.
  [[nodiscard]] const std::uint8_t* next_to_load() const { return next_; }

 private:
  const std::uint8_t* next_;
  std::uint64_t bits_ = 0;
  unsigned ready_ = 0;
};

/// What a code stands for: `base` plus the number in the extra bits that follow the code.
struct HuffmanSymbol {
  static constexpr std::uint16_t none = 0x7fff;

  std::uint8_t all_bits = 0;  ///< The code's and the extra ones.
  std::uint8_t code_bits = 0;
  std::uint16_t base = none;

  [[nodiscard]] unsigned value(std::uint64_t bits) const {
    return base + static_cast<unsigned>((bits & ((std::uint64_t{1} << all_bits) - 1)) >> code_bits);
  }
};

/// A canonical Huffman code (RFC 1951, 3.2.2), with a table for its codes of up to `TableBits`.
template <unsigned TableBits>
class HuffmanCode {
 public:
  static constexpr unsigned longest = 15;
  static constexpr std::size_t most_symbols = 288;

  /// `meanings` give each symbol's base and its extra bits. False if the lengths make no code: like zlib, it
  /// takes an incomplete one only if it has a single bit.
  [[nodiscard]] bool assign(std::span<const std::uint8_t> lengths, std::span<const HuffmanSymbol> meanings) {
    counts_.fill(0);
    for (const std::uint8_t length : lengths) ++counts_[length];
    std::array<unsigned, longest + 2> places{};
    std::array<unsigned, longest + 2> codes{};
    for (unsigned length = 1; length <= longest; ++length) {
      places[length + 1] = places[length] + counts_[length];
      codes[length + 1] = 2 * (codes[length] + counts_[length]);
    }
    const unsigned used = places.back();
    if (codes.back() != 2U << longest && (used > 1 || used != counts_[1])) return false;

    table_.fill({});
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      const std::uint8_t length = lengths[i];
      if (length == 0) continue;
      const HuffmanSymbol symbol{static_cast<std::uint8_t>(length + meanings[i].all_bits), length,
                                 meanings[i].base};
      in_order_[places[length]++] = symbol;
      if (length > TableBits) continue;
      for (std::size_t bits = reversed(codes[length]++, length); bits < table_.size(); bits += 1U << length)
        table_[bits] = symbol;
    }
    return true;
  }

  /// The symbol that those bits start with. Its base is `none` if its code is long, or there is none.
  [[nodiscard]] HuffmanSymbol look_up(std::uint64_t bits) const { return table_[bits % table_.size()]; }

  /// The same for a code of any length, a bit at a time.
  [[nodiscard]] HuffmanSymbol work_out(std::uint64_t bits) const {
    unsigned rank = 0;  // Among the codes of this length and more.
    unsigned shorter = 0;
    for (unsigned length = 1; length <= longest; ++length, bits >>= 1U) {
      rank = 2 * rank + (bits & 1U);
      if (rank < counts_[length]) return in_order_[shorter + rank];
      rank -= counts_[length];
      shorter += counts_[length];
    }
    return {};
  }

 private:
  static unsigned reversed(unsigned code, unsigned length) {
    unsigned bits = 0;
    for (unsigned i = 0; i < length; ++i) bits = 2 * bits + (code >> i & 1U);
    return bits;
  }

  std::array<HuffmanSymbol, std::size_t{1} << TableBits> table_{};
  std::array<unsigned, longest + 1> counts_{};  ///< By length.
  std::array<HuffmanSymbol, most_symbols> in_order_{};
};

}  // namespace echoroute::vision
