#include "ballot/exclusions.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "base/text.hpp"

namespace stablevote::ballot {
namespace {

std::optional<std::int64_t> place_named(std::string_view text) {
  const std::string folded = fold(text);
  for (const std::string_view unit : {"line ", "row ", "record "}) {
    if (folded.starts_with(unit)) return parse_whole(folded.substr(unit.size()));
  }
  return std::nullopt;
}

// A file goes by its path, by the end of that, or by the folder or zip that holds it.
bool is_file_called(const std::string& file, const std::string& wanted) {
  if (wanted.empty()) return true;
  const std::string path = (std::filesystem::path(printable(wanted)) / "").lexically_normal();
  return (file + '/').starts_with(path) || (file + '/').ends_with('/' + path);
}

}  // namespace

Exclusions::Exclusions(const std::vector<Exclusion>& exclusions) {
  for (const Exclusion& exclusion : exclusions) {
    found_[exclusion];
    by_id_.emplace(exclusion.ballot, exclusion);
    if (const auto place = place_named(exclusion.ballot)) by_place_.emplace(*place, exclusion);
  }
}

bool Exclusions::take(const Ballot& ballot, const std::string& file, std::string_view unit) {
  bool fits = false;
  const auto try_each = [&](auto range, auto suits) {
    for (auto at = range.first; at != range.second; ++at) {
      if (!is_file_called(file, at->second.file) || !suits(at->second)) continue;
      found_[at->second].push_back({file, fmt::format("{} {}", unit, ballot.place)});
      fits = true;
    }
  };
  try_each(by_id_.equal_range(trim(ballot.id)), [](const Exclusion&) { return true; });
  // Once a cell has held a line break, the rows that a spreadsheet shows are not the file's lines.
  try_each(by_place_.equal_range(ballot.place), [&](const Exclusion& one) {
    return unit != "line" || !fold(one.ballot).starts_with("row ");
  });
  return fits;
}

}  // namespace stablevote::ballot
