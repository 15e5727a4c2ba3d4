#include "pipeline/roll.hpp"

#include "detect/voters.hpp"
#include "input/decode.hpp"
#include "input/inputs.hpp"
#include "input/zip.hpp"
#include "readers/amounts.hpp"
#include "syntax/cell_cache.hpp"
#include "syntax/csv.hpp"

namespace stablevote::pipeline {
namespace {

class RollReader {
 public:
  explicit RollReader(const spec::Roll& roll) : roll_(roll) {}

  void read(input::Bytes& bytes) {
    if (input::looks_like_zip(bytes.peek())) return read(*syntax::open_workbook(bytes));
    const auto text = decode(bytes, roll_.encoding, notes);
    const char separator = detect::find_separator(text->peek(), {});
    syntax::CsvRows rows(*text, separator);
    syntax::Sample sample(rows, separator);
    read(sample);
  }

  std::shared_ptr<ballot::Electorate> electorate = std::make_shared<ballot::Electorate>();
  input::Notes notes;
  syntax::RowCount nameless;

 private:
  // Former members may have a sheet of their own, so no header settles which is meant.
  void read(syntax::Workbook& workbook) {
    std::vector<std::size_t> fitting;
    std::vector<std::string> names;
    for (std::size_t i = 0; i < workbook.sheets().size(); ++i) {
      const auto& [name, hidden] = workbook.sheets()[i];
      names.push_back(quote(name));
      if (roll_.sheet ? fold(*roll_.sheet) != fold(name) : hidden) continue;
      const auto rows = workbook.open(i);
      const syntax::Sample sample(*rows, std::nullopt);
      if (roll_.sheet || !sample.rows().empty()) fitting.push_back(i);
    }
    if (fitting.size() != 1) {
      throw bad_input("{} has the sheets {}. Give the one that holds the roll as its \"sheet\".",
                      workbook.name(), list_in_words(names));
    }
    notes.note(workbook.name(), "sheet", printable(workbook.sheets()[fitting[0]].name));
    const auto rows = workbook.open(fitting[0]);
    syntax::Sample sample(*rows, std::nullopt);
    read(sample);
  }

  Error no_column(const syntax::Sample& sample) const {
    const std::string& file = sample.source().name();
    if (sample.rows().empty())
      return bad_input("The roll {} is empty. Give it a row for each voter.", file);
    return bad_input(
        "The roll {} starts with {}, and has no one column {}{}. Give the roll's \"column\"{} by "
        "header or by number.",
        file, quote(join(sample.rows().front().cells, ", ")),
        roll_.column ? "headed " + quote(*roll_.column) : "that plainly names the voters",
        roll_.weight_column ? " beside one headed " + quote(*roll_.weight_column) : "",
        roll_.weight_column ? " and \"weight_column\"" : "");
  }

  void read(syntax::Sample& sample) {
    const auto found = detect::roll_layout(sample.rows(), roll_);
    if (!found) throw no_column(sample);
    const detect::RollLayout& layout = *found;
    header_ = {sample.source().name(), std::string(sample.source().unit())};
    separator_ = sample.separator();
    electorate->has_roll = true;
    electorate->heading = layout.heading;
    notes.note(header_.file, "column", std::to_string(layout.column + 1));
    if (layout.weight_column)
      notes.note(header_.file, "weight_column", std::to_string(*layout.weight_column + 1));

    sample.start_at(layout.first_row);
    for (syntax::Row row; sample.next(row);) take(row, layout);
    if (electorate->voters.size() == 0) {
      throw bad_input("The roll {} names no voter. Check its \"column\".", header_.file);
    }
    for (const std::string& heading : layout.unapplied) {
      notes.warn({"roll-column-unused", header_.file, quote(heading)});
    }
    if (nameless.rows > 0) notes.warn({"roll-nameless-rows", header_.file, nameless.text(header_)});
    if (repeats_.rows > 0) notes.warn({"roll-repeats", header_.file, repeats_.text(header_)});
  }

  void take(const syntax::Row& row, const detect::RollLayout& layout) {
    const std::string_view cell = layout.column < row.cells.size() ? row.cells[layout.column] : "";
    if (!ballot::voter_key(cell, key_) ||
        (!ballot::is_rounded_number(key_) && !layout.names_a_voter(row.cells, key_))) {
      const auto filled = [](std::string_view one) { return !trim(one).empty(); };
      if (std::ranges::any_of(row.cells, filled)) nameless.add(row.place);
      return;
    }
    if (ballot::is_rounded_number(key_)) {
      throw bad_input(
          "{}: {} is a number that a spreadsheet has cut short. Export the roll again, with that "
          "column as text.",
          header_.where(row.place), quote(cell));
    }
    if (std::string plain = ballot::without_accents(key_); !plain.empty())
      electorate->accented.insert(std::move(plain));
    const std::size_t before = electorate->voters.size();
    const bool repeat = electorate->voters.add(key_) < before;
    if (repeat) repeats_.add(row.place);
    if (!layout.weight_column) return;
    if (repeat) {
      throw bad_input(
          "{}: {} is on the roll twice, so their weight is in doubt. Give each voter one row.",
          header_.where(row.place), quote(cell));
    }
    const std::size_t c = *layout.weight_column;
    const auto parse = [&](std::string_view text) { return weight(text, row.place); };
    electorate->weights.push_back(c < row.cells.size() ? weights_.get(row.cells[c], parse)
                                                       : parse(""));
  }

  Decimal weight(std::string_view cell, std::int64_t place) const {
    // A list from a database may have commas between its cells and points between its thousands.
    const readers::Amount amount =
        separator_ ? readers::parse_amount(cell, roll_.decimal_mark, /*point_is_usual=*/false)
                   : readers::amount_in_cell(cell, roll_.decimal_mark, std::nullopt);
    if (amount.value) return *amount.value;
    throw bad_input(
        "{}: {} {}", header_.where(place), trim(cell).empty() ? "an empty cell" : quote(cell),
        amount.ambiguous
            ? R"(could have a decimal mark or a mark between thousands. Set the roll's "decimal_mark" to "." or ",".)"
            : "is not a weight, which must be a number from 0 up, with at most 9 decimal places. "
              "Correct or round the cell.");
  }

  const spec::Roll& roll_;
  syntax::Header header_;
  std::optional<char> separator_;
  std::string key_;
  syntax::CellCache<Decimal> weights_;
  syntax::RowCount repeats_;
};

}  // namespace

ReadRoll read_roll(const spec::Election& election, const Places& base, const Progress& progress) {
  const spec::Roll& roll = election.roll.value();
  const std::string name = input::shown_name(roll.path);
  input::Inputs inputs(progress);
  RollReader reader(roll);
  reader.read(*inputs.open(base / roll.path, name));
  inputs.finish();

  record::Input input{inputs.files().front(), {record::used_as_roll}};
  for (const input::Note& note : reader.notes.all())
    input.read_as.emplace_back(note.key, note.value);
  if (roll.sha256 && roll.sha256 != input.file.sha256) {
    throw bad_input(
        "The roll {} has the SHA-256 {}, but the spec declares {}. It is not the same file, or it "
        "was saved again. Find the original; or, if this one is right, correct \"sha256\".",
        name, input.file.sha256, *roll.sha256);
  }
  // Members with no address may vote on paper.
  const auto voters = static_cast<std::int64_t>(reader.electorate->voters.size());
  const std::int64_t eligible = election.eligible_voters.value_or(voters);
  if (eligible < voters || eligible > voters + reader.nameless.rows) {
    throw bad_input(
        "The roll {} has {}, but \"eligible_voters\" is {}. Correct the roll, or remove that key.",
        name, counted(voters, "voter"), grouped_number(eligible));
  }
  return {reader.electorate, std::move(input), reader.notes.warnings()};
}

}  // namespace stablevote::pipeline
