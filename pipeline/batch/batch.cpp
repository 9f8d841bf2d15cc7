#include "echoroute/pipeline/batch/batch.hpp"

#include <atomic>

#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include "echoroute/pipeline/base/digest.hpp"
#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/batch/frame_adviser.hpp"
#include "echoroute/pipeline/batch/progress.hpp"
#include "echoroute/pipeline/batch/storm_file.hpp"
#include "echoroute/pipeline/output/files/folder_lock.hpp"
#include "echoroute/pipeline/output/files/output_set.hpp"
#include "echoroute/pipeline/weather/frame_judge.hpp"

namespace echoroute::pipeline {
namespace {

/// Time for a run that has just been killed to let go of the folder.
constexpr std::chrono::seconds lock_patience{2};
/// The most work that a killed run loses.
constexpr std::chrono::milliseconds commit_period{500};
/// Results that may wait for the store while it commits; only one file a thread is ever decoded.
constexpr std::size_t files_in_flight_per_thread = 8;

struct Job {
  const ArchiveFile* file = nullptr;
  std::int64_t stamp = 0;
};

struct FinishedJob {
  Job job;
  std::vector<FrameResult> frames;
};

Listing list_range(const BatchRequest& request) {
  Listing listing = list_archive(request.archive, request.pictures);
  if (listing.files.empty())
    throw InputError(request.archive, "has no pictures, in it or in any folder below. Check the path.");
  if (std::ranges::none_of(listing.files, [&](const ArchiveFile& file) {
        return may_have_frames_in(request.range, file, request.pictures);
      }))
    throw InputError(request.archive, "has no pictures between --from and --to.");
  // The hours before the range are done too, and stay out of the tables: an outage may have begun in them.
  std::erase_if(listing.files,
                [&, wanted = request.range.widened(longest_outage, {})](const ArchiveFile& file) {
                  return !may_have_frames_in(wanted, file, request.pictures);
                });
  return listing;
}

std::int64_t digest_of_names(const Listing& listing) {
  Digest digest;
  for (const ArchiveFile& file : listing.files) digest.add(file.name);
  return digest.value();
}

/// The stamp is taken before the file is read, so one that changes meanwhile is done again next time.
std::vector<Job> select_jobs(const Listing& listing, const TopsFiles& tops, Store& store) {
  std::vector<Job> jobs;
  store.deselect_all();
  for (const ArchiveFile& file : listing.files) {
    const std::int64_t stamp = stamp_of(listing.path_of(file)) ^ tops.stamp_near(file.time);
    if (!store.reselect(file, stamp)) jobs.push_back({&file, stamp});
  }
  return jobs;
}

/// The file and the message of the first frame with this status.
std::optional<std::string> first_message(Store& store, std::string_view status) {
  Rows row =
      store.database().query("SELECT file || ': ' || message FROM frames WHERE status = ? LIMIT 1", {status});
  return row.next() ? std::optional<std::string>(row.text(0)) : std::nullopt;
}

/// Stores results as they come. It holds back an error until the pipeline has drained: one thrown through
/// TBB would cancel the loops inside other frames, which would then go on with half their results.
class Recorder {
 public:
  Recorder(Store& store, std::size_t jobs) : store_(&store), progress_(jobs) {}

  void keep(const FinishedJob& finished) {
    if (failed_) return;
    try {
      store_->record(*finished.job.file, finished.job.stamp, finished.frames);
      progress_.step();
      if (std::chrono::steady_clock::now() - committed_ < commit_period) return;
      store_->commit();
      committed_ = std::chrono::steady_clock::now();
    } catch (const std::exception&) {
      error_ = std::current_exception();
      failed_ = true;
    }
  }

  [[nodiscard]] bool has_failed() const { return failed_; }

  void throw_if_failed() const {
    if (failed_) std::rethrow_exception(error_);
  }

 private:
  Store* store_;
  Progress progress_;
  std::chrono::steady_clock::time_point committed_;
  std::exception_ptr error_;
  std::atomic<bool> failed_ = false;
};

void run_jobs(std::span<const Job> jobs, const Listing& listing, const FrameAdviser& adviser, Store& store,
              int threads) {
  Recorder recorder(store, jobs.size());
  auto next = jobs.begin();
  const auto hand_out = [&](tbb::flow_control& control) {
    if (next != jobs.end() && !recorder.has_failed()) return *next++;
    control.stop();
    return Job{};
  };
  // Isolated, or a thread that waits inside one frame would open another, and memory would have no bound.
  const auto advise = [&](const Job& job) {
    return tbb::this_task_arena::isolate(
        [&] { return FinishedJob{job, adviser.advise(listing, *job.file)}; });
  };
  const auto keep = [&](const FinishedJob& finished) { recorder.keep(finished); };

  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threads).execute([&] {
    tbb::parallel_pipeline(
        files_in_flight_per_thread * threads,
        tbb::make_filter<void, Job>(tbb::filter_mode::serial_in_order, hand_out) &
            tbb::make_filter<Job, FinishedJob>(tbb::filter_mode::parallel, advise) &
            tbb::make_filter<FinishedJob, void>(tbb::filter_mode::serial_out_of_order, keep));
  });
  recorder.throw_if_failed();
}

}  // namespace

ArchiveCounts run_batch(const BatchRequest& request, const std::function<void(const std::string&)>& tell) {
  RunScope scope{.shard = Shard::parse(request.shard), .range = request.range};
  request.range.check();
  refuse_one_time_for_many(request.archive, request.pictures);
  const TopsFiles tops(request.tops);
  FrameAdviser adviser(request.airspaces, request.pictures, tops);
  Fingerprint settings = fingerprint_of(request.pictures, request.airspaces);
  if (!request.tops.empty()) settings["tops"] = "given";
  if (!request.storms.empty()) require_geopackage(request.storms);
  Listing listing = list_range(request);
  scope.listing_digest = digest_of_names(listing);
  std::erase_if(listing.files, [&](const ArchiveFile& file) { return !scope.shard.owns(file); });

  const std::filesystem::path out = request.out;
  require_replaceable(out / "capacity.csv");
  const FolderLock lock(out, lock_patience);
  Store store(out / store_name, Database::Access::create);
  const Fingerprint before = store.settings();
  const RunScope scope_before = store.scope();
  const bool displaces_results = before != settings && first_message(store, "ok");
  const Extras kept = store.extras();
  store.use_settings(settings);
  store.set_footprints(adviser.footprints());
  store.set_facts(adviser.facts());
  store.add_extras({request.legs || kept.legs, !request.storms.empty() || kept.storms});
  adviser.keep(store.extras());
  store.set_scope(scope);
  const std::vector<Job> jobs = select_jobs(listing, tops, store);
  store.commit();
  if (displaces_results)
    tell(fmt::format(
        "The settings have changed ({}), so {}. The earlier results stay stored, out of the tables.",
        differences(before, settings),
        jobs.size() == listing.files.size() ? "every frame is done again"
                                            : "the results that were stored with these come back"));
  tell(fmt::format("Files: {} to read, {} done before.", jobs.size(), listing.files.size() - jobs.size()));

  run_jobs(jobs, listing, adviser, store, request.threads.value_or(tbb::info::default_concurrency()));
  if (const auto failure = first_message(store, "failed");
      failure && displaces_results && !first_message(store, "ok")) {
    store.use_settings(before);
    store.set_scope(scope_before);
    store.commit();
    throw InputError(
        request.archive,
        "has no picture that these settings can read, so the earlier results stand. The first is " +
            *failure);
  }
  scope.complete = true;
  store.set_scope(scope);
  store.commit();
  return write_tables(store, out, request.storms);
}

}  // namespace echoroute::pipeline
