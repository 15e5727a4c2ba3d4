#include "spec/bylaws_reader.hpp"

#include <fmt/core.h>

#include <numeric>

#include "base/text.hpp"

namespace stablevote::spec {
namespace {

using Entrants = std::vector<ballot::Entrant>;

std::string usual_spelling(const std::string& group, const Entrants& entrants) {
  const std::string folded = fold(group);
  for (const ballot::Entrant& entrant : entrants) {
    for (const std::string& known : entrant.groups) {
      if (fold(known) == folded) return known;
    }
  }
  return group;
}

// "3:1", "3:2", or a number alone for so many to one.
Ratio read_majority(const Value& value) {
  constexpr std::int64_t most_units = 1'000'000;
  const std::string text = value.exact_text().value_or("1");
  const std::vector<std::string_view> sides = split(text, ":");
  const auto in_favour = parse_decimal(sides.front());
  const auto against = sides.size() == 1 ? Decimal{1, 0} : parse_decimal(sides.back());
  if (sides.size() <= 2 && in_favour && against && against->units > 0 &&
      std::max(in_favour->units, against->units) <= most_units) {
    const std::int64_t a = in_favour->units * power_of_ten(against->decimals);
    const std::int64_t b = against->units * power_of_ten(in_favour->decimals);
    const std::int64_t common = std::gcd(a, b);
    if (a >= b && a / common <= most_units) return {a / common, b / common};
  }
  value.refuse(fmt::format(
      "{} is not a majority. Give the votes for and against as a ratio of at least 1, such as "
      "\"3:1\". Two thirds is \"2:1\".",
      quote(text)));
  return {};
}

DefaultOption read_default_option(const Value& value, const Entrants& entrants) {
  DefaultOption option;
  if (value.node().kind == Node::Kind::map) {
    Fields fields(value);
    if (const auto name = fields.required("name")) option.name = name->name().value_or("");
    fields.word("rule", option.rule);
    if (const auto quorum = fields.optional("quorum")) {
      option.quorum = parse_decimal(trim(quorum->exact_text().value_or("0")));
      if (!option.quorum) {
        quorum->refuse(fmt::format("{} is not a number of votes, such as 48 or 47.4.",
                                   quote(quorum->node().text)));
      } else if (option.rule != count::DefaultRule::must_beat) {
        quorum->refuse(
            "this \"quorum\" goes with \"rule: must-beat\" only. Set that, or remove the key.");
      }
    }
    fields.finish();
  } else {
    option.name = value.name().value_or("");
  }
  if (entrants.empty() || option.name.empty()) return option;

  std::vector<std::string> names;
  for (const ballot::Entrant& entrant : entrants) {
    if (entrant.withdrawn) continue;
    if (ballot::goes_by(entrant, option.name)) return {entrant.name, option.rule, option.quorum};
    names.push_back(entrant.name);
  }
  value.refuse(fmt::format("the default option {} must stand among the \"candidates\".{}",
                           quote(option.name), did_you_mean(option.name, names)));
  return option;
}

std::map<std::string, std::int64_t> read_sitting(const Value& value, const Entrants& entrants) {
  std::map<std::string, std::int64_t> sitting;
  if (value.node().kind != Node::Kind::map) {
    value.refuse("\"sitting\" must give each group its number of members, as in {Acme: 1}.");
    return sitting;
  }
  const std::vector<Node>& items = value.node().items;
  for (std::size_t i = 0; i + 1 < items.size(); i += 2) {
    const Value key = value.child(items[i], "sitting");
    const std::string group = usual_spelling(key.name().value_or(""), entrants);
    const std::int64_t members = value.child(items[i + 1], group).whole(0).value_or(0);
    if (members > INT32_MAX) key.refuse("no body has so many sitting members. Correct the number.");
    if (!sitting.emplace(group, members).second) {
      key.refuse(fmt::format("{} is under \"sitting\" twice. Remove one.", quote(group)));
    }
  }
  return sitting;
}

}  // namespace

void read_entrant_bylaws(Fields& fields, const Entrants& earlier, ballot::Entrant& entrant) {
  if (const auto majority = fields.optional("majority"))
    entrant.majority = read_majority(*majority);
  const auto groups = fields.optional("groups");
  if (!groups) return;
  constexpr std::size_t most_groups = max_candidates;
  if (groups->node().items.size() > most_groups) {
    return groups->refuse(fmt::format("a candidate can be in at most {} groups.", most_groups));
  }
  for (const std::string& given : groups->names()) {
    const std::string group = usual_spelling(usual_spelling(given, {entrant}), earlier);
    if (std::ranges::count(entrant.groups, group) == 0) entrant.groups.push_back(group);
  }
}

Seating read_seating(Fields& fields, const Contest& contest) {
  const Entrants& entrants = contest.candidates;
  Seating seating;
  if (const auto terms = fields.optional("terms")) {
    seating.terms = terms->names();
    if (seating.terms.size() != contest.seats && terms->node().kind == Node::Kind::list) {
      terms->refuse(
          fmt::format("\"terms\" lists {} for {}. Give one for each seat, in order of election.",
                      counted(std::ssize(seating.terms), "term"),
                      counted(static_cast<std::int64_t>(contest.seats), "seat")));
    }
  }
  if (const auto places = fields.optional("places")) {
    const std::string text = fold(places->exact_text().value_or("all"));
    const std::int64_t number = text == "all" ? INT64_MAX : parse_whole(text).value_or(0);
    seating.places = std::min(as_size(number), Seating::all_places);
    if (number == 0) {
      places->refuse(
          fmt::format("\"places\" must be all, or a number from 1, but has {}.", quote(text)));
    }
  }
  if (const auto cap = fields.optional("cap")) {
    seating.cap = cap->whole(1).value_or(1);
    if (std::ranges::all_of(entrants, [](const auto& entrant) { return entrant.groups.empty(); })) {
      cap->refuse(
          "a \"cap\" needs candidates with groups, as in {name: Ines Vale, groups: [Acme]}.");
    }
  }
  if (const auto sitting = fields.optional("sitting")) {
    seating.sitting = read_sitting(*sitting, entrants);
    if (!seating.cap) sitting->refuse("\"sitting\" does nothing without a \"cap\". Add that.");
  }
  if (const auto option = fields.optional("default_option")) {
    seating.default_option = read_default_option(*option, entrants);
  }

  const auto& option = seating.default_option;
  const bool must_beat = option && option->rule == count::DefaultRule::must_beat;
  for (const ballot::Entrant& entrant : entrants) {
    if (entrant.majority == Ratio{} || (must_beat && entrant.name != option->name)) continue;
    fields.optional("candidates")
        ->refuse(fmt::format(
            "{} has a \"majority\", which is over a default option other than itself. Add "
            "\"default_option: {{name: ..., rule: must-beat}}\", or remove the majority.",
            quote(entrant.name)));
  }
  return seating;
}

}  // namespace stablevote::spec
