#include "pipeline/tally.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "pipeline/counting.hpp"
#include "pipeline/rulings.hpp"
#include "record/published.hpp"
#include "record/receipts.hpp"

namespace stablevote::pipeline {
namespace {

void require_seeds(const spec::Spec& spec) {
  for (const spec::Contest& contest : spec.contests) {
    if (contest.seed_source.empty() || !contest.tiebreak.seed.empty()) continue;
    throw bad_input(
        "The seed of {} is to come from {}, and is not in the spec yet. Add it as \"seed\", beside "
        "\"seed_source\".",
        quote(contest.id), quote(contest.seed_source));
  }
}

}  // namespace

Tallied tally(const Plan& plan, const TallyOptions& options) {
  require_seeds(plan.spec);
  Counting counting(plan, options);
  const Ballots ballots = counting.read(
      {.keep_profile = options.publish_ballots, .keep_receipts = options.publish_receipts});
  if (options.publish_receipts && std::ranges::none_of(ballots.seen, &Seen::has_receipts)) {
    throw bad_input(
        "There are no receipts to publish. Give a source the \"receipt_column\" in which each "
        "voter wrote a secret code.");
  }
  record::Record record = counting.count(ballots);
  count_without_rulings(plan, record,
                        {.max_steps = options.max_steps, .progress = options.progress});

  for (std::size_t i = 0; options.publish_ballots && i < record.contests.size(); ++i) {
    const auto published =
        record::published_ballots(record.contests[i], ballots.contests[i].profile);
    record.contests[i].published = published.facts;
    counting.bundle().write(published.facts.path, published.text);
  }
  for (std::size_t i = 0; options.publish_receipts && i < record.contests.size(); ++i) {
    if (!ballots.seen[i].has_receipts) continue;
    record::CountedContest& contest = record.contests[i];
    const auto& receipts = ballots.contests[i].receipts;
    contest.receipts = ballot::count_codes(receipts);
    counting.bundle().write(record::file::receipts(contest.spec.id),
                            record::receipts_text(receipts, contest.totals));
  }
  Tallied tallied = counting.finish(std::move(record));
  tallied.seen = ballots.seen;
  return tallied;
}

}  // namespace stablevote::pipeline
