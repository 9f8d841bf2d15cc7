#include "echoroute/vision/codecs/deflate_block.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace echoroute::vision {
namespace {

using Shortcut = DeflateBlock::Shortcut;
using Stop = DeflateBlock::Stop;

/// A table takes as long to make as a few hundred symbols take to read, so a block has none for its first
/// bytes.
constexpr std::ptrdiff_t tiny_block_bytes = 512;

constexpr std::size_t longest_match = 258;
constexpr std::size_t chunk_bytes = 16;
constexpr std::size_t wide_bytes = 32;
static_assert(longest_match + 2 * wide_bytes <= DeflateBlock::most_overrun);

// The bases of the first code's symbols: a length, `none`, the end of the block, or a literal.
constexpr std::uint16_t end_of_block = HuffmanSymbol::none - 1;
constexpr std::uint16_t first_literal = HuffmanSymbol::none + 1;

/// Each `group` of symbols has an extra bit more than the one before, from the third on (RFC 1951, 3.2.5).
constexpr void give_ranges(std::span<HuffmanSymbol> symbols, unsigned base, std::size_t group) {
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    const auto extra_bits = static_cast<std::uint8_t>(std::max<std::size_t>(i / group, 1) - 1);
    symbols[i] = {extra_bits, 0, static_cast<std::uint16_t>(base)};
    base += 1U << extra_bits;
  }
}

constexpr auto length_meanings = [] {
  std::array<HuffmanSymbol, DeflateBlock::length_symbols> symbols{};
  for (std::uint16_t byte = 0; byte < 256; ++byte) symbols[byte].base = first_literal + byte;
  symbols[256].base = end_of_block;
  give_ranges(std::span(symbols).subspan(257, 28), 3, 4);
  symbols[285].base = longest_match;
  return symbols;
}();

constexpr auto distance_meanings = [] {
  std::array<HuffmanSymbol, DeflateBlock::distance_symbols> symbols{};
  give_ranges(std::span(symbols).first(30), 1, 2);
  return symbols;
}();

/// A literal is copied like a short match, from this table, whose middle stands for the end of the output.
constexpr std::size_t byte_values = 256;
constexpr auto every_byte = [] {
  std::array<std::uint8_t, 2 * byte_values> bytes{};
  std::iota(bytes.begin(), bytes.end(), 0);
  return bytes;
}();

/// A literal or a match, as far as the two tables tell it from some bits.
struct Token {
  /// Those before the distance's extra ones. More than a look-up takes, if the tables cannot tell.
  std::uint8_t code_bits = UINT8_MAX;
  std::uint8_t all_bits = 0;
  std::uint16_t length = 0;  ///< 1 only for a literal.
  std::uint16_t base = 0;    ///< Its byte, or a match's least distance.
};

[[gnu::always_inline]] inline Token token_at(const DeflateBlock::Tables& tables, unsigned bits) {
  const HuffmanSymbol first = tables.lengths.look_up(bits);
  if (first.base >= first_literal)
    return {first.all_bits, first.all_bits, 1, static_cast<std::uint8_t>(first.base)};
  const HuffmanSymbol distance = tables.distances.look_up(bits >> first.all_bits);
  if (first.base >= end_of_block || distance.base == HuffmanSymbol::none) return {};
  return {static_cast<std::uint8_t>(first.all_bits + distance.code_bits),
          static_cast<std::uint8_t>(first.all_bits + distance.all_bits),
          static_cast<std::uint16_t>(first.value(bits)), distance.base};
}

Shortcut shortcut_for(Token token) {
  if (token.code_bits > DeflateBlock::Tables::bits) return {};
  if (token.length == 1) {
    return {.all_bits = token.all_bits,
            .kind = Shortcut::Kind::literal,
            .short_length = 1,
            .base = static_cast<std::uint16_t>(byte_values - token.base)};
  }
  if (token.base == 1) return {.all_bits = token.all_bits, .kind = Shortcut::Kind::run, .base = token.length};
  if (token.length > std::min<std::size_t>(token.base, chunk_bytes)) return {};
  return {.all_bits = token.all_bits,
          .code_bits = token.code_bits,
          .kind = Shortcut::Kind::short_match,
          .short_length = static_cast<std::uint8_t>(token.length),
          .extra_mask = static_cast<std::uint16_t>((1U << (token.all_bits - token.code_bits)) - 1),
          .base = token.base};
}

using Wide [[gnu::vector_size(wide_bytes), gnu::aligned(1), gnu::may_alias]] = std::uint8_t;

void copy_chunk(std::uint8_t* to, const std::uint8_t* from) { std::memmove(to, from, chunk_bytes); }

[[gnu::always_inline]] inline void copy_wide(std::uint8_t* to, const std::uint8_t* from) {
  *reinterpret_cast<Wide*>(to) = *reinterpret_cast<const Wide*>(from);
}

/// Repeats the last byte for as long as the longest run, which is quicker than to find where this one ends.
/// No store but the first straddles two lines of the cache.
[[gnu::always_inline]] inline void fill_run(std::uint8_t* out) {
  const Wide run = Wide{} + out[-1];
  *reinterpret_cast<Wide*>(out) = run;
  std::uint8_t* const aligned = out + wide_bytes - reinterpret_cast<std::uintptr_t>(out) % wide_bytes;
#pragma GCC unroll 16
  for (std::size_t i = 0; i < longest_match; i += wide_bytes) *reinterpret_cast<Wide*>(aligned + i) = run;
}

[[gnu::always_inline]] inline void copy_match(std::uint8_t* out, std::size_t distance, std::size_t length) {
  const std::uint8_t* from = out - distance;
  if (length <= std::min(distance, wide_bytes)) {
    copy_wide(out, from);
  } else if (distance == 1) {
    fill_run(out);
  } else if (distance >= longest_match) {
#pragma GCC unroll 16
    for (std::size_t i = 0; i < longest_match; i += wide_bytes) copy_wide(out + i, from + i);
  } else {
    for (std::size_t i = 0; i < length; i += std::min(distance, chunk_bytes)) copy_chunk(out + i, from + i);
  }
}

/// Reads a literal, a match or the block's end. The bits must have been refilled. `take_match` has a length
/// and a distance, and says whether they are valid.
template <class TakeLiteral, class TakeMatch>
[[gnu::always_inline]] inline Stop read_one(const DeflateBlock::Tables& tables, BitReader& bits,
                                            const TakeLiteral& take_literal, const TakeMatch& take_match) {
  HuffmanSymbol symbol = tables.lengths.look_up(bits.peek());
  if (symbol.base == HuffmanSymbol::none) [[unlikely]]
    symbol = tables.lengths.work_out(bits.peek());
  const std::size_t length = symbol.value(bits.peek());
  bits.drop(symbol.all_bits);
  if (symbol.base >= first_literal) {
    take_literal(static_cast<std::uint8_t>(symbol.base));
    return Stop::paused;
  }
  if (symbol.base >= end_of_block) [[unlikely]]
    return symbol.base == end_of_block ? Stop::ended : Stop::corrupt;

  symbol = tables.distances.look_up(bits.peek());
  if (symbol.base == HuffmanSymbol::none) [[unlikely]]
    symbol = tables.distances.work_out(bits.peek());
  const std::size_t distance = symbol.value(bits.peek());
  bits.drop(symbol.all_bits);
  return symbol.base != HuffmanSymbol::none && take_match(length, distance) ? Stop::paused : Stop::corrupt;
}

/// Up to the output's end. It does not check a shortcut's distance, so the table must be empty until the
/// output is as long as the furthest match.
ECHOROUTE_VECTORISED Stop decode_symbols(const DeflateBlock::Tables& tables, BitReader& reader,
                                         DeflateBlock::Output& output) {
  // In locals, since for all the compiler knows the bytes written are these very members.
  BitReader bits = reader;
  const std::uint8_t* const end = output.end;
  std::uint8_t* out = output.next;
  const auto put_literal = [&](std::uint8_t byte) { *out++ = byte; };
  const auto put_match = [&](std::size_t length, std::size_t distance) __attribute__((always_inline)) {
    if (distance > static_cast<std::size_t>(out - output.start)) return false;
    copy_match(std::exchange(out, out + length), distance, length);
    return true;
  };
  auto stop = Stop::paused;
  bits.refill();
  while (out < end) {
    // A match takes at most 48 bits of the 64, so the next look-up need not wait for the refill.
    const Shortcut& next = tables.shortcuts[bits.peek() % tables.shortcuts.size()];
    bits.refill();
    if (const std::size_t length = next.short_length; length > 0) [[likely]] {
      const std::size_t distance = next.base + (bits.peek() >> next.code_bits & next.extra_mask);
      // Without a branch, since in rain a literal or a match is as good as random.
      const std::uint8_t* source = next.kind == Shortcut::Kind::literal ? &every_byte[byte_values] : out;
      bits.drop(next.all_bits);
      copy_chunk(out, source - distance);
      out += length;
    } else if (next.kind == Shortcut::Kind::run) {
      bits.drop(next.all_bits);
      fill_run(std::exchange(out, out + next.base));
    } else if (stop = read_one(tables, bits, put_literal, put_match); stop != Stop::paused) {
      break;
    }
  }
  reader = bits;
  output.next = out;
  return stop;
}

}  // namespace

bool DeflateBlock::assign(std::span<const std::uint8_t> lengths, std::span<const std::uint8_t> distances) {
  bytes_decoded_ = 0;
  return tables_.lengths.assign(lengths, length_meanings) &&
         tables_.distances.assign(distances, distance_meanings);
}

Stop DeflateBlock::decode(BitReader& bits, const std::uint8_t* last_load, Output& output) {
  const bool had_shortcuts = has_shortcuts_;
  has_shortcuts_ = bytes_decoded_ >= tiny_block_bytes &&
                   std::cmp_greater_equal(output.next - output.start, furthest_match);
  if (had_shortcuts && !has_shortcuts_) tables_.shortcuts.fill({});
  if (has_shortcuts_ && !had_shortcuts) {
    for (unsigned i = 0; i < tables_.shortcuts.size(); ++i)
      tables_.shortcuts[i] = shortcut_for(token_at(tables_, i));
  }
  // Each byte out takes at most this many in, so the loop need only watch the one end.
  constexpr std::ptrdiff_t most_bytes_in = 6;
  const std::uint8_t* const first = bits.next_to_load();
  const std::ptrdiff_t safe = std::max<std::ptrdiff_t>((last_load - first) / most_bytes_in, 1);
  constexpr std::ptrdiff_t bytes_before_asking_again = 4096;
  Output part = output;
  part.end = output.next +
             std::min({output.end - output.next, safe, has_shortcuts_ ? safe : bytes_before_asking_again});
  const Stop stop = decode_symbols(tables_, bits, part);
  output.next = part.next;
  bytes_decoded_ += bits.next_to_load() - first;
  return stop;
}

Stop DeflateBlock::skim(BitReader& reader, const std::uint8_t* last_load, std::size_t& position,
                        std::size_t end) const {
  BitReader bits = reader;
  std::size_t reached = position;
  const auto pass_literal = [&](std::uint8_t /*byte*/) { ++reached; };
  const auto pass_match = [&](std::size_t length, std::size_t /*distance*/) {
    reached += length;
    return true;
  };
  struct Stride {
    std::uint16_t all_bits = 0;  ///< Zero where one look-up cannot tell.
    std::uint16_t length = 0;
  };
  std::array<Stride, std::size_t{1} << Tables::bits> strides{};
  Stop stop = Stop::paused;
  const auto skim_to = [&](const std::uint8_t* last) __attribute__((always_inline)) {
    while (stop == Stop::paused && reached < end && bits.next_to_load() <= last) {
      const Stride next = strides[bits.peek() % strides.size()];
      bits.refill();
      bits.drop(next.all_bits);
      reached += next.length;
      if (next.all_bits == 0) [[unlikely]]
        stop = read_one(tables_, bits, pass_literal, pass_match);
    }
  };
  bits.refill();
  skim_to(bits.next_to_load() + std::min(last_load - bits.next_to_load(), tiny_block_bytes));
  for (unsigned i = 0; stop == Stop::paused && i < strides.size(); ++i) {
    const Token token = token_at(tables_, i);
    if (token.code_bits <= Tables::bits) strides[i] = {token.all_bits, token.length};
  }
  skim_to(last_load);
  reader = bits;
  position = reached;
  return stop;
}

}  // namespace echoroute::vision
