// What each cell of a contest's columns means. Slow, and asked once for each distinct text.
#pragma once

#include <set>

#include "ingest/table/id_names.hpp"
#include "ingest/table/plan.hpp"

namespace stablevote::ingest::table {

class Interpreter {
 public:
  Interpreter(const Table& table, const Plan& plan, Job& job);

  // The part of each mark that the cell gives: its rank, or its label. The header gives the other.
  std::vector<ballot::Mark> marks(std::string_view cell, std::size_t column, std::int64_t place);

  // The label of a candidate whom the header names.
  ballot::Label declare(const std::string& candidate);

  // Whether the text would pass for a mark of this contest, going by those met so far.
  bool could_be_mark(std::string_view cell) const;

 private:
  std::vector<ballot::Mark> ranks(const std::string& text, const std::string& where) const;
  std::vector<ballot::Mark> names(std::string_view cell, const std::string& where);
  std::vector<std::string_view> several_names(std::string_view cell) const;
  std::optional<ballot::Label> name(std::string text, const std::string& where);
  ballot::Label write_in(const std::string& text);
  bool is_familiar(std::string_view name) const;

  const Table& table_;
  const Question& question_;
  const spec::Source& source_;
  ballot::BallotBox& box_;
  Job& job_;
  IdNames id_names_;
  std::set<std::string> blank_labels_;  // these are fold()
  std::set<std::string> sampled_;
  std::set<std::string> met_;
  std::map<std::string, std::string> id_of_name_;
};

}  // namespace stablevote::ingest::table
