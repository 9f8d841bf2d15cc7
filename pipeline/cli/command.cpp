#include "echoroute/pipeline/cli/command.hpp"

#include <cmath>
#include <iostream>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/io/text/time_spelling.hpp"
#include "echoroute/pipeline/output/files/output_set.hpp"

namespace echoroute::pipeline::cli {

namespace {

/// The values of the chosen command's options that name a file to read.
std::vector<std::filesystem::path> files_given(const CLI::App& program) {
  std::vector<std::filesystem::path> files;
  for (const CLI::App* command : program.get_subcommands()) {
    for (const CLI::Option* option : command->get_options()) {
      const std::string kind = option->get_type_name();
      if ((kind == "FILE" || kind == "PICTURE" || kind == "PROFILE") && !option->check_lname("out") &&
          !option->check_lname("write-mps") && !option->check_lname("storms"))
        files.insert(files.end(), option->results().begin(), option->results().end());
    }
  }
  return files;
}

}  // namespace

Option& Option::required() {
  option_->required()->default_str("");
  return *this;
}

Option& Option::range(double least, double most) {
  const auto check = [=](const std::string& text) {
    const double value = std::strtod(text.c_str(), nullptr);
    return value >= least && value <= most ? "" : fmt::format("{} is not from {} to {}", text, least, most);
  };
  option_->check(check);
  return *this;
}

Option& Option::one_of(const std::vector<std::string>& words) {
  option_->check(CLI::IsMember(words).description(""))->type_name(CLI::detail::join(words, "|"));
  return *this;
}

Option& Option::shown_as(const std::string& word) {
  option_->type_name(word);
  return *this;
}

Option& Option::files() {
  option_->allow_extra_args();
  return shown_as("FILE");
}

Command Command::add(const std::string& name, const std::string& purpose, const std::string& example) {
  return {*app_->add_subcommand(name, purpose)->footer("Example:\n  " + example), *chosen_};
}

Option Command::option(const std::string& name, std::string& value, const std::string& help) {
  return Option(app_->add_option(name, value, help)->capture_default_str());
}

Option Command::option(const std::string& name, std::vector<std::string>& value, const std::string& help) {
  return Option(app_->add_option(name, value, help)->allow_extra_args(!name.starts_with('-')));
}

Option Command::option(const std::string& name, double& value, const std::string& help) {
  return Option(app_->add_option(name, value, help)->capture_default_str()->type_name("NUMBER"));
}

Option Command::option(const std::string& name, std::optional<double>& value, const std::string& help) {
  const auto store = [&value](const double& given) { value = given; };
  return Option(app_->add_option_function<double>(name, store, help)->type_name("NUMBER"));
}

Option Command::option(const std::string& name, std::vector<double>& value, const std::string& help) {
  CLI::Option* added = app_->add_option(name, value, help)->delimiter(',')->allow_extra_args(false);
  if (!value.empty()) added->capture_default_str();
  return Option(added->type_name("N,N"));
}

Option Command::option(const std::string& name, int& value, const std::string& help) {
  return Option(app_->add_option(name, value, help)->capture_default_str()->type_name("N"));
}

Option Command::option(const std::string& name, std::optional<int>& value, const std::string& help) {
  const auto store = [&value](const int& given) { value = given; };
  return Option(app_->add_option_function<int>(name, store, help)->type_name("N"));
}

Option Command::option(const std::string& name, std::optional<Time>& value, const std::string& help) {
  const auto store = [&value, name](const std::string& given) {
    value = parse_time(given);
    if (!value)
      throw CLI::ValidationError(name, "\"" + given + "\" is not a time such as 2019-06-10T00:30:00Z");
  };
  return Option(app_->add_option_function<std::string>(name, store, help)->type_name("TIME"));
}

void Command::flag(const std::string& name, bool& value, const std::string& help) {
  app_->add_flag(name, value, help);
}

void Command::runs(std::function<Exit()> action) {
  app_->callback([chosen = chosen_, kept = kept_, action = std::move(action)] { *chosen = action; });
}

Exit run_program(int argc, char** argv, const std::string& version,
                 const std::function<void(Command&)>& declare) {
  CLI::App app("Turns weather radar pictures into rerouting advice, capacities and schedules.", "echoroute");
  app.set_version_flag("--version", "echoroute " + version);
  app.require_subcommand(0, 1);
  app.footer("Run \"echoroute COMMAND --help\" for a command's options and an example.");
  std::function<Exit()> chosen = [&app] {
    std::cerr << app.help();
    return Exit::bad_usage;
  };
  Command program(app, chosen);
  declare(program);

  try {
    app.parse(argc, argv);
    protect_inputs(files_given(app));
    return chosen();
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? Exit::done : Exit::bad_usage;
  } catch (const UsageError& error) {
    std::cerr << error.what() << "\nRun with --help for more information.\n";
    return Exit::bad_usage;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return Exit::bad_input;
  }
}

void write_editable(const std::string& file, std::string text) {
  if (const auto kept = write_keeping_old(file, std::move(text)))
    std::cerr << "The earlier " << file << " is kept as " << kept->string() << '\n';
}

void warn(const Warnings& warnings) {
  for (const Warning& warning : warnings) std::cerr << "warning: " << warning.text << '\n';
}

}  // namespace echoroute::pipeline::cli
