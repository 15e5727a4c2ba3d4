// ballots/CONTEST.toc or .toi: the counted rankings, merged and sorted, in PrefLib's format.
#pragma once

#include <string>

#include "record/bundle.hpp"
#include "record/record.hpp"

namespace stablevote::record {

struct PublishedFile {
  Published facts;
  std::string text;
};
PublishedFile published_ballots(const CountedContest& contest, const ballot::Profile& profile);

bool is_published_path(const std::string& path, const std::string& contest_id);

// Throws a difference unless the contest's published ballots give its table and its votes, and are
// written just as published_ballots() writes them.
void check_published(const Bundle& bundle, const CountedContest& contest);

}  // namespace stablevote::record
