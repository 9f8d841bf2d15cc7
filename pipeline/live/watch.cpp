#include "echoroute/pipeline/live/watch.hpp"

#include <fstream>
#include <set>

#include <fmt/core.h>

#include "echoroute/pipeline/base/digest.hpp"
#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/base/words.hpp"
#include "echoroute/pipeline/batch/fingerprint.hpp"
#include "echoroute/pipeline/io/radar/listing.hpp"
#include "echoroute/pipeline/io/text/text_file.hpp"
#include "echoroute/pipeline/live/advisory_store.hpp"
#include "echoroute/pipeline/live/event_log.hpp"
#include "echoroute/pipeline/live/feed.hpp"
#include "echoroute/pipeline/live/issue_reader.hpp"
#include "echoroute/pipeline/live/metrics.hpp"
#include "echoroute/pipeline/output/advisory/advisory_files.hpp"
#include "echoroute/pipeline/output/files/folder_lock.hpp"
#include "echoroute/pipeline/weather/picture_plane.hpp"

namespace echoroute::pipeline {
namespace {

constexpr std::chrono::seconds wait_for_other_run{60};
/// Its capacity rows cover an hour, and a solver takes the rate to be nominal beyond them.
constexpr std::chrono::minutes renew_stale_after{30};

/// In each set: the operations file that it obeys.
constexpr const char* operations_name = "operations.toml";

Time time_now(const WatchSettings& watch) {
  return watch.now.value_or(std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now()));
}

std::string basis_of(const WatchRequest& request, const Duty& duty, const Feed& feed, bool stale) {
  Digest digest;
  digest.add(duty.operations_text).add(stale ? 0 : stamp_of(request.further));
  for (const routing::Airport& airport : duty.model.airspace.airports) digest.add(airport.runway_direction);
  for (const auto& [name, value] : fingerprint_of(request.pictures, std::span(&request.files.airspace, 1)))
    digest.add(name).add(value);
  const AdviseSettings& advise = request.advise;
  digest.add(fmt::format("{} {} {} {}", advise.nowcast.members, advise.nowcast.seed, advise.scenarios,
                         advise.quantile.value_or(-1)));
  const std::optional<Time> usable = feed.radar.memory.usable;
  digest.add(stale ? fmt::format("stale since {}", usable ? format_time(*usable) : "")
                   : std::to_string(feed.digest));
  return fmt::format("{:016x}", digest.value());
}

/// A slip in the operations file must not stop the advice, nor end an order. So the run goes on with the last
/// file that could be read, less what the airspace no longer has, and without the wind if that is what fails.
Duty duty_at(const WatchRequest& request, Time now, const std::optional<Issue>& last,
             const std::filesystem::path& last_set, std::string& error) {
  const DirectionsInUse directions = last ? last->standing.runway_directions : DirectionsInUse();
  try {
    return read_duty(request.files, now, directions);
  } catch (const InputError& first) {
    const std::string kept = exists(last_set / operations_name) ? last_set / operations_name : "";
    const auto as_last_read = [&](const std::string& metar) {
      return DutyFiles{.airspace = request.files.airspace,
                       .operations = kept,
                       .metar = metar,
                       .bad_entries = BadEntries::skip};
    };
    for (const DutyFiles& files : {DutyFiles{request.files.airspace, request.files.operations},
                                   as_last_read(request.files.metar), as_last_read("")}) {
      try {
        if (!last) break;
        Duty duty = read_duty(files, now, directions);
        error =
            fmt::format("{}\nUntil that is mended, the advice keeps to what was last read.", first.what());
        return duty;
      } catch (const InputError&) {
        continue;
      }
    }
    throw;
  }
}

/// Checked before anything is written, since each kind of run would undo the other's files.
void require_own_folder(const AdvisoryStore& store, const std::filesystem::path& out, bool plans) {
  std::error_code ignored;
  if (is_regular_file(symlink_status(out / "advisory.json", ignored)) ||
      is_regular_file(symlink_status(out / "capacity.csv", ignored)))
    throw InputError(out, "holds the results of a run on named pictures. Give cron an --out of its own.");
  const int last = store.last_number();
  if (last > 0 && exists(store.set_folder(last) / "plan.csv", ignored) != plans)
    throw InputError(out, fmt::format("is kept by `{}` from cron. Give `{}` an --out of its own.",
                                      plans ? "advise" : "plan", plans ? "plan" : "advise"));
}

/// Cron mails all that is printed, so a warning is given once for as long as its cause lasts.
Warnings not_yet_given(const Warnings& warnings, const std::filesystem::path& out, bool forget_others) {
  const std::filesystem::path record = out / ".warnings";
  std::set<std::string> given;
  std::ifstream earlier(record);
  for (std::string line; std::getline(earlier, line);) given.insert(line);

  Warnings fresh;
  std::string lines;
  for (const Warning& warning : warnings) {
    const std::string line = warning.code + " " + replaced(warning.subject, "\n", " ");
    if (!given.contains(line)) fresh.push_back(warning);
    if (forget_others || !given.contains(line)) lines += line + "\n";
  }
  if (forget_others || !lines.empty())
    std::ofstream(record, forget_others ? std::ios::trunc : std::ios::app) << lines;
  return fresh;
}

/// Whether the clock has passed a time at which an initiative begins, ends, or may have to be extended or
/// issued.
bool is_time_to_review(const Issue& last, const routing::Operations& operations, Time now) {
  using namespace std::chrono_literals;
  const auto is_passed = [&](Time time) { return last.issued < time && time <= now; };
  return std::ranges::any_of(last.standing.initiatives,
                             [&](const routing::Initiative& one) {
                               return one.id.empty() || is_passed(one.start) ||
                                      is_passed(one.until - 10min) || is_passed(one.until);
                             }) ||
         std::ranges::any_of(
             operations.orders,
             [&](const routing::Order& order) { return is_passed(order.when.start - 60min); }) ||
         std::ranges::any_of(operations.activations,
                             [&](const routing::Activation& one) {
                               return is_passed(one.when.start - 30min) || is_passed(one.when.end);
                             }) ||
         std::ranges::any_of(operations.rates, [&](const routing::RateLimit& limit) {
           return is_passed(limit.when.start) || is_passed(limit.when.end);
         });
}

bool is_due(const Issue& next, const std::optional<Issue>& last, const routing::Operations& operations) {
  if (!last || last->basis != next.basis || is_time_to_review(*last, operations, next.issued)) return true;
  return next.stale && std::chrono::abs(next.issued - last->issued) >= renew_stale_after;
}

Warnings publish_issue(const Issue& issue, const AdviseResult& result, const Duty& duty,
                       const AdvisoryStore& store, Supplement* supplement) {
  OutputSet files = advisory_files(result, &issue);
  Warnings warnings = result.warnings;
  if (supplement != nullptr) merge_warnings(warnings, supplement->add_files(result, files));
  OutputSet unlinked{{events_name, log_header() + log_rows(issue)}};
  if (!duty.operations_text.empty()) unlinked[operations_name] = duty.operations_text;
  store.publish(issue.number, files, unlinked);
  return warnings;
}

WatchOutcome look_and_publish(const WatchRequest& request, const AdvisoryStore& store,
                              Supplement* supplement) {
  // Bad input is refused before the folder is made.
  if (store.last_number() == 0) std::ignore = read_duty(request.files, time_now(request.watch));
  const FolderLock lock(request.out, wait_for_other_run);
  const Time now = time_now(request.watch);
  const std::filesystem::path last_set = store.set_folder(store.standing_number());
  const std::optional<Issue> own = read_issue(last_set);
  const std::optional<Issue> last =
      own || request.first_previous.empty() ? own : read_issue(request.first_previous);
  std::string error;
  const Duty duty = duty_at(request, now, last, last_set, error);
  // First, so that old sets can make room on a full disk.
  store.prune(now - std::chrono::seconds(std::llround(3600 * request.watch.keep_hours)));
  complete_log(request.out / log_name, last_set);

  const PictureOptions pictures = for_forecast(request.pictures, duty.chart);
  Feed feed = read_feed(request.folder, pictures, now, request.watch.now.has_value(),
                        last ? last->radar : RadarMemory{});
  Issue issue{.number = store.next_number(),
              .issued = now,
              .stale = feed.radar.is_stale(now, request.watch.max_age())};
  issue.basis = basis_of(request, duty, feed, issue.stale);
  if (supplement != nullptr) issue.basis += supplement->prepare(duty.model, duty.chart, now, store);

  const bool due = is_due(issue, own, duty.operations) || !exists(store.current());
  Warnings warnings = feed.warnings;
  merge_warnings(warnings, duty.warnings);
  if (due) {
    AdviseSettings settings = request.advise;
    settings.max_age = request.watch.max_age();
    settings.operations = duty.operations;
    settings.further = read_further(request.further, feed.radar, now, duty.chart);
    if (supplement != nullptr) settings.origins = supplement->origins();
    AdviseResult result =
        Adviser(supplement != nullptr ? supplement->chart() : duty.chart, settings)
            .advise(std::move(feed.radar), last ? last->standing : routing::Standing(), now);
    if (issue.stale && !request.watch.now && result.memory.usable)
      result.warnings.front().text += " To advise on old pictures, name them or give --now.";
    result.warnings.insert(result.warnings.end(), warnings.begin(), warnings.end());
    issue = issue_of(result, last ? &*last : nullptr, issue);
    warnings = publish_issue(issue, result, duty, store, supplement);
    complete_log(request.out / log_name, store.current());
  } else {
    issue = *own;
  }

  write_output(request.out / "metrics.prom", metrics_text(issue, now, feed.warnings.size()));
  return {.is_whole = issue.is_whole && !issue.stale,
          .news = issue.events.empty() ? "" : issue.title() + "\n" + event_lines(issue.events),
          .state = fmt::format("Advisory {}, issued {}, is current.{}\n", issue.number,
                               format_time(issue.issued), issue.stale ? " The radar is stale." : ""),
          .warnings = not_yet_given(warnings, request.out, due),
          .error = error};
}

}  // namespace

bool is_folder_form(const std::vector<std::string>& pictures, const std::filesystem::path& out,
                    const WatchSettings& watch) {
  if (watch != WatchSettings{}) {
    if (pictures.size() != 1)
      throw UsageError("--now, --max-age-min and --keep-hours go with one folder, not with several pictures");
    return true;
  }
  if (pictures.size() != 1) return false;
  std::error_code ignored;
  if (std::filesystem::exists(pictures.front(), ignored))
    return std::filesystem::is_directory(pictures.front(), ignored);
  return AdvisoryStore(out).last_number() > 0;
}

WatchOutcome advise_from_folder(const WatchRequest& request, Supplement* supplement) {
  refuse_one_time_for_many(request.folder, request.pictures);
  const AdvisoryStore store(request.out);
  require_own_folder(store, request.out, supplement != nullptr);
  try {
    return look_and_publish(request, store, supplement);
  } catch (const std::exception& error) {
    const std::optional<Issue> standing = read_issue(store.current());
    if (!standing || standing->stale ||
        standing->radar_time >= time_now(request.watch) - request.watch.max_age())
      throw;
    store.withdraw();
    throw std::runtime_error(fmt::format("{}\nAdvisory {} is withdrawn, since its radar is stale.",
                                         error.what(), standing->number));
  }
}

}  // namespace echoroute::pipeline
