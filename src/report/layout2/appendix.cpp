// The parts of the appendix that are this layout's own.
#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

Prose best_in(const spec::Source& source) {
  const bool highest = source.best_rank == spec::BestRank::highest;
  if (!source.rank_labels.empty()) {
    return say("“{}”", name(highest ? source.rank_labels.back() : source.rank_labels.front()));
  }
  return highest ? "The highest number, or the last name in a list,"
                 : "Rank 1, or the first name in a list,";
}

Prose cap_in_words(const ContestView& contest) {
  const count::Bylaws& bylaws = contest.record.bylaws;
  std::map<std::string, std::vector<Prose>> members;
  for (const auto& [candidate, groups] : bylaws.groups) {
    for (const std::string& group : groups) members[group].push_back(contest.name(candidate));
  }
  for (const auto& [group, sitting] : bylaws.sitting)
    members[group].push_back(how_many(sitting, "sitting member"));
  Prose words = say("At most {} from one group, sitting members included.", figure(*bylaws.cap));
  for (const auto& [group, each] : members) words += say("{}: {}.", name(group), listed(each));
  return words;
}

Prose default_in_words(const ContestView& contest) {
  const count::Bylaws& bylaws = contest.record.bylaws;
  Prose words = say("{}. It takes no seat, and nor does anyone placed after it.",
                    contest.name(*bylaws.default_option));
  if (bylaws.default_rule != count::DefaultRule::must_beat) return words;
  words += say("A candidate is counted only if they beat it head to head{}.",
               bylaws.quorum > 0 ? say(", with at least {}", contest.votes_in_words(bylaws.quorum))
                                 : Prose());
  for (const auto& [candidate, majority] : bylaws.majorities) {
    words += say("{} needs a majority of {} to {} over it.", contest.name(candidate),
                 figure(majority.in_favour), figure(majority.against));
  }
  return words;
}

Prose what_follows(const ContestView& contest, const Outline& outline,
                   const std::set<count::StepNumber>& deciding) {
  const std::size_t all = contest.record.trace->size();
  if (all == 1) return "The count took one step.";
  Prose words = say("The count took {}, numbered as it opened them.", how_many(all, "step"));
  if (deciding.size() == all) return words += "Each is part of the chain that decided.";
  words +=
      say("The chain that decided {} {} {}. The others test claims outside it, and nobody is "
          "elected by winning one of them.",
          outline.deciding_is_whole ? "is" : "starts with",
          one_or_more(deciding.size(), "step", "steps"), in_runs(deciding));
  if (outline.steps.size() < all) {
    words += say(
        "This report holds that chain and the steps nearest to it, and leaves out the other {}.",
        how_many(all - outline.steps.size(), "step"));
  }
  return words;
}

}  // namespace

Prose best_end(const ContestView& contest) {
  const std::vector<spec::Source>& sources = contest.record.spec.sources;
  const Prose first = best_in(sources.empty() ? spec::Source() : sources.front());
  const auto agrees = [&](const spec::Source& source) {
    return best_in(source).marked() == first.marked();
  };
  if (std::all_of(sources.begin(), sources.end(), agrees))
    return say("{} was read as best.", first);
  Prose words;
  for (const spec::Source& source : sources)
    words += say("{} was read as best in {}.", best_in(source), name(source.path));
  return words;
}

Section rules_in_force(const ContestView& contest) {
  const count::Bylaws& bylaws = contest.record.bylaws;
  const bool any_tie = std::ranges::any_of(
      contest.record.seats, [&](const count::Seat& seat) { return contest.was_tied(seat); });
  Section section =
      rules(contest,
            any_tie ? "It has no seed, so the lots come from a fixed formula on the names." : "");
  std::vector<Facts::Fact>& facts = std::get<Facts>(section.blocks.back()).facts;
  facts.push_back({"Best rank", best_end(contest)});
  if (bylaws.cap) facts.push_back({"Cap", cap_in_words(contest)});
  if (bylaws.default_option) facts.push_back({"Default option", default_in_words(contest)});
  return section;
}

Section glossary() {
  Section section{.id = "words", .heading = "Words used in this appendix"};
  section.add(Facts{
      {{"Step",
        "One count among some of the candidates, with the rest passed over on every ballot."},
       {"Defeat",
        "A loss that is not excused, and so rules a candidate out. A's loss to B is excused if a "
        "chain of wins, each at least as large as that loss, leads from A to B."},
       {"Match",
        "“A vs. B” tests whether A has a claim: whether A wins or ties without B, so that A's "
        "margin against B is usable. A step tries its matches from the largest margin down, and "
        "stops once the strongest claims are found."},
       {"Leading group", "The smallest group of candidates who each beat everyone outside it."},
       {"Walk", "How many of the matches the count goes through. It never changes who wins."},
       {"Trace", "The bundle's file of every step."},
       {"Overvote", "Two or more marks at one rank, where the rules allow only one."},
       {"SHA-256", "A code worked out from a file or a text, which changes if any of it does."}}});
  section.text(
      "The method is defined by Wesley H. Holliday and Eric Pacuit in “Stable Voting”, "
      "Constitutional Political Economy, 2023.",
      Style::aside);
  return section;
}

std::vector<Section> every_step(const ContestView& contest, const Outline& outline) {
  std::set<count::StepNumber> deciding;
  for (const auto& chain : outline.deciding) deciding.insert(chain.begin(), chain.end());

  Section opening = contest.section("count", "The count, step by step");
  if (opening.level > 2) opening.heading = say("{}: {}", opening.heading, contest.title());
  opening.level = 2;
  if (contest.record.status == record::Status::no_quorum) {
    opening.text("The quorum was not met. This count is for information only, and elects nobody.",
                 Style::notice);
  }
  opening.text(what_follows(contest, outline, deciding));
  if (contest.record.seats.size() > 1) {
    std::vector<Prose> starts;
    for (const count::Seat& seat : contest.record.seats)
      starts.push_back(contest.step_link(seat.step));
    opening.text(say("Its counts begin, in turn, at {}.", listed(starts)));
  }
  add_notes_on_steps(opening, contest, outline);

  std::vector<Section> sections{opening};
  StepWriter writer = writer_for(contest, outline);
  for (const auto& [number, step] : outline.steps) {
    const bool decides = deciding.contains(number);
    sections.push_back(
        writer.write(step, decides ? most_excuses_in_deciding_step : most_excuses_in_side_step));
    sections.back().level = 3;
    if (decides) sections.back().kind = Section::Kind::deciding_step;
  }
  return sections;
}

}  // namespace stablevote::report::layout2
