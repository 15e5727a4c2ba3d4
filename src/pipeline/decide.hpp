// From a contest's totals to its result. `tally` decides; `verify` uses the parts to check.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pipeline/bylaws.hpp"
#include "record/record.hpp"

namespace stablevote::pipeline {

// Goes down the finishing order under the contest's bylaws, with each count from `count_among`.
// There is none without a usable ballot, and without a quorum just one, which places nobody.
count::Seating seat_contest(const spec::Election& election, const record::CountedContest& contest,
                            const Pairwise& pairwise, const count::CountAmong& count_among,
                            count::Options options);

// Sets the bylaws, counts every place, and concludes.
void decide(const spec::Election& election, record::CountedContest& contest, Earlier earlier,
            count::Options options);

// Fills in what follows from the seats: the status, the tolerances and the fingerprints.
void conclude(const spec::Election& election, record::CountedContest& contest);

// Warnings that follow from a concluded contest alone.
Warnings doubts(const record::CountedContest& contest);

// A warning if the winners would differ with the unranked compared with nobody.
std::optional<Warning> doubt_about_unranked(const spec::Election& election,
                                            const record::CountedContest& contest,
                                            const Pairwise& abstaining);

// The rules as they were applied: a ballot file may have settled `unranked`.
spec::Spec as_applied(spec::Spec spec, const record::Record& record);

// Their fingerprint, in the latest form or in that of the record's format.
std::string applied_rules_fingerprint(spec::Spec spec,
                                      const std::vector<ballot::Unranked>& applied);
std::string applied_rules_fingerprint(const spec::Spec& spec, const record::Record& record);

}  // namespace stablevote::pipeline
