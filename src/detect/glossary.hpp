// What each text in a contest's columns means. Slow, and asked once for each distinct text.
#pragma once

#include <map>
#include <set>

#include "detect/direction.hpp"
#include "detect/keys.hpp"
#include "input/notes.hpp"

namespace stablevote::detect {

// Candidates' names by their ids, where ballots hold only the ids, as New York's do.
using IdNames = std::map<std::string, std::string, std::less<>>;

IdNames id_names(const std::string& file, const std::vector<KeptRow>& rows);
bool is_id_names_header(const KeptRow& row);

class Glossary {
 public:
  // Completes the keys: gives them this glossary, and says whom their headers name.
  Glossary(Settled& settled, const IdNames* names, input::Notes& notes);
  Glossary(const Glossary&) = delete;

  // Whether the text names someone in the spec, or in the cells so far.
  bool is_name(std::string_view text) const {
    return box_.knows(text) || met_.contains(fold(text));
  }

  // Names such as "Sat/Sun" that a ballot ranks beside their parts, and so are no ties. All fold().
  const std::set<std::string>& whole_names() const { return whole_names_; }

  const RankWords& rank_words() const { return rank_words_; }  // in the cells so far

 private:
  using Terms = std::vector<spec::Term>;

  Terms terms(std::string_view cell, std::size_t column, std::int64_t place);
  Terms ranks(const std::string& text, const std::string& where);
  std::vector<std::string_view> several_names(std::string_view cell) const;
  std::optional<spec::Term> name(std::string text, const std::string& where);
  spec::Term heading(const spec::Term& term);
  spec::Term write_in(const std::string& text);
  const std::string* name_of_id(std::string_view id) const;

  const Table& table_;
  const Race& race_;
  const spec::Source& source_;
  const ballot::BallotBox& box_;
  const IdNames* id_names_;
  input::Notes& notes_;

  Vocabulary vocabulary_;
  RankWords rank_words_;
  std::set<std::string> sampled_;  // all are fold()
  std::set<std::string> met_;
  std::set<std::string> whole_names_;
  std::map<std::string, std::string> id_of_name_;
};

}  // namespace stablevote::detect
