// What a ballot file holds, found with no spec to say.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ballot/box.hpp"
#include "base/progress.hpp"
#include "detect/keys.hpp"
#include "pipeline/places.hpp"
#include "record/record.hpp"
#include "spec/source.hpp"

namespace stablevote::pipeline {

// Its ranked contests, each as a source with no more keys than will choose it. No ballot is cast.
// There are none only if it is the master lookup of a ballot image beside it.
std::vector<detect::Offer> list_contests(const Places& base, const std::string& path,
                                         const Progress& progress = {});

struct SurveyedContest {
  spec::Source source;  // with every key that was detected
  std::string title;
  bool on_paper;
  ballot::Contents contents;
  std::int64_t repeat_voters = 0;
};

// A contest that cannot be read until a doubt is settled.
struct LeftOut {
  std::string what;
  std::string doubt;  // which may quote the file
};

struct Survey {
  std::vector<SurveyedContest> contests;
  std::vector<record::Input> inputs;
  std::vector<std::string> warnings;
  std::vector<LeftOut> left_out;
};

// Lists the contests, and then reads each just as `tally` would.
Survey survey(const std::string& path, const Progress& progress = {}, const Places& base = {});

bool sheets_share_candidates(const Survey& survey);

// How many of the `names` are among the `others`, leaving case, trailing ids and write-ins aside.
std::size_t names_in_common(const std::vector<std::string>& names,
                            const std::vector<std::string>& others);

}  // namespace stablevote::pipeline
