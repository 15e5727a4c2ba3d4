// The part of `verify` with which `recount` begins.
#pragma once

#include "cli/command.hpp"
#include "cli/json_views.hpp"
#include "pipeline/verify.hpp"

namespace stablevote::cli {

extern const Flag trust_flag;
extern const Flag rules_flag;
extern const Flag accept_rulings_flag;

// Verifies the bundle that the operand names, printing each check and adding it to `checks`.
pipeline::Verified verify_aloud(const Arguments& arguments, Terminal& terminal, Texts& checks);

// Whether --rules was given for a bundle with rulings, and they were not accepted.
bool rulings_await(const Arguments& arguments, const record::Record& record);

// What a verdict must not be read without: redacted ballots that could matter, and such rulings.
void show_caveats(const Arguments& arguments, const record::Record& record, Terminal& terminal);

// Why a bundle that passed every check is still in doubt, when no key was trusted.
std::string signer_not_confirmed(const pipeline::Verified& verified);

}  // namespace stablevote::cli
