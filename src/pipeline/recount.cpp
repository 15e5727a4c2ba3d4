#include "pipeline/recount.hpp"

#include <unistd.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "pipeline/differences.hpp"
#include "pipeline/locate.hpp"
#include "record/published.hpp"
#include "spec/writer.hpp"

namespace stablevote::pipeline {
namespace {

namespace fs = std::filesystem;

std::vector<std::size_t> chosen_contests(const spec::Spec& spec,
                                         const std::vector<std::string>& wanted) {
  std::vector<std::string> ids;
  std::vector<std::size_t> chosen;
  for (const spec::Contest& contest : spec.contests) {
    if (wanted.empty() || std::count(wanted.begin(), wanted.end(), contest.id) > 0) {
      chosen.push_back(ids.size());
    }
    ids.push_back(contest.id);
  }
  for (const std::string& id : wanted) {
    if (std::count(ids.begin(), ids.end(), id) > 0) continue;
    throw bad_input("The bundle has no contest {}. It has {}.", quote(id), list_in_words(ids));
  }
  return chosen;
}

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
  const std::vector<std::string>& names = counted.totals.candidates;
  if (const auto published = record::published_names(names); published != names) {
    for (Candidate c = 0; c < names.size(); ++c)
      contest.candidates.push_back({names[c], {published[c]}});
    std::erase_if(contest.tiebreak.order, [&](const std::string& name) {
      return std::count(names.begin(), names.end(), name) == 0;
    });
  }
  contest.sources = {{.path = original.bundle.folder() / counted.published->path,
                      .sha256 = original.bundle.hash_of(counted.published->path)}};
  return contest;
}

// The recounter's own spec: the same rules, their own files, and nobody else's signature awaited.
Plan plan_recount(const Verified& original, const std::vector<std::size_t>& chosen,
                  const RecountOptions& options) {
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
    spec.contests = locate_sources(original, chosen, options.ballots, options.tally.progress);
  }
  spec.election.eligible_voters.reset();  // too many ballots is a difference, not bad input
  return {spec, spec::write_spec(spec)};
}

}  // namespace

Tallied recount(const Verified& original, RecountOptions options) {
  const std::vector<std::size_t> chosen = chosen_contests(original.spec, options.contests);
  const Plan plan = plan_recount(original, chosen, options);

  const bool keep = options.tally.out.has_value();
  if (keep && !fs::weakly_canonical(fs::absolute(*options.tally.out))
                   .lexically_relative(fs::canonical(original.bundle.folder()))
                   .string()
                   .starts_with("..")) {
    throw bad_input("--out lies inside the bundle, which would spoil it. Choose another folder.");
  }
  if (!keep)
    options.tally.out = fs::temp_directory_path() / fmt::format("stablevote-{}", ::getpid());
  options.tally.review = [&](record::Record& again) {
    record::RecountOf& verdict = again.recount_of.emplace();
    verdict.manifest_sha256 = sha256(original.bundle.manifest());
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      compare_contest(original.record, original.record.contests[chosen[i]], again,
                      again.contests[i], options.ballots.empty(), verdict);
    }
    if (chosen.size() < original.record.contests.size()) {
      verdict.notes.push_back(fmt::format("Only {} of the bundle's {} contests had a recount.",
                                          chosen.size(), original.record.contests.size()));
    }
    return keep;
  };
  return tally(plan, options.tally);
}

}  // namespace stablevote::pipeline
