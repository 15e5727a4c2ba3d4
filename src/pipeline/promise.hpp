// Holds a bundle to the rules that were published before the vote.
#pragma once

#include <string>
#include <variant>

#include "record/record.hpp"

namespace stablevote::pipeline {

// A rules fingerprint, or the spec itself.
using Promise = std::variant<std::string, spec::Spec>;

// From --rules: a fingerprint, or a spec's file.
Promise read_promise(const std::string& given);

// Throws a difference unless the promise was kept. Otherwise says how much that shows.
std::string check_promise(const Promise& promise, const spec::Spec& spec,
                          const record::Record& record);

}  // namespace stablevote::pipeline
