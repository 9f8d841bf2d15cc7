#include "echoroute/pipeline/batch/doubts.hpp"

#include "echoroute/pipeline/batch/rain_rows.hpp"
#include "echoroute/pipeline/weather/frame_judge.hpp"

namespace echoroute::pipeline {
namespace {

/// One with no footprint, such as a sector, may lie anywhere.
bool is_hidden(Database& store, const Rows& result, const FrameVerdict& verdict, const RainMap& rain) {
  std::vector<geo::Position> places;
  for (Rows row = store.query(R"(SELECT lon, lat FROM footprints WHERE basis = (SELECT basis FROM run)
                                 AND airspace = ? AND kind = ? AND resource = ?)",
                              {result.text(1), result.text(2), result.text(3)});
       row.next();)
    places.push_back({row.real(0), row.real(1)});
  return places.empty() || verdict.hides_any(places, rain);
}

/// A storm that is seen still blocks, but the way round it may lead through the outage.
void doubt_results(Database& store, std::int64_t frame_id, const std::string& airspace,
                   const FrameVerdict& verdict, const RainMap& rain, bool is_lost) {
  for (Rows result =
           store.query(R"(SELECT position, airspace, 'route', route, status = 'blocked', rate_per_hour = 0
                                    FROM route_results WHERE frame_id = ?1 AND airspace = ?2 UNION ALL
                                    SELECT position, airspace, kind, resource, status = 'blocked', rate_per_hour = 0
                                    FROM capacity_results WHERE frame_id = ?1 AND airspace = ?2)",
                       {frame_id, airspace});
       result.next();) {
    const bool is_blocked = !is_lost && result.integer(4) != 0;
    if (is_blocked ? result.integer(5) == 0 : is_lost || is_hidden(store, result, verdict, rain))
      store.run("INSERT INTO doubts VALUES (?, ?, ?)",
                {frame_id, result.integer(0), is_blocked ? "blocked" : "unknown"});
  }
}

/// A judge that has seen the stored frames of the hours before the first in the tables, whether those are out
/// of the range or their pictures are gone.
FrameJudge judge_before(const FrameSpan& first, Database& store, const Timeline& timeline) {
  FrameJudge judge;
  const auto position = static_cast<std::int64_t>(first.airspace);
  const std::string from = format_time(first.start - longest_outage);
  const std::string to = format_time(first.start);
  for (Rows row = store.query(
           R"(SELECT frame_id, grid, unixepoch(time) FROM frame_results JOIN files ON files.id = file_id
                                 JOIN rain_maps ON frame_id = frame_results.id
                                 WHERE basis = (SELECT basis FROM run) AND position = ? AND time >= ? AND time < ?
                                 ORDER BY time, rain_maps.rain_km2 DESC, name, frame)",
           {position, from, to});
       row.next();) {
    const Time time{std::chrono::seconds(row.integer(2))};
    if (timeline.takes(first.airspace, row.integer(1)) && judge.memory().judged != time)
      std::ignore = judge.judge(time, stored_rain(store, row.integer(0), position));
  }
  return judge;
}

/// Copies of a frame, as in loops that overlap, are alike. One with under half the rain of another, if that
/// is more than clutter, has lost it.
void doubt_drier_copies(Database& store, const Timeline& timeline) {
  for (Rows row =
           store.query(R"(SELECT DISTINCT own.frame_id, own.airspace, own.position, own.grid FROM frames
                                 JOIN rain_maps AS own ON own.frame_id = frames.id JOIN frames AS others USING (time)
                                 JOIN rain_maps AS other ON other.frame_id = others.id AND other.position = own.position
                                 WHERE other.grid = own.grid AND other.rain_km2 > max(2 * own.rain_km2, 50))");
       row.next();) {
    if (!timeline.takes(row.integer(2), row.integer(3))) continue;
    store.run("INSERT OR IGNORE INTO verdicts VALUES (?, 'another frame of its time has far more rain')",
              {row.integer(0)});
    doubt_results(store, row.integer(0), std::string(row.text(1)), {}, {}, true);
  }
}

}  // namespace

void find_doubts(Database& store, const Timeline& timeline) {
  store.script(R"(BEGIN IMMEDIATE; DELETE FROM doubts; DROP TABLE IF EXISTS temp.verdicts;
                  CREATE TEMP TABLE verdicts (frame_id INTEGER PRIMARY KEY, cause TEXT NOT NULL);)");
  std::vector<std::optional<FrameJudge>> judges(timeline.airspaces().size());
  timeline.for_each_span([&](const FrameSpan& span) {
    const RainMap rain = stored_rain(store, span.frame_id, static_cast<std::int64_t>(span.airspace));
    std::optional<FrameJudge>& judge = judges[span.airspace];
    if (!judge) judge = judge_before(span, store, timeline);
    FrameVerdict verdict = judge->judge(span.start, rain);
    // A repeat is as good as the picture that it repeats, until that is stale.
    if (verdict.first_seen >= span.start - usual_max_age) verdict.first_seen.reset();
    if (verdict.is_usable() && !verdict.outage_since) return;
    store.run("INSERT OR IGNORE INTO verdicts VALUES (?, ?)", {span.frame_id, verdict.describe()});
    doubt_results(store, span.frame_id, timeline.airspaces()[span.airspace], verdict, rain,
                  !verdict.is_usable());
  });
  doubt_drier_copies(store, timeline);
  store.script("COMMIT");
}

}  // namespace echoroute::pipeline
