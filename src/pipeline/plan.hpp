// What is to be counted: a spec, given or implied.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "spec/spec.hpp"

namespace stablevote::pipeline {

struct Plan {
  spec::Spec spec;
  std::string spec_bytes;
  std::filesystem::path base;  // that the spec's paths are relative to
  bool implied = false;        // by a ballot file, rather than written by anyone
};

// What stands in for a spec when INPUT is a ballot file.
struct Defaults {
  std::optional<count::Method> method;
  std::optional<count::Walk> walk;
  std::optional<ballot::Unranked> unranked;
  std::optional<std::size_t> seats;
};

// INPUT is a spec, or a ballot file to be counted as the contest "main".
Plan load_plan(const std::filesystem::path& input, const Defaults& defaults = {});

// A file's name without its extension, fit to be an election's name.
std::string name_from_file(const std::filesystem::path& file);

}  // namespace stablevote::pipeline
