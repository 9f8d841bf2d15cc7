#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "echoroute/vision/codecs/deflate_block.hpp"

namespace echoroute::vision {

/// Inflates a PNG's zlib stream (RFC 1950 and 1951) a part at a time, so that a reader can start late and
/// stop early. A radar picture is mostly long runs of one byte, which ISA-L copies slowly, and libdeflate can
/// only do it all; `scripts/bench libraries` has the times. Throws PictureError.
class Inflater {
 public:
  /// The stream is the pieces in order. Its checksum is kept only if it `will_finish`.
  Inflater(std::span<const std::string_view> pieces, bool will_finish);
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;

  [[nodiscard]] std::size_t stream_bytes() const { return input_end_ - input_.data(); }

  /// The next bytes, valid until the next call. As many of those read before still lie in front of them.
  [[nodiscard]] std::span<const std::uint8_t> read(std::size_t count);
  /// Goes to that byte of the output, without inflating most of what lies before it. Not if it `will_finish`.
  void seek(std::size_t position);
  /// Checks that the stream ends here, with the right checksum.
  void finish();

 private:
  enum class Block { none, stored, coded };

  /// The start of a block, in the input and in the output.
  struct Mark {
    BitReader bits;
    std::size_t position = 0;
  };

  /// Some of the blocks that start before that byte, and first the stream's first.
  [[nodiscard]] std::vector<Mark> skim_to(std::size_t position);
  /// What came before the mark is taken to be all `unknown_byte`.
  void restart_at(const Mark& mark);
  void make_room(std::size_t count);
  /// Until `window_` holds that many bytes or a few more, or the stream ends.
  void inflate_to(std::size_t wanted);
  void begin_block();
  void begin_stored_block();
  void use_fixed_codes();
  void read_codes();
  void copy_stored(std::size_t wanted);
  void decode(std::size_t wanted);
  void follow(DeflateBlock::Stop stop);
  [[nodiscard]] const std::uint8_t* last_load() const { return input_end_ + sizeof(std::uint64_t); }
  void require_input(std::size_t bytes = 0) const;

  std::vector<std::uint8_t> input_;  ///< With zeros after its end, for the reader to run into.
  const std::uint8_t* input_end_ = nullptr;
  const std::uint8_t* first_block_ = nullptr;
  BitReader bits_;

  Block block_ = Block::none;
  bool is_last_block_ = false;
  bool has_fixed_codes_ = false;
  std::size_t stored_left_ = 0;
  DeflateBlock coded_;

  std::vector<std::uint8_t> window_;  ///< What matches may refer to, what is not yet read, and room.
  std::size_t read_ = 0;
  std::size_t written_ = 0;
  bool keeps_checksum_;
  std::uint32_t checksum_ = 1;
};

}  // namespace echoroute::vision
