// The finishing order, and what the bylaws made of it.
#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

using count::Placing;

Prose groups_in_words(const std::vector<std::string>& groups) {
  std::vector<Prose> each;
  for (const std::string& group : groups) each.push_back(name(group));
  return listed(each);
}

Prose against_default(const ContestView& contest, Candidate a, Placing fate) {
  const count::Bylaws& bylaws = contest.record.bylaws;
  const Candidate option = bylaws.default_option.value();
  if (fate == Placing::does_not_beat_default) {
    return say("Left out: does not beat {}, having {}.", contest.name(option),
               contest.score(a, option));
  }
  const Prose beats =
      say("Left out: beats {} by {}", contest.name(option), contest.score(a, option));
  if (fate == Placing::short_of_quorum) {
    return say("{}, but needs at least {}.", beats, contest.votes_in_words(bylaws.quorum));
  }
  const Ratio majority = bylaws.majorities.at(a);
  return say("{}, but needs a majority of {} to {}.", beats, figure(majority.in_favour),
             figure(majority.against));
}

Prose why_full(const ContestView& contest, const count::Finish& finish) {
  const count::Bylaws& bylaws = contest.record.bylaws;
  std::vector<Prose> each;
  for (const std::string& group : finish.full_groups) {
    std::vector<Prose> members;
    for (const Candidate c : contest.elected()) {
      if (bylaws.groups.contains(c) && std::ranges::count(bylaws.groups.at(c), group) > 0)
        members.push_back(contest.name(c));
    }
    if (bylaws.sitting.contains(group) && bylaws.sitting.at(group) > 0) {
      members.push_back(how_many(bylaws.sitting.at(group), "sitting member"));
    }
    each.push_back(say("{} has {}", name(group), members.empty() ? "none" : listed(members)));
  }
  return say("the rules allow at most {} from one group, and {}", figure(bylaws.cap.value_or(0)),
             joined(each, "; "));
}

Prose fate_in_brief(const count::Finish& finish) {
  if (finish.fate == Placing::elected) {
    return say(": {}{}", strong("elected"),
               finish.term.empty() ? Prose() : say(", for {}", name(finish.term)));
  }
  if (finish.fate == Placing::passed_over) return ": passed over";
  return finish.fate == Placing::default_option ? ": the default option" : "";
}

Prose tie_in_brief(const ContestView& contest, const count::Seat& seat) {
  if (seat.winners.size() == 1) return {};
  return say(" (tied with {})", contest.some_names(without(seat.winners, {*seat.placed})));
}

bool has_an_order_to_show(const ContestView& contest) {
  const record::CountedContest& record = contest.record;
  return !record.finishes.empty() &&
         (record.spec.seating != spec::Seating{} || !record.bylaws.offices.empty());
}

Prose named_with(const ContestView& contest, bool (*has_fate)(Placing)) {
  Candidates found;
  for (const count::Finish& finish : contest.record.finishes) {
    if (has_fate(finish.fate)) found.push_back(finish.candidate);
  }
  return contest.some_names(found);
}

Prose terms(const ContestView& contest) {
  std::vector<Prose> each;
  for (const count::Finish& finish : contest.record.finishes) {
    if (!finish.term.empty())
      each.push_back(say("{}, {}", contest.name(finish.candidate), name(finish.term)));
  }
  return joined(each, "; ");
}

Prose vacancies(const ContestView& contest) {
  const std::vector<count::Finish>& finishes = contest.record.finishes;
  const auto next = count::next_in_line(finishes);
  const auto has = [&](Placing fate) {
    return std::ranges::count(finishes, fate, &count::Finish::fate) > 0;
  };
  Prose words = "A vacancy is filled from this order, with no new count.";
  words += next                           ? say("{} is next{}.", strong(contest.name(*next)),
                      contest.record.bylaws.cap ? ", and fits the caps" : "")
           : has(Placing::default_option) ? "Nobody above the default option is next."
           : finishes.size() == contest.size()
               ? "Nobody is next."
               : "The order does not go far enough to say who is next.";
  for (const count::Finish& finish : finishes) {
    if (finish.candidate == next) break;
    if (finish.full_groups.empty()) continue;
    words += say("{} would fit, and come sooner, if there were room in {}.",
                 contest.name(finish.candidate), groups_in_words(finish.full_groups));
  }
  return words;
}

}  // namespace

Prose why_barred(const ContestView& contest, const count::Finish& finish) {
  if (finish.fate == Placing::holds_office) {
    return say("Left out: already elected in “{}”, and nobody may hold two offices.",
               name(contest.record.bylaws.offices.at(finish.candidate)));
  }
  if (finish.fate < Placing::elected)
    return against_default(contest, finish.candidate, finish.fate);
  if (finish.fate != Placing::passed_over) return {};
  return say("Placed high enough, but passed over: {}.", why_full(contest, finish));
}

Prose why_not_seated(const Race& race) {
  if (!race.seat.placed || race.seat.elected) return {};
  const Prose& placed = race.name(race.winner);
  return race.seat.placed == race.contest.record.bylaws.default_option
             ? say("{} is the default option: it takes no seat, and nor does anyone placed after "
                   "it.",
                   placed)
             : say("But {} is passed over, as their group has all the members that it may.",
                   placed);
}

std::vector<Facts::Fact> seating_in_brief(const ContestView& contest) {
  std::vector<Facts::Fact> facts;
  const auto add_fact = [&](const char* label, const Prose& value, const char* remark) {
    if (!value.empty()) facts.push_back({label, say("{}{}.", value, remark)});
  };
  add_fact("Terms", terms(contest), "");
  add_fact("Passed over",
           named_with(contest, [](Placing fate) { return fate == Placing::passed_over; }),
           ", since no group may have more members than the cap");
  add_fact("Left out",
           named_with(contest, [](Placing fate) { return fate == Placing::holds_office; }),
           ", as already elected to another office");
  add_fact("Left out",
           named_with(contest,
                      [](Placing fate) {
                        return fate > Placing::holds_office && fate < Placing::elected;
                      }),
           ", for want of the support needed against the default option");
  if (const auto next = count::next_in_line(contest.record.finishes))
    add_fact("Next in line", contest.name(*next), "");
  return facts;
}

std::optional<Section> finishing_order(const ContestView& contest) {
  if (!has_an_order_to_show(contest)) return std::nullopt;
  const record::CountedContest& record = contest.record;
  List order{.numbered = true};
  for (const count::Finish& finish : record.finishes) {
    if (finish.fate < Placing::elected) continue;
    order.items.push_back(
        {say("{}{}{}", contest.name(finish.candidate),
             tie_in_brief(contest, record.seats.at(order.items.size())), fate_in_brief(finish))});
  }
  if (order.items.empty()) return std::nullopt;
  Section section = contest.section("order", "The finishing order");
  section.text("Each place comes from a fresh count, without those already placed.");
  section.add(std::move(order));
  Prose words;
  if (!record.seats.back().placed) {
    words = say("The order stops at a tie between {}.",
                contest.some_names(record.seats.back().winners));
  }
  if (record.bylaws.default_option) {
    words +=
        say("Nobody placed after {} can be elected.", contest.name(*record.bylaws.default_option));
  }
  if (!contest.elected().empty()) words += vacancies(contest);
  section.text(words);
  return section;
}

}  // namespace stablevote::report::layout2
