// What the officer decided after the rules were published. The rules fingerprint leaves rulings
// out, and the certificate lists them.
#pragma once

#include <set>
#include <string>

#include "spec/source.hpp"

namespace stablevote::spec {

struct Ruling {
  enum class Kind { withdraw, alias, set_aside, read };

  Kind kind{};
  std::string contest;         // an id; empty for every contest
  std::string subject;         // the candidate withdrawn, the other spelling, or the ballot
  std::string candidate;       // alias: whom that spelling means
  std::string file;            // set_aside, read: empty for any
  Source source;               // read: the new values,
  std::set<std::string> keys;  // of these keys
  std::string reason;

  bool operator==(const Ruling&) const = default;
};
constexpr auto words(Ruling::Kind) { return std::array{"withdraw", "alias", "set_aside", "read"}; }

}  // namespace stablevote::spec
