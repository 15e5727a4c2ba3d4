// A contest's `bylaws` and `decisions` in result.json.
#pragma once

#include "record/json.hpp"
#include "record/record.hpp"

namespace stablevote::record {

// Aliases are given only where they can show that two candidates are one person.
Json bylaws_json(const CountedContest& contest, bool one_office_each);
Json decisions_json(const CountedContest& contest);

}  // namespace stablevote::record
