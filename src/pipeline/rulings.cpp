#include "pipeline/rulings.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "pipeline/decide.hpp"
#include "pipeline/read_election.hpp"
#include "record/fingerprint.hpp"

namespace stablevote::pipeline {
namespace {

using Action = spec::Ruling::Kind;

std::string misfit_ballot(const spec::Ruling& ruling, const spec::Spec& ruled,
                          const std::vector<ballot::Contents>& contests) {
  std::set<std::string> places;
  std::set<std::string> files;
  bool several = false;
  for (std::size_t i = 0; i < contests.size(); ++i) {
    if (!bears_on(ruling, ruled.contests[i])) continue;
    const auto& found = contests[i].set_aside.at({ruling.subject, ruling.file});
    several |= found.size() > 1;
    for (const ballot::Whereabouts& ballot : found) {
      files.insert(ballot.file);
      places.insert(fmt::format("{}, {}", ballot.file, ballot.place));
    }
  }
  if (places.empty()) {
    return fmt::format(
        "A ruling sets aside {}, but no ballot{} has that id or place. Give an id as the file has "
        "it, or a place as exceptions.csv would, such as \"line 12\". In a CSV file, count the "
        "lines in a text editor: the rows of a spreadsheet may differ.",
        quote(ruling.subject), ruling.file.empty() ? "" : " in " + quote(ruling.file));
  }
  if (!several && files.size() == 1) return "";
  return fmt::format(
      "A ruling sets aside {}, which fits more than one ballot: {}. Name the one with \"file\", or "
      "by its place.",
      quote(ruling.subject), some_in_words({places.begin(), places.end()}, 5));
}

std::string misfit_name(const ballot::Entrant& entrant, const spec::Contest& contest,
                        const ballot::Totals& totals) {
  const std::vector<std::string>& names = entrant.withdrawn ? totals.withdrawn : totals.candidates;
  if (std::count(names.begin(), names.end(), entrant.name) > 0) return "";
  return fmt::format("A ruling names {}, whom the ballot files of {} do not.{}",
                     quote(entrant.name), quote(contest.id),
                     did_you_mean(entrant.name, totals.candidates));
}

// Whatever would only stop the count, and is what the rulings were made to get past, is let go.
Plan unruled_plan(Plan plan, std::size_t index) {
  spec::Contest contest = plan.spec.contests[index];
  if (contest.rules.unknown_name == ballot::UnknownName::error) {
    contest.rules.unknown_name = ballot::UnknownName::ignore;
  }
  for (spec::Source& source : contest.sources) {
    require_rereadable(plan, source.path, "to weigh the rulings");
    source.sha256.reset();
    source.ballots.reset();
  }
  spec::Election election{.roll = plan.spec.election.roll,
                          .repeat_votes = plan.spec.election.repeat_votes};
  if (election.roll) require_rereadable(plan, election.roll->path, "to weigh the rulings");
  if (election.repeat_votes == ballot::RepeatVotes::error)
    election.repeat_votes = ballot::RepeatVotes::count;
  plan.spec = {.election = std::move(election), .contests = {std::move(contest)}};
  return plan;
}

std::optional<Ballots> read_if_possible(const Plan& plan, const Progress& progress) try {
  return read_election(plan, {.progress = progress});
} catch (const Error&) {
  return std::nullopt;
}

}  // namespace

std::vector<std::string> misfit_rulings(const spec::Spec& spec,
                                        const std::vector<ballot::Contents>& contests) {
  const spec::Spec ruled = spec::with_rulings(spec);
  std::vector<std::string> sentences;
  for (const spec::Ruling& ruling : spec.rulings) {
    if (ruling.kind == Action::set_aside)
      sentences.push_back(misfit_ballot(ruling, ruled, contests));
  }
  for (std::size_t i = 0; i < contests.size(); ++i) {
    for (const ballot::Entrant& entrant : ruled.contests[i].ruled_on) {
      sentences.push_back(misfit_name(entrant, ruled.contests[i], contests[i].totals));
    }
  }
  std::erase(sentences, "");
  return sentences;
}

void count_without_rulings(const Plan& plan, record::Record& record,
                           const count::Options& options) {
  std::vector<record::CountedContest> earlier;  // as they would have ended
  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    std::optional<record::WithoutRulings>& finding = record.contests[i].without_rulings;
    if (!finding) {
      earlier.push_back(record.contests[i]);
      continue;
    }
    const Plan unruled = unruled_plan(plan, i);
    const std::optional<Ballots> ballots = read_if_possible(unruled, options.progress);
    if (!ballots && record.election.one_office_each) return;
    if (!ballots) continue;
    require_same_bytes(record.inputs, ballots->inputs);
    record::CountedContest contest{.spec = unruled.spec.contests[0],
                                   .totals = ballots->contests[0].totals};
    contest.spec.walk = count::walk_taken(contest.spec.method, count::Walk{});
    try {
      decide(record.election, contest, earlier, options);
    } catch (const Error& error) {
      // The default option may be known only by a ruling's alias.
      if (error.kind() == Error::Kind::limit) throw;
      if (record.election.one_office_each) return;
      continue;
    }
    finding->elected = record::elected_in(contest);
    earlier.push_back(std::move(contest));
  }
}

}  // namespace stablevote::pipeline
