// What the text of one cell can mean: a rank, a keyword, a heading or a list.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ballot/marks.hpp"

namespace stablevote::ingest::table {

using ballot::Rank;

// Runs of letters and runs of digits, folded: "BallotID 2" gives ballot, id and 2.
std::vector<std::string> words_of(std::string_view text);

// The words run together, so that "Ballot ID" and "ballot_id" compare equal.
std::string squash(std::string_view text);

// Whether `word` is one of the space-separated `list`.
bool among(std::string_view word, std::string_view list);

// Whether one of the words of `text` is among `list`.
bool mentions(std::string_view text, std::string_view list);

// Whether the words of `part` stand together, whole, in `text`.
bool has_phrase(std::string_view text, std::string_view part);

// Digits with a point or an exponent, as spreadsheets write numbers.
std::optional<Decimal> parse_number(std::string_view text);

struct RankLabel {
  Rank rank = 0;
  bool ordinal = false;  // "1st" or "First", which no candidate's number would be
  bool named = false;    // with a word such as "choice" or "rank"
  std::string rest;      // the text round it in a heading, which names the contest
};

// A whole cell: "1", "1.0", "1st", "First choice", "Rank 1", "1 (best)".
std::optional<RankLabel> parse_rank(std::string_view text);

// A heading with a rank in it: "Mayor 1st Choice Ward 2", "Mayor Choice 1 of 5 (226916)".
std::optional<RankLabel> parse_rank_heading(std::string_view text);

// Several ranks, as a checkbox grid gives them: "1;2" or "1st, 2nd". Empty if it is not that.
std::vector<Rank> parse_ranks(std::string_view text);

enum class Keyword {
  none,
  blank,     // in any table
  unranked,  // in place of a rank; in place of a name it could be a candidate
  undervote,
  overvote,
  no_opinion,
  write_in,
};
Keyword keyword(std::string_view text);

// The trimmed pieces, empty ones too.
std::vector<std::string_view> split(std::string_view text, std::string_view separator);

}  // namespace stablevote::ingest::table
