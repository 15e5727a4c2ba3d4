// The table that gives candidates' names where ballots hold only their ids, as New York's do.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "ingest/job.hpp"
#include "ingest/table/sample.hpp"

namespace stablevote::ingest::table {

using IdNames = std::map<std::string, std::string, std::less<>>;

// Reads the CSV or xlsx file of a `names` key, which becomes one of the job's inputs.
IdNames read_id_names(const std::string& path, Job& job);

bool is_id_names_header(const KeptRow& row);

// For a drafted spec: the one such table in the ballot file's folder, or in the folder above.
std::optional<std::string> find_id_names_near(const std::string& file, const Job& job);

}  // namespace stablevote::ingest::table
