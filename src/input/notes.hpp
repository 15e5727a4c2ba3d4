// What was found on the way through a source, for the log and the report. Never a voter's data.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "base/warning.hpp"

namespace stablevote::input {

struct Note {
  std::string file;
  std::string key;  // where this is a key of a source, `value` is fit to be given in a spec
  std::string value;
};

class Notes {
 public:
  // A fact that holds for very many files is listed for the first few, and counted for the rest.
  void note(const std::string& file, std::string key, std::string value);
  void warn(Warning warning);  // a repeat is dropped

  const std::vector<Note>& all() const { return notes_; }
  const Warnings& warnings() const { return warnings_; }

 private:
  struct Repeats {
    std::int64_t files = 0;
    std::size_t last = 0;  // an index into notes_
  };

  std::vector<Note> notes_;
  Warnings warnings_;
  std::map<std::pair<std::string, std::string>, Repeats> repeats_;  // by key and value
  std::set<Warning> warned_;
};

}  // namespace stablevote::input
