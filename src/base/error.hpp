// The one exception that users are meant to see. Its kind is the program's exit code.
#pragma once

#include <fmt/core.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "base/question.hpp"

namespace stablevote {

class Error : public std::runtime_error {
 public:
  enum class Kind { difference = 1, bad_input = 2, limit = 4 };

  Error(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  Kind kind() const { return kind_; }

  // The same error, with these in place of its questions.
  Error asking(std::vector<Question> questions) const;
  Error asking(Question question) const;
  std::vector<Question> questions() const;

 private:
  Kind kind_;
  std::shared_ptr<const std::vector<Question>> questions_;  // so that copying cannot throw
};

// A message gives the place, the offending text and the cure:
//   ballots.csv, line 12: "2nb" is not a rank. Correct the cell, or ...

template <typename... Args>
Error bad_input(fmt::format_string<Args...> format, Args&&... args) {
  return {Error::Kind::bad_input, fmt::format(format, std::forward<Args>(args)...)};
}

template <typename... Args>
Error past_limit(fmt::format_string<Args...> format, Args&&... args) {
  return {Error::Kind::limit, fmt::format(format, std::forward<Args>(args)...)};
}

// A bundle is not what it claims to be.
template <typename... Args>
Error difference(fmt::format_string<Args...> format, Args&&... args) {
  return {Error::Kind::difference, fmt::format(format, std::forward<Args>(args)...)};
}

}  // namespace stablevote
