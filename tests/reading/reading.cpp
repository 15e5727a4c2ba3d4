#include "reading.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "pipeline/read_source.hpp"
#include "support/files.hpp"

namespace stablevote::test {

std::string Reading::detail(std::string_view key) const {
  for (const input::Note& found : details) {
    if (found.key == key) return found.value;
  }
  return "";
}

std::string Reading::all_warnings() const { return join(warnings, "\n"); }

std::string Reading::rankings() const {
  const auto names = [&](const Candidates& group, std::string_view separator) {
    std::vector<std::string> list;
    for (const auto candidate : group) list.push_back(contents.totals.candidates.at(candidate));
    std::sort(list.begin(), list.end());
    return join(list, separator);
  };
  std::map<std::string, Votes> votes;
  for (const auto& [ranking, support] : contents.profile) {
    std::vector<std::string> groups;
    for (const Candidates& group : ranking.groups) groups.push_back(names(group, " = "));
    const std::string no_opinion = names(ranking.no_opinion, " ?");
    votes[join(groups, " > ") + (no_opinion.empty() ? "" : " ?" + no_opinion)] += support.votes;
  }
  std::vector<std::string> lines;
  for (const auto& [ranking, number] : votes) {
    lines.push_back(plain_number(number, contents.totals.decimals) + ": " + ranking);
  }
  return join(lines, "; ");
}

Reading read_path(const std::filesystem::path& path, spec::Source source, ballot::Setup setup,
                  bool keep_profile) {
  source.path = path.filename().string();
  setup.keep_profile = keep_profile;
  pipeline::Intake intake(std::move(setup));
  pipeline::Taker taker{source, intake};
  pipeline::SourceReader reader(path.parent_path(), {&taker, 1});
  reader.walk(source.path);
  std::vector<std::string> warnings = with_advice(reader.notes().warnings());
  if (intake.overlap)
    std::ranges::copy(with_advice(intake.overlap->finish()), std::back_inserter(warnings));

  Reading reading{intake.box.close(), taker.title,          taker.explicit_source.value_or(source),
                  reader.inputs(),    reader.notes().all(), warnings};
  std::ranges::copy(with_advice(reading.contents.warnings), std::back_inserter(reading.warnings));
  return reading;
}

Reading read_text(std::string_view content, spec::Source source, ballot::Setup setup) {
  const Scratch scratch;
  const auto path = scratch.write(source.path.empty() ? "ballots.txt" : source.path, content);
  return read_path(path, std::move(source), std::move(setup));
}

Reading read_files(const Files& files, spec::Source source, ballot::Setup setup) {
  const Scratch scratch;
  std::filesystem::create_directory(scratch.path() / "export");
  for (const auto& [name, content] : files) scratch.write("export/" + name, content);
  return read_path(scratch.path() / "export", std::move(source), std::move(setup));
}

std::vector<pipeline::SurveyedContest> survey_path(const std::filesystem::path& path) {
  const auto before = std::filesystem::current_path();
  const std::shared_ptr<void> go_back(nullptr,
                                      [&](void*) { std::filesystem::current_path(before); });
  std::filesystem::current_path(path.parent_path());
  return pipeline::survey(path.filename()).contests;
}

std::vector<pipeline::SurveyedContest> survey_text(std::string_view content) {
  const Scratch scratch;
  return survey_path(scratch.write("ballots.txt", content));
}

}  // namespace stablevote::test
