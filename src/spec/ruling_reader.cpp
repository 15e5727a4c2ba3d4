#include "spec/ruling_reader.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "spec/source_reader.hpp"

namespace stablevote::spec {
namespace {

using Action = Ruling::Kind;

void read_action(const Value& value, Fields& fields, Ruling& ruling) {
  if (ruling.kind == Action::set_aside || ruling.kind == Action::read) {
    if (const auto file = fields.optional("file")) ruling.file = file->exact_text().value_or("");
  }
  if (ruling.kind == Action::alias) {
    if (const auto name = fields.required("for")) ruling.candidate = name->name().value_or("");
  }
  if (ruling.kind != Action::read) {
    ruling.subject = value.name().value_or("");
    return;
  }
  Fields keys(value);
  if (const auto path = keys.optional("path")) {
    if (!ruling.file.empty()) path->refuse("\"path\" and \"file\" both name the source. Keep one.");
    ruling.file = path->exact_text().value_or("");
  }
  ruling.keys = read_source_keys(keys, ruling.source);
  keys.finish();
}

std::optional<Ruling> read_ruling(const Value& value) {
  Fields fields(value);
  Ruling ruling{.contest = fields.name("contest")};
  int actions = 0;
  for (const std::string& word : all_words<Action>()) {
    const auto given = fields.optional(word);
    if (!given) continue;
    ++actions;
    ruling.kind = *from_word<Action>(word);
    read_action(*given, fields, ruling);
  }
  if (const auto reason = fields.required("reason")) ruling.reason = reason->name().value_or("");
  fields.finish();
  if (actions == 1) return ruling;
  value.refuse(fmt::format("a ruling needs just one of the keys {}.",
                           list_in_words(all_words<Action>(), "or")));
  return std::nullopt;
}

// Those whom the spec or an earlier ruling knows by this name or alias.
std::vector<const ballot::Entrant*> known_as(const std::string& name, const Contest& contest) {
  std::vector<const ballot::Entrant*> found;
  for (const auto& entrant : contest.candidates.empty() ? contest.ruled_on : contest.candidates) {
    if (ballot::goes_by(entrant, name)) found.push_back(&entrant);
  }
  return found;
}

bool is_write_in_label(const std::string& name, const Contest& contest) {
  return std::any_of(contest.write_in_labels.begin(), contest.write_in_labels.end(),
                     [&](const std::string& label) { return fold(label) == fold(name); });
}

// Of a withdrawal or an alias. Empty if there is none.
std::string fault_in_names(const Ruling& ruling, const Contest& contest) {
  const bool alias = ruling.kind == Action::alias;
  const std::string& name = alias ? ruling.candidate : ruling.subject;
  const auto found = known_as(name, contest);
  if (is_write_in_label(name, contest) || (found.empty() && !contest.candidates.empty())) {
    std::vector<std::string> names;
    for (const ballot::Entrant& entrant : contest.candidates) names.push_back(entrant.name);
    return fmt::format("{} is not a candidate in {}.{}", quote(name), quote(contest.id),
                       did_you_mean(name, names));
  }
  if (found.size() > 1) {
    return fmt::format("two candidates are called {}. Name the one by an alias.", quote(name));
  }
  if (!alias && !found.empty() && found.front()->withdrawn) {
    return fmt::format("{} is withdrawn already. Remove this ruling.", quote(name));
  }
  if (alias && (fold(ruling.subject) == fold(name) || is_write_in_label(ruling.subject, contest) ||
                !known_as(ruling.subject, contest).empty())) {
    return fmt::format(
        "{} has a meaning in {} already, so it cannot become an alias. Remove this ruling.",
        quote(ruling.subject), quote(contest.id));
  }
  return "";
}

std::string fault_in(const Ruling& ruling, const Contest& contest) {
  if (ruling.kind == Action::withdraw || ruling.kind == Action::alias) {
    return fault_in_names(ruling, contest);
  }
  const ballot::Exclusion ballot{ruling.subject, ruling.file};
  if (ruling.kind == Action::set_aside &&
      std::count(contest.set_aside.begin(), contest.set_aside.end(), ballot) > 0) {
    return fmt::format("{} is set aside already. Remove this ruling.", quote(ruling.subject));
  }
  return "";
}

void try_out(const Ruling& ruling, const Value& item, std::vector<Contest>& contests) {
  std::vector<std::string> ids;
  for (const Contest& contest : contests) ids.push_back(contest.id);
  const bool about_names = ruling.kind == Action::withdraw || ruling.kind == Action::alias;
  if (ruling.contest.empty() ? about_names && ids.size() > 1
                             : std::count(ids.begin(), ids.end(), ruling.contest) == 0) {
    return item.refuse(
        fmt::format("this ruling's \"contest\" must be {}.", list_in_words(ids, "or")));
  }
  bool used = false;
  for (Contest& contest : contests) {
    if (!bears_on(ruling, contest)) continue;
    used = true;
    if (const std::string fault = fault_in(ruling, contest); !fault.empty())
      return item.refuse(fault);
    apply(ruling, contest);
    if (ruling.keys.contains("best_rank")) check_best_rank(item, contest);
  }
  if (used || ruling.kind != Action::read) return;
  item.refuse(ruling.file.empty()
                  ? "there is no source for this ruling to change. Add \"sources\"."
                  : fmt::format("no source here has the path {}. Give it as \"sources\" has it.",
                                quote(ruling.file)));
}

}  // namespace

void check_best_rank(const Value& where, const Contest& contest) {
  if (reads_highest_as_best(contest) &&
      contest.rules.skipped_ranks != ballot::SkippedRanks::ignore) {
    where.refuse(
        "with \"best_rank: highest\" no rank can be called skipped. Remove \"skipped_ranks\".");
  }
}

std::vector<Ruling> read_rulings(const Value& list, std::vector<Contest> contests) {
  std::vector<Ruling> rulings;
  for (const Value& item : list.list()) {
    if (auto ruling = read_ruling(item))
      try_out(rulings.emplace_back(std::move(*ruling)), item, contests);
  }
  return rulings;
}

}  // namespace stablevote::spec
