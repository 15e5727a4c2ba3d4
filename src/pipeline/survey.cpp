#include "pipeline/survey.hpp"

#include <algorithm>
#include <set>

#include "ballot/name_checks.hpp"
#include "base/text.hpp"
#include "ingest/read.hpp"
#include "pipeline/read_election.hpp"

namespace stablevote::pipeline {

Survey survey(const std::string& path, const Progress& progress) {
  ingest::Job job("", {}, {}, progress);
  ingest::read_source(path, job);
  Survey found{.inputs = inputs_of(job), .warnings = job.warnings()};
  for (const ingest::Request& request : job.requests()) {
    found.contests.push_back({request.source, request.title, request.box->close()});
  }
  return found;
}

std::size_t names_in_common(const std::vector<std::string>& names,
                            const std::vector<std::string>& others) {
  std::set<std::string> known;
  for (const std::string& other : others) known.insert(fold(ballot::without_trailing_id(other)));
  return std::count_if(names.begin(), names.end(), [&](const std::string& name) {
    return !ballot::looks_like_write_in(name) &&
           known.contains(fold(ballot::without_trailing_id(name)));
  });
}

}  // namespace stablevote::pipeline
