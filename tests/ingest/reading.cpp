#include "reading.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "ingest/read.hpp"
#include "support/files.hpp"

namespace stablevote::test {

std::string Reading::detail(std::string_view key) const {
  for (const ingest::Detail& found : details) {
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

Reading read_path(const std::filesystem::path& path, spec::Source source, ballot::Setup setup) {
  source.path = path.filename().string();
  setup.keep_profile = true;
  const auto box = std::make_shared<ballot::BallotBox>(std::move(setup));
  ingest::Job job(path.parent_path(), source.decoding, {{source, box}});
  ingest::read_source(source.path, job);

  Reading reading{box->close(), job.requests().front().title, job.inputs(), job.details(),
                  job.warnings()};
  for (const std::string& warning : reading.contents.warnings) reading.warnings.push_back(warning);
  return reading;
}

Reading read_text(std::string_view content, spec::Source source, ballot::Setup setup) {
  const Scratch scratch;
  const auto path = scratch.write(source.path.empty() ? "ballots.txt" : source.path, content);
  return read_path(path, std::move(source), std::move(setup));
}

std::vector<ingest::Request> survey_path(const std::filesystem::path& path) {
  ingest::Job job(path.parent_path(), {}, {});
  ingest::read_source(path.filename().string(), job);
  return {job.requests().begin(), job.requests().end()};
}

std::vector<ingest::Request> survey_text(std::string_view content) {
  const Scratch scratch;
  return survey_path(scratch.write("ballots.txt", content));
}

std::string_view Pieces::produce() {
  // A fresh buffer each time, so that the sanitizers see any use of an earlier piece.
  const std::string_view piece = std::string_view(content_).substr(done_, size_);
  piece_ = std::vector<char>(piece.begin(), piece.end());
  done_ += piece.size();
  return {piece_.data(), piece_.size()};
}

}  // namespace stablevote::test
