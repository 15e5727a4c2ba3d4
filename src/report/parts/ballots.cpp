// What became of every ballot, and the files that they came from.
#include <algorithm>
#include <functional>
#include <span>

#include "report/parts/parts.hpp"

namespace stablevote::report {
namespace {

using ballot::Account;

// One figure of an account: a row of the contest's table, and a column of its files' and
// precincts'.
struct Entry {
  Prose label;
  std::function<std::int64_t(const Account&)> of;
};

constexpr std::array reason_headings{"overvote",     "ranked twice", "skipped ranks",
                                     "unknown name", "write-in",     "withdrawn candidate"};
static_assert(reason_headings.size() == words(ballot::Reason{}).size());

std::vector<Entry> entries_for(const Account& total) {
  std::vector<Entry> entries{{"Read", &Account::read},
                             {"Counted", &Account::counted},
                             {"Blank", &Account::blank},
                             {"Rejected", &Account::rejected}};
  const auto add_if_any = [&](Entry entry) {
    if (entry.of(total) > 0) entries.push_back(std::move(entry));
  };
  for (std::size_t i = 0; i < reason_headings.size(); ++i) {
    add_if_any({say("Rejected: {}", reason_headings[i]),
                [i](const Account& a) { return a.rejected_by[i]; }});
  }
  add_if_any({"Adjusted", &Account::adjusted});
  for (std::size_t i = 0; i < reason_headings.size(); ++i) {
    add_if_any({say("Adjusted: {}", reason_headings[i]),
                [i](const Account& a) { return a.adjusted_by[i]; }});
  }
  add_if_any({"Set aside: not on the ballot", &Account::not_on_ballot});
  add_if_any({"Set aside: ruled invalid", &Account::ruled_invalid});
  add_if_any({"Set aside: redacted", &Account::redacted});
  add_if_any({"Set aside: by a ruling", &Account::set_aside});
  add_if_any({"Set aside: not on the roll", &Account::not_on_roll});
  add_if_any({"Set aside: superseded", &Account::superseded});
  return entries;
}

template <typename Item>
std::span<const Item> first_rows(const std::vector<Item>& items) {
  return std::span(items).first(std::min(items.size(), most_rows));
}

void add_rest(Section& section, std::size_t all, std::string_view noun) {
  if (all <= most_rows) return;
  section.text(say("These are the first {} of {}. The bundle's result.json has them all.",
                   numeral(most_rows), how_many(all, noun)));
}

void add_subtotals(Section& section, const std::vector<Entry>& entries,
                   const std::vector<ballot::Subtotal>& subtotals, const char* heading,
                   const char* noun) {
  if (subtotals.empty()) return;
  if (subtotals.size() == 1 && !subtotals[0].name.empty()) {
    return section.text(say("The one {} is {}.", noun, name(subtotals[0].name)));
  }
  Table table{.caption = say("Ballots by {}", noun), .corner = heading};
  for (const Entry& entry : entries) table.columns.push_back(entry.label);
  for (const ballot::Subtotal& subtotal : first_rows(subtotals)) {
    Table::Row row{subtotal.name.empty() ? "(not named)" : name(subtotal.name)};
    for (const Entry& entry : entries) row.cells.push_back({figure(entry.of(subtotal.ballots))});
    table.rows.push_back(std::move(row));
  }
  section.add(std::move(table));
  add_rest(section, subtotals.size(), noun);
}

Prose what_the_entries_mean(const Account& total) {
  Prose words = "Every ballot read is counted, blank or rejected.";
  if (total.rejected > 0) {
    words += "A ballot is rejected if a rule says so, or if the rules leave it no mark to count.";
  }
  if (total.adjusted > 0) {
    words +=
        "An adjusted ballot is among those counted, with some mark dropped or passed over, for one "
        "reason or more.";
  }
  if (total.rejected > 0 || total.adjusted > 0) {
    words += "The bundle's exceptions.csv gives the place and the rule for these.";
  }
  if (total.not_on_ballot > 0 || total.ruled_invalid > 0 || total.redacted > 0) {
    words +=
        "Records set aside are not among those read: the files show that they lack this contest, "
        "were ruled invalid, or have their marks withheld.";
  }
  if (total.set_aside > 0) {
    words +=
        "Ballots that a ruling sets aside are not among those read. The certificate gives the "
        "reasons.";
  }
  if (total.not_on_roll > 0)
    words += "A ballot from someone who is not on the roll is not among those read.";
  if (total.superseded > 0)
    words +=
        "A superseded ballot gave way to another from the same voter, and is not among those read.";
  return words;
}

Prose published(const std::optional<record::Published>& ballots) {
  if (!ballots) return "The ballots are not published in this bundle.";
  Prose words = say("The counted ballots are published, merged and sorted, in {}: {}.",
                    code(ballots->path), how_many(ballots->rankings, "distinct ranking"));
  if (ballots->unique > 0) {
    words += say("{} of these {} cast by one voter only. A rare ranking can identify a voter.",
                 figure(ballots->unique), one_or_more(ballots->unique, "was", "were"));
  }
  return words;
}

Prose how_read(const record::Input& input) {
  std::vector<Prose> details;
  for (const auto& [key, value] : input.read_as)
    details.push_back(say("{}: {}", verbatim(key), name(value)));
  return joined(details, "; ");
}

}  // namespace

Prose why_rejected(const Account& account) {
  constexpr std::array causes{"two marks at one rank",
                              "a candidate ranked twice",
                              "skipped ranks",
                              "an unknown name",
                              "having no valid mark but a write-in",
                              "having no valid mark for anyone still standing"};
  static_assert(causes.size() == reason_headings.size());
  std::vector<Prose> each;
  for (std::size_t i = 0; i < causes.size(); ++i) {
    if (account.rejected_by[i] > 0)
      each.push_back(say("{} for {}", figure(account.rejected_by[i]), causes[i]));
  }
  return each.empty() ? Prose() : say("Rejected: {}.", listed(each));
}

Section ballots(const record::Record& record, const ContestView& contest) {
  const ballot::Totals& totals = contest.record.totals;
  Section section = contest.section("ballots", "The ballots");
  section.text(account(contest) += turnout(record, contest));
  if (totals.weighted)
    section.text("This section counts ballots. All head-to-head figures are in votes.");
  section.text(what_the_entries_mean(totals.ballots));
  const std::vector<Entry> entries = entries_for(totals.ballots);
  Table table{.caption = "The ballot account", .corner = "Ballots", .columns = {"Number"}};
  for (const Entry& entry : entries)
    table.rows.push_back({entry.label, {{figure(entry.of(totals.ballots))}}});
  section.add(std::move(table));
  add_subtotals(section, entries, totals.files, "File", "file");
  add_subtotals(section, entries, totals.precincts, "Precinct", "precinct");
  section.text(published(contest.record.published));
  return section;
}

Section inputs(const record::Record& record) {
  Section section{.id = "inputs", .heading = "The input files"};
  const bool copied = record.recount_of && record.recount_of->basis == record::Basis::published;
  section.text(say(
      "{} A file with the same SHA-256 has the same bytes, whatever its name.",
      copied ? "This recount did not read the ballot files: it copies what the bundle says of them."
             : "Each file was hashed as it was read."));
  List list;
  list.items.push_back({say("{}, the election's rules", strong("election.yaml")),
                        say("SHA-256 {}", code(record.spec_sha256))});
  for (const record::Input& input : first_rows(record.inputs)) {
    list.items.push_back(
        {say("{}, {}", strong(name(input.file.path)), how_many(input.file.bytes, "byte")),
         say("SHA-256 {}", code(input.file.sha256))});
    if (!input.read_as.empty()) list.items.back().push_back(say("Read with {}.", how_read(input)));
  }
  section.add(std::move(list));
  add_rest(section, record.inputs.size(), "input");
  return section;
}

}  // namespace stablevote::report
