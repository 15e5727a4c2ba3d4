// Groups a table's columns into questions, and finds which way round each one is.
#pragma once

#include "ingest/table/roles.hpp"
#include "ingest/table/table.hpp"

namespace stablevote::ingest::table {

using Columns = std::vector<std::size_t>;

// A table as one contest of the spec sees it: its keys and its candidates both help.
struct View {
  const Table& table;
  const spec::Source& source;
  const ballot::BallotBox& box;
  const Roles& roles;

  const Column& column(std::size_t c) const { return table.columns[c]; }
  bool lists_candidates() const { return !box.setup().entrants.empty(); }
};

// In the order of their first columns.
std::vector<Question> find_questions(const View& view);

// The question that these columns make, where the spec gives them.
Question question_of(const View& view, const Columns& columns);

// The steps of find_questions() that have files of their own.
Question headerless_question(const View& view, const Columns& columns);
std::vector<Question> loose_questions(const View& view, Columns columns);
Question list_question(const View& view, std::size_t column);

Columns columns_of(const Question& question);

}  // namespace stablevote::ingest::table
