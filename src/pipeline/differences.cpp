#include "pipeline/differences.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "record/fingerprint.hpp"

namespace stablevote::pipeline {
namespace {

constexpr std::size_t most_listed = 50;

void shorten(Sentences& sentences, std::string_view noun) {
  if (sentences.size() <= most_listed) return;
  const auto more = static_cast<std::int64_t>(sentences.size() - most_listed);
  sentences.resize(most_listed);
  sentences.push_back(fmt::format("And {}.", counted(more, fmt::format("more {}", noun))));
}

std::string in_each(std::string_view what, std::string_view was, std::string_view is) {
  return fmt::format("{}: {} in the bundle, {} in the recount.", what, was, is);
}

void compare_accounts(const std::string& where, const ballot::Account& claimed,
                      const ballot::Account& found, Sentences& sentences) {
  using ballot::Account;
  for (const auto& [what, field] : {std::pair{"Ballots read", &Account::read},
                                    {"Ballots counted", &Account::counted},
                                    {"Blank ballots", &Account::blank},
                                    {"Rejected ballots", &Account::rejected},
                                    {"Adjusted ballots", &Account::adjusted},
                                    {"Records without this contest", &Account::not_on_ballot},
                                    {"Records ruled invalid", &Account::ruled_invalid},
                                    {"Redacted records", &Account::redacted},
                                    {"Ballots set aside by a ruling", &Account::set_aside},
                                    {"Ballots not on the roll", &Account::not_on_roll},
                                    {"Superseded ballots", &Account::superseded}}) {
    if (claimed.*field == found.*field) continue;
    sentences.push_back(
        in_each(what + where, grouped_number(claimed.*field), grouped_number(found.*field)));
  }
}

Sentences compare_tables(const ballot::Totals& claimed, const ballot::Totals& found) {
  Sentences sentences;
  std::vector<std::pair<Candidate, Candidate>> shared;  // their numbers in each
  std::vector<std::string> unmatched = found.candidates;
  for (Candidate c = 0; c < claimed.candidates.size(); ++c) {
    const auto same = std::find(unmatched.begin(), unmatched.end(), claimed.candidates[c]);
    if (same == unmatched.end()) {
      sentences.push_back(quote(claimed.candidates[c]) +
                          " stands in the bundle but not in the recount.");
    } else {
      shared.emplace_back(c, same - unmatched.begin());
      same->clear();
    }
  }
  for (const std::string& name : unmatched) {
    if (!name.empty())
      sentences.push_back(quote(name) + " stands in the recount but not in the bundle.");
  }

  const int decimals = std::max(claimed.decimals, found.decimals);
  const auto votes = [&](const ballot::Totals& totals, Candidate a, Candidate b) {
    return checked_multiply(totals.pairwise[a][b], power_of_ten(decimals - totals.decimals));
  };
  for (const auto& [a, same_a] : shared) {
    for (const auto& [b, same_b] : shared) {
      const Votes was = votes(claimed, a, b);
      const Votes is = votes(found, same_a, same_b);
      if (was == is) continue;
      sentences.push_back(fmt::format("{} over {}: {} in the bundle, {} in the recount ({}{}).",
                                      printable(claimed.candidates[a]),
                                      printable(claimed.candidates[b]),
                                      grouped_number(was, decimals), grouped_number(is, decimals),
                                      is > was ? "+" : "", grouped_number(is - was, decimals)));
    }
  }
  shorten(sentences, "difference");
  return sentences;
}

std::string outcome_of(const record::CountedContest& contest) {
  const auto elected = record::elected_in(contest);
  auto winners = record::winners_of(contest);
  std::sort(winners.begin(), winners.end());
  return printable((elected.empty() ? "nobody" : list_in_words(elected)) +
                   (winners.size() > 1 ? " after a tie between " + list_in_words(winners) : ""));
}

std::string outcome_without_rulings(const record::CountedContest& contest) {
  const auto& elected = contest.without_rulings->elected;
  if (!elected) return "no count is possible";
  return printable(elected->empty() ? "nobody" : list_in_words(*elected)) + " would be elected";
}

}  // namespace

Sentences file_differences(const std::vector<record::Input>& claimed,
                           const std::vector<record::Input>& found) {
  std::multimap<std::string, std::string> unmatched;
  for (const record::Input& input : claimed) unmatched.emplace(input.file.sha256, input.file.path);
  Sentences sentences;
  for (const auto& [file, read_as] : found) {
    if (const auto same = unmatched.find(file.sha256); same != unmatched.end()) {
      unmatched.erase(same);
    } else {
      sentences.push_back(
          fmt::format("The bytes of {} (SHA-256 {}) differ from every input of the bundle.",
                      printable(file.path), file.sha256));
    }
  }
  for (const auto& [hash, name] : unmatched) {
    sentences.push_back(
        fmt::format("The bundle's input {} (SHA-256 {}) was not among the files recounted.",
                    printable(name), hash));
  }
  shorten(sentences, "file");
  return sentences;
}

Sentences total_differences(const ballot::Totals& claimed, const ballot::Totals& found) {
  Sentences sentences;
  const std::string was = grouped_number(claimed.votes, claimed.decimals);
  const std::string is = grouped_number(found.votes, found.decimals);
  if ((claimed.weighted || found.weighted) && was != is) {
    sentences.push_back(in_each("Votes counted", was, is));
  }
  compare_accounts("", claimed.ballots, found.ballots, sentences);
  if (claimed.precincts.empty() || found.precincts.empty()) return sentences;

  std::map<std::string, std::pair<ballot::Account, ballot::Account>> precincts;
  for (const auto& [name, ballots] : claimed.precincts) precincts[name].first += ballots;
  for (const auto& [name, ballots] : found.precincts) precincts[name].second += ballots;
  for (const auto& [name, both] : precincts) {
    compare_accounts(" in the precinct " + quote(name), both.first, both.second, sentences);
  }
  shorten(sentences, "figure");
  return sentences;
}

Sentences result_differences(const record::CountedContest& claimed,
                             const record::CountedContest& found) {
  Sentences sentences = compare_tables(claimed.totals, found.totals);
  sentences.push_back(
      outcome_of(claimed) == outcome_of(found)
          ? fmt::format("The winner does not change: both elect {}.", outcome_of(found))
          : fmt::format("The outcome changes: the bundle elects {}, and the recount elects {}.",
                        outcome_of(claimed), outcome_of(found)));
  return sentences;
}

Sentences field_differences(const record::Json& claimed, const record::Json& found) {
  Sentences sentences;
  record::each_mismatch("", claimed, found, [&](const auto& path, const auto& was, const auto& is) {
    sentences.push_back(in_each(path, record::briefly(was), record::briefly(is)));
  });
  shorten(sentences, "field");
  return sentences;
}

std::string ruling_difference(const record::CountedContest& claimed,
                              const record::CountedContest& found) {
  return fmt::format("Without the rulings, the bundle says that {}, but the recount finds that {}.",
                     outcome_without_rulings(claimed), outcome_without_rulings(found));
}

}  // namespace stablevote::pipeline
