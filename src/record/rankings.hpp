// Rankings as a bundle spells them, in its published ballots and beside its receipts.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ballot/totals.hpp"

namespace stablevote::record {

// Programs differ on what a missing candidate means. So the unranked are written out as tied last
// where that is the rule, and whoever is still missing is compared with nobody.
std::vector<Candidates> spelt_out(const ballot::Ranking& ranking, const ballot::Totals& totals);

// "2,{1,3}": candidates from 1, best first, with a tie in braces.
std::string order_text(const std::vector<Candidates>& groups);

// Whoever is missing is compared with nobody. It takes more spellings than order_text() gives.
std::optional<ballot::Ranking> parse_order(std::string_view text, std::size_t candidates);

// Tallies them afresh, with none of the readers and none of the ballot rules. Throws a difference
// unless they give the table.
void require_table(const std::string& path, std::string_view what, const ballot::Profile& profile,
                   const ballot::Totals& totals);

}  // namespace stablevote::record
