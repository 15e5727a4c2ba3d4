// result.json. schemas/result.schema.json describes it.
#pragma once

#include <string>

#include "record/json.hpp"
#include "record/record.hpp"

namespace stablevote::record {

Json result_json(const Record& record);
std::string result_text(const Record& record);

Json input_json(const Input& input);
Json warning_codes_json(const Warnings& warnings);
Json account_json(const ballot::Account& account, int format_version = latest_format);

int format_version_of(const Json& json);

// Reads what only result.json can tell: inputs, totals, seats and warnings. All that the spec
// says is taken from `spec`, so writing the record out again shows whether the two agree. Throws a
// difference unless the figures are in range and add up.
Record read_result(const Json& json, const spec::Spec& spec);

// The part of a record that comes from the spec and the size of its roll, with room for the rest.
Record begin_record(const spec::Spec& spec, std::optional<std::int64_t> roll_voters = {});

}  // namespace stablevote::record
