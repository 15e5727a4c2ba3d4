#pragma once

#include <map>
#include <string>
#include <vector>

#include "spec/spec.hpp"

namespace stablevote::spec {

// Remarks for the officer who will edit a draft.
struct Remarks {
  std::string schema_path;                                     // for editors
  std::map<std::string, std::vector<std::string>> by_contest;  // by id
  std::vector<std::string> on_election;
};

// YAML that read_spec() reads back as `spec`. With remarks, it is a commented draft.
std::string write_spec(const Spec& spec, const Remarks* remarks = nullptr);

}  // namespace stablevote::spec
