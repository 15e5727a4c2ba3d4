#pragma once

#include <string>
#include <vector>

#include "record/record.hpp"

namespace stablevote::record {

std::vector<std::string> names_of(const CountedContest& contest, const Candidates& candidates);
std::vector<std::string> winners_of(
    const CountedContest& contest);  // the first seat's, tied or not
std::vector<std::string> elected_in(const CountedContest& contest);  // in the order of the seats

std::vector<std::string> order_of(const CountedContest& contest);  // the finishing order

// The spec's entry for a candidate, if it has one.
const ballot::Entrant* entrant_of(const CountedContest& contest, Candidate candidate);

// Unless the same people are elected without the rulings, in the same order.
bool depends_on_rulings(const CountedContest& contest);

// A SHA-256 of the method, the names, the pairwise table and the winners, which is the same
// whatever the format or order of the files. audit/record.md gives the exact text.
std::string contest_fingerprint(const CountedContest& contest);

// A SHA-256 of that, and of the seats, the ballots read and who is elected.
std::string outcome_fingerprint(const CountedContest& contest);

}  // namespace stablevote::record
