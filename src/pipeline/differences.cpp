#include "pipeline/differences.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "record/fingerprint.hpp"

namespace stablevote::pipeline {
namespace {

using Sentences = std::vector<std::string>;

constexpr std::size_t most_listed = 50;

void shorten(Sentences& sentences, std::string_view noun) {
  if (sentences.size() <= most_listed) return;
  const auto more = static_cast<std::int64_t>(sentences.size() - most_listed);
  sentences.resize(most_listed);
  sentences.push_back(fmt::format("And {}.", counted(more, fmt::format("more {}", noun))));
}

// The contest's ballot files, by hash.
std::multimap<std::string, std::string> files_of(const record::Record& record,
                                                 const record::Contest& contest) {
  std::set<std::string_view> names;
  for (const ballot::Subtotal& file : contest.totals.files) names.insert(file.name);
  std::multimap<std::string, std::string> files;
  for (const record::Input& input : record.inputs) {
    if (names.contains(input.file.path)) files.emplace(input.file.sha256, input.file.path);
  }
  return files;
}

Sentences compare_files(std::multimap<std::string, std::string> claimed,
                        const std::multimap<std::string, std::string>& found) {
  Sentences sentences;
  for (const auto& [hash, name] : found) {
    if (const auto same = claimed.find(hash); same != claimed.end()) {
      claimed.erase(same);
    } else {
      sentences.push_back(
          fmt::format("The bytes of {} (SHA-256 {}) differ from every input of the bundle.",
                      printable(name), hash));
    }
  }
  for (const auto& [hash, name] : claimed) {
    sentences.push_back(
        fmt::format("The bundle's input {} (SHA-256 {}) was not among the files recounted.",
                    printable(name), hash));
  }
  shorten(sentences, "file");
  return sentences;
}

Sentences compare_totals(const ballot::Totals& claimed, const ballot::Totals& found,
                         bool from_published) {
  using ballot::Account;
  Sentences sentences;
  const auto compare = [&](std::string_view what, const std::string& was, const std::string& is) {
    if (was != is)
      sentences.push_back(fmt::format("{}: {} in the bundle, {} in the recount.", what, was, is));
  };
  if (from_published || claimed.weighted || found.weighted) {
    compare("Votes counted", grouped_number(claimed.votes, claimed.decimals),
            grouped_number(found.votes, found.decimals));
  }
  if (from_published) return sentences;
  for (const auto& [what, field] : {std::pair{"Ballots read", &Account::read},
                                    {"Ballots counted", &Account::counted},
                                    {"Blank ballots", &Account::blank},
                                    {"Rejected ballots", &Account::rejected},
                                    {"Adjusted ballots", &Account::adjusted},
                                    {"Records without this contest", &Account::not_on_ballot},
                                    {"Records ruled invalid", &Account::ruled_invalid},
                                    {"Redacted records", &Account::redacted}}) {
    compare(what, grouped_number(claimed.ballots.*field), grouped_number(found.ballots.*field));
  }
  return sentences;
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

std::string outcome_of(const record::Contest& contest) {
  const auto elected = record::elected_in(contest);
  auto winners = record::winners_of(contest);
  std::sort(winners.begin(), winners.end());
  return printable((elected.empty() ? "nobody" : list_in_words(elected)) +
                   (winners.size() > 1 ? " after a tie between " + list_in_words(winners) : ""));
}

}  // namespace

void compare_contest(const record::Record& bundle, const record::Contest& claimed,
                     const record::Record& recount, const record::Contest& found,
                     bool from_published, record::RecountOf& verdict) {
  const Sentences files = from_published
                              ? Sentences{}
                              : compare_files(files_of(bundle, claimed), files_of(recount, found));
  const Sentences totals = compare_totals(claimed.totals, found.totals, from_published);
  const bool same_outcome = outcome_of(claimed) == outcome_of(found);
  const bool confirmed = claimed.fingerprint == found.fingerprint &&
                         (same_outcome || from_published) && (totals.empty() || !files.empty());

  const auto say = [&](const Sentences& sentences) {
    for (const std::string& sentence : sentences) {
      (confirmed ? verdict.notes : verdict.differences)
          .push_back(claimed.spec.id + ": " + sentence);
    }
  };
  say(files);
  say(totals);
  if (!confirmed) {
    say(compare_tables(claimed.totals, found.totals));
    say({same_outcome
             ? fmt::format("The winner does not change: both elect {}.", outcome_of(found))
             : fmt::format("The outcome changes: the bundle elects {}, and the recount elects {}.",
                           outcome_of(claimed), outcome_of(found))});
  } else if (from_published) {
    say(
        {"The published ballots give the same table. They come from the same officer, and leave "
         "out blank and rejected ballots; only the original files check those."});
  } else {
    say({files.empty()
             ? "The files are the same, byte for byte, and give the same totals and fingerprint."
             : "The bytes differ, but the fingerprint is the same: these ballots give the same "
               "table."});
  }
}

}  // namespace stablevote::pipeline
