#include "spec/reader.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "spec/bylaws_reader.hpp"
#include "spec/fields.hpp"
#include "spec/ruling_reader.hpp"
#include "spec/source_reader.hpp"

namespace stablevote::spec {
namespace {

// A number of ballots, or a share of the eligible voters.
void read_quorum(const Value& value, Election& election) {
  const std::optional<std::int64_t> eligible = election.eligible_voters;
  std::string_view text = value.node().text;
  if (!text.ends_with('%')) {
    election.quorum = value.whole(1);
    if (eligible && election.quorum > eligible) {
      value.refuse("the quorum is more than \"eligible_voters\". Correct one of them.");
    }
    return;
  }
  text.remove_suffix(1);
  const auto percent = parse_decimal(trim(text));
  if (!percent || percent->units == 0 || percent->units > 100 * power_of_ten(percent->decimals)) {
    value.refuse(
        fmt::format("{} is not a share above 0% and up to 100%.", quote(value.node().text)));
  } else if (!eligible && !election.roll) {
    value.refuse(
        "a quorum in per cent needs \"eligible_voters\" or a \"roll\". Add one, or give a number.");
  } else {
    election.quorum_percent = percent;
    if (eligible) election = with_roll_of(*eligible, election);
  }
}

Election read_election(const Value& value) {
  Fields fields(value);
  Election election;
  if (const auto name = fields.required("name")) election.name = name->name().value_or("");
  election.organization = fields.name("organization");
  election.date = fields.name("date");
  if (const auto voters = fields.optional("eligible_voters")) {
    election.eligible_voters = voters->whole(1);
  }
  if (const auto roll = fields.optional("roll")) election.roll = read_roll(*roll);
  if (const auto quorum = fields.optional("quorum")) read_quorum(*quorum, election);
  election.contact = fields.name("contact");
  fields.word("repeat_votes", election.repeat_votes);
  if (const auto one = fields.optional("one_office_each")) {
    election.one_office_each = one->yes_or_no().value_or(false);
  }
  fields.finish();
  return election;
}

// Every name, alias and write-in label of a contest must mean one thing.
class Names {
 public:
  static constexpr std::size_t write_in = SIZE_MAX;

  void claim(const Value& where, const std::string& text, std::size_t owner,
             const std::string& meaning) {
    const auto [claim, is_new] = claims_.try_emplace(fold(text), Claim{owner, meaning});
    if (is_new || claim->second.owner == owner) return;
    where.refuse(fmt::format(
        "{} is {} here, but is already {}. Case and spacing do not tell names apart: change or "
        "remove one.",
        quote(text), meaning, claim->second.meaning));
  }

  std::optional<std::size_t> owner(const std::string& text) const {
    const auto claim = claims_.find(fold(text));
    if (claim == claims_.end() || claim->second.owner == write_in) return std::nullopt;
    return claim->second.owner;
  }

 private:
  struct Claim {
    std::size_t owner;
    std::string meaning;
  };
  std::map<std::string, Claim> claims_;
};

ballot::Entrant read_entrant(const Value& value, const std::vector<ballot::Entrant>& earlier) {
  if (value.node().kind != Node::Kind::map) return {value.name().value_or("")};
  Fields fields(value);
  ballot::Entrant entrant;
  if (const auto name = fields.required("name")) entrant.name = name->name().value_or("");
  if (const auto aliases = fields.optional("aliases")) entrant.aliases = aliases->names();
  if (const auto withdrawn = fields.optional("withdrawn")) {
    entrant.withdrawn = withdrawn->yes_or_no().value_or(false);
  }
  read_entrant_bylaws(fields, earlier, entrant);
  fields.finish();
  return entrant;
}

std::vector<ballot::Entrant> read_candidates(const Value& value, Names& names) {
  const std::vector<Value> items = value.list();
  if (items.size() > max_candidates) {
    throw past_limit("Line {} of the spec lists {} candidates; the limit is {}.", value.node().line,
                     items.size(), max_candidates);
  }
  if (items.empty() && value.node().kind == Node::Kind::list) {
    value.refuse(
        "\"candidates\" is empty. List them, or remove the key to take them from the files.");
  }
  std::vector<ballot::Entrant> entrants;
  for (const Value& item : items) {
    const ballot::Entrant& entrant = entrants.emplace_back(read_entrant(item, entrants));
    if (entrant.name.empty()) continue;
    // Namesakes pass only where ballots can reach each through aliases, as with candidacy ids.
    const auto earlier = names.owner(entrant.name);
    const bool namesake = earlier && entrants[*earlier].name == entrant.name &&
                          !entrants[*earlier].aliases.empty() && !entrant.aliases.empty();
    if (!namesake) names.claim(item, entrant.name, entrants.size() - 1, "a candidate's name");
    for (const std::string& alias : entrant.aliases) {
      names.claim(item, alias, entrants.size() - 1, "an alias of " + quote(entrant.name));
    }
  }
  return entrants;
}

ballot::Rules read_rules(const Value& value) {
  Fields fields(value);
  ballot::Rules rules;
  if (const auto unranked = fields.optional("unranked")) {
    rules.unranked = unranked->word<ballot::Unranked>();
  }
  ballot::each_marking_rule(rules, [&](const char* key, auto& rule) { fields.word(key, rule); });
  fields.finish();
  return rules;
}

// Where the spec lists the candidates, the order comes back in their own names.
std::vector<std::string> read_order(const Value& value, const Contest& contest,
                                    const Names& names) {
  std::vector<std::string> candidates;
  for (const auto& entrant : contest.candidates) candidates.push_back(entrant.name);
  std::vector<std::string> order;
  std::set<std::string> listed;
  for (const Value& item : value.list()) {
    auto name = item.name();
    if (!name) continue;
    if (const auto owner = names.owner(*name)) {
      name = candidates[*owner];
    } else if (!candidates.empty()) {
      item.refuse(
          fmt::format("{} is not a candidate.{}", quote(*name), did_you_mean(*name, candidates)));
    }
    if (!listed.insert(fold(*name)).second) {
      item.refuse(fmt::format("{} is in the order twice. Remove one.", quote(*name)));
    }
    order.push_back(*name);
  }
  for (const auto& entrant : contest.candidates) {
    if (entrant.withdrawn || listed.contains(fold(entrant.name))) continue;
    value.refuse(fmt::format("the order lacks {}. List every candidate.", quote(entrant.name)));
  }
  return order;
}

void read_tiebreak(const Value& value, Contest& contest, const Names& names) {
  using Method = count::Tiebreak::Method;
  Fields fields(value);
  count::Tiebreak& tiebreak = contest.tiebreak;
  fields.word("method", tiebreak.method);
  const auto key_of = [&](Method method, const std::string& key) {
    auto given = method == Method::order && tiebreak.method == method ? fields.required(key)
                                                                      : fields.optional(key);
    if (given && tiebreak.method != method) {
      given->refuse(
          fmt::format("\"{}\" goes with \"method: {}\" only. Set that, or remove the key.", key,
                      word_for(method)));
    }
    return given;
  };
  if (const auto seed = key_of(Method::lot, "seed")) {
    tiebreak.seed = seed->exact_text().value_or("");
    if (tiebreak.seed != printable(tiebreak.seed)) {
      seed->refuse("the seed holds a line break or control character. Write it on one line.");
    }
  }
  if (const auto source = key_of(Method::lot, "seed_source")) {
    contest.seed_source = source->name().value_or("");
  }
  if (const auto order = key_of(Method::order, "order")) {
    tiebreak.order = read_order(*order, contest, names);
  }
  fields.finish();
}

Contest read_contest(const Value& value, std::set<std::string>& ids) {
  Fields fields(value);
  Contest contest;
  if (const auto id = fields.required("id"); id && id->name()) {
    contest.id = *id->name();
    if (!is_contest_id(contest.id)) {
      id->refuse(fmt::format(
          "{} cannot be an id, which names files. Use up to 64 of a-z, 0-9, \"-\", \"_\" and "
          "\".\", starting with a letter or digit, and put the full name in \"title\".",
          quote(contest.id)));
    } else if (!ids.insert(fold(contest.id)).second) {
      id->refuse(fmt::format("two contests have the id {}. Change one.", quote(contest.id)));
    }
  }
  contest.title = fields.name("title");
  if (const auto seats = fields.optional("seats")) {
    contest.seats = as_size(seats->whole(1).value_or(1));
    if (contest.seats > max_candidates) {
      seats->refuse(fmt::format("there can be at most {} seats.", max_candidates));
    }
  }
  fields.word("method", contest.method);
  fields.word("walk", contest.walk);

  Names names;
  if (const auto list = fields.optional("candidates")) {
    contest.candidates = read_candidates(*list, names);
  }
  if (const auto labels = fields.optional("write_in_labels")) {
    contest.write_in_labels = labels->names();
    for (const std::string& label : contest.write_in_labels) {
      names.claim(*labels, label, Names::write_in, "a write-in label");
    }
  }
  contest.seating = read_seating(fields, contest);
  if (const auto rules = fields.optional("rules")) contest.rules = read_rules(*rules);
  if (const auto tiebreak = fields.optional("tiebreak")) read_tiebreak(*tiebreak, contest, names);
  if (const auto sources = fields.optional("sources")) {
    contest.sources = read_sources(*sources);
    check_best_rank(*sources, contest);
  }
  fields.finish();
  return contest;
}

std::vector<Signer> read_signers(const Value& value) {
  std::vector<Signer> signers;
  std::set<std::string> fingerprints;
  for (const Value& item : value.list()) {
    Fields fields(item);
    Signer& signer = signers.emplace_back();
    if (const auto name = fields.required("name")) signer.name = name->name().value_or("");
    signer.role = fields.name("role");
    if (const auto key = fields.required("fingerprint")) {
      signer.fingerprint = key->digest().value_or("");
      if (!signer.fingerprint.empty() && !fingerprints.insert(signer.fingerprint).second) {
        key->refuse("two signers have this key. Each needs their own (stablevote keygen).");
      }
    }
    fields.finish();
  }
  return signers;
}

}  // namespace

bool is_contest_id(std::string_view id) {
  const auto plain = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; };
  return !id.empty() && id.size() <= 64 && plain(id.front()) &&
         std::all_of(id.begin(), id.end(),
                     [&](char c) { return plain(c) || c == '-' || c == '_' || c == '.'; });
}

Spec read_spec(const std::string& file, std::string_view bytes, Quotes quotes) {
  const Node root = parse_yaml(file, bytes, quotes);
  Problems problems(file);
  Fields fields(Value(root, "the spec", problems));
  Spec spec;

  if (const auto version = fields.required("spec_version"); version && version->whole(1) > 1) {
    version->refuse("this program reads \"spec_version: 1\". Use a later release of stablevote.");
    problems.throw_if_any();
  }
  if (const auto election = fields.required("election")) spec.election = read_election(*election);
  if (const auto contests = fields.required("contests")) {
    std::set<std::string> ids;
    for (const Value& item : contests->list()) spec.contests.push_back(read_contest(item, ids));
    if (spec.contests.empty() && contests->node().kind == Node::Kind::list) {
      contests->refuse("\"contests\" is empty. Add one.");
    }
  }
  if (const auto signers = fields.optional("signers")) spec.signers = read_signers(*signers);
  spec.signatures_required = spec.signers.size();
  if (const auto required = fields.optional("signatures_required")) {
    spec.signatures_required = as_size(required->whole(1).value_or(0));
    if (spec.signatures_required > spec.signers.size()) {
      required->refuse("more signatures are required than \"signers\" lists. Add the signers.");
    }
  }
  if (const auto list = fields.optional("rulings"))
    spec.rulings = read_rulings(*list, spec.contests);
  fields.finish();
  problems.throw_if_any();
  return spec;
}

}  // namespace stablevote::spec
