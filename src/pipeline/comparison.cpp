// From the original files whole records are compared, so a new field must agree unless it is
// exempted here. On any other basis the outcome fingerprint must: the table, the outcome and the
// number of ballots.
#include "pipeline/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "pipeline/differences.hpp"
#include "pipeline/sources.hpp"
#include "record/fingerprint.hpp"
#include "record/result.hpp"

namespace stablevote::pipeline {
namespace {

using record::Basis;
using record::Json;

// These describe the bundle rather than the ballots, and `verify` has held them to its spec. The
// recounter's bundle has its own.
constexpr std::array fields_of_the_bundle{
    "report_layout", "election",          "rulings", "recount_of",
    "spec_sha256",   "rules_fingerprint", "signers", "signatures_required"};

// Remarks on the files, which two honest readings of the same bytes need not share.
struct Exempt {
  bool contest_warnings = false;
  bool file_warnings = false;
  bool read_as = false;
  bool two_offices = false;  // a warning that rests on another contest
};

Exempt exemptions(int format_version, bool all_contests, bool has_folder, Sentences& not_compared) {
  if (format_version == 1) {
    not_compared.emplace_back(
        "The warnings, and the notes on how each file was read: release 1 worded them otherwise.");
    return {true, true, true};
  }
  if (!all_contests) {
    not_compared.emplace_back(
        "The warnings and notes on how each file was read, which depend on all the contests.");
    return {.file_warnings = true, .read_as = true, .two_offices = true};
  }
  if (has_folder) {
    not_compared.emplace_back(
        "The warnings about the files, and which files of a folder were passed over unread.");
  }
  return {.file_warnings = has_folder};
}

// All of one side that is compared, for those contests whose files are the originals.
Json comparable(const Side& side, const std::vector<std::size_t>& contests, bool all_contests,
                int format_version, const Exempt& exempt) {
  record::Record record = side.record;
  record.format_version = format_version;
  record.contests.clear();
  std::vector<spec::Contest> specs;
  for (const std::size_t i : contests) {
    record.contests.push_back(side.record.contests[i]);
    specs.push_back(side.spec.contests[i]);
    if (exempt.contest_warnings) record.contests.back().warnings.clear();
    std::erase_if(record.contests.back().warnings, [&](const Warning& warning) {
      return exempt.two_offices && warning.code() == "two-offices";
    });
  }
  if (exempt.file_warnings) record.warnings.clear();
  if (!all_contests) record.inputs = inputs_for(specs, record.inputs);
  for (record::Input& input : record.inputs) {
    std::erase_if(input.read_as, [&](const auto& note) {
      return exempt.read_as || (exempt.file_warnings && note.first == "passed_over");
    });
  }
  std::stable_sort(record.inputs.begin(), record.inputs.end(),
                   [](const auto& a, const auto& b) { return a.file.path < b.file.path; });

  Json json = record::result_json(record);
  for (const char* field : fields_of_the_bundle) json.erase(field);
  json.erase("roll");  // which is compared on any basis
  for (Json& contest : json["contests"]) {
    const Side::Hashes& hashes = side.hashes.at(contest["id"]);
    contest["hash of its lines of exceptions.csv"] = hashes.exceptions;
    contest["hash of its published ballots"] = hashes.published;
    contest["hash of its receipts"] = hashes.receipts;
  }
  return json;
}

bool same_files(const std::vector<record::Input>& claimed,
                const std::vector<record::Input>& found) {
  const auto hashes = [](const std::vector<record::Input>& inputs) {
    std::map<std::string, std::string> by_path;
    for (const record::Input& input : inputs) by_path[input.file.path] = input.file.sha256;
    return by_path;
  };
  return hashes(claimed) == hashes(found);
}

void add_about(Sentences& list, const record::CountedContest& contest, const Sentences& sentences) {
  for (const std::string& sentence : sentences) list.push_back(contest.spec.id + ": " + sentence);
}

// Says whether the outcomes agree, and if not, how they differ.
bool compare_outcomes(const record::CountedContest& claimed, const record::CountedContest& found,
                      const Sentences& about_files, record::RecountOf& verdict) {
  const bool agree = claimed.outcome_fingerprint == found.outcome_fingerprint;
  Sentences& list = agree ? verdict.notes : verdict.differences;
  add_about(list, claimed, about_files);
  add_about(list, claimed, total_differences(claimed.totals, found.totals));
  if (!agree) add_about(list, claimed, result_differences(claimed, found));
  return agree;
}

// Other files may have had the rulings worked into them. So they can show that the outcome depends
// on the rulings, but not that it does not.
void compare_rulings(const record::CountedContest& claimed, const record::CountedContest& found,
                     record::RecountOf& verdict) {
  if (!claimed.without_rulings) return;
  const bool counted = found.without_rulings && found.without_rulings->elected;
  if (counted && record::depends_on_rulings(found) && !record::depends_on_rulings(claimed)) {
    add_about(verdict.differences, claimed, {ruling_difference(claimed, found)});
  } else {
    add_about(verdict.not_compared, claimed, {"Who would be elected without the rulings."});
  }
}

void compare_other_files(const record::CountedContest& claimed, const record::CountedContest& found,
                         const Sentences& about_files, record::RecountOf& verdict) {
  verdict.basis = Basis::other_files;
  add_about(
      verdict.not_compared, claimed,
      {"All but the table, the outcome and the number of ballots, since these are not the "
       "bundle's own files. That leaves the blank, rejected and adjusted ballots, the figures "
       "by file and precinct, the warnings and any published ballots."});
  if (!compare_outcomes(claimed, found, about_files, verdict)) return;
  add_about(
      verdict.notes, claimed,
      {fmt::format(
          "The {} differ, but these ballots give the same table, outcome and number of ballots.",
          about_files.empty() ? "files' names" : "bytes")});
  compare_rulings(claimed, found, verdict);
}

void compare_receipts(const Side& claimed, const Side& found, std::size_t index,
                      record::RecountOf& verdict) {
  const record::CountedContest& contest = claimed.record.contests[index];
  if (!contest.receipts) return;
  const std::string& own = found.hashes.at(contest.spec.id).coded_receipts;
  if (own.empty() || contest.totals.candidates != found.record.contests[index].totals.candidates) {
    add_about(verdict.not_compared, contest, {"The receipts."});
  } else if (own != claimed.hashes.at(contest.spec.id).coded_receipts) {
    add_about(verdict.differences, contest, {"The receipts are not those of these ballots."});
  }
}

// A file is found by its hash, so only the recounter can see that it stands in the wrong contest.
std::string same_bytes_note(const std::vector<record::Input>& inputs,
                            const Circumstances& circumstances) {
  std::string note = "The files are the same, byte for byte.";
  for (const auto& names : circumstances.renamed) {
    const auto lies_in_it = [&](const record::Input& input) {
      return belongs_to(input.file.path, names.first);
    };
    if (std::none_of(inputs.begin(), inputs.end(), lies_in_it)) continue;
    note += fmt::format(" What the bundle calls {} is the recounter's {}.", quote(names.first),
                        quote(names.second));
  }
  return note;
}

void compare_originals(const Side& claimed, const Side& found,
                       const std::vector<std::size_t>& contests, const Circumstances& circumstances,
                       record::RecountOf& verdict) {
  const int format_version = claimed.record.format_version;
  const bool all = circumstances.all_contests && contests.size() == claimed.record.contests.size();
  const Exempt exempt =
      exemptions(format_version, all, circumstances.has_folder, verdict.not_compared);
  Json was = comparable(claimed, contests, all, format_version, exempt);
  Json is = comparable(found, contests, all, format_version, exempt);
  const Json contests_were = std::exchange(was["contests"], {});
  const Json contests_are = std::exchange(is["contests"], {});
  for (const std::string& sentence : field_differences(was, is))
    verdict.differences.push_back(sentence);

  for (std::size_t i = 0; i < contests.size(); ++i) {
    const record::CountedContest& theirs = claimed.record.contests[contests[i]];
    const record::CountedContest& ours = found.record.contests[contests[i]];
    add_about(verdict.notes, theirs,
              {same_bytes_note(inputs_for({found.spec.contests[contests[i]]}, found.record.inputs),
                               circumstances)});
    if (theirs.outcome_fingerprint != ours.outcome_fingerprint) {
      compare_outcomes(theirs, ours, {}, verdict);  // every other difference would be noise
    } else if (theirs.without_rulings != ours.without_rulings) {
      add_about(verdict.differences, theirs, {ruling_difference(theirs, ours)});
    } else {
      add_about(verdict.differences, theirs, field_differences(contests_were[i], contests_are[i]));
    }
  }
}

}  // namespace

record::RecountOf compare_from_files(const Side& claimed, const Side& found,
                                     const Circumstances& circumstances) {
  record::RecountOf verdict{.basis = Basis::originals};
  const auto was = claimed.record.roll_voters, is = found.record.roll_voters;
  if (was && !is) verdict.not_compared.emplace_back("The roll, and who was admitted by it.");
  if (was && is && was != is) {
    verdict.differences.push_back(
        fmt::format("Voters on the roll: {} in the bundle, {} in the recount.",
                    grouped_number(*was), grouped_number(*is)));
  }
  std::vector<std::size_t> from_originals;
  for (std::size_t i = 0; i < found.record.contests.size(); ++i) {
    const auto theirs = inputs_for({claimed.spec.contests[i]}, claimed.record.inputs);
    const auto ours = inputs_for({found.spec.contests[i]}, found.record.inputs);
    if (same_files(theirs, ours)) {
      from_originals.push_back(i);
    } else {
      compare_receipts(claimed, found, i, verdict);
      compare_other_files(claimed.record.contests[i], found.record.contests[i],
                          file_differences(theirs, ours), verdict);
    }
  }
  if (!from_originals.empty())
    compare_originals(claimed, found, from_originals, circumstances, verdict);
  return verdict;
}

record::RecountOf compare_from_published(const record::Record& claimed,
                                         const record::Record& found) {
  record::RecountOf verdict{
      .basis = Basis::published,
      .not_compared = {
          "Whether the published ballots are those that were cast: they come from the "
          "same officer. Only the original files check them.",
          "The number of ballots, the blank and rejected ones, the roll, the files, the precincts "
          "and the warnings, all of which are taken from the bundle."}};
  for (std::size_t i = 0; i < found.contests.size(); ++i) {
    const record::CountedContest& contest = claimed.contests[i];
    if (compare_outcomes(contest, found.contests[i], {}, verdict)) {
      add_about(verdict.notes, contest, {"The published ballots give the same table and outcome."});
    }
    if (!contest.without_rulings) continue;
    add_about(verdict.not_compared, contest, {"Who would be elected without the rulings."});
  }
  return verdict;
}

}  // namespace stablevote::pipeline
