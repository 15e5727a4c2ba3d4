// Invented elections, counted by the real engine, as records to report on.
#pragma once

#include <string>
#include <vector>

#include "record/record.hpp"

namespace stablevote::test {

using Names = std::vector<std::string>;

// The table of `voters` complete rankings with these margins, which must have the voters' parity.
Pairwise table_of(const Pairwise& margins, Votes voters);

// Even margins from -2 * reach to 2 * reach, the same on every machine.
Pairwise random_margins(std::size_t candidates, int reach, unsigned seed);

Names numbered_names(std::size_t candidates);

record::CountedContest counted_contest(const Names& names, const Pairwise& pairwise,
                                       spec::Contest spec = {}, count::Bylaws bylaws = {});

// In layout 1; and in layout 2, with each count's tolerance and upset.
record::Record record_of(std::vector<record::CountedContest> contests);
record::Record latest_record_of(std::vector<record::CountedContest> contests);

}  // namespace stablevote::test
