#include "echoroute/routing/initiatives/life.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "echoroute/routing/initiatives/wording.hpp"

namespace echoroute::routing {
namespace {

using namespace std::chrono_literals;
using Mark = std::chrono::duration<long, std::ratio<60L * step_min>>;

constexpr auto longest_initiative = 60min;
/// One that is still needed is extended in its last so many minutes, so that those who plan on it have
/// notice.
constexpr auto last_minutes = 10min;

constexpr auto rules = std::to_array<LifeRule>({
    {"None", "It is needed now, or a stop is at `confidence` within 30 minutes",
     [](const Facts& it) { return !it.is_in_force; }, EventKind::issued},
    {"In force", "Its end has come", [](const Facts& it) { return it.has_ended; }, EventKind::expired},
    {"In force", "None of its routes needs it", [](const Facts& it) { return !it.is_needed; },
     EventKind::cancelled},
    {"In force", "Its routes, path, rate or start must change, or a stop must cut it short",
     [](const Facts& it) { return it.terms_differ; }, EventKind::amended},
    {"In force",
     "The radar has lost sight of its routes, or it is a caution or a reopening whose cause has gone",
     [](const Facts& it) { return it.is_running_out; }, std::nullopt},
    {"In force", "It is in its last 10 minutes, or this is the last run before its end",
     [](const Facts& it) { return it.nears_end; }, EventKind::extended},
    {"In force", "Otherwise, whatever the forecast says of its end", [](const Facts&) { return true; },
     std::nullopt},
});

/// One pairing's way through the rules.
class Revision {
 public:
  Revision(const Advised& advised, const Pairing& pairing, std::span<const Initiative> others,
           std::chrono::seconds interval)
      : advised_(advised),
        issued_(advised.situation.issued),
        pairing_(pairing),
        need_(pairing.need ? &*pairing.need : nullptr),
        interval_(interval) {
    if (pairing.in_force != nullptr) now_ = *pairing.in_force;
    if (need_ != nullptr && need_->order == nullptr) latest_ = first_contradiction(others);
  }

  void enter(Ledger& ledger) {
    Facts facts = this->facts();
    for (;;) {
      const std::optional<EventKind> event =
          std::ranges::find_if(rules, [&](const LifeRule& rule) { return rule.holds(facts); })->event;
      if (!event) break;
      const Initiative before = now_;
      apply(*event, ledger);
      ledger.events.push_back(
          {*event, now_, event_text(*event, before, now_, issued_, pairing_.is_replaced)});
      if (event == EventKind::expired || event == EventKind::cancelled) return;
      if (event != EventKind::amended) break;
      facts.terms_differ = false;
      facts.nears_end = nears_end();
    }
    if (!need_->is_running_out || need_->kind == InitiativeKind::caution)
      now_.extension_probability = chance_at(now_.until, need_->lasting);
    ledger.initiatives.push_back(now_);
  }

 private:
  /// When a stop, or for a stop a release, next begins on one of its routes, or on one that they are sent
  /// onto.
  [[nodiscard]] Time first_contradiction(std::span<const Initiative> others) const {
    Time first = Time::max();
    for (const Initiative& other : others) {
      const bool is_release = other.is_ordered && other.kind == InitiativeKind::caution;
      const bool contradicts =
          need_->kind == InitiativeKind::stop
              ? is_release
              : other.kind == InitiativeKind::stop && need_->kind != InitiativeKind::unknown;
      if (contradicts && other.start > std::max(issued_, need_->start) &&
          std::ranges::any_of(need_->routes, [&](std::size_t route) {
            const auto is_listed = [&](std::size_t each) {
              return std::ranges::count(other.routes, advised_.situation.chart.airspace.routes[each].id) > 0;
            };
            return is_listed(route) || is_listed(advised_.routes[route].advice().via.value_or(route));
          }))
        first = std::min(first, other.start);
    }
    return first;
  }

  [[nodiscard]] Facts facts() const {
    if (pairing_.in_force == nullptr) return {};
    // One that an earlier version issued has no id yet, and the log does not know it.
    Facts facts{
        .is_in_force = !now_.id.empty(), .has_ended = now_.until <= issued_, .is_needed = need_ != nullptr};
    if (need_ == nullptr) return facts;
    facts.terms_differ = terms_differ();
    facts.is_running_out = need_->is_running_out;
    facts.nears_end = nears_end();
    return facts;
  }

  [[nodiscard]] bool nears_end() const {
    if (need_->order != nullptr) return need_->order->when.end > now_.until;
    return now_.start <= issued_ && now_.until < latest_ &&
           now_.until - issued_ <=
               std::clamp<std::chrono::seconds>(interval_, last_minutes, longest_initiative / 2);
  }

  [[nodiscard]] bool terms_differ() const {
    const Initiative asked = worded(advised_, *need_, {now_.start, now_.until});
    if (asked.routes != now_.routes || asked.origins != now_.origins || wanted_start() != now_.start ||
        now_.until > latest_)
      return true;
    if (need_->order != nullptr)
      return need_->order->when.end < now_.until || asked.by != now_.by || asked.reason != now_.reason;
    if (need_->kind == InitiativeKind::reroute)
      return std::ranges::any_of(
          need_->routes, [&](std::size_t route) { return !advised_.routes[route].advice().is_standing; });
    if (need_->kind != InitiativeKind::in_trail || need_->is_running_out)
      return asked.warns_of_stop && !now_.warns_of_stop;
    // A rate that is a little too low does no harm, and one that is too high does.
    const double promised = now_.accepted_per_hour.value_or(HUGE_VAL);
    return asked.accepted_per_hour < promised - 0.5 ||
           asked.accepted_per_hour > (1 + tuning.worth_a_new_rate) * promised + 1;
  }

  /// A start that has passed never changes. One that is near is put back if the storm is plainly later.
  [[nodiscard]] Time wanted_start() const {
    if (now_.start <= issued_) return now_.start;
    const bool is_put_back =
        now_.start - issued_ <= std::max<std::chrono::seconds>(last_minutes, interval_) &&
        need_->start >= now_.start + last_minutes;
    return need_->start < now_.start || is_put_back || need_->order != nullptr ? need_->start : now_.start;
  }

  [[nodiscard]] double chance_at(Time time, const std::vector<double>& lasting) const {
    if (lasting.empty() || time >= latest_) return 0;
    const auto step = static_cast<std::size_t>(
        std::max<long>(std::chrono::round<Mark>(time - advised_.situation.now).count(), 0));
    return std::min(lasting[std::min(step, lasting.size() - 1)], 1.0);
  }

  /// The first mark from `least` at which it is likelier than not to be over, up to `most`. A stop of all
  /// routes zeroes its airport's rate, so a new one runs only while all of them are shut at `confidence`.
  [[nodiscard]] Time likely_end(Time least, Time most) const {
    if (need_->order != nullptr) return need_->order->when.end;
    const auto goes_on = [&](Time time) {
      if (pairing_.in_force != nullptr || need_->lasting_whole.empty())
        return chance_at(time, need_->lasting) >= more_likely_than_not;
      return chance_at(time, need_->lasting_whole) > advised_.situation.chart.settings().confidence;
    };
    Time end = mark_after(least);
    while (end + Mark(1) <= most && goes_on(end)) end += Mark(1);
    return std::min(end, latest_);
  }

  void apply(EventKind event, Ledger& ledger) {
    if (event == EventKind::expired || event == EventKind::cancelled) return;
    Period when{now_.start, now_.until};
    if (pairing_.in_force == nullptr) {
      when = {need_->start, likely_end(std::max(need_->start, issued_) + shortest_initiative,
                                       need_->start + longest_initiative)};
    } else if (event == EventKind::extended) {
      when.end = likely_end(now_.until + tuning.least_extension, issued_ + longest_initiative);
    } else {
      when.start = wanted_start();
      if (when.start > now_.start) when.end = std::max(when.end, when.start + shortest_initiative);
      when.end = std::min(when.end, need_->order != nullptr ? need_->order->when.end : latest_);
    }
    const std::string id = now_.id;
    now_ = worded(advised_, *need_, when);
    now_.id = id.empty()
                  ? fmt::format("{}-{}", now_.airport.empty() ? "ENR" : now_.airport, ++ledger.last_number)
                  : id;
    now_.extension_probability = chance_at(when.end, need_->lasting);
  }

  const Advised& advised_;
  Time issued_;
  const Pairing& pairing_;
  const Need* need_;
  std::chrono::seconds interval_;
  Time latest_ = Time::max();
  Initiative now_;
};

}  // namespace

Time mark_before(Time time) { return std::chrono::floor<Mark>(time); }

Time mark_after(Time time) { return std::chrono::ceil<Mark>(time); }

std::span<const LifeRule> life_rules() { return rules; }

Ledger revised(Ledger ledger, const Advised& advised, std::span<const Pairing> pairings,
               std::chrono::seconds interval) {
  for (const Pairing& pairing : pairings) {
    // The log never knew one that has no id, and so need not hear of its end.
    if (pairing.need || !pairing.in_force->id.empty())
      Revision(advised, pairing, ledger.initiatives, interval).enter(ledger);
  }
  return ledger;
}

}  // namespace echoroute::routing
