#include "study/winners.hpp"

#include <stdexcept>

#include "study/rivals.hpp"
#include "study/stable.hpp"

namespace stablevote::study {

Candidates winners(Method method, const Ballots& ballots, const count::Margins& margins,
                   std::uint64_t max_steps) {
  Budget budget(max_steps);
  const Candidates everyone = margins.everyone();
  const auto engine = [&](count::Method ours) { return engine_winners(margins, ours, budget); };
  switch (method) {
    case Method::stable: return engine(count::Method::stable);
    case Method::simple_stable: return engine(count::Method::simple_stable);
    case Method::smith_stable: return engine(count::Method::smith_stable);
    case Method::stable_weak_condorcet: return engine(count::Method::stable_weak_condorcet);
    case Method::stable_put:
      return parallel_universe_winners(margins, count::Method::stable, budget);
    case Method::simple_stable_put:
      return parallel_universe_winners(margins, count::Method::simple_stable, budget);
    case Method::split_cycle: return count::undefeated(margins, everyone);
    case Method::plurality: return plurality(ballots, everyone);
    case Method::plurality_runoff: return plurality_runoff(ballots, everyone, budget);
    case Method::irv: return instant_runoff(ballots, everyone, budget);
    case Method::smith_irv:
      return instant_runoff(ballots, count::smith_set(margins, everyone), budget);
    case Method::minimax: return minimax(margins);
    case Method::beat_path: return beat_path(margins);
    case Method::ranked_pairs: return ranked_pairs(margins, budget);
  }
  throw std::logic_error("unknown method");
}

std::vector<Finding> compare(const ballot::Totals& totals, const ballot::Profile& profile,
                             std::uint64_t max_steps, const Progress& progress) {
  const Ballots ballots(totals.candidates.size(), profile);
  const count::Margins margins(totals.pairwise);
  std::vector<Finding> findings;
  for (const Method method : every_method()) {
    if (progress) progress("Comparing methods", findings.size(), words(method).size());
    Finding& finding = findings.emplace_back();
    finding.method = method;
    if (totals.votes == 0 || totals.candidates.empty()) continue;
    try {
      finding.winners = winners(method, ballots, margins, max_steps);
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::limit) throw;
      finding.not_computed = error.what();
    }
  }
  return findings;
}

}  // namespace stablevote::study
