// What is to be counted: a spec, given or implied.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "base/progress.hpp"
#include "pipeline/places.hpp"
#include "spec/choice.hpp"
#include "spec/spec.hpp"

namespace stablevote::pipeline {

struct Plan {
  spec::Spec spec;
  std::string spec_bytes;
  Places base;
  bool implied = false;  // by a ballot file, rather than written by anyone

  // A recount of some contests reads their files in the order that the count of all did.
  std::vector<spec::Source> read_first;
};

// What stands in for a spec when INPUT is a ballot file.
struct Defaults {
  std::optional<count::Method> method;
  std::optional<count::Walk> walk;
  std::optional<ballot::Unranked> unranked;
  std::optional<std::size_t> seats;
};

bool is_spec(const std::filesystem::path& input);

// INPUT is a spec, or a ballot file to be counted as the contest "main".
Plan load_plan(const std::filesystem::path& input, const Defaults& defaults = {});

// The same ballot file, with a contest for each that it holds. Throws `question` again if they seem
// to be one contest in several parts.
Plan with_every_contest(const Plan& implied, const spec::SeveralContests& question,
                        const Progress& progress);

// Does the work on the plan. If a ballot file turns out to hold several contests, which some
// formats show only at their end, the plan is widened to them all and the work starts again.
template <typename Work>
auto over_every_contest(Plan& plan, const Progress& progress, Work work) {
  try {
    return work();
  } catch (const spec::SeveralContests& question) {
    plan = with_every_contest(plan, question, progress);
  }
  return work();
}

// Gives a contest a title, and an id that no other in the spec has, from its name in a file.
void name_contest(spec::Contest& contest, const std::string& title, std::string_view fallback,
                  const spec::Spec& spec);

// A file's name without its extension, fit to be an election's name.
std::string name_from_file(const std::filesystem::path& file);

}  // namespace stablevote::pipeline
