#include "echoroute/vision/codecs/inflater.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include <isa-l/igzip_lib.h>

#include "echoroute/vision/codecs/formats.hpp"

namespace echoroute::vision {
namespace {

constexpr std::size_t furthest_match = 32768;
/// The most that is loaded between two looks for the end of the input.
constexpr std::size_t input_padding = 128;

constexpr auto code_length_meanings = [] {
  std::array<HuffmanSymbol, 19> symbols{};
  for (std::size_t i = 0; i < symbols.size(); ++i) symbols[i].base = i;
  return symbols;
}();

[[noreturn]] void refuse_corrupt() { throw damaged("PNG", "its compressed data is corrupt"); }
[[noreturn]] void refuse_short() { throw damaged("PNG", "it ends early"); }

}  // namespace

Inflater::Inflater(std::span<const std::string_view> pieces, bool will_finish)
    : keeps_checksum_(will_finish) {
  std::size_t size = 0;
  for (const std::string_view piece : pieces) size += piece.size();
  input_.reserve(size + input_padding);
  for (const std::string_view piece : pieces)
    input_.insert(input_.end(), unsigned_bytes(piece), unsigned_bytes(piece) + piece.size());
  input_.resize(size + input_padding);
  input_end_ = &input_[size];

  bits_ = BitReader(input_.data());
  const unsigned method = bits_.take(8);
  const unsigned flags = bits_.take(8);
  require_input();
  const bool has_dictionary = (flags & 0x20U) != 0;
  if ((method & 0x8fU) != 8 || has_dictionary || (256 * method + flags) % 31 != 0) refuse_corrupt();
}

std::span<const std::uint8_t> Inflater::read(std::size_t count) {
  make_room(count);
  inflate_to(read_ + count);
  if (written_ < read_ + count) refuse_short();
  const auto bytes = std::span(window_).subspan(read_, count);
  read_ += count;
  if (keeps_checksum_) checksum_ = isal_adler32(checksum_, bytes.data(), bytes.size());
  return bytes;
}

void Inflater::finish() {
  make_room(1);
  inflate_to(read_ + 1);
  if (written_ > read_) throw damaged("PNG", "it holds more data than it declares");
  require_input(sizeof checksum_);
  std::uint32_t stated = 0;
  for (const std::uint8_t byte : std::span(bits_.next_whole_byte(), sizeof stated))
    stated = stated << 8U | byte;
  if (stated != checksum_) refuse_corrupt();
}

void Inflater::make_room(std::size_t count) {
  // Large enough that it seldom moves its history, and small enough to stay in the cache.
  constexpr std::size_t batch_bytes = 256 << 10;
  if (read_ + count + DeflateBlock::most_overrun <= window_.size()) return;
  const std::size_t history = std::max(furthest_match, count);
  if (read_ > history) {
    const std::size_t dropped = read_ - history;
    std::memmove(window_.data(), &window_[dropped], written_ - dropped);
    read_ -= dropped;
    written_ -= dropped;
  }
  window_.resize(
      std::max(window_.size(), history + std::max(count, batch_bytes) + DeflateBlock::most_overrun));
}

void Inflater::inflate_to(std::size_t wanted) {
  while (written_ < wanted && (block_ != Block::none || !is_last_block_)) {
    if (block_ == Block::none) {
      begin_block();
    } else if (block_ == Block::stored) {
      copy_stored(wanted);
    } else {
      decode(wanted);
    }
    require_input();
  }
}

void Inflater::require_input(std::size_t bytes) const {
  if (input_end_ - bits_.next_whole_byte() < static_cast<std::ptrdiff_t>(bytes)) refuse_short();
}

void Inflater::begin_block() {
  is_last_block_ = bits_.take(1) == 1;
  block_ = Block::coded;
  switch (bits_.take(2)) {
    case 0:
      return begin_stored_block();
    case 1:
      return use_fixed_codes();
    case 2:
      return read_codes();
    default:
      refuse_corrupt();
  }
}

void Inflater::begin_stored_block() {
  block_ = Block::stored;
  bits_ = BitReader(bits_.next_whole_byte());
  stored_left_ = bits_.take(16);
  const unsigned complement = bits_.take(16);
  require_input(stored_left_);
  if (stored_left_ + complement != UINT16_MAX) refuse_corrupt();
}

void Inflater::copy_stored(std::size_t wanted) {
  const std::size_t count = std::min(stored_left_, wanted - written_);
  std::copy_n(bits_.next_whole_byte(), count, &window_[written_]);
  bits_ = BitReader(bits_.next_whole_byte() + count);
  written_ += count;
  stored_left_ -= count;
  if (stored_left_ == 0) block_ = Block::none;
}

void Inflater::use_fixed_codes() {
  if (std::exchange(has_fixed_codes_, true)) return;
  std::array<std::uint8_t, DeflateBlock::length_symbols> lengths{};
  lengths.fill(8);
  std::fill(&lengths[144], &lengths[256], 9);
  std::fill(&lengths[256], &lengths[280], 7);
  std::array<std::uint8_t, DeflateBlock::distance_symbols> distances{};
  distances.fill(5);
  std::ignore = coded_.assign(lengths, distances);
}

/// The lengths of a block's two codes, which are themselves coded (RFC 1951, 3.2.7).
void Inflater::read_codes() {
  constexpr std::array order{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
  has_fixed_codes_ = false;
  const std::size_t length_count = 257 + bits_.take(5);
  const std::size_t distance_count = 1 + bits_.take(5);
  std::array<std::uint8_t, order.size()> own_lengths{};
  for (const int symbol : std::span(order).first(4 + bits_.take(4))) own_lengths[symbol] = bits_.take(3);
  require_input();
  HuffmanCode<7> own_code;
  if (length_count > 286 || distance_count > 30 || !own_code.assign(own_lengths, code_length_meanings))
    refuse_corrupt();

  std::vector<std::uint8_t> lengths;
  while (lengths.size() < length_count + distance_count) {
    bits_.refill();
    const HuffmanSymbol symbol = own_code.look_up(bits_.peek());
    bits_.drop(symbol.all_bits);
    if (symbol.base < 16) {
      lengths.push_back(symbol.base);
    } else if (symbol.base == 16 && !lengths.empty()) {
      lengths.resize(lengths.size() + 3 + bits_.take(2), std::uint8_t{lengths.back()});
    } else if (symbol.base == 17 || symbol.base == 18) {
      lengths.resize(lengths.size() + (symbol.base == 17 ? 3 + bits_.take(3) : 11 + bits_.take(7)));
    } else {
      refuse_corrupt();
    }
    require_input();
  }
  if (lengths.size() > length_count + distance_count || lengths[256] == 0 ||
      !coded_.assign(std::span(lengths).first(length_count), std::span(lengths).subspan(length_count)))
    refuse_corrupt();
}

void Inflater::decode(std::size_t wanted) {
  DeflateBlock::Output output{window_.data(), &window_[written_], &window_[wanted]};
  const DeflateBlock::Stop stop = coded_.decode(bits_, input_end_ + sizeof(std::uint64_t), output);
  if (stop == DeflateBlock::Stop::corrupt) refuse_corrupt();
  if (stop == DeflateBlock::Stop::ended) block_ = Block::none;
  written_ = output.next - output.start;
}

}  // namespace echoroute::vision
