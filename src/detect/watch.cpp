#include "detect/watch.hpp"

#include <algorithm>

#include "detect/questions.hpp"

namespace stablevote::detect {
namespace {

constexpr std::size_t most_texts = 2 * max_candidates;

// "Late" is a teller's note, but the same word in a sentence is a voter's.
bool is_brief(std::string_view text) { return words_of(text).size() <= 3; }

bool says_spoilt(std::string_view text) {
  const std::string run = squash(text);
  const auto holds = [&](std::string_view phrase) { return run.find(phrase) != npos; };
  if (text.find('@') != npos) return false;
  return mentions(text, lists::spoilt) ||
         (is_brief(text) && mentions(text, lists::spoilt_in_short)) ||
         std::ranges::any_of(split(lists::spoilt_phrases, " "), holds);
}

bool asks_validity(std::string_view header) {
  return mentions(header, lists::eligibility) || among(squash(header), lists::statuses) ||
         (is_brief(header) && mentions(header, lists::eligibility_in_short));
}

}  // namespace

Watch::Watch(const Settled& settled) : settled_(settled), table_(settled.view.table) {
  const View& view = settled.view;
  const Race& race = settled.race;
  if (race.fields.empty() || race.shape == Shape::mark_columns) return;
  for (std::size_t c = 0; c < table_.columns.size(); ++c) {
    const bool sure = race.has(c) && (view.is_free(c) || !view.listed.empty());
    if (race.has(c)) base_.push_back(c);
    if (!sure && !view.keyed[c] && !view.column(c).built_in &&
        (view.column(c).question.empty() || race.has(c)) &&
        std::ranges::count(settled.other_races, c) == 0) {
      watched_.push_back({c, race.has(c)});
    }
  }
  highest_ = highest_likely(table_, base_);
}

void Watch::look_at_ballot(Cells cells) {
  const bool by_rank = settled_.race.shape == Shape::candidate_columns;
  ranks_.clear();
  for (const std::size_t c : base_) {
    const Rank rank = marks_.get(cells[c], [&](std::string_view cell) -> Rank {
      const Value value = table_.vocabulary.value(cell);
      return by_rank ? value.rank : value.kind >= Value::Kind::rank;
    });
    if (rank != 0) ranks_.push_back(rank);
  }
}

Watch::Text* Watch::text_of(Watched& watched, std::string_view cell) const {
  if (watched.too_varied) return nullptr;
  auto text = watched.texts.find(cell);
  if (text != watched.texts.end()) return &text->second;
  watched.too_varied = watched.texts.size() == most_texts;
  return &watched.texts.emplace(cell, Text{table_.vocabulary.value(cell)}).first->second;
}

void Watch::take(const syntax::Row& row) {
  look_at_ballot(row.cells);
  ++rows_;
  blank_rows_ += ranks_.empty();
  beside_.clear();
  for (Watched& watched : watched_) {
    const std::string_view cell = trim(row.cells[watched.column]);
    Text* text = cell.empty() ? nullptr : text_of(watched, cell);
    watched.latest = settled_.race.shape == Shape::candidate_columns ? text : nullptr;
    if (cell.empty() || (text && text->value.kind < Value::Kind::rank)) continue;
    watched.filled.add(row.place);
    if (ranks_.empty()) watched.on_blank.add(row.place);
    if (!text) continue;

    ++text->rows;
    if (watched.latest) {
      const Rank rank = text->value.rank;
      if (rank != 0 && rank <= highest_) beside_.push_back(rank);
    } else if (ranks_.empty() || ranks_.size() == base_.size()) {
      const auto has_it = [&](std::size_t c) { return trim(row.cells[c]) == cell; };
      text->as_next_choice += std::ranges::none_of(base_, has_it);
    }
  }
  if (!beside_.empty()) std::ranges::sort(ranks_);
  std::ranges::sort(beside_);
  for (Watched& watched : watched_) {
    if (!watched.latest) continue;
    const Value& value = watched.latest->value;
    Ranks rest;
    if (watched.taken) {
      std::ranges::set_difference(ranks_, std::array{value.rank}, std::back_inserter(rest));
    }
    watched.fit.add(value, highest_, watched.taken ? rest : ranks_, beside_);
  }
  // Times and addresses, which need no more looking at.
  std::erase_if(watched_, [&](const Watched& watched) {
    return watched.too_varied && table_.columns[watched.column].role != Role::none;
  });
}

bool Watch::looks_like_ranks(const Watched& watched) const {
  const View& view = settled_.view;
  const Column& column = view.column(watched.column);
  const Fit& fit = watched.fit;
  // However it goes with blank ballots, no candidate spoils most of the others.
  if (fit.against * 2 > rows_ - blank_rows_) return false;
  // Nor is one who is on every ballot, and needed on none, ever out of order.
  if (watched.filled.rows == rows_ && fit.wanting == 0 && fit.disorders + fit.others > 0 &&
      !watched.taken)
    return false;
  if (fit.is_needed() || fit.fits > fit.marks - fit.fits + fit.others) return true;

  // Where only the cells say who the candidates are, a column is cleared only by what it holds.
  const bool nameless = column.role == Role::none && !asks_voter(column.wording);
  const bool unexplained = !view.lists_candidates() || (nameless && column.says_nothing());
  const bool sparse = fit.others == 0 && fit.marks > 0 && fit.marks * 2 < rows_ - blank_rows_;
  return settled_.race.loose && view.listed.empty() && unexplained &&
         (sparse || fit.marks - fit.against > fit.against + fit.others);
}

bool Watch::looks_like_names(const Watched& watched,
                             const std::function<bool(std::string_view)>& is_name) const {
  std::int64_t fitting = 0;
  bool numbers = true;
  for (const auto& [cell, text] : watched.texts) {
    if (text.rows > 0 && is_name(cell)) fitting += text.as_next_choice;
    numbers &= text.value.kind != Value::Kind::text;
  }
  // In a small body the voters are the candidates, but each votes once. Numbers may be any ids.
  const std::int64_t rows = watched.filled.rows;
  const Column& column = table_.columns[watched.column];
  const bool voters = (column.role != Role::none || mentions(column.wording, "name")) && rows > 2 &&
                      std::ssize(watched.texts) == rows;
  return !voters && fitting > (numbers ? 9 : 1) * (rows - fitting);
}

bool Watch::marks_spoilt(const Watched& watched) const {
  const std::string& header = table_.headers[watched.column];
  const bool varies = watched.texts.size() > (watched.filled.rows == rows_ ? 1U : 0U);
  if (varies && (says_spoilt(header) || asks_validity(header))) return true;
  return std::ranges::any_of(watched.texts, [&](const auto& entry) {
    return !table_.knows(entry.first) && says_spoilt(entry.first);
  });
}

void Watch::finish(const std::function<bool(std::string_view)>& is_name,
                   input::Notes& notes) const {
  const View& view = settled_.view;
  const Race& race = settled_.race;
  for (const Watched& watched : watched_) {
    const std::size_t c = watched.column;
    const bool like_marks = !watched.too_varied && (race.shape == Shape::candidate_columns
                                                        ? looks_like_ranks(watched)
                                                        : looks_like_names(watched, is_name));
    const std::int64_t on_blank = watched.on_blank.rows, on_others = watched.filled.rows - on_blank;
    const bool stands_in = on_blank > std::max<std::int64_t>(on_others, 1) &&
                           on_others * 2 < rows_ - blank_rows_ && !table_.voting_system;

    std::string finding;
    bool stops = view.listed.empty();
    if (watched.taken) {
      if (like_marks) continue;
      finding = "holds ranks in the first rows, but not like the contest's in the rest";
    } else if (like_marks) {
      finding =
          fmt::format("is not among the contest's columns, but holds what look like its marks ({})",
                      watched.filled.text(table_));
    } else if (stands_in) {
      finding = fmt::format(
          "is left out, but is filled in mostly on ballots that are otherwise blank ({})",
          watched.on_blank.text(table_));
      // A few may explain why they abstain, and many may have been voting in another contest.
      stops &= on_blank * 5 >= rows_ && settled_.other_races.empty() && !view.source.contest &&
               !asks_voter(table_.columns[c].wording) &&
               !mentions(table_.headers[c], lists::abstaining);
    } else {
      if (marks_spoilt(watched)) {
        notes.warn({"column-marks-spoilt", table_.file, table_.describe(c)});
      }
      continue;
    }
    const Warning left_out("column-left-out", table_.file, table_.describe(c), finding);
    if (stops) {
      throw bad_input("{} List the contest's columns under \"columns\", with or without it.",
                      left_out.finding())
          .asking(ask::which_columns(left_out.finding()));
    }
    notes.warn(left_out);
  }
}

}  // namespace stablevote::detect
