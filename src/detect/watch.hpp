// Follows the columns that a contest leaves out through the whole table, since a sample can miss
// their marks and a header can mislead. All that it keeps are sums, so no order of the rows can
// change its verdict.
#pragma once

#include <functional>
#include <unordered_map>

#include "detect/evidence.hpp"
#include "detect/keys.hpp"
#include "input/notes.hpp"
#include "syntax/cell_cache.hpp"

namespace stablevote::detect {

class Watch {
 public:
  explicit Watch(const Settled& settled);

  bool is_idle() const { return watched_.empty(); }
  void take(const syntax::Row& row);

  // Throws if a column that was left out looks like the contest's. `is_name` says whether a text is
  // one that the contest's own columns gave.
  void finish(const std::function<bool(std::string_view)>& is_name, input::Notes& notes) const;

 private:
  struct Text {
    Value value;
    std::int64_t rows = 0;
    std::int64_t as_next_choice = 0;  // on a ballot that lacks it and has no room for it
  };
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };
  struct Watched {
    std::size_t column;
    bool taken;               // for a candidate's, on the strength of the sample
    bool too_varied = false;  // to be marks
    std::unordered_map<std::string, Text, Hash, std::equal_to<>> texts;
    const Text* latest = nullptr;
    Fit fit;
    RowCount filled, on_blank;
  };

  void look_at_ballot(Cells cells);
  Text* text_of(Watched& watched, std::string_view cell) const;
  bool marks_spoilt(const Watched& watched) const;
  bool looks_like_ranks(const Watched& watched) const;
  bool looks_like_names(const Watched& watched,
                        const std::function<bool(std::string_view)>& is_name) const;

  const Settled& settled_;
  const Table& table_;
  Columns base_;  // the contest's
  Rank highest_ = 0;
  std::vector<Watched> watched_;
  syntax::CellCache<Rank> marks_;  // for a name, 1; for no mark, 0
  Ranks ranks_, beside_;           // of the current row
  std::int64_t rows_ = 0;
  std::int64_t blank_rows_ = 0;
};

}  // namespace stablevote::detect
