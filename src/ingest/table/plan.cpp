#include "ingest/table/plan.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/read.hpp"
#include "ingest/table/id_names.hpp"
#include "ingest/table/left_out.hpp"
#include "ingest/table/questions.hpp"

namespace stablevote::ingest::table {
namespace {

using Questions = std::vector<Question>;

// Narrows the questions to those that pass, unless none does.
template <typename Test>
void prefer(Questions& questions, Test test) {
  if (std::ranges::any_of(questions, test)) questions = those(std::move(questions), test);
}

bool is_ranked(const Question& question) { return question.ranked; }

std::string listed(const Table& table, const Questions& questions) {
  constexpr std::size_t most = 40;
  std::vector<std::string> names;
  for (const Question& question : questions) {
    if (names.size() == most) {
      names.push_back(fmt::format("{} more", questions.size() - most));
      break;
    }
    const std::string& name = question.id.empty() ? question.name : question.id;
    names.push_back(name.empty() ? "one from " + table.describe(question.fields[0].column)
                                 : quote(name));
  }
  return list_in_words(names);
}

// Only whole words fit, or "District 1" would stand for "District 12" in a file that lacks it.
Questions fitting(const Table& table, const Questions& questions, const std::string& key) {
  Questions fit = those(questions, [&](const Question& question) {
    return fold(question.id) == fold(key) || fold(question.name) == fold(key);
  });
  if (!fit.empty()) return fit;
  return those(questions, [&](const Question& question) {
    return has_phrase(question.name, key) || std::ranges::all_of(question.fields, [&](auto& field) {
             return has_phrase(table.columns[field.column].wording, key);
           });
  });
}

bool names_a_candidate(const View& view, const Question& question) {
  const auto listed_name = [&](std::string_view name) {
    return keyword(name) == Keyword::none && view.box.knows(name);
  };
  return std::ranges::any_of(question.fields, [&](const Field& field) {
    if (!field.candidate.empty()) return listed_name(field.candidate);
    return std::ranges::any_of(view.column(field.column).values, [&](const Value& value) {
      return listed_name(split(value.text, question.list_separator).front());
    });
  });
}

// The questions that the request could mean. There should be just one.
Questions candidates_for(const View& view, const Questions& questions) {
  const spec::Source& source = view.source;
  Questions fit = those(questions, is_ranked);
  if (source.contest) {
    // A file's only contest, if it has no name, cannot contradict the key.
    const bool nameless = fit.size() == 1 && fit[0].name.empty() && fit[0].id.empty();
    Questions named = fitting(view.table, questions, *source.contest);
    if (!nameless || !named.empty()) fit = std::move(named);
    prefer(fit, is_ranked);
  } else if (fit.empty()) {
    fit = those(questions, [&](const Question& question) {
      return question.shape == Shape::rank_columns ? question.doubt.empty()
                                                   : names_a_candidate(view, question);
    });
  }
  if (source.layout) {
    prefer(fit, [&](const Question& q) { return q.shape == static_cast<Shape>(*source.layout); });
  }
  if (fit.size() > 1 && !source.contest && view.lists_candidates()) {
    prefer(fit, [&](const Question& question) { return names_a_candidate(view, question); });
  }
  return fit;
}

Error no_contest(const Table& table, const Questions& questions) {
  for (const Question& question : questions) {
    if (!question.doubt.empty()) return bad_input("{}", question.doubt);
  }
  return bad_input(
      "{}: no ranked contest was found in the table. It needs a header row, then columns headed by "
      "candidates with ranks below, or headed by ranks (\"1st choice\") with names below, or one "
      "column of lists (\"A > B\"). Or name the contest's columns under \"columns\", and set "
      "\"layout\" and \"header_row\".",
      table.has_header() ? table.where(table.header_place) : table.file);
}

Columns given_columns(const View& view) {
  Columns columns;
  for (const std::string& name : view.source.columns) {
    columns.push_back(view.table.column_named(name, "columns"));
  }
  return columns;
}

Columns free_columns(const View& view) {
  Columns columns;
  for (std::size_t c = 0; c < view.table.columns.size(); ++c) {
    const Column& column = view.column(c);
    if (view.roles.free[c] && (!column.header.empty() || column.filled() > 0)) columns.push_back(c);
  }
  return columns;
}

// No fields where the contest is named, and left to the other files of a folder.
Question choose(const View& view, const Questions& questions, const Request& request) {
  const Table& table = view.table;
  const spec::Source& source = view.source;
  if (!source.columns.empty()) return question_of(view, given_columns(view));

  const Questions fit = candidates_for(view, questions);
  if (fit.size() > 1) {
    throw bad_input(
        "{} holds {} contests{}: {}. Name one with \"contest\", or list its columns "
        "under \"columns\".",
        table.file, fit.size(), source.contest ? " that fit " + quote(*source.contest) : "",
        listed(table, fit));
  }
  if (fit.size() == 1) {
    const bool as_given = !source.layout || fit[0].shape == static_cast<Shape>(*source.layout);
    return as_given ? fit[0] : question_of(view, columns_of(fit[0]));
  }
  const Questions ranked = those(questions, is_ranked);
  if (source.contest && !ranked.empty()) {
    // A voting system writes a file for each place, with only the contests held there.
    const bool by_place = table.dialect == "ES&S" || table.dialect == "Clear Ballot";
    if (by_place && is_one_of_several(table.file, request)) return {};
    std::vector<std::string> names;
    for (const Question& question : ranked) names.push_back(question.name);
    throw bad_input("{} has no contest {}. It holds {}. Correct \"contest\".{}", table.file,
                    quote(*source.contest), listed(table, ranked),
                    did_you_mean(*source.contest, names));
  }
  const Columns free = free_columns(view);
  if (source.layout && !source.contest && !free.empty()) return question_of(view, free);
  throw no_contest(table, questions);
}

// The keys that make a drafted spec read this question, and say how it was understood.
spec::Source draft(const View& view, const Question& question, const Questions& all, Job& job) {
  const Table& table = view.table;
  spec::Source source;
  source.decoding.sheet = table.sheet;
  if (question.shape != Shape::mark_columns)
    source.layout = static_cast<spec::Layout>(question.shape);
  for (const std::string& key : {question.id, question.name}) {
    if (!source.contest && !key.empty() && fitting(table, all, key).size() == 1)
      source.contest = key;
  }
  const bool alone = std::ranges::count_if(all, is_ranked) <= 1;
  if (!source.contest && (!alone || question.loose)) {
    for (const Field& field : question.fields) {
      source.columns.push_back(table.name_in_spec(field.column));
    }
  }
  const auto name = [&](std::optional<std::size_t> c) {
    return c ? std::optional(table.name_in_spec(*c)) : std::nullopt;
  };
  if (view.roles.id.size() == 1) source.id_column = name(view.roles.id[0]);
  source.count_column = name(view.roles.count);
  source.weight_column = name(view.roles.weight);
  source.precinct_column = name(view.roles.precinct);
  if (question.shape == Shape::list) source.list_separator = question.list_separator;
  const auto holds_ids = [&](const Field& field) {
    return view.column(field.column).holds_ranks();
  };
  if (question.shape == Shape::rank_columns && table.dialect == "ES&S" &&
      std::ranges::any_of(all, [&](auto& q) { return std::ranges::any_of(q.fields, holds_ids); })) {
    source.names = find_id_names_near(table.file, job);
  }
  return source;
}

Plan plan_for(const View& view, Question question, const Questions& questions) {
  if (!question.doubt.empty()) throw bad_input("{}", question.doubt);
  if (question.shape == Shape::mark_columns && !question.ranked) {
    throw bad_input("{}: voters did not rank {}. Name another with \"contest\".", view.table.file,
                    quote(question.name));
  }
  Plan plan{.roles = view.roles, .question = std::move(question)};
  if (!plan.question.fields.empty()) check_left_out(view, questions, plan);
  return plan;
}

// The files of a folder share one source, which keeps only the keys that hold for them all.
Request& request_for(const spec::Source& source, const std::string& title, bool alone, Job& job) {
  Request* same = nullptr;
  for (Request& request : job.requests()) {
    spec::Source& known = request.source;
    if (known.decoding != source.decoding) continue;
    for (const auto key : {&spec::Source::id_column, &spec::Source::count_column,
                           &spec::Source::weight_column, &spec::Source::precinct_column}) {
      if (known.*key != source.*key) (known.*key).reset();
    }
    if (known.contest != source.contest || (!source.contest && !alone)) continue;
    if (known.list_separator != source.list_separator) known.list_separator.reset();
    if (known.columns != source.columns) known.columns.clear();
    if (known.layout != source.layout) known.layout.reset();
    if (!known.names) known.names = source.names;
    same = &request;
  }
  return same ? *same : job.surveyed(source, title);
}

std::vector<Plan> survey(const Table& table, Job& job) {
  const Request nobody{{}, std::make_shared<ballot::BallotBox>()};
  const Roles roles = find_roles(table, nobody);
  const View view{table, nobody.source, *nobody.box, roles};
  const Questions questions = find_questions(view);
  const Questions ranked = candidates_for(view, questions);
  if (ranked.empty()) throw no_contest(table, questions);

  std::vector<Plan> plans;
  for (const Question& question : ranked) {
    try {
      plans.push_back(plan_for(view, question, questions));
    } catch (const Error& doubt) {
      if (plans.empty() && &question == &ranked.back()) throw;
      job.warn(fmt::format("A contest was left out of the draft. {}", doubt.what()));
      continue;
    }
    plans.back().request =
        &request_for(draft(view, question, questions, job),
                     question.name.empty() ? question.id : question.name, ranked.size() == 1, job);
  }
  return plans;
}

// Part of a name must not stand for one contest in one file and another in the next.
void keep_title(const Table& table, const Question& question, Request& request) {
  if (request.title.empty()) request.title = question.name;
  auto before = words_of(request.title), now = words_of(question.name);
  std::ranges::sort(before);
  std::ranges::sort(now);
  if (!request.source.contest || now.empty() || before == now) return;
  throw bad_input(
      "{}: {} fits {} here, but {} in an earlier file. Give the whole name as "
      "\"contest\", or list the files as separate sources.",
      table.file, quote(*request.source.contest), quote(question.name), quote(request.title));
}

}  // namespace

bool is_one_of_several(const std::string& file, const Request& request) {
  return !request.source.path.empty() && shown_name(request.source.path) != file;
}

std::vector<Plan> make_plans(const Table& table, Job& job) {
  if (job.surveying()) return survey(table, job);
  std::vector<Plan> plans;
  for (Request& request : job.requests()) {
    const Roles roles = find_roles(table, request);
    const View view{table, request.source, *request.box, roles};
    const Questions questions = find_questions(view);
    plans.push_back(plan_for(view, choose(view, questions, request), questions));
    plans.back().request = &request;
    keep_title(table, plans.back().question, request);
  }
  return plans;
}

Fit fit(const Table& table, Job& job) {
  const Request nobody{{}, std::make_shared<ballot::BallotBox>()};
  const auto fit_for = [&](const Request& request) {
    const Roles roles = find_roles(table, request);
    const View view{table, request.source, *request.box, roles};
    if (!request.source.columns.empty()) return given_columns(view).empty() ? Fit::none : Fit::good;
    const Questions questions = find_questions(view);
    const Questions fitted = candidates_for(view, questions);
    if (fitted.empty())
      return std::ranges::any_of(questions, is_ranked) ? Fit::other_contests : Fit::none;
    return fitted[0].loose && !fitted[0].doubt.empty() ? Fit::doubtful : Fit::good;
  };
  if (job.surveying()) return fit_for(nobody);
  Fit best = Fit::none;
  for (const Request& request : job.requests()) best = std::max(best, fit_for(request));
  return best;
}

}  // namespace stablevote::ingest::table
