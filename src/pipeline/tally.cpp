#include "pipeline/tally.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "pipeline/decide.hpp"
#include "pipeline/read_election.hpp"
#include "pipeline/verify.hpp"
#include "record/bundle.hpp"
#include "record/exceptions.hpp"
#include "record/log.hpp"
#include "record/published.hpp"
#include "record/result.hpp"
#include "record/trace_file.hpp"
#include "report/report.hpp"

namespace stablevote::pipeline {
namespace {

namespace file = record::file;

void require_seeds(const spec::Spec& spec) {
  for (const spec::Contest& contest : spec.contests) {
    if (contest.seed_source.empty() || !contest.tiebreak.seed.empty()) continue;
    throw bad_input(
        "The seed of {} is to come from {}, and is not in the spec yet. Add it as \"seed\", beside "
        "\"seed_source\".",
        quote(contest.id), quote(contest.seed_source));
  }
}

Ballots read_ballots(const Plan& plan, const TallyOptions& options, record::BundleWriter& bundle) {
  record::ExceptionsFile exceptions(bundle.path_for(file::exceptions));
  Ballots ballots = read_election(
      plan, {.keep_profile = options.publish_ballots,
             .on_exception = [&](const auto& id, const auto& one) { exceptions.add(id, one); },
             .progress = options.progress});
  bundle.written(file::exceptions, exceptions.close());
  return ballots;
}

void count_contest(const spec::Election& election, record::Contest& contest,
                   const ballot::Contents& contents, const TallyOptions& options,
                   record::BundleWriter& bundle) {
  const std::string name = file::trace(contest.spec.id);
  record::TraceWriter writer(bundle.path_for(name), contest.totals.candidates.size());
  decide(election, contest,
         {.max_steps = options.max_steps, .listener = &writer, .progress = options.progress});
  const record::TraceFile trace = writer.close();
  contest.trace = trace.trace;
  bundle.written(name, trace.sha256);

  contest.warnings = doubts(contest);
  if (contents.other_pairwise) {
    const auto doubt = doubt_about_unranked(election, contest, *contents.other_pairwise);
    if (doubt) contest.warnings.push_back(*doubt);
  }
  contest.warnings.insert(contest.warnings.end(), contents.warnings.begin(),
                          contents.warnings.end());
  if (options.publish_ballots) {
    const record::PublishedFile published = record::published_ballots(contest, contents.profile);
    contest.published = published.facts;
    bundle.write(published.facts.path, published.text);
  }
}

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

Tallied tally(const Plan& plan, const TallyOptions& options) {
  require_seeds(plan.spec);
  record::Log log(options.program);
  record::BundleWriter bundle(options.out, plan.spec.election.name);
  record::Record record = record::begin_record(plan.spec);
  record.spec_sha256 = sha256(plan.spec_bytes);
  log.spec(plan.spec_bytes);

  Ballots ballots = read_ballots(plan, options, bundle);
  record.inputs = std::move(ballots.inputs);
  record.warnings = std::move(ballots.warnings);
  for (const record::Input& input : record.inputs) log.input(input);
  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    record.contests[i].totals = std::move(ballots.contests[i].totals);
    log.read(record.contests[i]);
  }
  record.rules_fingerprint = applied_rules_fingerprint(plan.spec, record);

  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    count_contest(record.election, record.contests[i], ballots.contests[i], options, bundle);
    log.counted(record.contests[i]);
  }
  if (options.review && !options.review(record)) return {std::move(record)};

  record.report_layout = report::layout_version;
  record.provenance = {options.program, log.start_time(),
                       options.key ? options.key->public_key().fingerprint() : ""};
  const std::string result = record::result_text(record);
  log.sealed(result, record.provenance.signer);
  const report::Reports reports = report::render(record);

  bundle.write(file::spec, plan.spec_bytes);
  bundle.write(file::result, result);
  bundle.write(file::log, log.text());
  bundle.write(file::text_report, reports.text);
  bundle.write(file::html_report, reports.html);
  const std::filesystem::path sealed = bundle.seal(options.key ? &*options.key : nullptr);
  if (options.key) require_verifiable(sealed, options.progress);
  return {std::move(record), bundle.deliver(), std::move(ballots.seen)};
}

}  // namespace stablevote::pipeline
