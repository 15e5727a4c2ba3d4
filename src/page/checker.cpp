// A bundle's verdict, and all that can be done with one that is intact.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "page/requests.hpp"
#include "pipeline/decide.hpp"
#include "pipeline/find.hpp"
#include "pipeline/open_bundle.hpp"
#include "pipeline/recount.hpp"
#include "record/fingerprint.hpp"
#include "report/report.hpp"
#include "report/summary.hpp"

namespace stablevote::page {
namespace {

struct Opened {
  std::string path;
  pipeline::Verified verified;
  Json checks;
};

// A long trace is checked once, and not for each step that is opened. The script never gives two
// bundles one path.
const Opened& opened(const Json& request, const Progress& progress) {
  static std::optional<Opened> latest;
  const std::string path = request.at("bundle");
  if (latest && latest->path == path) return *latest;
  latest.reset();
  Json checks = Json::array();
  const auto note = [&](const std::string& check, const std::string& finding) {
    if (check != "signatures") checks.push_back({{"label", check}, {"text", finding}});
  };
  pipeline::Verified verified = pipeline::verify(path, {.on_passed = note, .progress = progress});
  return latest.emplace(Opened{path, std::move(verified), checks});
}

// `passed` is unset if there was nothing to check, or what was given cannot be used.
struct Finding {
  std::optional<bool> passed;
  std::string text;

  Json json() const {
    return {{"passed", passed ? Json(*passed) : Json()}, {"text", for_the_page(text)}};
  }
};

template <typename Check>
Finding finding_of(Check check) try {
  const std::optional<std::string> text = check();
  return {text ? std::optional(true) : std::nullopt, text.value_or("")};
} catch (const Error& error) {
  return {error.kind() == Error::Kind::difference ? std::optional(false) : std::nullopt,
          error.what()};
}

std::optional<std::string> check_signers(const Json& trusted,
                                         const std::vector<record::PublicKey>& keys) {
  for (const std::string given : trusted) {
    const std::string fingerprint = record::fingerprint_of(given);
    if (std::ranges::any_of(keys, [&](const auto& key) { return key.answers_to(fingerprint); }))
      continue;
    throw difference("The key {} did not sign this bundle.", fingerprint);
  }
  return trusted.empty() ? std::nullopt
                         : std::optional<std::string>("It is signed by the key that you gave.");
}

const record::CountedContest& contest_of(const Json& request, const record::Record& record) {
  return record.contests.at(request.at("contest").get<std::size_t>());
}

}  // namespace

Json verify(const Json& request, const Progress& progress) {
  const Opened* bundle = nullptr;
  try {
    bundle = &opened(request, progress);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::difference) throw;
    return {{"verdict", "altered"}, {"fault", error.what()}};
  }
  const pipeline::Verified& verified = bundle->verified;
  const record::Record& record = verified.record;
  const std::string promised = request.at("rules");
  const Finding signer =
      finding_of([&] { return check_signers(request.at("trust"), verified.keys); });
  const Finding required = finding_of([&] { return pipeline::require_signers(verified); });
  const Finding rules = finding_of([&]() -> std::optional<std::string> {
    if (promised.empty()) return std::nullopt;
    return "The rules are as promised: " +
           pipeline::check_promise(pipeline::read_promise(promised), verified.spec, record);
  });

  const bool awaiting =
      rules.passed == true && !record.rulings.empty() && request.at("acceptRulings") == false;
  const bool unusable_rules = !promised.empty() && !rules.passed;
  const char* verdict = signer.passed == false     ? "otherSigner"
                        : rules.passed == false    ? "otherRules"
                        : required.passed == false ? "awaitsSigners"
                        : !signer.passed           ? "intact"
                        : unusable_rules           ? "rulesUnread"
                        : awaiting                 ? "awaitsRulings"
                                                   : "verified";
  Json reply = {{"verdict", verdict},
                {"signer", signer.json()},
                {"required", required.json()},
                {"rules", rules.json()},
                {"checks", bundle->checks},
                {"signatures", verified.keys.size()},
                {"manifest", sha256(verified.bundle.manifest())},
                {"caveats", Json::array()}};
  if (signer.passed == false || rules.passed == false) return reply;

  for (const record::CountedContest& contest : record.contests) {
    for (const std::string& doubt : findings(pipeline::doubts(contest)))
      reply["caveats"].push_back(doubt);
  }
  if (const auto& other = record.recount_of) {
    reply["caveats"].push_back(
        fmt::format("This is a recounter's bundle. It {} the one whose SHA256SUMS has the hash {}.",
                    other->differences.empty() ? "confirms" : "disputes", other->manifest_sha256));
  }
  reply["outcome"] = outcome_json(record);
  reply["report"] = verified.bundle.read(record::file::html_report);
  reply["hasReceipts"] = std::ranges::any_of(
      record.contests, [](const auto& one) { return one.receipts.has_value(); });
  reply["hasBallots"] = std::ranges::all_of(
      record.contests, [](const auto& one) { return one.receipts || one.published; });
  return reply;
}

Json recount(const Json& request, const Progress& progress) {
  const pipeline::Tallied again = pipeline::recount(
      opened(request, progress).verified,
      {.ballots = request.at("paths"),
       .contests = request.at("contests"),
       .tally = {.program = program_version(), .max_steps = most_steps, .progress = progress}});
  const record::RecountOf& verdict = again.record.recount_of.value();
  std::vector<std::string> notes = verdict.notes;
  for (std::string& note : notes) note = for_the_page(note);
  return {{"confirmed", verdict.differences.empty()},
          {"basis", word_for(verdict.basis.value())},
          {"differences", verdict.differences},
          {"notes", notes},
          {"notCompared", verdict.not_compared}};
}

// The bundle that was given stays as it is, and the signature goes on a copy.
Json sign(const Json& request, const Progress& progress) {
  const pipeline::Verified& verified = opened(request, progress).verified;
  const record::PrivateKey key = key_of(request).value();
  const std::string out = request.at("out"), fingerprint = key.public_key().fingerprint();
  if (std::ranges::any_of(verified.keys,
                          [&](const auto& other) { return other.answers_to(fingerprint); })) {
    throw bad_input("This key has signed the bundle already.");
  }
  record::write_zip(verified.bundle.folder(), out);
  pipeline::sign_bundle(out, verified.bundle, key);
  return with_reply_file(
      {{"fileName", slug(verified.record.election.name, "election") + "-result-countersigned.zip"}},
      out);
}

Json find(const Json& request, const Progress& progress) {
  Json contests = Json::array();
  for (const auto& [contest, hash, receipts] :
       pipeline::find_receipts(opened(request, progress).verified, request.at("code"))) {
    Json ballots = Json::array();
    for (const ballot::Receipt& receipt : receipts) {
      ballots.push_back({{"fate", pipeline::fate_in_words(receipt)},
                         {"ballots", receipt.support.ballots},
                         {"ranking", pipeline::ranking_in_words(*contest, receipt)}});
    }
    contests.push_back({{"title", contest->spec.title}, {"ballots", ballots}});
  }
  return {{"contests", contests}};
}

Json explain(const Json& request, const Progress& progress) {
  const record::Record& record = opened(request, progress).verified.record;
  const record::CountedContest& contest = contest_of(request, record);
  Json steps = Json::array();
  if (request.contains("candidate")) {
    const auto candidate = request["candidate"].get<Candidate>();
    for (std::size_t i = 0; i < contest.seats.size(); ++i) {
      if (std::ranges::count(contest.seats[i].standing, candidate) == 0) continue;
      steps.push_back(
          {{"step", contest.seats[i].step},
           {"words", contest.seats.size() == 1 ? "The whole count"
                                               : fmt::format("The count for place {}", i + 1)}});
    }
    return {{"paragraphs", report::how_they_fared(contest, candidate)}, {"steps", steps}};
  }
  const std::int64_t number = request.at("step");
  if (number < 1 || number > contest.trace->size()) {
    throw bad_input("This count has {}.", counted(contest.trace->size(), "step"));
  }
  const auto step = static_cast<count::StepNumber>(number);
  std::set<count::StepNumber> listed{0};
  for (const count::Match& match : contest.trace->step(step).matches) {
    if (!listed.insert(match.step).second) continue;
    steps.push_back({{"step", match.step},
                     {"words", fmt::format("Step {}: without {}", match.step,
                                           printable(contest.totals.candidates[match.b]))}});
  }
  return {{"text", report::explain(contest, step)}, {"steps", steps}};
}

}  // namespace stablevote::page
