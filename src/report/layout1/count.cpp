// The steps that decided, and the side branches.
#include "report/layout1/layout1.hpp"

namespace stablevote::report::layout1 {
namespace {

Prose side_branches(const ContestView& contest) {
  return link(contest.id("side"), "Side branches");
}

Prose what_is_held(const ContestView& contest, const Outline& outline) {
  const std::size_t all = contest.record.trace->size();
  const std::size_t deciding = outline.steps.size() - outline.side.size();
  if (all == 1) return "The count took one step.";
  Prose words = say("The count took {}.", how_many(all, "step"));
  if (!outline.deciding_is_whole) {
    return words +=
           say("This report holds the first {} of the chain that decided, which follow here. It "
               "leaves out the other {}.",
               numeral(deciding), how_many(all - deciding, "step"));
  }
  if (deciding == all) return words += "All are in the chain that decided, which follows here.";
  words += say("The chain that decided follows here, in {}.", how_many(deciding, "step"));
  if (outline.steps.size() == all) {
    return words +=
           say("“{}”, at the end of this report, has the other {}.", side_branches(contest),
               all - deciding == 1 ? Prose("one") : numeral(all - deciding));
  }
  if (!outline.side.empty()) {
    words += say("“{}”, at the end of this report, has the {} nearest to that chain.",
                 side_branches(contest), how_many(outline.side.size(), "step"));
  }
  return words +=
         say("The report leaves out the other {}.", how_many(all - outline.steps.size(), "step"));
}

Prose seat_in_words(const ContestView& contest, std::size_t index) {
  const count::Seat& seat = contest.record.seats[index];
  Prose words = reason(contest, seat);
  if (contest.counts_by(count::Method::smith_stable) && seat.smith_set.size() > 1 &&
      seat.smith_set.size() < seat.standing.size()) {
    words += say("Only the leading group is counted: {}.", contest.some_names(seat.smith_set));
  }
  words += say("See {}.", contest.step_link(seat.step));
  if (seat.elected) {
    words += strong(say("{} is elected{}.", contest.name(*seat.elected),
                        contest.was_tied(seat)
                            ? say(" by {}", link(contest.id("tiebreak"), "the tiebreak"))
                            : Prose()));
  } else if (contest.was_tied(seat)) {
    words += strong("The tie stands, and the seat is unfilled.");
  }
  return words;
}

}  // namespace

std::vector<Section> deciding_steps(const ContestView& contest, const Outline& outline) {
  std::vector<Section> sections{contest.section("count", "The count, step by step")};
  Section& opening = sections.front();
  if (contest.record.status == record::Status::no_quorum) {
    opening.text("The quorum was not met. This count is for information only, and elects nobody.",
                 Style::notice);
  }
  if (contest.has_seats()) {
    Facts seats;
    for (std::size_t i = 0; i < contest.record.seats.size(); ++i) {
      seats.facts.push_back({say("Seat {}", numeral(i + 1)), seat_in_words(contest, i)});
    }
    opening.text("Each seat is counted without those elected to the seats before it.");
    opening.add(std::move(seats));
  } else {
    opening.text(seat_in_words(contest, 0));
  }
  opening.text(what_is_held(contest, outline));
  add_notes_on_steps(opening, contest, outline);

  StepWriter writer = writer_for(contest, outline);
  for (const auto& chain : outline.deciding) {
    for (const count::StepNumber number : chain) {
      sections.push_back(writer.write(outline.steps.at(number), most_excuses_in_deciding_step));
      sections.back().kind = Section::Kind::deciding_step;
    }
  }
  return sections;
}

std::vector<Section> side_steps(const ContestView& contest, const Outline& outline) {
  if (outline.side.empty()) return {};
  Section opening = contest.section("side", "Side branches");
  if (opening.level > 2) opening.heading = say("Side branches: {}", contest.title());
  opening.level = 2;
  opening.text(
      "The count opened these steps to test claims outside the chain that decided. Nobody is "
      "elected by winning one of them.");
  if (outline.steps.size() < contest.record.trace->size()) {
    opening.text(say("The side branches in this report are steps {}.", in_runs(outline.side)),
                 Style::aside);
  }
  std::vector<Section> sections{opening};
  StepWriter writer = writer_for(contest, outline);
  for (const count::StepNumber number : outline.side) {
    sections.push_back(writer.write(outline.steps.at(number), most_excuses_in_side_step));
    sections.back().level = 3;
  }
  return sections;
}

}  // namespace stablevote::report::layout1
