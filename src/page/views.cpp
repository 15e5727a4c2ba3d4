// What more than one reply holds.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "build_info.hpp"
#include "page/requests.hpp"
#include "record/fingerprint.hpp"
#include "report/summary.hpp"

namespace stablevote::page {

std::string program_version() {
  return fmt::format("stablevote {} (commit {})", build::version, build::commit);
}

Json outcome_json(const record::Record& record) {
  Json contests = Json::array();
  for (const record::CountedContest& contest : record.contests) {
    const report::Summary summary = report::summarize(record, contest);
    Json facts = Json::array();
    const auto add = [&](const std::string& label, const std::string& text) {
      if (!text.empty()) facts.push_back({{"label", label}, {"text", text}});
    };
    for (const std::string& reason : summary.reasons) add("Why", reason);
    for (const auto& [label, text] : summary.seating) add(label, text);
    add("How close", summary.closeness);
    add("Ballots", summary.account);
    add("Rulings", summary.rulings);
    const bool untitled = record.contests.size() == 1 && contest.spec.title.empty();
    contests.push_back({{"id", contest.spec.id},
                        {"title", untitled ? "Result" : summary.title},
                        {"verdict", summary.verdict},
                        {"provisional", summary.provisional},
                        {"filled", contest.status == record::Status::filled},
                        {"facts", facts},
                        {"fingerprint", contest.outcome_fingerprint},
                        {"candidates", contest.totals.candidates},
                        {"steps", contest.trace->size()},
                        {"warnings", findings(contest.warnings)}});
  }
  Json rulings = Json::array();
  for (const spec::Ruling& ruling : record.rulings)
    rulings.push_back(report::summarize(record, ruling));
  return {{"name", record.election.name},
          {"contact", record.election.contact},
          {"contests", contests},
          {"rulings", rulings},
          {"warnings", findings(record.warnings)}};
}

Json with_reply_file(Json reply, const std::string& path) {
  reply["files"].push_back(path);
  return reply;
}

std::string for_the_page(std::string message) {
  for (const char* opening : {" (--", " (stablevote "}) {
    for (std::size_t at = message.find(opening); at != npos; at = message.find(opening, at)) {
      const std::size_t end = message.find(')', at);
      if (end == npos) break;
      message.erase(at, end + 1 - at);
    }
  }
  return message;
}

}  // namespace stablevote::page
