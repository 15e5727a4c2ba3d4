#include "detect/glossary.hpp"

#include <algorithm>
#include <functional>

#include "detect/questions.hpp"
#include "detect/sampled_names.hpp"
#include "input/inputs.hpp"

namespace stablevote::detect {
namespace {

using spec::Term;

bool is_spreadsheet_error(std::string_view text) {
  return among(text, "#REF! #N/A #VALUE! #NAME? #DIV/0! #NUM! #NULL! #ERROR! #SPILL!");
}

std::optional<std::size_t> column_about(const KeptRow& header, std::string_view word) {
  const auto cell =
      std::ranges::find_if(header.cells, [&](const auto& text) { return mentions(text, word); });
  return cell == header.cells.end() ? std::nullopt : std::optional(cell - header.cells.begin());
}

}  // namespace

bool is_id_names_header(const KeptRow& row) {
  const auto has = [&](std::string_view headers) {
    return std::ranges::any_of(row.cells, [&](auto& cell) { return among(squash(cell), headers); });
  };
  return row.cells.size() < 16 && has("candidacyid candidateid") &&
         has("defaultballotname candidatename name");
}

IdNames id_names(const std::string& file, const std::vector<KeptRow>& rows) {
  const auto id_column = rows.empty() ? std::nullopt : column_about(rows[0], "id candidacyid");
  const auto name_column =
      rows.empty() ? std::nullopt : column_about(rows[0], "name defaultballotname");
  if (!id_column || !name_column || id_column == name_column) {
    throw bad_input("{}, given as \"names\", needs a column headed \"id\" and one headed \"name\".",
                    file);
  }
  IdNames names;
  for (const KeptRow& row : std::span(rows).subspan(1)) {
    const std::string id = tidy(row.cell(*id_column)), name = tidy(row.cell(*name_column));
    if (id.empty() || name.empty()) continue;
    if (const auto [entry, is_new] = names.emplace(id, name); !is_new && entry->second != name) {
      throw bad_input("{}, row {}: the id {} is {} here, but {} above. Correct the table.", file,
                      row.place, quote(id), quote(name), quote(entry->second));
    }
  }
  return names;
}

Glossary::Glossary(Settled& settled, const IdNames* names, input::Notes& notes)
    : table_(settled.view.table),
      race_(settled.race),
      source_(settled.view.source),
      box_(settled.view.box),
      id_names_(names),
      notes_(notes) {
  vocabulary_.add(source_);
  settled.keys.glossary = std::bind_front(&Glossary::terms, this);
  std::set<std::string_view> texts;
  for (Field& field : settled.keys.fields) {
    const Column& column = table_.columns[field.column];
    if (race_.shape == Shape::rank_columns) {
      for (const Value& value : column.values) texts.insert(value.text);
    } else if (race_.shape == Shape::candidate_columns && column.written_in &&
               !box_.knows(field.term.name)) {
      field.written_in = column.written_in;
    } else if (race_.shape != Shape::list) {
      field.term = heading(field.term);
    }
  }
  for (const std::string_view text : texts) sampled_.insert(fold(text));
  if (box_.setup().entrants.empty()) whole_names_ = detect::whole_names(table_, race_);
}

Glossary::Terms Glossary::terms(std::string_view cell, std::size_t column, std::int64_t place) {
  const std::string text = tidy(cell);
  if (text.empty() || vocabulary_.is_blank(text) || among(text, table_.columns[column].blanks))
    return {};
  const std::string where = fmt::format("{}, {}", table_.where(place), table_.describe(column));
  if (race_.shape == Shape::candidate_columns) return ranks(text, where);
  if (race_.shape == Shape::mark_columns) {
    // Dominion may add how much of the oval was filled, as in "1 (97%)".
    const auto number = parse_number(text.substr(0, text.ends_with("%)") ? text.find(" (") : npos));
    if (number == Decimal{1, 0}) return {Term{}};
    if (number == Decimal{0, 0}) return {};
    throw bad_input("{}: {} is neither 1 for a mark nor 0 for none. Correct the cell.", where,
                    quote(text));
  }
  Terms names;
  for (const std::string_view part : several_names(cell)) {
    if (const auto term = name(tidy(part), where)) names.push_back(*term);
  }
  return names;
}

Glossary::Terms Glossary::ranks(const std::string& text, const std::string& where) {
  Terms marks;
  for (const Rank rank : vocabulary_.ranks(text)) marks.push_back({.rank = rank});
  const Keyword word = marks.empty() ? keyword(text) : Keyword::none;
  if (word == Keyword::no_opinion || (table_.bare_ranks && text == "-")) {
    return {{.rank = ballot::no_opinion}};
  }
  if (word == Keyword::blank || word == Keyword::unranked || word == Keyword::undervote) return {};

  if (marks.empty()) {
    throw bad_input(
        "{}: {} is not a rank. Correct the cell. Or, if it means \"not ranked\", list it under "
        "\"blank_labels\"; if it is a rank in other words, list all the ranks, best first, under "
        "\"rank_labels\".",
        where, quote(text))
        .asking(ask::what_cell_means(where, text));
  }
  if (!source_.best_rank && std::ranges::count(marks, Rank{0}, &Term::rank) > 0) {
    throw bad_input(
        "{}: a rank of 0 could mean best, worst or not ranked. Set \"best_rank: highest\" if "
        "higher numbers are better, as in a proportional CIVS poll; \"best_rank: lowest\" if 0 is "
        "best; or \"blank_labels: [0]\" if it means not ranked.",
        where)
        .asking(ask::what_zero_means(where));
  }
  if (marks.size() == 1) {
    rank_words_.add(text, where);
  } else {
    for (const auto one : split(text, text.find(';') != npos ? ";" : ", "))
      rank_words_.add(std::string(one), where);
  }
  return marks;
}

const std::string* Glossary::name_of_id(std::string_view id) const {
  if (!id_names_) return nullptr;
  const auto named = id_names_->find(id);
  return named == id_names_->end() ? nullptr : &named->second;
}

// Several names at one rank. A name may hold any of the separators, so the parts must be names too.
std::vector<std::string_view> Glossary::several_names(std::string_view cell) const {
  if (box_.knows(cell) || whole_names_.contains(fold(cell))) return {cell};
  if (race_.shape == Shape::list) return split(cell, "=");
  if (source_.list_separator) return split(cell, *source_.list_separator);
  if (table_.between_names) return split(cell, *table_.between_names);

  const auto is_familiar = [&](std::string_view name) {
    return is_name(name) || name_of_id(name) || keyword(name) == Keyword::write_in ||
           (box_.setup().entrants.empty() && sampled_.contains(fold(name)));
  };
  for (const std::string_view separator : {"|", ";", "\n", "=", "/", ","}) {
    std::vector<std::string_view> parts = split(cell, separator);
    if (parts.size() == 1) continue;
    std::erase(parts, "");
    const std::size_t familiar = std::ranges::count_if(parts, is_familiar);
    const bool seldom_in_names = separator == "|" || separator == ";";
    if (familiar > 0 && (familiar == parts.size() || seldom_in_names)) return parts;
  }
  return {cell};
}

Term Glossary::write_in(const std::string& text) {
  notes_.note(table_.file, "write_in_label", printable(text));
  return {.fixed = ballot::unnamed_write_in};
}

std::optional<Term> Glossary::name(std::string text, const std::string& where) {
  if (!box_.knows(text)) {
    switch (keyword(text)) {
      case Keyword::blank:
      case Keyword::undervote:
      case Keyword::no_opinion: return std::nullopt;
      case Keyword::overvote: return Term{.fixed = ballot::lost_names};
      case Keyword::write_in: return write_in(text);
      case Keyword::unranked:
      case Keyword::none: break;
    }
    // A spreadsheet may write the id 12 as 12.0.
    if (text.ends_with(".0") && parse_number(text)) text.resize(text.size() - 2);
    const auto is_header = [&](const Field& field) {
      return !parse_whole(text) && table_.columns[field.column].header == text;
    };
    if (is_spreadsheet_error(text) || std::ranges::any_of(race_.fields, is_header)) {
      throw bad_input("{}: {} is {}, not a name. Correct the cell, or remove the row.", where,
                      quote(text),
                      text[0] == '#' ? "a spreadsheet's error" : "the header of a column");
    }
  }
  met_.insert(fold(text));
  const std::string* named = name_of_id(text);
  if (!named) {
    if (source_.names && parse_whole(text) && !box_.knows(text)) {
      throw bad_input(
          "{}: the id {} is not in {}. Add it there, or give it as an alias in the spec.", where,
          quote(text), input::shown_name(*source_.names));
    }
    return Term{text};
  }
  const std::string& first_id = id_of_name_.try_emplace(fold(*named), text).first->second;
  if (first_id != text && !box_.knows(text)) {
    notes_.warn({"name-with-two-ids", printable(std::min(first_id, text)),
                 printable(std::max(first_id, text)), quote(*named)});
  }
  return Term{.name = *named, .id = text};
}

Term Glossary::heading(const Term& term) {
  if (!box_.knows(term.name) &&
      (keyword(term.name) == Keyword::write_in ||
       (fold(term.name).starts_with("write-in") && !box_.setup().entrants.empty()))) {
    return {.rank = term.rank, .fixed = write_in(term.name).fixed};
  }
  const std::string* named = name_of_id(term.name);
  return named ? Term{*named, term.rank, term.name} : term;
}

}  // namespace stablevote::detect
