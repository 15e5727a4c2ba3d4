// Who is meant by each name. Names match after fold() and through aliases, and in no other way.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "ballot/entrant.hpp"
#include "ballot/marks.hpp"

namespace stablevote::ballot {

// A candidate, standing or withdrawn, numbered in the order first met.
using Person = std::uint16_t;

struct Meaning {
  enum class Kind : std::uint8_t { standing, withdrawn, write_in, unknown, overvote };

  Kind kind = Kind::unknown;
  Person person = 0;  // if standing or withdrawn
};

// What a label stands for.
struct Spelling {
  std::string name;  // tidy()
  std::string id;
  bool declared = false;    // in a file's own list
  std::string first_place;  // of a mark
};

class Roster {
 public:
  Roster(const std::vector<Entrant>& entrants, const std::vector<std::string>& write_in_labels);

  void begin_file(const std::string& name);
  Label label(std::string_view name, std::string_view id);
  Label declare(std::string_view name, std::string_view id, bool withdrawn);
  bool knows(std::string_view name) const;

  bool from_spec() const { return from_spec_; }
  std::size_t people() const { return people_.size(); }
  const std::vector<Meaning>& meanings() const { return meanings_; }     // by label
  const std::vector<Spelling>& spellings() const { return spellings_; }  // by label

  // True if any is the first with its label, whose place should then be noted.
  bool count_marks(std::span<const Mark> marks, std::int64_t times) {
    std::uint64_t* const by_label = marks_.data();
    bool first = false;
    for (const Mark mark : marks) {
      first |= by_label[mark.label] == 0;
      by_label[mark.label] += times;
    }
    return first;
  }
  void note_first_places(std::span<const Mark> marks, const std::string& place);
  std::int64_t marks(Label label) const { return static_cast<std::int64_t>(marks_[label]); }

  struct Listed {
    Person person;
    std::string name;
    bool withdrawn;
    bool declared;  // by the spec or a file, rather than named on ballots alone
    std::uint64_t marks;
  };
  // Declared candidates in their order, then the others sorted. Nothing in it depends on the order
  // of the ballots.
  std::vector<Listed> listing() const;

 private:
  Meaning resolve(const Spelling& spelling);
  Person add_person(Entrant entrant);
  Meaning meaning_of(Person person) const;
  void withdraw(Label label);

  bool from_spec_;
  std::string file_;
  std::vector<Entrant> people_;
  std::vector<Person> declared_;
  std::multimap<std::string, Person> by_name_;  // keys are fold(); a spec may list namesakes
  std::map<std::string, Person> by_alias_;
  std::set<std::string> write_ins_;
  std::set<std::string> declared_in_file_;

  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };
  std::unordered_map<std::string, Label, Hash, std::equal_to<>> labels_;
  std::string key_;
  std::vector<Meaning> meanings_;
  std::vector<Spelling> spellings_;
  std::vector<std::uint64_t> marks_;
};

}  // namespace stablevote::ballot
