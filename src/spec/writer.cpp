#include "spec/writer.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "spec/yaml.hpp"

namespace stablevote::spec {
namespace {

// Each gives a field as YAML, or nothing if it is unset.
std::string yaml(const std::string& text) { return text.empty() ? "" : yaml_scalar(text); }
std::string yaml(bool yes) { return yes ? "true" : ""; }
std::string yaml(const std::optional<std::string>& text) { return text ? yaml_scalar(*text) : ""; }
std::string yaml(std::optional<std::int64_t> number) {
  return number ? std::to_string(*number) : "";
}

std::string yaml(std::optional<Decimal> number) {
  return number ? plain_number(number->units, number->decimals) : "";
}

std::string yaml(std::optional<char> character) {
  if (!character) return "";
  return *character == '\t' ? "tab" : yaml_scalar(std::string(1, *character));
}

template <typename Enum>
std::string yaml(std::optional<Enum> value) {
  return value ? word_for(*value) : "";
}

std::string yaml(const std::vector<std::string>& texts) {
  std::vector<std::string> items;
  items.reserve(texts.size());
  for (const std::string& text : texts) items.push_back(yaml_scalar(text));
  return items.empty() ? "" : "[" + join(items, ", ") + "]";
}

class Writer {
 public:
  explicit Writer(const Remarks* remarks) : remarks_(remarks) {}

  std::string write(const Spec& spec) {
    if (remarks_) {
      remark(0, "yaml-language-server: $schema=" + remarks_->schema_path);
    }
    remark(
        0,
        "A draft. Read it through, then run \"stablevote check\" and \"stablevote tally\" on it.");
    line(0, "spec_version", "1");
    write(spec.election);
    open(0, "contests");
    for (const Contest& contest : spec.contests) write(contest);
    if (!spec.rulings.empty()) open(0, "rulings");
    for (const Ruling& ruling : spec.rulings) write(ruling);
    if (spec.signers.empty()) return text_;

    open(0, "signers");
    for (const Signer& signer : spec.signers) {
      line(2, "- name", yaml(signer.name));
      line(4, "role", yaml(signer.role));
      line(4, "fingerprint", yaml(signer.fingerprint));
    }
    line(0, "signatures_required", std::to_string(spec.signatures_required));
    return text_;
  }

 private:
  void write(const Election& election) {
    open(0, "election");
    line(2, "name", yaml(election.name));
    line(2, "organization", yaml(election.organization));
    line(2, "date", yaml(election.date));
    line(2, "contact", yaml(election.contact));
    line(2, "eligible_voters", yaml(election.eligible_voters));
    line(2, "quorum",
         election.quorum_percent ? yaml(election.quorum_percent) + '%' : yaml(election.quorum));
    if (election.roll) {
      open(2, "roll");
      line(4, "path", yaml(election.roll->path));
      each_roll_key(*election.roll,
                    [&](const char* key, const auto& field) { line(4, key, yaml(field)); });
    }
    if (election.repeat_votes != ballot::RepeatVotes{})
      line(2, "repeat_votes", word_for(election.repeat_votes));
    line(2, "one_office_each", yaml(election.one_office_each));
    if (!remarks_) return;
    for (const std::string& text : remarks_->on_election) remark(2, text);
    remark(2, "Optional: organization, date, contact, eligible_voters, quorum, roll.");
  }

  void write(const Seating& seating) {
    line(4, "terms", yaml(seating.terms));
    if (seating.places > 0) {
      line(4, "places",
           seating.places == Seating::all_places ? "all" : std::to_string(seating.places));
    }
    line(4, "cap", yaml(seating.cap));
    if (!seating.sitting.empty()) open(4, "sitting");
    for (const auto& [group, members] : seating.sitting)
      line(6, yaml(group), std::to_string(members));
    if (const auto& option = seating.default_option) {
      open(4, "default_option");
      line(6, "name", yaml(option->name));
      line(6, "rule", word_for(option->rule), "cutoff or must-beat");
      line(6, "quorum", yaml(option->quorum));
    }
  }

  void write(const Contest& contest) {
    line(2, "- id", yaml(contest.id));
    line(4, "title", yaml(contest.title));
    line(4, "seats", std::to_string(contest.seats));
    line(4, "method", word_for(contest.method));
    if (contest.walk != count::Walk{}) line(4, "walk", word_for(contest.walk));
    if (remarks_ && remarks_->by_contest.contains(contest.id)) {
      for (const std::string& text : remarks_->by_contest.at(contest.id)) remark(4, text);
    }
    if (!contest.candidates.empty()) open(4, "candidates");
    for (const ballot::Entrant& entrant : contest.candidates) {
      if (entrant == ballot::Entrant{entrant.name}) {
        text_ += "      - " + yaml(entrant.name) + '\n';
        continue;
      }
      line(6, "- name", yaml(entrant.name));
      line(8, "aliases", yaml(entrant.aliases));
      line(8, "withdrawn", yaml(entrant.withdrawn));
      line(8, "groups", yaml(entrant.groups));
      if (const auto [in_favour, against] = entrant.majority; in_favour != against) {
        line(8, "majority", fmt::format("\"{}:{}\"", in_favour, against));
      }
    }
    write(contest.seating);
    line(4, "write_in_labels", yaml(contest.write_in_labels));
    write(contest.rules);

    open(4, "tiebreak");
    line(6, "method", word_for(contest.tiebreak.method));
    line(6, "seed", yaml(contest.tiebreak.seed),
         "drawn at random; use your own if it is published");
    line(6, "seed_source", yaml(contest.seed_source));
    line(6, "order", yaml(contest.tiebreak.order));

    if (!contest.sources.empty()) open(4, "sources");
    for (const Source& source : contest.sources) {
      line(6, "- path", yaml(source.path));
      each_source_key(source,
                      [&](const char* key, const auto& field) { line(8, key, yaml(field)); });
    }
  }

  void write(const Ruling& ruling) {
    line(2, "- reason", yaml(ruling.reason));
    line(4, "contest", yaml(ruling.contest));
    line(4, word_for(ruling.kind), yaml(ruling.subject));
    line(4, "for", yaml(ruling.candidate));
    line(4, "file", yaml(ruling.file));
    if (ruling.kind != Ruling::Kind::read) return;
    open(4, "read");
    each_source_key(ruling.source, [&](const char* key, const auto& field) {
      // A ruling can take back what the source says.
      const char* unset = std::is_same_v<decltype(field), const bool&> ? "false" : "[]";
      if (ruling.keys.contains(key)) line(6, key, yaml(field).empty() ? unset : yaml(field));
    });
  }

  void write(const ballot::Rules& rules) {
    open(4, "rules");
    line(6, "unranked", yaml(rules.unranked));
    if (!rules.unranked) {
      remark(6, "unranked: last  # below all ranked; or abstain: compared with nobody");
    }
    ballot::each_marking_rule(rules, [&](const char* key, auto rule) {
      using Rule = decltype(rule);
      if (remarks_ && rule == Rule{} && !std::is_same_v<Rule, ballot::EqualRanks>) return;
      line(6, key, word_for(rule), list_in_words(all_words<Rule>(), "or"));
    });
  }

  void open(int indent, std::string_view key) {
    text_ += fmt::format("{:{}}{}:\n", "", indent, key);
  }

  void line(int indent, std::string_view key, const std::string& value,
            const std::string& hint = "") {
    if (value.empty()) return;
    text_ += fmt::format("{:{}}{}: {}{}\n", "", indent, key, value,
                         remarks_ && !hint.empty() ? "  # " + hint : "");
  }

  void remark(int indent, const std::string& text) {
    if (remarks_) text_ += fmt::format("{:{}}# {}\n", "", indent, printable(text));
  }

  const Remarks* remarks_;
  std::string text_;
};

}  // namespace

std::string write_spec(const Spec& spec, const Remarks* remarks) {
  return Writer(remarks).write(spec);
}

}  // namespace stablevote::spec
