#include "detect/direction.hpp"

#include <algorithm>

#include "detect/doubts.hpp"
#include "detect/evidence.hpp"
#include "detect/questions.hpp"

namespace stablevote::detect {
namespace {

using Words = std::vector<std::string>;

bool has(const Words& words, std::size_t i, std::string_view list) {
  return i < words.size() && among(words[i], list);
}

// Whether the nearest telling word after or before this one is a word for the best.
std::optional<bool> verdict_near(const Words& words, std::size_t at, int step) {
  constexpr int reach = 4;
  for (std::size_t i = at + step, n = 0; i < words.size() && n < reach; i += step, ++n) {
    if (has(words, i, lists::worst)) return false;
    if (has(words, i, lists::best)) return step > 0 || !has(words, i - 1, lists::worst);
    if (is_digit(words[i][0])) break;
  }
  return std::nullopt;
}

// "4 = best" and "4 (best)" say it after the number, and "best (4)" and "best = 4" before.
std::optional<bool> said_of_number(const Words& words, std::size_t i) {
  if (has(words, i - 1, "is") && !has(words, i + 1, "is being means")) {
    if (const auto best = verdict_near(words, i, -1)) return best;
  }
  return has(words, i + 1, lists::means) ? verdict_near(words, i, 1) : std::nullopt;
}

// "From least to most preferred".
bool runs_upwards(const Words& words) {
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i] == "to" && verdict_near(words, i, -1) == false && has(words, i + 1, lists::best)) {
      return true;
    }
  }
  return false;
}

// "1st" and "Choice 1" are the best, whatever points they earn.
bool is_open_to_doubt(const Settled& settled) {
  const View& view = settled.view;
  if (view.source.best_rank || !view.source.rank_labels.empty()) return false;
  if (settled.race.shape != Shape::rank_columns) return settled.race.shape != Shape::mark_columns;
  return view.table.has_header() && std::ranges::all_of(settled.race.columns(), [&](auto c) {
           const auto label = rank_of(view, c);
           return label && !label->ordinal && !label->named;
         });
}

Error which_end(const Settled& settled, const std::string& where, const std::string& text) {
  if (settled.race.shape == Shape::list) {
    return bad_input(
               "{}: {} suggests that the lists end with the best. Set \"best_rank: highest\" if "
               "they do, or \"best_rank: lowest\" if the best is first.",
               where, quote(text))
        .asking(ask::which_end(true, fmt::format("{} says {}.", where, quote(text))));
  }
  return bad_input(
             "{}: {} suggests that the numbers are scores. Set \"best_rank: highest\" if a higher "
             "number is better, or \"best_rank: lowest\" if 1 is best.",
             where, quote(text))
      .asking(ask::which_end(false, fmt::format("{} says {}.", where, quote(text))));
}

using Grade = RankWords::Grade;

// Any further word may turn the sense, as in "second best" or "no objection".
Grade grade_of(const std::string& aside) {
  if (mentions(aside, lists::worst)) return Grade::bad;
  const Words words = those(words_of(aside), [](const std::string& word) {
    return !among(word, lists::fillers) && !among(word, lists::stresses) &&
           !among(word, lists::rank_words);
  });
  const auto all_in = [&](std::string_view list) {
    const auto fits = [&](auto& word) { return among(word, list) || among(word, lists::best); };
    return !words.empty() && std::ranges::all_of(words, fits);
  };
  if (mentions(aside, lists::disapproval) && all_in(lists::disapproval)) return Grade::bad;
  if (!all_in(lists::approval)) return Grade::unknown;
  const bool mild = std::ranges::all_of(words, [](auto& w) { return among(w, lists::approval); });
  return mild && !mentions(aside, lists::stresses) ? Grade::good : Grade::best;
}

// Whether the question itself says that 1 is best.
bool is_explained(const Settled& settled) {
  return std::ranges::all_of(settled.race.columns(), [&](std::size_t c) {
    return direction_in(settled.view.column(c).wording).lowest_is_best;
  });
}

}  // namespace

void RankWords::add(const std::string& text, const std::string& where) {
  const auto label = parse_rank(text);
  const std::string aside = label ? aside_of(text) : "";
  if (!label || std::ranges::none_of(aside, is_letter)) return;
  Grade grade = grade_of(aside);
  // "1 = third choice", and "2 = second best".
  const Words words = words_of(aside);
  const auto place = words.empty() ? std::nullopt : parse_rank(words.front());
  if (place && grade == Grade::unknown) {
    if (place->rank == label->rank && place->rank > 1) return;
    grade = place->rank == 1 ? Grade::best : label->rank == 1 ? Grade::bad : grade;
  }
  labels_.try_emplace({label->rank, grade}, Label{text, where, label->ordinal});
}

std::optional<Warning> RankWords::check(const Settled& settled) const {
  if (labels_.empty() || !is_open_to_doubt(settled)) return std::nullopt;
  const auto& [low_key, low] = *labels_.begin();
  const auto& [high_key, high] = *labels_.rbegin();
  const auto [low_rank, low_grade] = low_key;
  const auto [high_rank, high_grade] = high_key;
  if (const auto bad = labels_.find({1, Grade::bad}); bad != labels_.end()) {
    throw which_end(settled, bad->second.where, bad->second.text);
  }
  const bool starts_best = labels_.contains({1, Grade::best});
  const bool rises = low_rank < high_rank && low_grade != Grade::unknown && low_grade < high_grade;
  if (rises || (high_grade == Grade::best && !starts_best)) {
    throw which_end(settled, high.where, high.text);
  }
  const bool confirmed = (starts_best && (high_rank == 1 || high_grade != Grade::best)) ||
                         (high_grade == Grade::bad && (low_grade != Grade::bad || &low == &high));
  if (confirmed || low.ordinal || is_explained(settled)) return std::nullopt;
  return Warning("rank-words-unknown", low.where);
}

Direction direction_in(std::string_view text) {
  std::string spelt;
  for (const char c : text) spelt += c == '=' || c == '(' ? std::string(" is ") : std::string(1, c);
  const Words words = words_of(spelt);

  // "2 is second best" is true either way round, so what is said of 1 comes before all else.
  std::optional<bool> one_is_best;
  bool high_is_best = runs_upwards(words), high_is_worst = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    constexpr std::int64_t highest_likely = 100;
    const std::int64_t number = parse_whole(words[i]).value_or(INT64_MAX);
    std::optional<bool> best;
    if (has(words, i, lists::high)) {
      high_is_best |= has(words, i + 1, lists::numbers);
      const bool of_one = has(words, i + 2, "1");
      if (has(words, i + 1, "is are means the rank ranks ist") && !of_one) {
        best = verdict_near(words, i, 1);
      }
    } else if (number <= highest_likely) {
      best = said_of_number(words, i);
    }
    if (best && number <= 1 && !one_is_best) one_is_best = best;
    high_is_best |= number > 1 && best == true;
    high_is_worst |= number > 1 && best == false;
  }
  return {.scores = mentions(text, lists::scores),
          .lowest_is_best = one_is_best.value_or(high_is_worst && !high_is_best),
          .highest_is_best = !one_is_best.value_or(!high_is_best)};
}

void tell_from_scores(const View& view, Race& race) {
  const Table& table = view.table;
  const Columns columns = race.columns();
  const Column& first = view.column(columns.front());
  if (!table.may_be_scores || race.shape != Shape::candidate_columns || first.known_ranked ||
      !view.source.rank_labels.empty()) {
    return;
  }
  const auto any = [&](auto test) {
    return std::ranges::any_of(columns, [&](std::size_t c) { return test(view.column(c)); });
  };
  // "1st" is no score.
  if (any([](const Column& one) { return std::ranges::any_of(one.values, &Value::ordinal); }))
    return;
  const bool ticks = !table.dialect.empty() && any(std::mem_fn(&Column::holds_ranks)) &&
                     !any([](const Column& one) { return one.highest_rank() > 1; });
  if (ticks) race.ranked = false;
  if (view.source.best_rank) return;
  const std::string name = race.name.empty() ? "the contest" : quote(race.name);
  if (!ticks && mostly_rankings(table, columns)) {
    if (!table.dialect.empty()) race.warnings.push_back({"ranks-assumed", table.file, name});
    return;
  }
  race.ranked = race.ranked && race.loose;
  if (!race.doubt.empty()) return;
  const std::string finding = fmt::format(
      "{}: the numbers for {} do not run 1, 2, 3 and so on, so they may be scores or ticks.",
      table.file, name);
  race.doubt = {finding +
                    " Set \"best_rank: highest\" if a higher number is better, or \"best_rank: "
                    "lowest\" if 1 is best.",
                ask::which_end(false, finding)};
}

void ask_direction(const Settled& settled, const std::string& where, const std::string& text) {
  const Direction direction = direction_in(text);
  const bool scores = direction.scores && settled.race.shape != Shape::list;
  if ((scores || direction.highest_is_best) && is_open_to_doubt(settled)) {
    throw which_end(settled, where, text);
  }
}

void check_direction(Settled& settled) {
  if (!is_open_to_doubt(settled)) return;
  const Table& table = settled.view.table;
  for (const KeptRow& row : table.title_rows) {
    ask_direction(settled, table.where(row.place), as_text(row));
  }
  // A candidate's name may hold any word, so a word for scores must be in every header. Even then,
  // "Rank the meeting points" asks for none, and nor does "Best Original Score" over plain
  // rankings.
  const Columns columns = settled.race.columns();
  const auto all = [&](auto test) {
    return std::ranges::all_of(columns, [&](auto c) { return test(table.columns[c].wording); });
  };
  const bool explained = is_explained(settled);
  const bool scores = !explained && all([](auto& text) { return direction_in(text).scores; });
  const bool to_rank = all([](auto& text) { return fold(text).starts_with("rank the "); }) &&
                       !mentions(table.columns[columns[0]].wording, "by with using give giving");
  for (const std::size_t c : columns) {
    const Column& column = table.columns[c];
    if ((scores && !to_rank && !count_up_from_one(table, columns)) ||
        direction_in(column.wording).highest_is_best) {
      ask_direction(settled, table.where(table.header_place()), column.wording);
    }
  }
  if (settled.race.shape == Shape::rank_columns) {
    RankWords headings;
    for (const std::size_t c : columns) {
      const Column& column = table.columns[c];
      headings.add(column.in_grid() ? column.label : column.wording,
                   table.file + ", " + table.describe(c));
    }
    if (const auto doubt = headings.check(settled)) settled.race.warnings.push_back(*doubt);
  }
  if (settled.race.shape != Shape::candidate_columns) return;

  const bool rated = !explained && all([](auto& text) { return mentions(text, "rate"); });
  if (scores || rated || looks_reversed(table, columns)) {
    settled.race.warnings.push_back({"higher-looks-better", table.file});
  }
}

}  // namespace stablevote::detect
