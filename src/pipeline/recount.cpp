#include "pipeline/recount.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "pipeline/differences.hpp"
#include "pipeline/locate.hpp"
#include "record/fingerprint.hpp"
#include "record/published.hpp"
#include "spec/writer.hpp"

namespace stablevote::pipeline {
namespace {

namespace fs = std::filesystem;

// The ballot rules have been applied to published ballots already, and must not be applied again.
spec::Contest from_published(const Verified& original, const record::Contest& counted) {
  if (!counted.published) {
    throw bad_input("The bundle holds no ballots for {}. Give the ballot files with --ballots.",
                    quote(counted.spec.id));
  }
  spec::Contest contest = counted.spec;
  contest.rules = {};
  contest.write_in_labels.clear();
  contest.candidates.clear();
  // That file gives namesakes names of their own.
  for (const std::string& name : record::published_names(counted.totals.candidates)) {
    std::vector<std::string>& order = contest.tiebreak.order;
    const auto& names = counted.totals.candidates;
    if (!order.empty() && std::count(names.begin(), names.end(), name) == 0) order.push_back(name);
  }
  contest.sources = {{.path = original.bundle.folder() / counted.published->path,
                      .sha256 = original.bundle.hash_of(counted.published->path)}};
  return contest;
}

record::Contest as_published(record::Contest contest) {
  contest.totals.candidates = record::published_names(contest.totals.candidates);
  contest.fingerprint = record::contest_fingerprint(contest);
  return contest;
}

// They may be the ballots that an officer left out.
std::string passed_over(const std::vector<std::string>& paths) {
  constexpr std::size_t most_named = 10;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(paths.size(), most_named); ++i) {
    names.push_back(quote(fs::path(paths[i]).filename().string()));
  }
  if (paths.size() > most_named) names.push_back(fmt::format("{} more", paths.size() - most_named));
  return fmt::format(
      "Not counted, though in a folder given: {}. To count such a file, give it to --ballots by "
      "itself.",
      list_in_words(names));
}

// The recounter's own spec: the same rules, their own files, and nobody else's signature awaited.
Plan plan_recount(const Verified& original, const std::vector<std::size_t>& chosen,
                  const RecountOptions& options, std::vector<std::string>& notes) {
  spec::Spec spec{.election = original.spec.election};
  if (options.ballots.empty()) {
    // Blank and rejected ballots are not published, so turnout cannot be judged again.
    bool quorate = true;
    for (const std::size_t i : chosen) {
      spec.contests.push_back(from_published(original, original.record.contests[i]));
      quorate &= original.record.contests[i].status != record::Status::no_quorum;
    }
    if (quorate) spec.election.quorum.reset();
  } else {
    Located located = locate_sources(original, chosen, options.ballots, options.tally.progress);
    spec.contests = std::move(located.contests);
    if (!located.passed_over.empty()) notes.push_back(passed_over(located.passed_over));
  }
  spec.election.eligible_voters.reset();  // too many ballots is a difference, not bad input
  return {spec, spec::write_spec(spec)};
}

}  // namespace

Tallied recount(const Verified& original, RecountOptions options) {
  const std::vector<std::size_t> chosen = chosen_contests(original.record, options.contests);
  std::vector<std::string> notes;
  const Plan plan = plan_recount(original, chosen, options, notes);

  const bool keep = options.tally.out.has_value();
  std::optional<record::Scratch> scratch;
  if (!keep) options.tally.out = scratch.emplace().path();
  options.tally.review = [&](record::Record& again) {
    record::RecountOf& verdict = again.recount_of.emplace();
    verdict.manifest_sha256 = sha256(original.bundle.manifest());
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      const record::Contest& claimed = original.record.contests[chosen[i]];
      const bool published = options.ballots.empty();
      compare_contest(original.record, published ? as_published(claimed) : claimed, again,
                      again.contests[i], published, verdict);
    }
    if (chosen.size() < original.record.contests.size()) {
      verdict.notes.push_back(fmt::format("Only {} of the bundle's {} contests had a recount.",
                                          chosen.size(), original.record.contests.size()));
    }
    verdict.notes.insert(verdict.notes.end(), notes.begin(), notes.end());
    return keep;
  };
  return tally(plan, options.tally);
}

}  // namespace stablevote::pipeline
