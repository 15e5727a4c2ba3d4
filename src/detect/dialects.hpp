// What particular programs do in their tables.
#pragma once

#include <span>

#include "detect/table.hpp"

namespace stablevote::detect {

// These are known by their header, which may be several rows. If `rows` start with one, they make
// the table's columns from it and return the number of its rows; otherwise 0.
std::size_t qualtrics(Table& table, std::span<const KeptRow> rows);
std::size_t surveymonkey(Table& table, std::span<const KeptRow> rows);
std::size_t dominion_csv(Table& table, std::span<const KeptRow> rows);
std::size_t engage(Table& table, std::span<const KeptRow> rows);

// Whether a row of numbers names stablevoting.org's candidates, rather than ranks them.
bool is_stablevoting_header(std::span<const KeptRow> rows);

// Tells the table what its program knows, once its header and values are taken.
void recognise_dialect(Table& table);

// The steps of that which have files of their own: mark_columns.cpp and questionnaires.cpp.
void clear_ballot(Table& table);
void dominion_one_header(Table& table);
void name_and_rank_columns(Table& table);
void bettervoting(Table& table);
void moodle(Table& table);

// Makes a column one of the program's own, which holds no marks.
void build_in(Column& column);

// A line of the kind that is uploaded to CIVS, such as "4X 2,1 -": ranks between commas or white
// space, "-" for no opinion, and perhaps a multiplier. Other cells are left as they are.
struct UploadLine {
  std::vector<std::string_view> ranks;
  std::optional<std::int64_t> times;
  bool spaced = false;  // some ranks had only white space between them
};
UploadLine upload_line(Cells cells);

}  // namespace stablevote::detect
