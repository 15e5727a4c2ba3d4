#include "pipeline/intake.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"

namespace stablevote::pipeline {

Intake::Intake(ballot::Setup setup, std::size_t previews) : box(std::move(setup)) {
  if (previews == 0) return;
  box.show_ballots(
      [this, previews, file = npos, shown = npos](const auto& ballot, const auto& ruling) mutable {
        constexpr std::size_t most_files = 4;
        if (std::exchange(file, box.files().size()) != box.files().size()) shown = 0;
        if (shown++ < previews && seen.previews.size() < most_files * previews)
          preview(ballot, ruling);
      });
}

void Intake::expect_several() {
  if (!overlap) overlap.emplace(box);
}

void Intake::preview(const ballot::Ballot& ballot, const ballot::Ruling& ruling) {
  const ballot::Roster& roster = box.roster();
  std::vector<std::string> names(roster.people()), marks, unranked;
  for (const auto& listed : roster.listing()) names[listed.person] = listed.name;

  for (const auto [rank, label] : ballot.marks) {
    marks.push_back(fmt::format("{}: {}", rank,
                                label == ballot::lost_names ? "overvote"
                                : label == ballot::unnamed_write_in
                                    ? "write-in"
                                    : roster.spellings()[label].name));
  }
  std::string ranking;
  ballot::Rank last = 0;
  for (const auto [person, rank] : ruling.choices) {
    ranking += (ranking.empty() ? "" : rank == last ? " = " : " > ") + names[person];
    last = rank;
  }
  for (const ballot::Person person : ruling.no_opinion) unranked.push_back(names[person]);
  if (!unranked.empty()) ranking += "; no opinion of " + list_in_words(unranked, "or");
  if (ruling.fate != ballot::Ruling::Fate::counted) {
    ranking = ruling.fate == ballot::Ruling::Fate::blank ? "blank" : "rejected";
  }
  if (ballot.count != 1) ranking += fmt::format(" ({})", counted(ballot.count, "ballot"));
  if (ballot.weight != Decimal{1, 0}) {
    ranking +=
        fmt::format(" (weight {})", grouped_number(ballot.weight.units, ballot.weight.decimals));
  }
  seen.previews.push_back(
      {box.where(ballot.place), written ? written() : join(marks, " | "), ranking});
}

void add_once(std::vector<std::string>& list, const std::string& line) {
  constexpr std::size_t most = 40;
  if (list.size() == most) list.emplace_back("and more");
  if (list.size() < most && std::ranges::count(list, line) == 0) list.push_back(line);
}

}  // namespace stablevote::pipeline
