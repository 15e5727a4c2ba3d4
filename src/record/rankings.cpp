#include "record/rankings.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::record {
namespace {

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

std::vector<Candidates> spelt_out(const ballot::Ranking& ranking, const ballot::Totals& totals) {
  std::vector<Candidates> groups = ranking.groups;
  if (totals.unranked == ballot::Unranked::abstain) return groups;
  std::vector<bool> placed(totals.candidates.size());
  for (const Candidate c : ranking.no_opinion) placed[c] = true;
  for (const Candidates& group : groups) {
    for (const Candidate c : group) placed[c] = true;
  }
  Candidates last;
  for (Candidate c = 0; c < placed.size(); ++c) {
    if (!placed[c]) last.push_back(c);
  }
  if (!last.empty()) groups.push_back(std::move(last));
  return groups;
}

std::string order_text(const std::vector<Candidates>& groups) {
  std::string text;
  for (const Candidates& group : groups) {
    text += text.empty() ? "" : ",";
    text += group.size() > 1 ? "{" : "";
    for (const Candidate c : group) text += (c == group.front() ? "" : ",") + std::to_string(c + 1);
    text += group.size() > 1 ? "}" : "";
  }
  return text;
}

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
    const std::size_t number = as_size(parse_whole(item).value_or(0));
    if (number < 1 || number > listed.size() || listed[number - 1]) return std::nullopt;
    listed[number - 1] = true;
    ranking.groups.back().push_back(number - 1);
  }
  if (ranking.groups.empty()) return std::nullopt;
  for (Candidates& group : ranking.groups) std::sort(group.begin(), group.end());
  for (Candidate c = 0; c < candidates; ++c) {
    if (!listed[c]) ranking.no_opinion.push_back(c);
  }
  return ranking;
}

void require_table(const std::string& path, std::string_view what, const ballot::Profile& profile,
                   const ballot::Totals& totals) {
  const Pairwise table = pairwise_of(profile, totals.candidates.size());
  for (Candidate a = 0; a < table.size(); ++a) {
    for (Candidate b = 0; b < table.size(); ++b) {
      if (table[a][b] == totals.pairwise[a][b]) continue;
      throw difference("{}: the {} put {} above {} on {} votes, but the table has {}.", path, what,
                       printable(totals.candidates[a]), printable(totals.candidates[b]),
                       grouped_number(table[a][b], totals.decimals),
                       grouped_number(totals.pairwise[a][b], totals.decimals));
    }
  }
}

}  // namespace stablevote::record
