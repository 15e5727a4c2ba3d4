#include "pipeline/read_source.hpp"

#include <algorithm>

#include "detect/blt_names.hpp"
#include "detect/names.hpp"
#include "detect/questions.hpp"
#include "detect/screen.hpp"
#include "readers/table.hpp"
#include "spec/yaml.hpp"

namespace stablevote::pipeline {
namespace {

std::vector<detect::Hints> hints_of(std::span<Taker> takers) {
  std::vector<detect::Hints> hints;
  for (const Taker& taker : takers) hints.push_back({taker.source, taker.intake.box});
  return hints;
}

// A key's value as it is recorded: a list in YAML, and anything else as plain text.
struct AsText {
  std::string operator()(const std::string& text) const { return text; }
  std::string operator()(std::int64_t number) const { return std::to_string(number); }
  std::string operator()(char c) const { return c == '\t' ? "tab" : std::string(1, c); }
  std::string operator()(std::vector<std::string> items) const {
    for (std::string& item : items) item = spec::yaml_scalar(item);
    return "[" + join(items, ", ") + "]";
  }
  template <typename Value>
  std::string operator()(const std::optional<Value>& value) const {
    if constexpr (std::is_enum_v<Value>) {
      return word_for(*value);
    } else {
      return (*this)(*value);
    }
  }
  std::string operator()(bool) const { return "true"; }
};

std::string best_end(const spec::TableKeys& keys) {
  const bool highest = keys.source.best_rank == spec::BestRank::highest;
  if (keys.shape == spec::Shape::list)
    return highest ? "the last name in a list" : "the first name in a list";
  if (const auto& labels = keys.source.rank_labels; !labels.empty()) {
    return quote(highest ? labels.back() : labels.front());
  }
  return highest ? "the highest number" : "rank 1";
}

std::string cells_of(const detect::Table& table, const spec::TableKeys& keys, syntax::Cells cells) {
  std::vector<std::string> written;
  for (const spec::Field& field : keys.fields) {
    const detect::Column& column = table.columns[field.column];
    const std::string cell = field.column < cells.size() ? tidy(cells[field.column]) : "";
    if (cell.empty() || (keys.shape == spec::Shape::mark_columns && cell == "0")) continue;
    const std::string& label = column.in_grid() ? column.label : column.wording;
    written.push_back(label.empty() || keys.shape == spec::Shape::list ? cell
                                                                       : label + ": " + cell);
  }
  return join(written, " | ");
}

}  // namespace

SourceReader::SourceReader(Places base, std::span<Taker> takers, Progress progress)
    : SourceWalk(std::move(base), hints_of(takers), std::move(progress)), takers_(takers) {}

void SourceReader::take_table(syntax::Sample& sample, const std::optional<std::string>& sheet) {
  if (sheet) {
    throw spec::SeveralContests(fmt::format(
        "{}: the sheet {} and others all look like ballots. Name one with \"sheet\". To count "
        "several, list the file once for each.",
        sample.source().name(), quote(*sheet)));
  }
  const detect::Table table = detect::examine(sample, hints_);
  try {
    read_table(sample, table);
  } catch (const Error& error) {
    if (error.questions().empty()) throw;
    throw detect::ask::with_items(error, table);
  }
}

void SourceReader::read_table(syntax::Sample& sample, const detect::Table& table) {
  std::deque<detect::Settled> contests;
  std::deque<detect::Glossary> glossaries;
  detect::Screen screen(table, notes_);
  readers::TableReader reader(table, sample.source());
  syntax::Row row;
  for (const detect::Hints& hints : hints_) contests.push_back(settle(table, hints, in_folder_));
  report(table, contests);
  report_unranked(table, contests);
  for (std::size_t i = 0; i < contests.size(); ++i) {
    detect::Settled& contest = contests[i];
    const auto* names = contest.race.fields.empty() ? nullptr : id_names(takers_[i].source);
    screen.add_contest(contest, glossaries.emplace_back(contest, names, notes_));
    takers_[i].whole_names.insert(glossaries.back().whole_names().begin(),
                                  glossaries.back().whole_names().end());
    reader.add_contest(contest.keys, takers_[i].intake.box);
    takers_[i].intake.written = [&] { return cells_of(table, contest.keys, row.cells); };
  }

  read_names_checked(table.file, table.is_bare(), [&] {
    using Kind = detect::Screen::Kind;
    sample.start_at(table.title_rows.size() + table.header_rows.size());
    while (sample.next(row)) {
      std::int64_t times = 1;
      const Kind kind = screen.take(row, times);
      if (kind == Kind::skipped) continue;
      for (readers::ColumnReader& contest : reader.contests()) {
        kind == Kind::blank ? contest.read_blank(row.place)
                            : contest.read(row, times, kind == Kind::unfinished);
      }
    }
  });
  for (readers::ColumnReader& contest : reader.contests()) contest.finish(notes_);
  screen.finish();
  for (Taker& taker : takers_) {
    for (const std::string& aside : screen.asides())
      add_once(taker.intake.seen.rows_left_out, aside);
  }
}

void SourceReader::take_text(input::Bytes& text, spec::Format format) {
  std::vector<ballot::BallotBox*> boxes;
  for (Taker& taker : takers_) boxes.push_back(&taker.intake.box);
  const auto blt_names = [&](const auto& lines, std::size_t candidates, char separator) {
    return detect::blt_names(text.name(), lines, candidates, separator, notes_);
  };
  std::string title;
  read_names_checked(text.name(), /*bare=*/true, [&] {
    using enum spec::Format;
    title = format == preflib  ? readers::read_preflib(text, boxes, notes_)
            : format == abif   ? readers::read_abif(text, boxes, notes_)
            : format == cef    ? readers::read_cef(text, boxes, notes_)
            : format == debian ? readers::read_debian(text, boxes, notes_)
                               : readers::read_blt(text, takers_[0].source.decoding.blt_dialect,
                                                   blt_names, boxes, notes_);
  });
  for (Taker& taker : takers_) {
    choose_one(taker, text.name(), {{"", tidy(title)}});
    add_once(taker.intake.seen.best,
             format == spec::Format::debian ? "rank 1" : "the first name on a line");
    report_keys(taker, text.name(), taker.source);
  }
}

// An unknown format may run into the limit on candidates, which would be no help as a message.
template <typename Read>
void SourceReader::read_names_checked(const std::string& file, bool bare, Read read) {
  std::optional<Error> failure;
  try {
    read();
  } catch (const Error& error) {
    failure = error;
  }
  for (Taker& taker : takers_) taker.intake.written = nullptr;
  if (failure && failure->kind() != Error::Kind::limit) throw *failure;
  for (const Taker& taker : takers_)
    detect::check_names(file, taker.intake.box, bare, taker.whole_names);
  if (failure) throw *failure;
}

std::vector<readers::Choice> SourceReader::choose(const std::string& file,
                                                  const spec::FoundContests& found, Export kind) {
  std::vector<readers::Choice> choices;
  for (Taker& taker : takers_) {
    const std::size_t index = choose_one(taker, file, found);
    keep_title(taker, file, tidy(found[index].name));
    choices.push_back({index, &taker.intake.box});
    taker.on_paper |= kind == Export::voting_system;
    add_once(taker.intake.seen.best,
             kind == Export::electionbuddy ? "the highest number" : "rank 1");
    spec::Source keys = taker.source;
    if (!keys.contest) keys.contest = spec::key_for(found, index);
    report_keys(taker, file, keys);
  }
  return choices;
}

std::size_t SourceReader::choose_one(Taker& taker, const std::string& file,
                                     const spec::FoundContests& found) {
  const std::optional<std::string>& key = taker.source.contest;
  const std::size_t index = the_one(file, found, fitting(found, key), key);
  if (taker.title.empty()) taker.title = tidy(found[index].name);
  return index;
}

void SourceReader::check_names(const std::string& file) {
  read_names_checked(file, /*bare=*/false, [] {});
}

void SourceReader::expect_several() {
  for (Taker& taker : takers_) taker.intake.expect_several();
}

// Part of a name must not stand for one contest in one file and another in the next.
void SourceReader::keep_title(Taker& taker, const std::string& file, const std::string& title) {
  if (taker.title.empty()) taker.title = title;
  if (title.empty() ||
      std::ranges::is_permutation(detect::words_of(title), detect::words_of(taker.title))) {
    return;
  }
  if (!taker.source.contest) {
    return notes_.warn({"files-titles-differ", file, quote(title), quote(taker.title)});
  }
  throw bad_input(
      "{}: {} fits {} here, but {} in an earlier file. Give the whole name as \"contest\", or list "
      "the files as separate sources.",
      file, quote(*taker.source.contest), quote(title), quote(taker.title));
}

void SourceReader::report(const detect::Table& table, const std::deque<detect::Settled>& contests) {
  if (!table.dialect.empty()) notes_.note(table.file, "dialect", table.dialect);
  std::vector<bool> used(table.columns.size());
  for (std::size_t i = 0; i < contests.size(); ++i) {
    const auto& [view, race, keys, others] = contests[i];
    Taker& taker = takers_[i];
    keep_title(taker, table.file, race.name);
    taker.on_paper |= table.voting_system;
    report_keys(taker, table.file, keys.source);
    add_once(taker.intake.seen.best, best_end(keys));
    if (keys.roles.voter) add_once(taker.intake.seen.voters, table.describe(*keys.roles.voter));
    taker.intake.seen.has_receipts |= keys.roles.receipt.has_value();
    for (const auto c : {keys.roles.voter, keys.roles.time, keys.roles.receipt}) {
      if (c) used[*c] = true;
    }
    for (const Warning& warning : race.warnings) notes_.warn(warning);
    if (race.fields.empty()) {
      notes_.warn({"file-lacks-contest", table.file, quote(*taker.source.contest)});
    }
    for (std::size_t c = 0; c < used.size(); ++c) used[c] = used[c] || detect::uses(keys.roles, c);
    for (const spec::Field& field : race.fields) used[field.column] = true;
  }

  std::vector<std::string> left_out;
  for (const detect::Race& race : table.races) {
    if (used[race.fields[0].column]) continue;
    left_out.push_back("all for " + quote(race.name));
    for (const spec::Field& field : race.fields) used[field.column] = true;
  }
  for (std::size_t c = 0; c < used.size(); ++c) {
    const std::string& header = table.headers[c];
    if (used[c] || (header.empty() && table.columns[c].filled() == 0)) continue;
    left_out.push_back(header.empty() ? table.describe(c) : quote(header));
  }
  if (!left_out.empty()) notes_.note(table.file, "columns_left_out", join(left_out, ", "));
  for (Taker& taker : takers_) {
    for (const std::string& column : left_out) add_once(taker.intake.seen.columns_left_out, column);
  }
}

void SourceReader::report_unranked(const detect::Table& table,
                                   const std::deque<detect::Settled>& contests) {
  std::set<std::string> met;
  for (const detect::Settled& contest : contests) {
    for (const std::size_t c : contest.race.columns()) met.insert(table.columns[c].question);
    for (const std::size_t c : contest.other_races) met.insert(table.columns[c].question);
  }
  std::vector<std::string> questions;
  for (const detect::Column& column : table.columns) {
    if (!column.question.empty() && met.insert(column.question).second) {
      questions.push_back(quote(column.question));
    }
  }
  constexpr std::size_t most_shown = 12;
  if (questions.empty()) return;
  notes_.warn({"questions-unranked", table.file, some_in_words(questions, most_shown)});
}

void SourceReader::report_keys(Taker& taker, const std::string& file, const spec::Source& keys) {
  taker.explicit_source = taker.explicit_source.value_or(keys) == keys ? keys : taker.source;
  each_source_key(keys, [&](std::string_view key, const auto& field) {
    if (field == std::decay_t<decltype(field)>{} ||
        detect::among(key, "format encoding sheet ballots sha256 may_be_identical")) {
      return;
    }
    const std::string text = AsText()(field);
    notes_.note(file, std::string(key), key == "names" ? input::shown_name(text) : printable(text));
  });
}

const detect::IdNames* SourceReader::id_names(const spec::Source& source) {
  if (!source.names) return nullptr;
  const std::filesystem::path path = (base_ / *source.names).lexically_normal();
  if (const auto known = id_names_.find(path); known != id_names_.end()) return &known->second;

  constexpr std::size_t most_names = 1'000'000;
  const std::string file = input::shown_name(*source.names);
  const auto rows = rows_of(*inputs_.open(base_ / *source.names, file), most_names + 1);
  if (rows.size() > most_names) {
    throw past_limit("{} has more than the limit of {} rows for a table of \"names\".", file,
                     grouped_number(most_names));
  }
  return &(id_names_[path] = detect::id_names(file, rows));
}

std::vector<record::Input> SourceReader::recorded_inputs() const {
  std::vector<record::Input> recorded;
  std::map<std::string_view, std::size_t> by_path;
  for (const HashedFile& file : inputs()) {
    by_path.emplace(file.path, recorded.size());
    recorded.push_back({file});
  }
  // What is said of a whole folder goes with its first file.
  for (const auto& [file, key, value] : notes_.all()) {
    if (const auto own = by_path.find(file); own != by_path.end()) {
      recorded[own->second].read_as.emplace_back(key, value);
    } else if (!recorded.empty()) {
      recorded.front().read_as.emplace_back(key, fmt::format("{} ({})", value, file));
    }
  }
  return recorded;
}

}  // namespace stablevote::pipeline
