#include "pipeline/promise.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "pipeline/decide.hpp"
#include "spec/commitment.hpp"
#include "spec/reader.hpp"

namespace stablevote::pipeline {
namespace {

std::string check_fingerprint(const std::string& promised, const spec::Spec& applied) {
  const std::string fingerprint = spec::rules_fingerprint(applied);
  if (promised == fingerprint) return "they have the fingerprint given";
  if (promised == spec::rules_fingerprint_1(applied)) {
    if (has_bylaws(applied)) {
      throw difference(
          "The rules are not those that were promised: the fingerprint is one of release 1, which "
          "knew no roll and no rule on who may sit, and this spec has one.");
    }
    return "they have the fingerprint given.\nIt is one of release 1, which does not cover the "
           "titles, the election's name, the order of the candidates, repeat_votes, or the keys of "
           "the sources, "
           "such as blank_labels and weight_column. Read those in election.yaml, or give the "
           "promised spec itself (--rules).";
  }
  throw difference(
      "The rules are not those that were promised: their fingerprint is {}, not {}. Give the "
      "promised spec itself (--rules) to see what differs.",
      fingerprint, promised);
}

std::string check_spec(const spec::Spec& promised, const spec::Spec& spec,
                       const record::Record& record) {
  if (const auto changes = spec::rules_differences(promised, spec); !changes.empty()) {
    throw difference("The rules are not those that were promised.\n  {}", join(changes, "\n  "));
  }
  std::string finding = "they are those of the spec given";
  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    const record::CountedContest& contest = record.contests[i];
    const std::size_t planned = promised.contests[i].sources.size();
    if (const std::size_t read = spec.contests[i].sources.size(); read < planned) {
      finding += fmt::format(
          "\nThat spec lists {} sources for {}, and the bundle only {}. Check that no ballots were "
          "left out.",
          planned, quote(contest.spec.id), read);
    }
    const std::optional<ballot::Unranked> rule = promised.contests[i].rules.unranked;
    const auto overrules = [](const Warning& one) { return one.code() == "unranked-overruled"; };
    if (!rule && std::ranges::any_of(contest.warnings, overrules)) {
      throw difference(
          "The rules are not those that were promised: they left \"unranked\" to the files of {}, "
          "and this spec overrules them.",
          quote(contest.spec.id));
    }
    if (contest.totals.unranked == rule.value_or(ballot::Unranked::last)) continue;
    const std::string applied =
        fmt::format("a ballot file chose \"unranked: {}\" for {}",
                    word_for(contest.totals.unranked), quote(contest.spec.id));
    if (rule) throw difference("The rules are not those that were promised: {}.", applied);
    finding += fmt::format("\nThat spec leaves one rule to the files, and {}.", applied);
  }
  return finding;
}

}  // namespace

Promise read_promise(const std::string& given) {
  if (const auto fingerprint = parse_sha256(given)) return *fingerprint;
  std::error_code unreadable;
  if (!std::filesystem::exists(given, unreadable)) {
    throw bad_input(
        "The promised rules (--rules) are a spec's file, or a fingerprint of 64 hexadecimal "
        "digits, not {}.",
        quote(given));
  }
  return spec::read_spec(printable(given), read_file(given, spec::max_spec_bytes));
}

std::string check_promise(const Promise& promise, const spec::Spec& spec,
                          const record::Record& record) {
  if (const auto* promised = std::get_if<spec::Spec>(&promise)) {
    return check_spec(*promised, spec, record);
  }
  return check_fingerprint(std::get<std::string>(promise), as_applied(spec, record));
}

}  // namespace stablevote::pipeline
