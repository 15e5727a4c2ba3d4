// The finishing order, and what the bylaws made of it. Layout 1 has none.
#include <algorithm>

#include "report/parts/parts.hpp"

namespace stablevote::report {
namespace {

using count::Placing;

Prose groups_in_words(const std::vector<std::string>& groups) {
  std::vector<Prose> each;
  for (const std::string& group : groups) each.push_back(name(group));
  return listed(each);
}

Prose against_default(const Contest& contest, Candidate a, Placing fate) {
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

Prose fate_in_words(const Contest& contest, const count::Finish& finish) {
  const count::Bylaws& bylaws = contest.record.bylaws;
  const Prose full = say("the cap of {} is reached for {}", figure(bylaws.cap.value_or(0)),
                         groups_in_words(finish.full_groups));
  switch (finish.fate) {
    case Placing::holds_office:
      return say("Left out: already elected in “{}”, and nobody may hold two offices.",
                 name(bylaws.offices.at(finish.candidate)));
    case Placing::does_not_beat_default:
    case Placing::short_of_majority:
    case Placing::short_of_quorum: return against_default(contest, finish.candidate, finish.fate);
    case Placing::elected:
      return finish.term.empty() ? strong("Elected.")
                                 : say("{} Term: {}.", strong("Elected."), name(finish.term));
    case Placing::passed_over: return say("Passed over: {}.", full);
    case Placing::no_seat_left:
      return finish.full_groups.empty() ? "No seat is left."
                                        : say("No seat is left, and {}.", full);
    case Placing::default_option: return "The default option. Nobody placed after it is elected.";
    case Placing::below_default: return "Placed after the default option.";
  }
  return {};
}

Prose vacancies(const Contest& contest) {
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

std::optional<Section> seating(const Contest& contest) {
  const record::Contest& record = contest.record;
  const bool harmless = std::ranges::any_of(record.seats, &count::Seat::harmless_tie);
  if (record.finishes.empty() ||
      (record.spec.seating == spec::Seating{} && record.bylaws.offices.empty() && !harmless)) {
    return std::nullopt;
  }
  Section section = contest.section("order", "The finishing order");
  section.text("Each place comes from a fresh count, without those already placed.");
  List order{.numbered = true}, left_out;
  for (const count::Finish& finish : record.finishes) {
    (finish.fate < Placing::elected ? left_out : order)
        .items.push_back(
            {say("{}. {}", contest.name(finish.candidate), fate_in_words(contest, finish))});
  }
  if (!order.items.empty()) section.add(std::move(order));
  if (!left_out.items.empty()) section.add(std::move(left_out));
  for (const auto& [group, members] : record.bylaws.sitting) {
    section.text(say("{} already has {}.", name(group), how_many(members, "sitting member")));
  }
  if (harmless) {
    section.text(
        "A tie gave the same members the same terms however it fell, so it needed no tiebreak. "
        "Those "
        "who tied are listed in the order of the candidates, and the later places follow from "
        "that.");
  }
  if (!contest.elected().empty()) section.text(vacancies(contest));
  return section;
}

}  // namespace stablevote::report
