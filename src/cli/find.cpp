#include "pipeline/find.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "cli/verify.hpp"
#include "record/fingerprint.hpp"

namespace stablevote::cli {
namespace {

using ballot::Receipt;

void show_receipt(const record::CountedContest& contest, const Receipt& receipt,
                  Terminal& terminal) {
  const bool is_counted = receipt.fate == Receipt::Fate::counted;
  const std::int64_t ballots = receipt.support.ballots;
  terminal.field(ballots == 1 ? "Ballot" : counted(ballots, "ballot"),
                 pipeline::fate_in_words(receipt), is_counted ? Style::good : Style::doubtful);
  if (!is_counted) return;
  std::vector<std::string> lines;
  for (const std::string& group : pipeline::ranking_in_words(contest, receipt)) {
    lines.push_back(fmt::format("{}. {}", lines.size() + 1, group));
  }
  terminal.field("Ranking", join(lines, "\n"));
  if (!receipt.ranking.no_opinion.empty()) {
    terminal.field("No opinion",
                   printable(list_in_words(record::names_of(contest, receipt.ranking.no_opinion))));
  }
  if (contest.totals.weighted)
    terminal.field("Votes", grouped_number(receipt.support.votes, contest.totals.decimals));
}

int run_find(const Arguments& arguments, Terminal& terminal) {
  const std::string code = arguments.required("receipt");
  pipeline::VerifyOptions options{.progress = terminal.progress()};
  for (const std::string& key : arguments.values("trust"))
    options.trusted.push_back(record::fingerprint_of(key));
  const pipeline::Verified verified = pipeline::verify(arguments.operands[0], options);
  const auto found = pipeline::find_receipts(verified, code);
  const bool any =
      std::ranges::any_of(found, [](const auto& one) { return !one.receipts.empty(); });
  if (terminal.json) terminal.data(receipts_json(found, any, arguments.has("trust")));

  for (const auto& [contest, hash, receipts] : found) {
    terminal.say(printable(contest->spec.title.empty() ? contest->spec.id : contest->spec.title),
                 Style::strong);
    terminal.field("Receipt", hash);
    if (receipts.empty()) terminal.field("Ballot", "None has this code.", Style::bad);
    for (const Receipt& receipt : receipts) show_receipt(*contest, receipt, terminal);
    if (ballot::count_codes(receipts).repeated > 0) {
      terminal.field("Note",
                     "More than one ballot has this code, so not all of these may be yours.",
                     Style::doubtful);
    }
    terminal.say();
  }
  terminal.say(
      any ? "The bundle is intact, and its receipts add up to its result."
          : "Case and spacing do not matter, but every other character does. A code that is "
            "your own address or number is never listed. If you typed yours as on the form, "
            "tell the returning officer and the tellers.");
  if (const std::string& contact = verified.record.election.contact; !contact.empty()) {
    terminal.say("Questions go to " + printable(contact));
  }
  if (!arguments.has("trust")) terminal.say(signer_not_confirmed(verified), Style::doubtful);
  return any ? done : found_difference;
}

}  // namespace

Command find_command() {
  return {
      .name = "find",
      .operands = "BUNDLE",
      .summary = "Show a voter how their ballot was counted.",
      .description =
          "Checks the bundle, then looks up the secret code that the voter wrote on the form. The "
          "count must have been made with --publish-receipts. The exit code is 1 if no ballot has "
          "the code.\n\n"
          "Whoever learns a code can see that ballot, so a voter can prove how they voted.",
      .example = "stablevote find result --receipt \"plum kettle 4417\"",
      .flags = {{"receipt", "CODE", "The secret code. Case and spacing do not matter."},
                trust_flag},
      .run = run_find};
}

}  // namespace stablevote::cli
