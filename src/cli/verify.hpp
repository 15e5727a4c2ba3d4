// The part of `verify` with which `recount` begins.
#pragma once

#include "cli/command.hpp"
#include "cli/json_views.hpp"
#include "pipeline/verify.hpp"

namespace stablevote::cli {

extern const Flag trust_flag;
extern const Flag rules_flag;

// Verifies the bundle that the operand names, printing each check and adding it to `checks`.
pipeline::Verified verify_aloud(const Arguments& arguments, Terminal& terminal, Texts& checks);

// Why a bundle that passed every check is still in doubt, when no key was trusted.
std::string signer_not_confirmed(const pipeline::Verified& verified);

}  // namespace stablevote::cli
