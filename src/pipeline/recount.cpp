#include "pipeline/recount.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "pipeline/comparison.hpp"
#include "pipeline/counting.hpp"
#include "pipeline/decide.hpp"
#include "pipeline/locate.hpp"
#include "pipeline/rulings.hpp"
#include "pipeline/sources.hpp"
#include "record/exceptions.hpp"
#include "record/published.hpp"
#include "record/receipts.hpp"
#include "spec/writer.hpp"

namespace stablevote::pipeline {
namespace {

// The bundle's spec for the chosen contests alone, with nobody else's signature awaited.
spec::Spec spec_for(const spec::Spec& whole, const std::vector<std::size_t>& chosen) {
  spec::Spec spec{.election = whole.election, .rulings = whole.rulings};
  for (const std::size_t i : chosen) spec.contests.push_back(whole.contests[i]);
  std::erase_if(spec.rulings, [&](const spec::Ruling& ruling) {
    return std::none_of(spec.contests.begin(), spec.contests.end(),
                        [&](const spec::Contest& contest) { return bears_on(ruling, contest); });
  });
  return spec;
}

// Under one_office_each, a contest's candidates follow from all those before it.
void require_earlier_contests(const spec::Spec& spec, const std::vector<std::size_t>& chosen) {
  for (std::size_t i = 0; i < chosen.size() && spec.election.one_office_each; ++i) {
    if (chosen[i] == i) continue;
    throw bad_input(
        "Under \"one_office_each\", {} depends on who won {}. Recount that too (--contest {}).",
        quote(spec.contests[chosen[i]].id), quote(spec.contests[i].id), spec.contests[i].id);
  }
}

// Takes the lines of an exceptions.csv, and hashes each contest's apart.
template <typename ReadLines>
void hash_exceptions(Side& side, ReadLines read_lines) {
  std::map<std::string, Sha256> hashes;
  read_lines([&](std::string_view line, std::int64_t number) {
    Sha256& hash = hashes[record::contest_of_exception(line, number)];
    hash.add(line);
    hash.add("\n");
  });
  for (const spec::Contest& contest : side.spec.contests) {
    side.hashes[contest.id].exceptions = hashes[contest.id].finish();
  }
}

std::string hash_of_coded(std::vector<ballot::Receipt> receipts, const ballot::Totals& totals) {
  std::erase_if(receipts, [](const auto& one) { return one.hash.empty() || !one.was_read(); });
  return receipts.empty() ? "" : sha256(record::receipts_text(receipts, totals));
}

Side side_of_bundle(const Verified& original, const std::vector<std::size_t>& chosen) {
  Side side{spec::with_rulings(spec_for(original.spec, chosen)), original.record};
  side.record.contests.clear();
  for (const std::size_t i : chosen) {
    const record::CountedContest& contest =
        side.record.contests.emplace_back(original.record.contests[i]);
    if (contest.receipts) {
      side.hashes[contest.spec.id].coded_receipts =
          hash_of_coded(record::read_receipts(original.bundle, contest), contest.totals);
      side.hashes[contest.spec.id].receipts =
          original.bundle.hash_of(record::file::receipts(contest.spec.id));
    }
    if (!contest.published) continue;
    side.hashes[contest.spec.id].published = original.bundle.hash_of(contest.published->path);
  }
  hash_exceptions(side, [&](const record::TakeLine& take) {
    original.bundle.read_lines(record::file::exceptions, take);
  });
  return side;
}

// They may be the ballots that an officer left out.
std::string passed_over(const std::vector<std::string>& paths) {
  std::vector<std::string> names;
  for (const std::string& path : paths) {
    names.push_back(quote(std::filesystem::path(path).filename().string()));
  }
  return fmt::format(
      "Not counted, though in a folder given: {}. To count such a file, give it by itself "
      "(--ballots).",
      some_in_words(names, 10));
}

record::Record count_files(Counting& counting, const Located& located, const Side& claimed,
                           bool all_contests, const TallyOptions& options) {
  const auto& contests = claimed.record.contests;
  const bool published = std::any_of(contests.begin(), contests.end(),
                                     [](const auto& contest) { return contest.published; });
  const bool receipts = std::any_of(contests.begin(), contests.end(),
                                    [](const auto& contest) { return contest.receipts; });
  const Ballots ballots = counting.read(
      {.keep_profile = published, .keep_receipts = receipts, .rulings_may_misfit = true});
  record::Record record = counting.count(ballots);
  count_without_rulings(located.plan, record,
                        {.max_steps = options.max_steps, .progress = options.progress});

  // The recounter's own bundle publishes nothing, but this side has what it would have published.
  Side found{spec::with_rulings(located.plan.spec), record};
  for (std::size_t i = 0; i < contests.size(); ++i) {
    if (contests[i].receipts) {
      const auto& own = ballots.contests[i].receipts;
      found.hashes[contests[i].spec.id].coded_receipts =
          hash_of_coded(own, record.contests[i].totals);
      found.record.contests[i].receipts = ballot::count_codes(own);
      found.hashes[contests[i].spec.id].receipts =
          sha256(record::receipts_text(own, record.contests[i].totals));
    }
    if (!contests[i].published) continue;
    const auto file = record::published_ballots(record.contests[i], ballots.contests[i].profile);
    found.record.contests[i].published = file.facts;
    found.hashes[contests[i].spec.id].published = sha256(file.text);
  }
  hash_exceptions(found, [&](const record::TakeLine& take) {
    const std::string& name = record::file::exceptions;
    record::read_lines(counting.bundle().path_for(name), name, take);
  });

  record.recount_of =
      compare_from_files(claimed, found, {all_contests, located.has_folder, located.renamed});
  std::vector<std::string>& notes = record.recount_of->notes;
  // A ruling for every contest may be about a ballot of one that was left out.
  if (all_contests) notes.insert(notes.end(), ballots.misfits.begin(), ballots.misfits.end());
  if (!located.passed_over.empty()) notes.push_back(passed_over(located.passed_over));
  return record;
}

// `verify` has tallied the published ballots, and found that they give the bundle's tables. They
// leave out the blank and the rejected, so the accounts are the bundle's own, and the verdict says
// so.
record::Record count_published(Counting& counting, const record::Bundle& bundle,
                               const Side& claimed) {
  Ballots ballots{.inputs = inputs_for(claimed.spec.contests, claimed.record.inputs),
                  .warnings = claimed.record.warnings,
                  .roll_voters = claimed.record.roll_voters};
  for (const record::CountedContest& contest : claimed.record.contests) {
    if (!contest.published && !contest.receipts) {
      throw bad_input("The bundle holds no ballots for {}. Give the ballot files (--ballots).",
                      quote(contest.spec.id));
    }
    ballot::Contents& contents = ballots.contests.emplace_back();
    contents.totals = contest.totals;
    contents.warnings = contest.warnings;
    for (const Warning& doubt : doubts(contest)) {  // derived again
      std::erase_if(contents.warnings,
                    [&](const Warning& copy) { return copy.finding() == doubt.finding(); });
    }
  }
  record::ExceptionsFile exceptions(counting.bundle().path_for(record::file::exceptions));
  bundle.read_lines(record::file::exceptions, [&](std::string_view line, std::int64_t number) {
    if (claimed.hashes.contains(record::contest_of_exception(line, number))) exceptions.copy(line);
  });
  counting.bundle().written(record::file::exceptions, exceptions.close());

  record::Record record = counting.count(ballots);
  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    record.contests[i].without_rulings = claimed.record.contests[i].without_rulings;
  }
  record.recount_of = compare_from_published(claimed.record, record);
  return record;
}

void name_the_rest(const record::Record& original, const Side& claimed,
                   record::RecountOf& verdict) {
  std::vector<std::string> ids;
  for (const record::CountedContest& contest : original.contests) {
    if (!claimed.hashes.contains(contest.spec.id)) ids.push_back(contest.spec.id);
  }
  if (ids.empty()) return;
  verdict.not_compared.insert(
      verdict.not_compared.begin(),
      fmt::format("{} of the bundle's {} contests, which had no recount: {}.", ids.size(),
                  original.contests.size(), list_in_words(ids)));
}

}  // namespace

Tallied recount(const Verified& original, RecountOptions options) {
  const std::vector<std::size_t> chosen = chosen_contests(original.record, options.contests);
  require_earlier_contests(original.spec, chosen);
  const Side claimed = side_of_bundle(original, chosen);
  const bool from_files = !options.ballots.empty();
  Located located{.plan = {spec_for(original.spec, chosen)}};
  if (from_files) {
    located = locate_sources(original, located.plan.spec, options.ballots, options.tally.progress);
  }
  // Release 1 counted every ballot of a voter, and left every tie standing that had no tiebreak.
  if (original.record.format_version == 1)
    located.plan.spec.election.repeat_votes = ballot::RepeatVotes::count;
  options.tally.harmless_ties = claimed.record.contests.front().bylaws.harmless_ties;
  located.plan.spec_bytes = spec::write_spec(located.plan.spec);

  std::optional<Scratch> scratch;  // for the traces, if no bundle is wanted
  if (!options.tally.out) options.tally.out = scratch.emplace().path();
  Counting counting(located.plan, options.tally);
  const bool all_contests = chosen.size() == original.record.contests.size();
  record::Record record = from_files
                              ? count_files(counting, located, claimed, all_contests, options.tally)
                              : count_published(counting, original.bundle, claimed);
  record.recount_of->manifest_sha256 = sha256(original.bundle.manifest());
  name_the_rest(original.record, claimed, *record.recount_of);
  return scratch ? Tallied{std::move(record)} : counting.finish(std::move(record));
}

}  // namespace stablevote::pipeline
