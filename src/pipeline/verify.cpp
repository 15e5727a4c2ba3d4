#include "pipeline/verify.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "pipeline/agreement.hpp"
#include "pipeline/decide.hpp"
#include "pipeline/open_bundle.hpp"
#include "pipeline/upsets.hpp"
#include "record/exceptions.hpp"
#include "record/log.hpp"
#include "record/published.hpp"
#include "record/receipts.hpp"
#include "record/result.hpp"
#include "record/trace_file.hpp"
#include "report/report.hpp"
#include "spec/reader.hpp"

namespace stablevote::pipeline {
namespace {

namespace file = record::file;

bool has(const std::vector<std::string>& list, const std::string& item) {
  return std::find(list.begin(), list.end(), item) != list.end();
}

// Inside a bundle, whatever cannot be read is a fault of the bundle.
template <typename Read>
auto as_difference(Read read) {
  try {
    return read();
  } catch (const Error& error) {
    throw Error(Error::Kind::difference, error.what());
  }
}

Error from_later_release(std::string_view what, int version) {
  return bad_input(
      "This bundle has {} {}, which this release cannot check. Use a later stablevote.", what,
      version);
}

// An older layout would leave out what a newer format adds.
void check_versions(const record::Record& record) {
  if (record.report_layout > report::layout_version) {
    throw from_later_release("report layout", record.report_layout);
  }
  if (record.format_version < 1 || record.report_layout != record.format_version) {
    throw difference("result.json: no release writes format version {} with report layout {}.",
                     record.format_version, record.report_layout);
  }
}

std::string files_finding(const record::Bundle& bundle) {
  std::string finding =
      fmt::format("all {} match SHA256SUMS; none is missing, added or linked", bundle.files());
  if (bundle.clutter().empty()) return finding;
  std::vector<std::string> names;
  for (const std::string& name : bundle.clutter()) names.push_back(quote(name));
  return fmt::format("{}\nPassed over, as a system's own clutter and no part of the bundle: {}.",
                     finding, some_in_words(names, 5));
}

bool any_answers_to(const std::vector<record::PublicKey>& keys, const std::string& fingerprint) {
  return std::any_of(keys.begin(), keys.end(),
                     [&](const record::PublicKey& key) { return key.answers_to(fingerprint); });
}

std::string check_trust(const std::vector<record::PublicKey>& keys,
                        const std::vector<std::string>& trusted) {
  for (const std::string& fingerprint : trusted) {
    if (any_answers_to(keys, fingerprint)) continue;
    throw difference("The trusted key {} did not sign this bundle.", fingerprint);
  }
  std::vector<std::string> found;
  for (const record::PublicKey& key : keys) {
    const bool known = std::any_of(trusted.begin(), trusted.end(),
                                   [&](const std::string& one) { return key.answers_to(one); });
    found.push_back(fmt::format("{} ({}, {})", key.fingerprint(), key.algorithm(),
                                known ? "trusted" : "not confirmed"));
  }
  return found.empty() ? "none: this is an unsigned draft" : join(found, "\n");
}

void check_file_list(const record::Bundle& bundle, const record::Record& record) {
  std::set<std::string> names = {file::spec,       file::result,      file::log,
                                 file::exceptions, file::text_report, file::html_report};
  for (const record::CountedContest& contest : record.contests) {
    names.insert(file::trace(contest.spec.id));
    if (contest.receipts) names.insert(file::receipts(contest.spec.id));
    if (!contest.published) continue;
    if (!record::is_published_path(contest.published->path, contest.spec.id)) {
      throw difference("result.json: {} is no place for published ballots.",
                       quote(contest.published->path));
    }
    names.insert(contest.published->path);
  }
  bundle.require_files(names);
}

std::int64_t check_steps(const record::Bundle& bundle, record::CountedContest& contest,
                         const Progress& progress) {
  const std::string name = file::trace(contest.spec.id);
  const record::TraceFile trace =
      record::check_trace(bundle.folder() / name, name, count::Margins(contest.totals.pairwise),
                          contest.spec.method, contest.spec.walk, contest.seats, progress);
  bundle.require_hash(name, trace.sha256);
  contest.trace = trace.trace;
  return trace.trace->size();
}

void check_report(const record::Bundle& bundle, const std::string& name,
                  std::string_view expected) {
  const std::string found = bundle.read(name);
  if (found == expected) return;
  const auto at = std::mismatch(found.begin(), found.end(), expected.begin(), expected.end()).first;
  const std::size_t offset = at - found.begin();
  const std::size_t line_start = offset == 0 ? 0 : found.rfind('\n', offset - 1) + 1;
  const std::size_t from = std::max(line_start, offset - std::min<std::size_t>(offset, 40));
  const auto excerpt = [&](std::string_view text) {
    return quote(text.substr(from, text.find('\n', from) - from));
  };
  throw difference("{}, line {} is not what the record renders. It has {} in place of {}.", name,
                   std::count(found.begin(), at, '\n') + 1, excerpt(found), excerpt(expected));
}

}  // namespace

Verified verify(const std::filesystem::path& path, const VerifyOptions& options) {
  const auto passed = [&](const std::string& check, const std::string& finding) {
    if (options.on_passed) options.on_passed(check, finding);
  };

  Verified verified{open_bundle(path)};
  const record::Bundle& bundle = verified.bundle;
  record::Record& record = verified.record;
  passed("files", files_finding(bundle));
  verified.keys = bundle.signers();
  passed("signatures", check_trust(verified.keys, options.trusted));

  const std::string result_text = bundle.read(file::result);
  const record::Json result = record::parse_json(file::result, result_text);
  const int version = record::format_version_of(result);
  if (version > record::latest_format) throw from_later_release("format version", version);
  const std::string log_text = bundle.read(file::log);
  const record::CheckedLog log = record::check_chain(log_text);
  if (const std::string& signer = log.provenance.signer;
      !signer.empty() && !any_answers_to(verified.keys, signer)) {
    throw difference("The log says that the key {} signed, but that signature is missing.", signer);
  }
  passed("log", fmt::format("{} in an unbroken chain", counted(log.events, "event")));

  const std::string spec_bytes = bundle.read(file::spec);
  const auto quotes = version == 1 ? spec::Quotes::as_release_1 : spec::Quotes::checked;
  verified.spec = as_difference([&] { return spec::read_spec(file::spec, spec_bytes, quotes); });
  record = as_difference([&] { return record::read_result(result, verified.spec); });
  record.provenance = log.provenance;
  record.spec_sha256 = sha256(spec_bytes);
  record.rules_fingerprint = applied_rules_fingerprint(verified.spec, record);
  check_versions(record);
  check_file_list(bundle, record);
  check_against_spec(spec::with_rulings(verified.spec), record);

  std::int64_t steps = 0;
  for (record::CountedContest& contest : record.contests) {
    check_standing(contest);
    steps += check_steps(bundle, contest, options.progress);
  }
  passed("count",
         fmt::format("{} right for the pairwise table; none left out",
                     steps == 1 ? "its 1 step is" : "all " + counted(steps, "step") + " are"));

  std::int64_t ties = 0;
  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    ties += check_elected(record.election, record.contests[i], {record.contests.data(), i});
    conclude(record.election, record.contests[i]);
    if (version > 1) check_upsets(record.contests[i]);
  }
  passed("tiebreak",
         ties == 0 ? "there was no tie" : counted(ties, "tie") + " dealt with as the spec says");
  if (has_bylaws(verified.spec))
    passed("bylaws", "each place and seat is as the spec's bylaws give it");

  record::require_same(file::result, result, record::result_json(record));
  if (result_text != record::result_text(record)) {
    throw difference(
        "result.json is not laid out as stablevote writes it, so it may hide a field.");
  }
  check_warnings(record);
  as_difference([&] { record::check_exceptions(bundle, record); });
  record::check_events(log_text, record, spec_bytes, result_text);
  passed("record", "the spec, the log, the exceptions and the result agree");

  std::vector<std::string> published;
  for (const record::CountedContest& contest : record.contests) {
    if (!contest.published) continue;
    record::check_published(bundle, contest);
    published.push_back(contest.spec.id);
  }
  if (!published.empty()) {
    passed("ballots", "those published give the pairwise table, for " + list_in_words(published));
  }
  std::vector<std::string> with_receipts;
  for (const record::CountedContest& contest : record.contests) {
    if (!contest.receipts) continue;
    as_difference([&] { record::check_receipts(bundle, contest); });
    with_receipts.push_back(contest.spec.id);
  }
  if (!with_receipts.empty()) {
    passed("receipts",
           "they give the pairwise table and the account, for " + list_in_words(with_receipts));
  }

  const report::Reports reports = report::render(record);
  check_report(bundle, file::text_report, reports.text);
  check_report(bundle, file::html_report, reports.html);
  passed("reports",
         fmt::format("both are just what this record renders, in layout {}", record.report_layout));

  if (options.promise) passed("rules", check_promise(*options.promise, verified.spec, record));
  return verified;
}

std::vector<std::size_t> chosen_contests(const record::Record& record,
                                         const std::vector<std::string>& wanted) {
  std::vector<std::string> ids;
  std::vector<std::size_t> chosen;
  for (const record::CountedContest& contest : record.contests) {
    if (wanted.empty() || has(wanted, contest.spec.id)) chosen.push_back(ids.size());
    ids.push_back(contest.spec.id);
  }
  for (const std::string& id : wanted) {
    if (has(ids, id)) continue;
    throw bad_input("The bundle has no contest {}. It has {}.", quote(id), list_in_words(ids));
  }
  return chosen;
}

std::vector<std::string> signed_as(const record::Record& record,
                                   const std::vector<record::PublicKey>& keys) {
  std::vector<std::string> fingerprints;
  for (const record::PublicKey& key : keys) {
    const auto listed = std::find_if(
        record.signers.begin(), record.signers.end(),
        [&](const spec::Signer& signer) { return key.answers_to(signer.fingerprint); });
    fingerprints.push_back(listed == record.signers.end() ? key.fingerprint()
                                                          : listed->fingerprint);
  }
  return fingerprints;
}

std::vector<spec::Signer> awaited_signers(const record::Record& record,
                                          const std::vector<std::string>& signed_by) {
  std::vector<spec::Signer> awaited = record.signers;
  std::erase_if(awaited, [&](const auto& signer) { return has(signed_by, signer.fingerprint); });
  if (record.signers.size() - awaited.size() >= record.signatures_required) return {};
  return awaited;
}

std::optional<std::string> require_signers(const Verified& verified) {
  const record::Record& record = verified.record;
  if (record.signers.empty()) return std::nullopt;
  const std::vector<std::string> signed_by = signed_as(record, verified.keys);
  std::vector<std::string> have;
  std::vector<std::string> have_not;
  for (const spec::Signer& signer : record.signers) {
    (has(signed_by, signer.fingerprint) ? have : have_not).push_back(signer.name);
  }
  if (have.size() < record.signatures_required) {
    throw difference("The spec requires {} of its signers to sign, and {} did. Not signed by: {}.",
                     record.signatures_required, have.size(), list_in_words(have_not));
  }
  return fmt::format("{} required; signed by {}", record.signatures_required, list_in_words(have));
}

}  // namespace stablevote::pipeline
