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
  for (const record::Contest& contest : record.contests) {
    const report::Summary summary = report::summarize(record, contest);
    Json facts = Json::array();
    const auto add = [&](const std::string& label, const std::string& text) {
      if (!text.empty()) facts.push_back({{"label", label}, {"text", text}});
    };
    for (const std::string& reason : summary.reasons) add("Why", reason);
    if (summary.others_are_plain)
      add("The others", "Each of the other winners beat everyone who was left, head to head.");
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
  for (const auto& [flags, plain] :
       std::initializer_list<std::pair<std::string_view, std::string_view>>{
           {"Give it with --ballots, or leave the contest out with --contest.",
            "Add it, or choose fewer contests."},
           {"Give it with --ballots", "Add it"},
           {"Give the ballot files with --ballots.", "Add the ballot files."},
           {"give it to --ballots by itself", "add it by itself"},
           {"Give --rules the promised spec", "Add the promised rules as a file"},
           {"give --rules the promised spec", "add the promised rules as a file"},
           {"--rules needs the promised spec's file, or 64",
            "The promised rules are a file, or 64"},
           {"\"stablevote check\" shows", "The list above shows"},
           {"count with --publish-receipts", "publish them"},
           {"\"stablevote keygen\"", "this page"}}) {
    if (const std::size_t at = message.find(flags); at != npos)
      message.replace(at, flags.size(), plain);
  }
  return message;
}

}  // namespace stablevote::page
