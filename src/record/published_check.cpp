// Tallies published ballots afresh, with none of the readers and none of the ballot rules.
#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "record/published.hpp"

namespace stablevote::record {
namespace {

// "2,{1,3}". Whoever is missing is compared with nobody. Spelling is checked later, with the rest.
std::optional<ballot::Ranking> parse_order(std::string_view text, std::size_t candidates) {
  ballot::Ranking ranking;
  std::vector<bool> listed(candidates);
  for (bool in_tie = false; !text.empty();) {
    std::string_view item = text.substr(0, text.find(','));
    text.remove_prefix(std::min(text.size(), item.size() + 1));
    if (!in_tie) ranking.groups.emplace_back();
    const bool opens = item.starts_with('{');
    const bool closes = item.ends_with('}');
    in_tie = (in_tie || opens) && !closes;
    item.remove_prefix(opens ? 1 : 0);
    item.remove_suffix(closes ? 1 : 0);
    const std::int64_t number = parse_whole(item).value_or(0);
    if (number < 1 || number > std::ssize(listed) || listed[number - 1]) return std::nullopt;
    listed[number - 1] = true;
    ranking.groups.back().push_back(static_cast<Candidate>(number - 1));
  }
  if (ranking.groups.empty()) return std::nullopt;
  for (Candidates& group : ranking.groups) std::sort(group.begin(), group.end());
  for (Candidate c = 0; c < candidates; ++c) {
    if (!listed[c]) ranking.no_opinion.push_back(c);
  }
  return ranking;
}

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

Pairwise pairwise_of(const ballot::Profile& profile, std::size_t candidates) {
  Pairwise table(candidates, std::vector<Votes>(candidates));
  for (const auto& [ranking, support] : profile) {
    Candidates above;
    for (const Candidates& group : ranking.groups) {
      for (const Candidate a : above) {
        for (const Candidate b : group) table[a][b] += support.votes;
      }
      above.insert(above.end(), group.begin(), group.end());
    }
  }
  return table;
}

}  // namespace

void check_published(const Bundle& bundle, const Contest& contest) {
  const ballot::Totals& totals = contest.totals;
  const std::string& path = contest.published->path;
  const ballot::Profile profile = read_profile(bundle, path, totals);
  const Pairwise table = pairwise_of(profile, totals.candidates.size());
  for (Candidate a = 0; a < table.size(); ++a) {
    for (Candidate b = 0; b < table.size(); ++b) {
      if (table[a][b] == totals.pairwise[a][b]) continue;
      throw difference(
          "{}: the published ballots put {} above {} on {} votes, but the table has {}.", path,
          printable(totals.candidates[a]), printable(totals.candidates[b]),
          grouped_number(table[a][b], totals.decimals),
          grouped_number(totals.pairwise[a][b], totals.decimals));
    }
  }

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
