#include "pipeline/tally.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "pipeline/counting.hpp"
#include "pipeline/rulings.hpp"
#include "record/published.hpp"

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
  const Ballots ballots = counting.read({.keep_profile = options.publish_ballots});
  record::Record record = counting.count(ballots);
  count_without_rulings(plan, record,
                        {.max_steps = options.max_steps, .progress = options.progress});

  for (std::size_t i = 0; options.publish_ballots && i < record.contests.size(); ++i) {
    const auto published =
        record::published_ballots(record.contests[i], ballots.contests[i].profile);
    record.contests[i].published = published.facts;
    counting.bundle().write(published.facts.path, published.text);
  }
  Tallied tallied = counting.finish(std::move(record));
  tallied.seen = ballots.seen;
  return tallied;
}

}  // namespace stablevote::pipeline
