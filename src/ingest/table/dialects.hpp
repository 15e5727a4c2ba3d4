// What particular programs do in their tables. Each is in a file of its own under formats/, and
// leaves alone a table that is not its own.
#pragma once

#include <span>

#include "ingest/table/table.hpp"

namespace stablevote::ingest::table {

// These have several rows of header. If `rows` start with one, they make the table's columns from
// it and return the number of its rows; otherwise 0.
std::size_t qualtrics(Table& table, std::span<const KeptRow> rows);
std::size_t surveymonkey(Table& table, std::span<const KeptRow> rows);

void civs(Table& table);
void clear_ballot(Table& table);
void ess(Table& table);
void google_forms(Table& table);
void microsoft_forms(Table& table);
void rctab(Table& table);
void stablevoting_org(Table& table);

// Whether a row of numbers names stablevoting.org's candidates, rather than ranks them.
bool is_stablevoting_header(std::span<const KeptRow> rows);

// CIVS writes "4X" before a ballot that stands for four. Takes it off the cell.
std::optional<std::int64_t> take_multiplier(std::string_view& cell);

}  // namespace stablevote::ingest::table
