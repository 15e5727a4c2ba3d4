// Holds every row of a table to what its sample showed. Rows that are no ballots stop here, and
// none does so unsaid.
#pragma once

#include <deque>

#include "detect/clutter.hpp"
#include "detect/copies.hpp"
#include "detect/glossary.hpp"
#include "detect/watch.hpp"

namespace stablevote::detect {

class Screen {
 public:
  enum class Kind { skipped, blank, ballot, unfinished };

  Screen(const Table& table, input::Notes& notes);

  void add_contest(const Settled& settled, const Glossary& glossary);

  // Gives a ballot's row a cell for each column. `times` is set if it stands for several ballots.
  Kind take(syntax::Row& row, std::int64_t& times) {
    const Clutter::Kind kind = clutter_.kind(row.cells);
    if (kind != Clutter::Kind::ballot) return skip(row, kind);
    return row.cells.size() == plain_length_ ? Kind::ballot : look_closer(row, times);
  }

  // Throws if the whole table shows the sample to have misled.
  void finish();

  // The first few rows of text above, among or below the ballots, for the officer's eyes alone.
  const std::vector<std::string>& asides() const { return asides_; }

 private:
  struct Watched {
    const Settled& settled;
    const Glossary& glossary;
    Watch watch;
  };

  Kind look_closer(syntax::Row& row, std::int64_t& times);
  Kind skip(const syntax::Row& row, Clutter::Kind kind);
  void set_aside(RowCount& count, std::int64_t place, const std::string& text);
  void check_totals(const syntax::Row& row) const;
  void end_gap(const syntax::Row& row);
  void fit_to_width(syntax::Row& row, std::int64_t& times);
  void check_label(const syntax::Row& row);
  bool is_note(Cells cells) const;
  void check_constant(const syntax::Row& row);
  Kind check_flags(const syntax::Row& row);

  const Table& table_;
  input::Notes& notes_;
  Clutter clutter_;
  std::deque<Watched> contests_;
  std::vector<Watch*> watches_;  // those with anything to watch
  std::optional<Copies> copies_;

  std::optional<std::size_t> anchor_;
  bool labelled_ = true;   // the first column is no contest's
  bool numbered_ = false;  // and holds a number or a time for each ballot
  std::size_t usual_length_;
  std::size_t plain_length_ = 0;  // of a ballot that needs no closer look; 0 while all do
  std::vector<std::string_view> fitted_;
  std::optional<std::string> constant_;
  bool after_gap_ = false;
  bool any_ballot_ = false;

  RowCount titles_, empty_, pending_empty_, empty_inside_, ragged_, headers_, totals_, remarks_,
      notes_under_, unnumbered_;
  std::vector<RowCount> flagged_;
  std::vector<std::string> asides_;
};

}  // namespace stablevote::detect
