#include "input/notes.hpp"

#include "base/number.hpp"

namespace stablevote::input {

void Notes::note(const std::string& file, std::string key, std::string value) {
  constexpr std::int64_t files_listed = 100;
  Repeats& repeats = repeats_[{key, value}];
  if (repeats.files > 0 && notes_[repeats.last].file == file) return;
  const std::int64_t unlisted = ++repeats.files - files_listed;
  if (unlisted <= 1) {
    repeats.last = notes_.size();
    notes_.push_back({file, std::move(key), std::move(value)});
  } else {
    notes_[repeats.last].file = counted(unlisted, "more file");
  }
}

void Notes::warn(Warning warning) {
  if (warned_.insert(warning).second) warnings_.push_back(std::move(warning));
}

}  // namespace stablevote::input
