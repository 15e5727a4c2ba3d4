// Tables whose rows are not simply ballots under one header. Each has a reader of its own.
#pragma once

#include "detect/table.hpp"

namespace stablevote::detect {

// A table with a row for each mark.
struct MarkRows {
  std::size_t header;  // among the sample's rows
  std::size_t ballot, rank, choice;
  std::optional<std::size_t> contest, precinct;
};

// Neither is found if a source says which columns to read, or how.
std::optional<MarkRows> find_mark_rows(const syntax::Sample& sample, std::span<const Hints> hints);
bool is_electionbuddy(const syntax::Sample& sample, std::span<const Hints> hints);

// Whom the choice in such a row is for. Nothing for an unused rank.
std::optional<spec::Term> mark_for(const std::string& choice, const ballot::BallotBox& box);

// Throws at keys that mean nothing for such a table. `kind` completes "FILE is ...".
void check_odd_keys(const std::string& file, std::string_view kind, const spec::Source& source,
                    spec::BestRank best);

}  // namespace stablevote::detect
