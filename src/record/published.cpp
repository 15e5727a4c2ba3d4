#include "record/published.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "record/rankings.hpp"

namespace stablevote::record {
namespace {

// Namesakes get their number, to keep them apart.
std::vector<std::string> published_names(const std::vector<std::string>& candidates) {
  std::vector<std::string> names = candidates;
  for (Candidate c = 0; c < names.size(); ++c) {
    if (std::count(candidates.begin(), candidates.end(), candidates[c]) > 1) {
      names[c] += fmt::format(" [{}]", c + 1);
    }
  }
  return names;
}

}  // namespace

bool is_published_path(const std::string& path, const std::string& contest_id) {
  for (const char* type : {"soc", "soi", "toc", "toi"}) {
    if (path == fmt::format("ballots/{}.{}", contest_id, type)) return true;
  }
  return false;
}

PublishedFile published_ballots(const CountedContest& contest, const ballot::Profile& profile) {
  const ballot::Totals& totals = contest.totals;
  std::map<std::string, ballot::Support> merged;
  bool ties = false;
  bool complete = true;
  for (const auto& [ranking, support] : profile) {
    if (support.votes == 0) continue;
    const std::vector<Candidates> groups = spelt_out(ranking, totals);
    std::size_t ranked = 0;
    for (const Candidates& group : groups) ranked += group.size();
    ties |= ranked > groups.size();
    complete &= ranked == totals.candidates.size();
    ballot::Support& total = merged[order_text(groups)];
    total.ballots += support.ballots;
    total.votes += support.votes;
  }
  std::vector<const decltype(merged)::value_type*> orders;
  orders.reserve(merged.size());
  for (const auto& order : merged) orders.push_back(&order);
  std::stable_sort(orders.begin(), orders.end(),
                   [](auto a, auto b) { return a->second.votes > b->second.votes; });

  const std::string type = {ties ? 't' : 's', 'o', complete ? 'c' : 'i'};
  Published published{fmt::format("ballots/{}.{}", contest.spec.id, type),
                      static_cast<std::int64_t>(orders.size())};
  std::string text;
  const auto header = [&](std::string_view key, const auto& value) {
    text += fmt::format("# {}: {}\n", key, value);
  };
  header("FILE NAME", contest.spec.id + '.' + type);
  header("TITLE", contest.spec.title.empty() ? contest.spec.id : contest.spec.title);
  header("DESCRIPTION", "The counted ballots, after the ballot rules were applied");
  header("DATA TYPE", type);
  header("MODIFICATION TYPE", "induced");
  for (const char* key : {"RELATES TO", "RELATED FILES", "PUBLICATION DATE", "MODIFICATION DATE"}) {
    header(key, "");
  }
  header("UNRANKED", complete ? word_for(totals.unranked) : "abstain");
  if (totals.weighted) header("VOTE DECIMALS", totals.decimals);
  header("NUMBER ALTERNATIVES", totals.candidates.size());
  header("NUMBER VOTERS", totals.votes);
  header("NUMBER UNIQUE ORDERS", orders.size());
  Candidate number = 0;
  for (const std::string& name : published_names(totals.candidates)) {
    header(fmt::format("ALTERNATIVE NAME {}", ++number), name);
  }
  for (const auto* order : orders) {
    text += fmt::format("{}: {}\n", order->second.votes, order->first);
    if (order->second.ballots == 1) ++published.unique;
  }
  return {published, std::move(text)};
}

}  // namespace stablevote::record
