// A record on the terminal.
#pragma once

#include <string>
#include <vector>

#include "cli/terminal.hpp"
#include "pipeline/tally.hpp"

namespace stablevote::cli {

void show_inputs(const std::vector<record::Input>& inputs, Terminal& terminal);
void show_warnings(const record::Record& record, Terminal& terminal);
// Who stands, which end of the ranks is best, and what was left out.
void show_reading(const std::vector<std::string>& candidates, const pipeline::Seen& seen,
                  Terminal& terminal);

// `seen` has an entry for each contest, or none.
void show_contests(const record::Record& record, Terminal& terminal,
                   const std::vector<pipeline::Seen>& seen = {});

// What a recount was made from, what it found, and what it left.
void show_findings(const record::RecountOf& verdict, Terminal& terminal);

// Where the report is, and the command that verifies it.
void show_bundle(const pipeline::Tallied& tallied, Terminal& terminal);

// Says who must still sign, if anyone.
void show_awaited_signers(const record::Record& record, const std::vector<std::string>& signed_by,
                          Terminal& terminal);

}  // namespace stablevote::cli
