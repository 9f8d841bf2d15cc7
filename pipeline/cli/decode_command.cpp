#include "echoroute/pipeline/cli/picture_options.hpp"

namespace echoroute::pipeline::cli {

void add_decode(Command& program) {
  struct Values {
    std::string picture;
    std::optional<int> frame;
    PictureOptions options;
    std::string out;
  };
  Command command =
      program.add("decode", "Write a picture's dBZ as a GeoTIFF: -99 for no echo, NaN for not observed",
                  "echoroute decode n0q_201701010000.png --radar iem-n0q -o dbz.tif");
  auto& values = command.values<Values>();
  add_one_picture(command, values.picture, values.frame);
  add_picture_options(command, values.options);
  command.option("-o,--out", values.out, "The TIFF to write").required().shown_as("FILE");
  command.runs([&values] {
    return deliver(decode_picture(values.picture, values.options, values.frame), values.out);
  });
}

}  // namespace echoroute::pipeline::cli
