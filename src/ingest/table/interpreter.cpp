#include "ingest/table/interpreter.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/read.hpp"

namespace stablevote::ingest::table {
namespace {

using ballot::Label;
using ballot::Mark;

bool is_spreadsheet_error(std::string_view text) {
  return among(text, "#REF! #N/A #VALUE! #NAME? #DIV/0! #NUM! #NULL! #ERROR! #SPILL!");
}

}  // namespace

Interpreter::Interpreter(const Table& table, const Plan& plan, Job& job)
    : table_(table),
      question_(plan.question),
      source_(plan.request->source),
      box_(*plan.request->box),
      job_(job) {
  for (const std::string& label : source_.blank_labels) blank_labels_.insert(fold(label));
  if (source_.names && !question_.fields.empty()) {
    id_names_ = read_id_names(*source_.names, job);
    job.detected(table.file, "names", shown_name(*source_.names));
  }
  if (question_.shape != Shape::rank_columns) return;
  std::set<std::string_view> texts;
  for (const Field& field : question_.fields) {
    for (const Value& value : table.columns[field.column].values) texts.insert(value.text);
  }
  for (const std::string_view text : texts) sampled_.insert(fold(text));
}

std::vector<Mark> Interpreter::marks(std::string_view cell, std::size_t column,
                                     std::int64_t place) {
  const std::string text = tidy(cell);
  if (text.empty() || blank_labels_.contains(fold(text))) return {};
  const std::string where = fmt::format("{}, {}", table_.where(place), table_.describe(column));
  if (question_.shape == Shape::candidate_columns) return ranks(text, where);
  if (question_.shape != Shape::mark_columns) return names(cell, where);

  const auto number = parse_number(text);
  if (number == Decimal{1, 0}) return {Mark{}};
  if (number == Decimal{0, 0}) return {};
  throw bad_input("{}: {} is neither 1 for a mark nor 0 for none. Correct the cell.", where,
                  quote(text));
}

std::vector<Mark> Interpreter::ranks(const std::string& text, const std::string& where) const {
  const Keyword word = keyword(text);
  if (word == Keyword::no_opinion || (table_.civs_upload && text == "-")) {
    return {{ballot::no_opinion}};
  }
  if (word == Keyword::blank || word == Keyword::unranked || word == Keyword::undervote) return {};

  std::vector<Mark> marks;
  if (const auto label = parse_rank(text)) marks.push_back({label->rank});
  for (const Rank rank : parse_ranks(text)) marks.push_back({rank});
  if (marks.empty()) {
    throw bad_input(
        "{}: {} is not a rank. Correct the cell; or, if it means \"not ranked\", list it under "
        "\"blank_labels\". If the header is not on {} {}, set \"header_row\".",
        where, quote(text), table_.unit, table_.header_place);
  }
  if (!source_.best_rank && std::ranges::count(marks, Rank{0}, &Mark::rank) > 0) {
    throw bad_input(
        "{}: a rank of 0 could mean best, worst or not ranked. Set \"best_rank: highest\" if "
        "higher "
        "numbers are better, as in a proportional CIVS poll; \"best_rank: lowest\" if 0 is best; "
        "or "
        "\"blank_labels: [0]\" if it means not ranked.",
        where);
  }
  return marks;
}

bool Interpreter::is_familiar(std::string_view name) const {
  return box_.knows(name) || id_names_.contains(name) || keyword(name) == Keyword::write_in ||
         (box_.setup().entrants.empty() && sampled_.contains(fold(name)));
}

// Several names at one rank. A name may hold any of the separators, so the parts must be names too.
std::vector<std::string_view> Interpreter::several_names(std::string_view cell) const {
  if (box_.knows(cell)) return {cell};
  if (question_.shape == Shape::list) return split(cell, "=");
  if (source_.list_separator) return split(cell, *source_.list_separator);
  if (table_.dialect == "RCTab") return split(cell, "\n");
  for (const std::string_view separator : {"|", ";", "\n", "=", "/", ","}) {
    std::vector<std::string_view> parts = split(cell, separator);
    if (parts.size() == 1) continue;
    std::erase(parts, "");
    const std::size_t familiar =
        std::ranges::count_if(parts, [&](std::string_view part) { return is_familiar(part); });
    const bool seldom_in_names = separator == "|" || separator == ";";
    if (familiar > 0 && (familiar == parts.size() || seldom_in_names)) return parts;
  }
  return {cell};
}

std::vector<Mark> Interpreter::names(std::string_view cell, const std::string& where) {
  std::vector<Mark> marks;
  for (const std::string_view part : several_names(cell)) {
    if (const auto label = name(tidy(part), where)) marks.push_back({0, *label});
  }
  return marks;
}

Label Interpreter::write_in(const std::string& text) {
  job_.detected(table_.file, "write_in_labels", printable(text));
  return ballot::unnamed_write_in;
}

std::optional<Label> Interpreter::name(std::string text, const std::string& where) {
  if (!box_.knows(text)) {
    switch (keyword(text)) {
      case Keyword::blank:
      case Keyword::undervote:
      case Keyword::no_opinion: return std::nullopt;
      case Keyword::overvote: return ballot::lost_names;
      case Keyword::write_in: return write_in(text);
      case Keyword::unranked:
      case Keyword::none: break;
    }
    // A spreadsheet may write the id 12 as 12.0.
    if (text.ends_with(".0") && parse_number(text)) text.resize(text.size() - 2);
    const auto is_header = [&](const Field& field) {
      return !parse_whole(text) && table_.columns[field.column].header == text;
    };
    if (is_spreadsheet_error(text) || std::ranges::any_of(question_.fields, is_header)) {
      throw bad_input("{}: {} is {}, not a name. Correct the cell, or remove the row.", where,
                      quote(text),
                      text[0] == '#' ? "a spreadsheet's error" : "the header of a column");
    }
  }
  met_.insert(fold(text));
  const auto named = id_names_.find(text);
  if (named == id_names_.end()) {
    if (source_.names && parse_whole(text) && !box_.knows(text)) {
      throw bad_input(
          "{}: the id {} is not in {}. Add it there, or give it as an alias in the spec.", where,
          quote(text), shown_name(*source_.names));
    }
    return box_.label(text);
  }
  const std::string& first_id = id_of_name_.try_emplace(fold(named->second), text).first->second;
  if (first_id != text && !box_.knows(text)) {
    job_.warn(fmt::format(
        "The ids {} and {} both have the name {}, and were counted as one candidate. If they are "
        "two, list them in the spec, each with their id as an alias.",
        printable(std::min(first_id, text)), printable(std::max(first_id, text)),
        quote(named->second)));
  }
  return box_.label(named->second, text);
}

Label Interpreter::declare(const std::string& candidate) {
  if (!box_.knows(candidate)) {
    if (keyword(candidate) == Keyword::write_in) return write_in(candidate);
    if (fold(candidate).starts_with("write-in")) {
      if (!box_.setup().entrants.empty()) return write_in(candidate);
      job_.warn(fmt::format(
          "{}: {} was counted as a candidate. If it stands for whoever voters wrote in, list it "
          "under \"write_in_labels\".",
          table_.file, quote(candidate)));
    }
  }
  const auto named = id_names_.find(candidate);
  return named == id_names_.end() ? box_.declare(candidate)
                                  : box_.declare(named->second, candidate);
}

bool Interpreter::could_be_mark(std::string_view cell) const {
  if (question_.shape == Shape::candidate_columns) return parse_rank(cell).has_value();
  return box_.knows(cell) || met_.contains(fold(cell));
}

}  // namespace stablevote::ingest::table
