#include "pipeline/counting.hpp"

#include "base/error.hpp"
#include "pipeline/decide.hpp"
#include "pipeline/upsets.hpp"
#include "pipeline/verify.hpp"
#include "record/exceptions.hpp"
#include "record/result.hpp"
#include "record/trace_file.hpp"
#include "report/report.hpp"

namespace stablevote::pipeline {
namespace {

namespace file = record::file;

// Whatever the cause, a bundle that its readers would refuse must not go out under anyone's name.
void require_verifiable(const std::filesystem::path& bundle, const Progress& progress) try {
  verify(bundle, {.progress = progress});
} catch (const Error& error) {
  if (error.kind() != Error::Kind::difference) throw;
  throw bad_input(
      "This count would give a bundle that fails \"verify\", so none was written. That is a fault "
      "of stablevote or of the disk, and not of the ballots. The check said: {}",
      error.what());
}

}  // namespace

Counting::Counting(const Plan& plan, const TallyOptions& options)
    : plan_(plan),
      options_(options),
      log_(options.program),
      bundle_(options.out, plan.spec.election.name) {
  log_.spec(plan.spec_bytes);
}

Ballots Counting::read(ReadOptions reading) {
  record::ExceptionsFile exceptions(bundle_.path_for(file::exceptions));
  reading.on_exception = [&](const auto& id, const auto& one) { exceptions.add(id, one); };
  reading.progress = options_.progress;
  Ballots ballots = read_election(plan_, reading);
  bundle_.written(file::exceptions, exceptions.close());
  return ballots;
}

record::Record Counting::count(const Ballots& ballots) {
  record::Record record = record::begin_record(plan_.spec, ballots.roll_voters);
  record.report_layout = report::layout_version;
  record.spec_sha256 = sha256(plan_.spec_bytes);
  record.inputs = ballots.inputs;
  record.warnings = ballots.warnings;
  for (const record::Input& input : record.inputs) log_.input(input);
  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    record.contests[i].totals = ballots.contests[i].totals;
    log_.read(record.contests[i]);
  }
  record.rules_fingerprint = applied_rules_fingerprint(plan_.spec, record);

  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    count_contest(record.election, record.contests[i], {record.contests.data(), i},
                  ballots.contests[i]);
    log_.counted(record.contests[i]);
  }
  return record;
}

void Counting::count_contest(const spec::Election& election, record::CountedContest& contest,
                             Earlier earlier, const ballot::Contents& contents) {
  const std::string name = file::trace(contest.spec.id);
  record::TraceWriter writer(bundle_.path_for(name), contest.totals.candidates.size());
  contest.bylaws.harmless_ties = options_.harmless_ties;
  decide(election, contest, earlier,
         {.max_steps = options_.max_steps, .listener = &writer, .progress = options_.progress});
  const record::TraceFile trace = writer.close();
  contest.trace = trace.trace;
  bundle_.written(name, trace.sha256);
  find_upsets(contest);

  contest.warnings = doubts(contest);
  if (contents.other_pairwise) {
    const auto doubt = doubt_about_unranked(election, contest, *contents.other_pairwise);
    if (doubt) contest.warnings.push_back(*doubt);
  }
  // A recount from published ballots starts from the bundle's warnings, which has some of these.
  for (const auto& more :
       {doubts_about_offices(election, contest, earlier),
        doubts_about_bylaws(contest.spec, contest.totals.candidates, contents.default_option),
        contents.warnings}) {
    for (const Warning& warning : more) {
      if (std::ranges::count(contest.warnings, warning) == 0) contest.warnings.push_back(warning);
    }
  }
}

Tallied Counting::finish(record::Record record) {
  const record::PrivateKey* key = options_.key ? &*options_.key : nullptr;
  record.provenance = {options_.program, log_.start_time(),
                       key ? key->public_key().fingerprint() : ""};
  const std::string result = record::result_text(record);
  log_.sealed(result, record.provenance.signer);
  const report::Reports reports = report::render(record);

  bundle_.write(file::spec, plan_.spec_bytes);
  bundle_.write(file::result, result);
  bundle_.write(file::log, log_.text());
  bundle_.write(file::text_report, reports.text);
  bundle_.write(file::html_report, reports.html);
  const std::filesystem::path sealed = bundle_.seal(key);
  if (key) require_verifiable(sealed, options_.progress);
  return {std::move(record), bundle_.deliver()};
}

}  // namespace stablevote::pipeline
