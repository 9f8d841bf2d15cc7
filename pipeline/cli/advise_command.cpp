#include <iostream>

#include "echoroute/pipeline/advise/advisory_text.hpp"
#include "echoroute/pipeline/cli/advise_options.hpp"

namespace echoroute::pipeline::cli {
namespace {

Exit advise_pictures(const AdviseOptions& options) {
  const routing::Chart chart = read_chart(read_airspace(options.airspace));
  const AdviseResult result = advise_frames(chart, read_pictures(options.pictures, options.picture, chart),
                                            options.seeded_settings());
  write_outputs(options.out, advisory_files(result));
  warn(result.warnings);
  std::cout << advisory_table(result);
  return Exit::done;
}

}  // namespace

void add_advise(Command& program) {
  Command command =
      program.add("advise", "Say which routes are blocked, what to fly, and what capacity is left",
                  "echoroute advise n0q_201906100030.png --radar iem-n0q --airspace airspace.toml --out out");
  auto& options = command.values<AdviseOptions>();
  add_advise_options(command, options);
  command.runs([&options] { return advise_pictures(options); });
}

}  // namespace echoroute::pipeline::cli
