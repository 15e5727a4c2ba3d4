#include "cli/show.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "cli/version.hpp"
#include "pipeline/verify.hpp"
#include "record/fingerprint.hpp"
#include "report/summary.hpp"

namespace stablevote::cli {

void show_inputs(const std::vector<record::Input>& inputs, Terminal& terminal) {
  if (!terminal.verbose) return;
  for (const auto& [file, read_as] : inputs) {
    terminal.detail(fmt::format("Input {}: {}, SHA-256 {}", file.path, counted(file.bytes, "byte"),
                                file.sha256));
    for (const auto& [key, value] : read_as) terminal.detail(fmt::format("  {}: {}", key, value));
  }
}

void show_warnings(const record::Record& record, Terminal& terminal) {
  for (const Warning& warning : record.warnings) terminal.warn(printable(warning.with_advice()));
  for (const record::CountedContest& contest : record.contests) {
    const std::string prefix = record.contests.size() > 1 ? contest.spec.id + ": " : "";
    for (const Warning& warning : contest.warnings)
      terminal.warn(prefix + printable(warning.with_advice()));
  }
}

void show_reading(const std::vector<std::string>& candidates, const pipeline::Seen& seen,
                  Terminal& terminal) {
  terminal.field("Candidates",
                 candidates.empty() ? "to come from the ballot files" : join(candidates, "; "));
  if (!seen.best.empty()) terminal.field("Best is", join(seen.best, "; "));
  if (!seen.voters.empty()) terminal.field("Voters", "Known by " + join(seen.voters, "; "));
  if (!seen.columns_left_out.empty()) {
    terminal.field("Left out", "Columns: " + join(seen.columns_left_out, ", "));
  }
  for (const std::string& row : seen.rows_left_out) terminal.field("Left out", row);
}

void show_contests(const record::Record& record, Terminal& terminal,
                   const std::vector<pipeline::Seen>& seen) {
  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    const record::CountedContest& contest = record.contests[i];
    const report::Summary summary = report::summarize(record, contest);
    terminal.say();
    const bool untitled = record.contests.size() == 1 && contest.spec.title.empty();
    terminal.say(untitled ? record.election.name : summary.title, Style::strong);
    terminal.field("Result", summary.verdict,
                   contest.status == record::Status::filled ? Style::good : Style::doubtful);
    if (!summary.provisional.empty())
      terminal.field("Provisional", summary.provisional, Style::doubtful);
    for (const std::string& reason : summary.reasons) terminal.field("Why", reason);
    for (const auto& [label, text] : summary.seating) terminal.field(label, text);
    if (!summary.closeness.empty()) terminal.field("How close", summary.closeness);
    if (!seen.empty()) show_reading(contest.totals.candidates, seen[i], terminal);
    terminal.field("Ballots", summary.account);
    if (!summary.rulings.empty()) {
      terminal.field("Rulings", summary.rulings,
                     record::depends_on_rulings(contest) ? Style::doubtful : Style::plain);
    }
    terminal.field("Fingerprint", contest.fingerprint);
    terminal.field("Outcome", contest.outcome_fingerprint);
  }
  terminal.say();
  terminal.say(
      "A recount of the same ballots gives the same two codes. The certificate has the second.");
  terminal.say();
  if (record.rulings.empty()) return;
  terminal.say("Rulings, made after the rules were published", Style::strong);
  for (std::size_t i = 0; i < record.rulings.size(); ++i) {
    terminal.field(fmt::format("Ruling {}", i + 1), report::summarize(record, record.rulings[i]));
  }
  terminal.say();
}

void show_findings(const record::RecountOf& verdict, Terminal& terminal) {
  constexpr std::array bases{"the bundle's own input files", "other files than the bundle's own",
                             "the ballots published in the bundle"};
  if (const auto basis = verdict.basis) {
    terminal.field("Basis", fmt::format("{}: {}", word_for(*basis),
                                        bases.at(static_cast<std::size_t>(*basis))));
  }
  for (const std::string& text : verdict.differences) terminal.field("Difference", printable(text));
  for (const std::string& text : verdict.notes) terminal.field("Note", printable(text));
  for (const std::string& text : verdict.not_compared)
    terminal.field("Not compared", printable(text));
}

void show_bundle(const pipeline::Tallied& tallied, Terminal& terminal) {
  const std::string& signer = tallied.record.provenance.signer;
  const std::string folder = tallied.bundle.string();
  terminal.say(signer.empty() ? "Bundle (an unsigned draft)" : "Signed bundle", Style::strong);
  terminal.command("Report", std::filesystem::is_directory(tallied.bundle)
                                 ? (tallied.bundle / "report.html").string()
                                 : "report.html, in " + folder);
  terminal.command(
      "Verify", printable(fmt::format("{} verify {}{}", program_name(),
                                      shell_word(folder.starts_with('-') ? "./" + folder : folder),
                                      signer.empty() ? "" : " --trust " + signer)));
  if (terminal.json) terminal.note(fmt::format("The bundle is in {}.", folder));
}

void show_awaited_signers(const record::Record& record, const std::vector<std::string>& signed_by,
                          Terminal& terminal) {
  std::vector<std::string> names;
  for (const spec::Signer& signer : pipeline::awaited_signers(record, signed_by)) {
    names.push_back(signer.name);
  }
  if (names.empty()) return;
  const std::size_t lacking = record.signatures_required - (record.signers.size() - names.size());
  terminal.warn(
      fmt::format("The bundle will not verify until it has {} from {}, added with \"{} sign\".",
                  counted(static_cast<std::int64_t>(lacking), "more signature"),
                  list_in_words(names, lacking == names.size() ? "and" : "or"), program_name()));
}

}  // namespace stablevote::cli
