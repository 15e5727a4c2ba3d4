#include "page/form.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "spec/reader.hpp"
#include "spec/writer.hpp"
#include "spec/yaml.hpp"

namespace stablevote::page {
namespace {

using About = Question::About;

Json json_of(const spec::Node& node) {
  using Kind = spec::Node::Kind;
  if (node.kind != Kind::list && node.kind != Kind::map) return node.text;
  Json json = node.kind == Kind::list ? Json::array() : Json::object();
  for (std::size_t i = 0; i < node.items.size(); ++i) {
    if (node.kind == Kind::list) json.push_back(json_of(node.items[i]));
    if (node.kind == Kind::map && i % 2 == 1) json[node.items[i - 1].text] = json_of(node.items[i]);
  }
  return json;
}

// A source's keys may be empty on purpose, as the header of a column can be.
bool prune(Json& json) {
  if (json.is_string()) return trim(json.get_ref<const std::string&>()).empty();
  for (auto at = json.begin(); json.is_structured() && at != json.end();) {
    const bool kept =
        json.is_object() && (at.key() == "sources" || at.key() == "rulings") && !at->empty();
    at = !kept && prune(*at) ? json.erase(at) : std::next(at);
  }
  return json.empty();
}

void drop_unless(bool applies, Json& holder, const char* key) {
  if (!applies) holder.erase(key);
}

// A list gains the new items. Any other key takes the new value.
void set_keys(const Json& keys, Json& holder) {
  for (const auto& [key, value] : keys.items()) {
    if (key != "blank_labels") holder[key] = Json();
    if (!value.is_array()) holder[key] = value;
    for (const Json& item : value.is_array() ? value : Json::array()) holder[key].push_back(item);
  }
}

// These say how a file is stored, so all the contests in it share them.
bool is_of_the_file(const Json& keys) {
  return std::ranges::any_of(
      std::array{"format", "encoding", "header_row", "blt_dialect", "newest_first", "unfinished"},
      [&](const char* key) { return keys.contains(key); });
}

Json answers_about_name(const std::string& name, const spec::Contest& contest, bool promised) {
  std::vector<std::pair<std::size_t, std::string>> by_likeness;
  for (const ballot::Entrant& entrant : contest.candidates)
    by_likeness.emplace_back(edit_distance(name, entrant.name), entrant.name);
  std::ranges::sort(by_likeness);
  Json answers = Json::array();
  for (const auto& [distance, candidate] : by_likeness) {
    answers.push_back({{"words", candidate}, {"keys", {{"for", candidate}}}});
  }
  const std::string caveat = promised ? " (this changes the published rules)" : "";
  answers.push_back(
      {{"words", "A further candidate" + caveat}, {"keys", {{"among", "candidates"}}}});
  answers.push_back({{"words", "Nobody: pass over that mark" + caveat},
                     {"keys", {{"among", "write_in_labels"}}}});
  return answers;
}

void answer_about_name(const Json& answer, Json& form, Json& contest) {
  const Json &question = answer.at("question"), &keys = answer.at("keys"),
             &name = question.at("subject");
  if (keys.contains("among")) return contest[keys["among"].get<std::string>()].push_back(name);
  if (question.at("ruling")) {
    return form["rulings"].push_back({{"contest", contest.at("id")},
                                      {"alias", name},
                                      {"for", keys.at("for")},
                                      {"reason", answer.at("reason")}});
  }
  for (Json& candidate : contest.at("candidates")) {
    if (candidate.at("name") == keys.at("for")) return candidate["aliases"].push_back(name);
  }
}

void answer_about_source(const Json& answer, const Json& keys, Json& form, const Json& id) {
  const Json& question = answer.at("question");
  const std::string path = question.at("path");
  if (question.at("ruling")) {
    Json ruling = {{"read", keys}, {"reason", answer.at("reason")}};
    if (!is_of_the_file(keys)) ruling["contest"] = id;
    if (!path.empty()) ruling["file"] = path;
    return form["rulings"].push_back(ruling);
  }
  for (Json& contest : form.at("contests")) {
    if (!contest.contains("sources") || (contest.at("id") != id && !is_of_the_file(keys))) continue;
    for (Json& source : contest["sources"]) {
      if (path.empty() ? contest.at("id") == id : source.at("path") == path) set_keys(keys, source);
    }
  }
}

}  // namespace

Json form_of(const spec::Spec& spec) {
  Json form = json_of(spec::parse_yaml("the rules", spec::write_spec(spec)));
  for (Json& contest : form["contests"]) {
    if (!contest.contains("candidates")) contest["candidates"] = Json::array();
    for (Json& candidate : contest["candidates"]) {
      if (candidate.is_string()) candidate = {{"name", candidate}};
    }
  }
  return form;
}

spec::Spec spec_of(Json form) {
  prune(form);
  if (!form["election"].is_object()) throw bad_input("Give the election a name.");
  drop_unless(form["election"].contains("/roll/path"_json_pointer), form["election"], "roll");
  for (Json& contest : form["contests"]) {
    drop_unless(contest.contains("/default_option/name"_json_pointer), contest, "default_option");
    if (!contest.contains("tiebreak")) continue;
    Json& tiebreak = contest["tiebreak"];
    const std::string method = tiebreak.value("method", "lot");
    for (const char* key : {"seed", "seed_source"}) drop_unless(method == "lot", tiebreak, key);
    drop_unless(method == "order", tiebreak, "order");
  }
  try {
    return spec::read_spec("", form.dump());
  } catch (const Error& error) {
    // The user has seen no lines or columns.
    std::vector<std::string> problems;
    for (const std::string_view line : split(error.what(), "\n")) {
      problems.push_back("In the rules, " +
                         std::string(line.substr(line.starts_with(',') ? line.find(": ") + 2 : 0)));
    }
    throw bad_input("{}", join(problems, "\n"));
  }
}

Json question_json(const Question& question, const spec::Spec& spec, std::size_t contest,
                   bool promised) {
  constexpr std::array abouts{"source", "rules", "election", "name"};
  constexpr std::array lists{"", "columns", "rank_labels", "candidates"};
  const spec::Contest& asked = spec.contests.at(contest);
  Json answers = question.about == About::name
                     ? answers_about_name(question.subject, asked, promised)
                     : Json::array();
  for (const auto& [words, keys] : question.answers) {
    answers.push_back(
        {{"words", words}, {"keys", json_of(spec::parse_yaml("an answer", '{' + keys + '}'))}});
  }
  Json items = Json::array();
  for (const auto& [words, value] : question.items)
    items.push_back({{"words", words}, {"value", value}});
  const bool titled = spec.contests.size() > 1 && question.about != About::election;
  return {
      {"title", !titled               ? ""
                : asked.title.empty() ? asked.id
                                      : asked.title},
      {"words", question.words},
      {"answers", answers},
      {"list", lists.at(static_cast<std::size_t>(question.list))},
      {"items", items},
      {"ruling", promised && (question.about == About::source || question.about == About::name)},
      {"about", abouts.at(static_cast<std::size_t>(question.about))},
      {"contest", contest},
      {"path", question.path},
      {"subject", question.subject}};
}

void apply_answer(const Json& answer, Json& form) {
  const Json& question = answer.at("question");
  Json& contest = form.at("contests").at(question.at("contest").get<std::size_t>());
  const std::string about = question.at("about");
  const Json keys = answer.contains("items")
                        ? Json{{question.at("list").get<std::string>(), answer["items"]}}
                        : answer.at("keys");
  if (question.at("ruling") && !keys.contains("among") &&
      trim(answer.value("reason", "")).empty()) {
    throw bad_input("Give the reason for this ruling. It goes on the certificate.");
  }
  if (about == "name") return answer_about_name(answer, form, contest);
  if (about == "election") return set_keys(keys, form.at("election"));
  if (about == "rules") return set_keys(keys, contest["rules"]);
  if (keys.contains("candidates")) return set_keys(keys, contest);
  answer_about_source(answer, keys, form, Json(contest.at("id")));
}

}  // namespace stablevote::page
