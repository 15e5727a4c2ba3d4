#include "detect/questions.hpp"

#include <algorithm>

#include "spec/yaml.hpp"

namespace stablevote::detect::ask {
namespace {

using List = Question::List;

std::string giving(const Table& table, std::string_view key, std::size_t column) {
  return fmt::format("{}: {}", key, spec::yaml_scalar(table.name_in_spec(column)));
}

std::string blank_label(std::string_view text) {
  return fmt::format("blank_labels: [{}]", spec::yaml_scalar(text));
}

std::string with_example(const Table& table, std::size_t c) {
  for (const Value& value : table.columns[c].values) {
    if (!value.text.empty())
      return fmt::format("{}, with such as {}", table.describe(c), quote(value.text));
  }
  return table.describe(c);
}

// The texts of the columns that hold this one.
std::vector<Answer> texts_beside(const Table& table, const std::string& text) {
  constexpr std::size_t most = 40;
  std::vector<Answer> items{{text, text}};
  for (const Column& column : table.columns) {
    if (std::ranges::count(column.values, text, &Value::text) == 0) continue;
    for (const Value& value : column.values) {
      const bool known = std::ranges::count(items, value.text, &Answer::keys) > 0;
      if (value.kind >= Value::Kind::rank && !known && items.size() < most)
        items.push_back({value.text, value.text});
    }
  }
  return items;
}

}  // namespace

Question which_end(bool of_lists, const std::string& evidence) {
  if (of_lists) {
    return {evidence + " Which end of each list is best?",
            {{"The first name", "best_rank: lowest"}, {"The last name", "best_rank: highest"}}};
  }
  return {evidence + " Which end of the numbers is best?",
          {{"1 is best, as in a ranking", "best_rank: lowest"},
           {"A higher number is better, as in a score", "best_rank: highest"}}};
}

Question what_zero_means(const std::string& where) {
  return {where + " has a rank of 0. What does that mean?",
          {{"The candidate was not ranked", blank_label("0")},
           {"0 is the best rank", "best_rank: lowest"},
           {"0 is the worst: a higher number is better", "best_rank: highest"}}};
}

Question what_cell_means(const std::string& where, std::string_view text) {
  return {fmt::format("{} has {} where a rank belongs. What does it mean?", where, quote(text)),
          {{"The candidate was not ranked", blank_label(text)}},
          List::rank_labels,
          Question::About::source,
          tidy(text)};
}

Question rank_labels(const std::string& file, const std::vector<std::string>& texts) {
  Question question{file + " has no ranks in words that stablevote knows. Does it have its own?",
                    {},
                    List::rank_labels};
  for (const std::string& text : texts) question.items.push_back({text, text});
  return question;
}

Question whether_filler(const std::string& file, const std::string& name) {
  return {fmt::format("In {}, {} only ever fills a ballot's last ranks. Is it a candidate?", file,
                      quote(name)),
          {{"No, it means “no further choice”", blank_label(name)}},
          List::candidates};
}

Question whether_header(const std::string& where, std::int64_t place) {
  return {fmt::format("Is {} the heading of the table, or its first ballot?", where),
          {{"The heading", fmt::format("header_row: {}", place)}, {"A ballot", "header_row: 0"}}};
}

Question whether_ballot(const std::string& where, const std::string& keys) {
  return whether(fmt::format("Is {} a ballot?", where), "Yes, it is a ballot", keys);
}

Question which_layout(const std::string& file) {
  return {file + " holds only numbers. What does each column stand for?",
          {{"A candidate: its cells are the ranks that voters gave", "layout: candidate-columns"},
           {"A rank: its cells are the candidates' numbers", "layout: rank-columns"}}};
}

Question which_columns(const std::string& finding) {
  return {finding + " Which columns hold this contest's rankings?", {}, List::columns};
}

Question what_column_is(const Table& table, std::size_t column,
                        const std::string& keys_if_nothing) {
  Question question{
      fmt::format("In {}, what are the numbers in {}?", table.file, table.describe(column)),
      {{"How many voters cast that same ballot", giving(table, "count_column", column)},
       {"The votes that this one voter has, such as shares",
        giving(table, "weight_column", column)}}};
  if (keys_if_nothing.empty()) {
    question.list = List::columns;
  } else {
    question.answers.push_back({"Something else: each row is one vote", keys_if_nothing});
  }
  return question;
}

Question about_high_numbers(const Table& table, std::size_t column) {
  Question question = what_column_is(table, column);
  question.answers.push_back({"Scores, where a higher number is better", "best_rank: highest"});
  question.answers.push_back({"Ranks, where 1 is best", "best_rank: lowest"});
  return question;
}

Question which_column(const Table& table, const Columns& columns, const std::string& key,
                      const std::string& words, const std::string& if_none) {
  Question question{fmt::format("In {}, which column {}?", table.file, words)};
  for (const std::size_t c : columns)
    question.answers.push_back({"The " + with_example(table, c), giving(table, key, c)});
  question.answers.push_back({if_none, key + ": none"});
  return question;
}

Question who_stands(const std::string& finding) {
  return {finding + " Who are the candidates?", {}, List::candidates};
}

Question whether_unfinished(const std::string& where, const std::string& meaning) {
  return {
      fmt::format("{} is {}. Do such responses count?", where, meaning),
      {{"No, leave them out", "unfinished: leave-out"}, {"Yes, count them", "unfinished: count"}}};
}

Question whether(const std::string& words, const std::string& yes, const std::string& keys) {
  return {words, {{yes, keys}}};
}

Error with_items(const Error& error, const Table& table) {
  std::vector<Question> questions = error.questions();
  for (Question& question : questions) {
    if (question.list == List::rank_labels && !question.subject.empty()) {
      question.items = texts_beside(table, question.subject);
    }
    for (std::size_t c = 0; question.list == List::columns && c < table.columns.size(); ++c) {
      question.items.push_back({with_example(table, c), table.name_in_spec(c)});
    }
  }
  return error.asking(std::move(questions));
}

}  // namespace stablevote::detect::ask
