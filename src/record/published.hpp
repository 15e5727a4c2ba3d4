// ballots/CONTEST.toc or .toi: the counted rankings, merged and sorted, in PrefLib's format.
#pragma once

#include <string>
#include <vector>

#include "record/bundle.hpp"
#include "record/record.hpp"

namespace stablevote::record {

Published publish_ballots(const Contest& contest, const ballot::Profile& profile,
                          BundleWriter& bundle);

bool is_published_path(const std::string& path, const std::string& contest_id);

// The candidates as that file names them: namesakes get their number, to keep them apart.
std::vector<std::string> published_names(const std::vector<std::string>& candidates);

}  // namespace stablevote::record
