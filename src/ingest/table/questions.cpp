#include "ingest/table/questions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::ingest::table {
namespace {

using Kind = Value::Kind;

std::optional<RankLabel> rank_of(const Column& column) {
  if (!column.in_grid()) return parse_rank_heading(column.wording);
  const auto label = parse_rank(column.label);
  return label ? label : parse_rank_heading(column.label);
}

std::string candidate_of(const View& view, const Column& column) {
  if (view.box.knows(column.header)) return column.header;
  return column.in_grid() ? column.label : column.wording.empty() ? column.header : column.wording;
}

// What a group's headers and cells look like.
struct Signs {
  std::size_t rank_headings = 0;
  std::size_t plain_headings = 0;  // ranks that no candidate could be called: "1st", "Rank 1"
  std::size_t named_headings = 0;
  std::size_t known_headings = 0;
  std::size_t ranks = 0;
  std::size_t ordinals = 0;
  std::size_t texts = 0;
  Rank highest = 0;
};

Signs signs_of(const View& view, const Columns& columns) {
  Signs signs;
  for (const std::size_t c : columns) {
    const Column& column = view.column(c);
    if (const auto label = rank_of(column)) {
      ++signs.rank_headings;
      signs.named_headings += label->named;
      signs.plain_headings +=
          label->ordinal || mentions(candidate_of(view, column), "rank ranking preference pref of");
    }
    signs.known_headings += view.box.knows(candidate_of(view, column));
    signs.ranks += column.number_of(Kind::rank);
    signs.texts += column.number_of(Kind::text);
    signs.ordinals += std::ranges::count_if(column.values, &Value::ordinal);
    signs.highest = std::max(signs.highest, column.highest_rank());
  }
  return signs;
}

// Nothing where headers and cells are both numbers that either way round would explain.
std::optional<Shape> shape_of(const View& view, const Signs& signs, std::size_t columns) {
  // Under headers that are not ranks, words among ranks are labels that nobody has explained.
  if (signs.texts > signs.ranks * (signs.rank_headings == 0 ? 10 : 1)) return Shape::rank_columns;
  if (signs.rank_headings < columns) return Shape::candidate_columns;
  if (signs.ordinals > 0) {
    return signs.plain_headings == 0 ? std::optional(Shape::candidate_columns) : std::nullopt;
  }
  const bool named = signs.named_headings == columns;
  if (named && signs.known_headings == columns) return Shape::candidate_columns;
  if (signs.ranks == 0 || signs.plain_headings == columns) return Shape::rank_columns;
  const bool ids = signs.highest > 2 * columns || view.box.knows(std::to_string(signs.highest));
  return named && ids ? std::optional(Shape::rank_columns) : std::nullopt;
}

// Takes each column's rank from its header. Returns what is wrong with them, if anything is.
std::string set_ranks(const View& view, Question& question) {
  const Table& table = view.table;
  constexpr std::string_view cure =
      "Correct the header, or list the columns, best first, under \"columns\" and set \"layout: "
      "rank-columns\".";
  std::map<Rank, std::size_t> by_rank;
  for (Field& field : question.fields) {
    const auto label = rank_of(view.column(field.column));
    if (!label || label->rank == 0) {
      return fmt::format("{}: the header of {} gives no rank, such as \"1st choice\". {}",
                         table.file, table.describe(field.column), cure);
    }
    field.rank = label->rank;
    if (const auto [other, is_new] = by_rank.emplace(field.rank, field.column); !is_new) {
      return fmt::format("{}: {} and {} are both for rank {}. {}", table.file,
                         table.describe(other->second), table.describe(field.column), field.rank,
                         cure);
    }
  }
  std::ranges::sort(question.fields, {}, &Field::rank);
  Rank expected = 1;
  for (const auto& [rank, column] : by_rank) {
    if (rank == expected++) continue;
    return fmt::format("{}: {} is for rank {}, but no column is for rank {}. {}", table.file,
                       table.describe(column), rank, expected - 1, cure);
  }
  return "";
}

Question orient(const View& view, const Columns& columns, std::optional<Shape> given) {
  const Signs signs = signs_of(view, columns);
  std::optional<Shape> shape = given ? given : shape_of(view, signs, columns.size());
  if (!shape && view.source.layout) shape = static_cast<Shape>(*view.source.layout);

  Question question{.shape = shape.value_or(Shape::rank_columns)};
  for (const std::size_t c : columns) question.fields.push_back({c});
  if (question.shape == Shape::candidate_columns) {
    for (Field& field : question.fields) {
      field.candidate = candidate_of(view, view.column(field.column));
    }
  } else {
    question.doubt = set_ranks(view, question);
    question.ranked = signs.rank_headings > 0;
  }
  if (!shape) {
    question.doubt = fmt::format(
        "{}: both the header and the cells of {} are numbers, so either could be the ranks. Set "
        "\"layout: candidate-columns\" if each column is a candidate, or \"layout: rank-columns\" "
        "if each is a rank. If the first row is a ballot, set \"header_row: 0\" too.",
        view.table.file, view.table.describe(columns.front()));
  }
  return question;
}

struct Group {
  std::string id;
  std::string name;
  Columns columns;
};

// Gathers the columns that `name_of` gives one name, and takes them out of `columns`.
template <typename NameOf>
std::vector<Group> take_groups(Columns& columns, NameOf name_of) {
  std::vector<Group> groups;
  std::map<std::pair<std::string, std::string>, std::size_t> index;
  Columns rest;
  for (const std::size_t c : columns) {
    const std::optional<Group> group = name_of(c);
    if (!group) {
      rest.push_back(c);
      continue;
    }
    const auto [entry, is_new] = index.try_emplace({group->id, fold(group->name)}, groups.size());
    if (is_new) groups.push_back(*group);
    groups[entry->second].columns.push_back(c);
  }
  columns = std::move(rest);
  return groups;
}

// Where a form words each rank's question differently, the ranks still run on from column to
// column.
void join_continuations(const View& view, std::vector<Group>& groups) {
  const auto rank = [&](std::size_t c) { return rank_of(view.column(c))->rank; };
  std::vector<Group> joined;
  for (Group& group : groups) {
    const bool continues = !joined.empty() &&
                           group.columns.front() == joined.back().columns.back() + 1 &&
                           rank(group.columns.front()) == rank(joined.back().columns.back()) + 1;
    if (continues) {
      Columns& columns = joined.back().columns;
      columns.insert(columns.end(), group.columns.begin(), group.columns.end());
    } else {
      joined.push_back(std::move(group));
    }
  }
  groups = std::move(joined);
}

// "2026" and "America First" are candidates if they stand over ranks, and apart from a full run.
bool only_seem_ranks(const View& view, const Group& group, const Columns& rest) {
  const Signs signs = signs_of(view, group.columns);
  if (signs.texts > signs.ranks) return false;
  if (signs.named_headings > 0 && signs.plain_headings > 0) return false;
  const bool others =
      std::ranges::any_of(rest, [&](auto c) { return view.column(c).holds_ranks(); });
  if (group.columns.size() == 1 || (signs.named_headings == 0 && others)) return true;
  return signs.named_headings == 0 &&
         !orient(view, group.columns, Shape::rank_columns).doubt.empty();
}

void add(std::vector<Question>& questions, const View& view, const Group& group) {
  Question& question = questions.emplace_back(orient(view, group.columns, std::nullopt));
  question.id = group.id;
  question.name = group.name;
}

}  // namespace

Columns columns_of(const Question& question) {
  Columns columns;
  for (const Field& field : question.fields) columns.push_back(field.column);
  return columns;
}

std::vector<Question> find_questions(const View& view) {
  if (!view.table.questions.empty()) return view.table.questions;
  Columns rest;
  for (std::size_t c = 0; c < view.table.columns.size(); ++c) {
    const bool unnamed = view.table.has_header() && view.column(c).header.empty();
    if (view.roles.free[c] && !unnamed) rest.push_back(c);
  }
  if (rest.empty()) return {};
  if (!view.table.has_header()) return {headerless_question(view, rest)};
  if (view.table.all_candidates) return {orient(view, rest, Shape::candidate_columns)};

  std::vector<Question> questions;
  const auto grids = take_groups(rest, [&](std::size_t c) -> std::optional<Group> {
    const Column& column = view.column(c);
    if (!column.in_grid() || view.box.knows(column.header)) return std::nullopt;
    return Group{column.grid_id, column.grid};
  });
  Columns released;
  for (const Group& grid : grids) {
    // Not an unopposed contest, but a name with a note in brackets.
    const Column& first = view.column(grid.columns.front());
    if (grid.columns.size() == 1 && first.highest_rank() > 1 && !rank_of(first)) {
      released.push_back(grid.columns.front());
    } else {
      add(questions, view, grid);
    }
  }

  auto runs = take_groups(rest, [&](std::size_t c) -> std::optional<Group> {
    const auto label = rank_of(view.column(c));
    return label ? std::optional(Group{"", label->rest}) : std::nullopt;
  });
  join_continuations(view, runs);
  for (const Group& run : runs) {
    if (only_seem_ranks(view, run, rest)) {
      released.insert(released.end(), run.columns.begin(), run.columns.end());
    } else {
      add(questions, view, run);
      if (run.columns.size() == 1) questions.back().ranked = false;
    }
  }

  rest.insert(rest.end(), released.begin(), released.end());
  std::ranges::sort(rest);
  const auto is_ranked = [](const Question& question) { return question.ranked; };
  const bool others = std::ranges::any_of(questions, is_ranked);
  for (Question& question : loose_questions(view, rest)) {
    // Beside a plain contest, stray numbers are answers to other questions.
    const auto speaks = [&](const Field& field) {
      return !view.column(field.column).says_nothing();
    };
    if (others && (!question.doubt.empty() || std::ranges::none_of(question.fields, speaks))) {
      question.ranked = false;
    }
    if (question.ranked) std::erase_if(rest, [&](std::size_t c) { return question.has(c); });
    questions.push_back(std::move(question));
  }
  for (const std::size_t c : rest) {
    if (!view.column(c).holds_ranks()) questions.push_back(list_question(view, c));
  }
  std::ranges::stable_sort(questions, {}, [](const Question& q) { return q.fields[0].column; });
  return questions;
}

Question question_of(const View& view, const Columns& columns) {
  const Table& table = view.table;
  std::optional<Shape> shape;
  if (view.source.layout) shape = static_cast<Shape>(*view.source.layout);
  const Column& first = view.column(columns.front());
  if (!table.questions.empty()) {
    throw bad_input(
        "{}: the headers of a {} file give its layout. Remove \"columns\" and "
        "\"layout\", and choose with \"contest\".",
        table.file, table.dialect);
  }
  if (shape == Shape::list && columns.size() > 1) {
    throw bad_input("{}: \"layout: list\" reads one column, not {}. Name it under \"columns\".",
                    table.file, columns.size());
  }
  if (shape ? shape == Shape::list
            : columns.size() == 1 && !first.holds_ranks() && !first.in_grid() && !rank_of(first)) {
    return list_question(view, columns.front());
  }
  if (!table.has_header()) return headerless_question(view, columns);

  Question question = orient(view, columns, shape);
  if (question.shape == Shape::candidate_columns) {
    for (const Question& whole : loose_questions(view, columns)) {
      if (whole.fields.size() == columns.size()) question.fields = whole.fields;
    }
    std::set<std::string> labels;
    for (const Field& field : question.fields) labels.insert(field.candidate);
    if (labels.size() < columns.size()) {
      for (Field& field : question.fields) field.candidate = view.column(field.column).header;
    }
  } else if (!question.doubt.empty() && (shape || view.lists_candidates())) {
    if (!shape && question.ranked) return question;
    question = {.shape = Shape::rank_columns};
    for (const std::size_t c : columns) {
      question.fields.push_back({c, "", static_cast<Rank>(question.fields.size() + 1)});
    }
  }
  return question;
}

}  // namespace stablevote::ingest::table
