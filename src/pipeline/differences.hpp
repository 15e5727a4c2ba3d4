// Where a recount and a bundle part ways.
#pragma once

#include "record/record.hpp"

namespace stablevote::pipeline {

// Adds to the verdict what differs in one contest. Where the files' bytes differ, the fingerprint
// decides; where they are the same, every total must agree too.
void compare_contest(const record::Record& bundle, const record::Contest& claimed,
                     const record::Record& recount, const record::Contest& found,
                     bool from_published, record::RecountOf& verdict);

}  // namespace stablevote::pipeline
