// Holds published ballots to the record.
#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "record/published.hpp"
#include "record/rankings.hpp"

namespace stablevote::record {
namespace {

ballot::Profile read_profile(const Bundle& bundle, const std::string& path,
                             const ballot::Totals& totals) {
  ballot::Profile profile;
  Votes left = totals.votes;
  bundle.read_lines(path, [&](std::string_view line, std::int64_t number) {
    if (line.starts_with('#')) return;
    const std::size_t colon = line.find(": ");
    const auto votes = parse_whole(line.substr(0, colon));
    auto ranking = colon == npos ? std::nullopt
                                 : parse_order(line.substr(colon + 2), totals.candidates.size());
    if (!votes || !ranking) {
      throw difference("{}, line {}: {} is no ranking of these candidates.", path, number,
                       quote(line));
    }
    if (*votes > left) throw difference("{} holds more votes than were counted.", path);
    left -= *votes;
    ballot::Support& support = profile[std::move(*ranking)];
    support.votes += *votes;
    support.ballots += *votes;
  });
  if (left > 0) throw difference("{} holds fewer votes than were counted.", path);
  return profile;
}

}  // namespace

void check_published(const Bundle& bundle, const CountedContest& contest) {
  const ballot::Totals& totals = contest.totals;
  const std::string& path = contest.published->path;
  const ballot::Profile profile = read_profile(bundle, path, totals);
  require_table(path, "published ballots", profile, totals);

  PublishedFile due = published_ballots(contest, profile);
  if (sha256(due.text) != bundle.hash_of(path)) {
    throw difference(
        "{} is not written as published ballots are: its header, or the order or spelling of its "
        "lines, was changed.",
        path);
  }
  // Under weights, the file does not tell how many voters stand behind a line.
  if (totals.weighted) due.facts.unique = std::min(contest.published->unique, due.facts.rankings);
  if (due.facts != contest.published) {
    throw difference("result.json: \"published\" misstates the rankings of {}.", path);
  }
}

}  // namespace stablevote::record
