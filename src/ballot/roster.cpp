#include "ballot/roster.hpp"

#include <algorithm>
#include <tuple>

#include "base/error.hpp"
#include "base/pairwise.hpp"
#include "base/text.hpp"

namespace stablevote::ballot {
namespace {

constexpr std::size_t max_spellings = 100'000;
constexpr std::size_t max_name_bytes = 1'000;

using Kind = Meaning::Kind;

bool names_person(Meaning meaning) {
  return meaning.kind == Kind::standing || meaning.kind == Kind::withdrawn;
}

}  // namespace

Roster::Roster(const std::vector<Entrant>& entrants,
               const std::vector<std::string>& write_in_labels)
    : from_spec_(!entrants.empty()),
      meanings_{{Kind::overvote}, {Kind::write_in}},  // lost_names, unnamed_write_in
      spellings_(2),
      marks_(2) {
  for (const Entrant& entrant : entrants) declared_.push_back(add_person(entrant));
  for (const std::string& label : write_in_labels) write_ins_.insert(fold(label));
}

void Roster::begin_file(const std::string& name) {
  file_ = name;
  declared_in_file_.clear();
}

Person Roster::add_person(Entrant entrant) {
  if (people_.size() == max_candidates) {
    throw past_limit(
        "{}: {} is one more than the limit of {} candidates. If not all these names are "
        "candidates, list those who are in the spec.",
        file_, quote(entrant.name), max_candidates);
  }
  const auto person = static_cast<Person>(people_.size());
  by_name_.emplace(fold(entrant.name), person);
  for (const std::string& alias : entrant.aliases) by_alias_.emplace(fold(alias), person);
  people_.push_back(std::move(entrant));
  return person;
}

Meaning Roster::meaning_of(Person person) const {
  return {people_[person].withdrawn ? Kind::withdrawn : Kind::standing, person};
}

Meaning Roster::resolve(const Spelling& spelling) {
  const std::string name = fold(spelling.name);
  const std::string id = fold(spelling.id);
  for (const std::string& key : {id, name}) {
    if (const auto alias = by_alias_.find(key); alias != by_alias_.end()) {
      return meaning_of(alias->second);
    }
  }
  if (write_ins_.contains(name)) return {Kind::write_in};
  if (by_name_.count(name) > 1) {
    throw bad_input(
        "{}: {} could be any of the candidates of that name. In the spec, give them different "
        "names, or make them one candidate with several aliases.",
        file_, quote(spelling.name));
  }
  if (const auto found = by_name_.find(name); found != by_name_.end()) {
    return meaning_of(found->second);
  }
  if (write_ins_.contains(id)) return {Kind::write_in};
  if (from_spec_) return {Kind::unknown};

  if (name.empty()) throw bad_input("{}: a candidate has no name. Give them one.", file_);
  if (name.size() > max_name_bytes) {
    throw past_limit("{}: the name {} is longer than the limit of {} bytes.", file_,
                     quote(spelling.name), max_name_bytes);
  }
  return meaning_of(add_person({spelling.name}));
}

Label Roster::label(std::string_view name, std::string_view id) {
  const std::string_view key = id.empty() ? name : key_.assign(name).append(1, '\0').append(id);
  if (const auto known = labels_.find(key); known != labels_.end()) return known->second;

  if (labels_.size() == max_spellings) {
    throw past_limit(
        "{}: the ballots hold more than the limit of {} different names. Check that the right "
        "columns are being read.",
        file_, grouped_number(max_spellings));
  }
  Spelling spelling{tidy(name), tidy(id)};
  if (spelling.name.empty()) spelling.name = spelling.id;
  const auto label = static_cast<Label>(meanings_.size());
  meanings_.push_back(resolve(spelling));
  spellings_.push_back(std::move(spelling));
  marks_.push_back(0);
  labels_.emplace(key, label);
  return label;
}

Label Roster::declare(std::string_view name, std::string_view id, bool withdrawn) {
  const std::size_t people_before = people();
  const Label declared = label(name, id);
  Spelling& spelling = spellings_[declared];
  spelling.declared = true;
  const Meaning meaning = meanings_[declared];

  if (names_person(meaning)) {
    const std::string folded_id = fold(id);
    const bool by_id = by_alias_.contains(folded_id);
    if (!declared_in_file_.insert(by_id ? '\0' + folded_id : fold(spelling.name)).second) {
      throw bad_input(
          "{} lists two candidates called {}. {}", file_.empty() ? "The source" : file_,
          quote(spelling.name),
          id.empty() ? "Their votes cannot be told apart: give them different names in the file."
                     : fmt::format("List the candidates in the spec, with each one's id (here {}) "
                                   "among their aliases.",
                                   quote(id)));
    }
    if (std::find(declared_.begin(), declared_.end(), meaning.person) == declared_.end()) {
      declared_.push_back(meaning.person);
    }
  }

  // Withdrawal changes how ballots are judged, so it cannot start or stop part of the way through.
  const bool known_standing = meaning.kind == Kind::standing && people() == people_before;
  const bool known_withdrawn = meaning.kind == Kind::withdrawn && !from_spec_;
  if (withdrawn ? known_standing : known_withdrawn) {
    throw bad_input(
        "{} has {} as {}, but {} does not. If they withdrew, list them in the spec with "
        "\"withdrawn: true\".",
        file_, quote(spelling.name), withdrawn ? "withdrawn" : "standing",
        from_spec_ ? "the spec" : "another file");
  }
  if (withdrawn) withdraw(declared);
  return declared;
}

void Roster::withdraw(Label label) {
  Meaning& meaning = meanings_[label];
  if (meaning.kind == Kind::write_in) return;
  if (meaning.kind == Kind::unknown) meaning.person = add_person({spellings_[label].name});
  meaning.kind = Kind::withdrawn;
  people_[meaning.person].withdrawn = true;
}

bool Roster::knows(std::string_view name) const {
  const std::string key = fold(name);
  return by_alias_.contains(key) || write_ins_.contains(key) ||
         (from_spec_ && by_name_.contains(key));
}

void Roster::note_first_places(std::span<const Mark> marks, const std::string& place) {
  for (const Mark mark : marks) {
    if (spellings_[mark.label].first_place.empty()) spellings_[mark.label].first_place = place;
  }
}

std::vector<Roster::Listed> Roster::listing() const {
  // Where the spec does not spell a name, a file's list does; failing that, most voters.
  std::vector<std::map<std::string, std::pair<bool, std::uint64_t>>> usage(people());
  std::vector<std::uint64_t> marked(people());
  for (Label label = 0; label < meanings_.size(); ++label) {
    if (!names_person(meanings_[label])) continue;
    auto& [declared, marks] = usage[meanings_[label].person][spellings_[label].name];
    declared |= spellings_[label].declared;
    marks += marks_[label];
    marked[meanings_[label].person] += marks_[label];
  }

  std::vector<Listed> list;
  std::vector<std::size_t> position(people(), people());
  for (std::size_t i = 0; i < declared_.size(); ++i) position[declared_[i]] = i;
  for (Person person = 0; person < static_cast<Person>(people()); ++person) {
    const auto usual =
        std::max_element(usage[person].begin(), usage[person].end(),
                         [](const auto& a, const auto& b) { return a.second < b.second; });
    list.push_back({person, from_spec_ ? people_[person].name : usual->first,
                    people_[person].withdrawn, position[person] < people(), marked[person]});
  }
  std::sort(list.begin(), list.end(), [&](const Listed& a, const Listed& b) {
    return std::tie(position[a.person], a.name) < std::tie(position[b.person], b.name);
  });
  return list;
}

}  // namespace stablevote::ballot
