#include "detect/voters.hpp"

#include <algorithm>

#include "ballot/moment.hpp"
#include "ballot/voters.hpp"
#include "detect/questions.hpp"

namespace stablevote::detect {
namespace {

// "Membership no.", "Your student ID" or "Member #".
bool asks_member_number(std::string_view header) {
  const std::vector<std::string> words = words_of(header);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool numbered =
        i + 1 < words.size() ? among(words[i + 1], lists::numbered) : header.ends_with('#');
    if (among(words[i], lists::member_numbers) || (numbered && among(words[i], lists::members)))
      return true;
  }
  const std::string word = squash(header);
  return std::ranges::any_of(split(lists::members, " "), [&](std::string_view member) {
    return word.starts_with(member) && among(word.substr(member.size()), lists::numbered);
  });
}

struct Named {
  std::size_t somebody = 0;
  std::size_t addresses = 0;
};

Named named_in(const Column& column) {
  Named named;
  std::string key;
  for (const Value& value : column.values) {
    if (!ballot::voter_key(value.text, key)) continue;
    ++named.somebody;
    if (ballot::looks_like_address(key)) ++named.addresses;
  }
  return named;
}

// How surely a column names the voter. The surest come first.
enum class Claim { as_the_roll, the_forms_own, asked, unfilled, none };

Claim claim_of(const Column& column, const ballot::Franchise& franchise) {
  const ballot::Electorate& electorate = *franchise.electorate;
  const std::string word = squash(column.wording);
  const auto [somebody, addresses] = named_in(column);
  const bool own =
      among(word, lists::accounts) || (among(word, lists::addresses) && 2 * addresses >= somebody);
  const bool asked =
      (!mentions(column.wording, lists::third_parties) &&
       (2 * addresses > somebody || asks_member_number(column.wording))) ||
      ((electorate.has_roll || franchise.chooses_by_order()) && among(word, lists::voter_numbers));
  if (somebody == 0) return own || asked ? Claim::unfilled : Claim::none;
  if (!word.empty() && word == squash(electorate.heading)) return Claim::as_the_roll;
  return own ? Claim::the_forms_own : asked ? Claim::asked : Claim::none;
}

std::optional<std::size_t> detect_voter(const View& view, const Columns& spare) {
  const ballot::Franchise& franchise = view.box.setup().franchise;
  std::vector<std::pair<Claim, std::size_t>> claims;
  for (const std::size_t c : spare) claims.emplace_back(claim_of(view.column(c), franchise), c);
  std::ranges::sort(claims);
  if (claims.empty() || claims[0].first == Claim::none) return std::nullopt;

  // Otherwise a wrong choice can stop the count, but cannot drop a ballot.
  const bool drops_ballots = franchise.electorate->has_roll || franchise.chooses_by_order();
  if (drops_ballots && claims.size() > 1 && claims[1].first == claims[0].first) {
    throw bad_input(
        "{}: either {} or {} could name each row's voter. Say which with \"voter_column\".",
        view.table.file, view.table.describe(claims[0].second),
        view.table.describe(claims[1].second))
        .asking(ask::which_column(view.table, {claims[0].second, claims[1].second}, "voter_column",
                                  "names the voter", "Neither"));
  }
  return claims[0].second;
}

std::optional<std::size_t> detect_time(const View& view, const Columns& spare) {
  const Columns timed = those(spare, [&](std::size_t c) {
    const Column& column = view.column(c);
    const bool headed = among(squash(column.header), lists::times);
    const auto is_time = [&](const Value& value) {
      const bool has_clock = value.text.size() > 12 && value.text.find_first_of(":h") != npos;
      return (headed || has_clock || (c == 0 && !parse_number(value.text))) &&
             ballot::parse_moment(value.text) != ballot::Moment{};
    };
    return 2 * static_cast<std::size_t>(std::ranges::count_if(column.values, is_time)) >
           column.filled();
  });
  if (timed.empty()) return std::nullopt;
  return std::ranges::min(timed, {}, [&](std::size_t c) {
    return place_among(squash(view.column(c).header), lists::times);
  });
}

bool identifies_voters(const Column& column) {
  const std::string word = squash(column.wording);
  return column.built_in || column.role == Role::id || asks_member_number(column.wording) ||
         ((mentions(column.wording, lists::personal) || among(word, lists::stamps)) &&
          !mentions(column.wording, lists::secrets) && !mentions(column.wording, "code"));
}

std::optional<std::size_t> find_receipt(const View& view, const Columns& spare) {
  if (!view.source.receipt_column) {
    const Columns found = those(spare, [&](std::size_t c) {
      return mentions(view.column(c).wording, lists::secrets) && !identifies_voters(view.column(c));
    });
    return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
  }
  const auto given = column_given(view.table, view.source.receipt_column, "receipt_column");
  if (given && identifies_voters(view.column(*given)))
    throw identifying_receipts(view.table, *given);
  return given;
}

// The one column that a roll's row heads with these words, or has at this number.
std::optional<std::size_t> roll_column(const KeptRow& row, const std::optional<std::string>& given,
                                       bool by_number) {
  if (by_number && given) {
    const auto number = as_size(parse_whole(trim(*given)).value_or(0));
    if (number >= 1 && number <= row.cells.size()) return number - 1;
  }
  Columns found;
  for (std::size_t c = 0; c < row.cells.size(); ++c) {
    const std::string word = squash(row.cells[c]);
    if (given ? fold(row.cells[c]) == fold(*given)
              : among(word, lists::addresses) || among(word, lists::accounts) ||
                    among(word, lists::voter_numbers) || asks_member_number(row.cells[c])) {
      found.push_back(c);
    }
  }
  return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
}

std::optional<RollLayout> roll_header(const std::vector<KeptRow>& rows, const spec::Roll& roll) {
  const auto layout_under = [&](std::size_t i, std::optional<std::size_t> column) {
    const bool weighted = roll.weight_column && fold(*roll.weight_column) != "none";
    auto weights = weighted ? roll_column(rows[i], roll.weight_column, false) : std::nullopt;
    if (weighted && !weights) weights = roll_column(rows[i], roll.weight_column, true);
    if (!column || (weighted && (!weights || weights == column)))
      return std::optional<RollLayout>();
    return std::optional(RollLayout{i + 1, *column, weights, tidy(rows[i].cell(*column))});
  };
  // Titles may stand above the header, but no voter may.
  const auto has_address = [](const KeptRow& row) {
    return std::ranges::any_of(row.cells, [](const std::string& cell) {
      return ballot::looks_like_address(cell) && trim(cell).find(' ') == npos;
    });
  };
  const bool by_number = roll.column && parse_whole(trim(*roll.column));
  constexpr std::size_t most_titles = 20;
  for (std::size_t i = 0; i < std::min(rows.size(), most_titles) && !by_number; ++i) {
    if (!roll.column && has_address(rows[i])) break;
    if (auto layout = layout_under(i, roll_column(rows[i], roll.column, false))) return layout;
  }

  const auto filled = [](const std::string& cell) { return !trim(cell).empty(); };
  const auto first = std::ranges::find_if(rows, [&](const KeptRow& row) {
    return std::ranges::count_if(row.cells, filled) >
           (by_number && rows.back().cells.size() > 1 && !has_address(row) ? 1 : 0);
  });
  const bool lone =
      std::ranges::all_of(rows, [](const KeptRow& row) { return row.cells.size() <= 1; });
  if (first == rows.end() || (!by_number && (roll.column || !lone))) return std::nullopt;
  auto layout =
      layout_under(first - rows.begin(), by_number ? roll_column(*first, roll.column, true) : 0);
  if (!layout) return layout;
  // With no header, the first row is a voter's.
  const std::string& cell = layout->heading;
  if (role_of(cell) == Role::none && !asks_voter(cell) && !asks_member_number(cell))
    layout->heading.clear();
  if (ballot::looks_like_address(cell) || std::ranges::any_of(cell, is_digit))
    layout->heading.clear();
  if (layout->heading.empty()) --layout->first_row;
  return layout;
}

// "1041" or "M-1041", but not "3 members" or "TBC".
bool looks_like_number(std::string_view key) {
  const auto digits = static_cast<std::size_t>(std::ranges::count_if(key, is_digit));
  return digits > 0 && key.size() - digits <= 4;
}

}  // namespace

void find_voter_roles(const View& view, const Race& race, spec::Roles& roles) {
  const Table& table = view.table;
  const spec::Source& source = view.source;
  const ballot::Franchise& franchise = view.box.setup().franchise;
  Columns spare;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    const bool is_id = std::ranges::count(roles.id, c) > 0;
    if (!view.keyed[c] && !race.has(c) && (is_id || !uses(roles, c))) spare.push_back(c);
  }
  roles.receipt = find_receipt(view, spare);
  std::erase(spare, roles.receipt);
  roles.voter = source.voter_column ? column_given(table, source.voter_column, "voter_column")
                                    : detect_voter(view, spare);
  if (roles.voter && roles.id == Columns{*roles.voter}) roles.id.clear();  // it may now repeat
  if (roles.voter && franchise.chooses_by_order()) {
    roles.time = source.time_column ? column_given(table, source.time_column, "time_column")
                                    : detect_time(view, spare);
  }

  if (franchise.electorate->has_roll && !roles.voter && !source.voter_column &&
      !race.fields.empty()) {
    throw bad_input(
        "{}: there is a roll, but no column was found that names each row's voter. Give it as "
        "\"voter_column\"; or, if these voters were admitted by other means, set that to none.",
        table.file)
        .asking(ask::which_column(table, spare, "voter_column", "names the voter, as the roll does",
                                  "None: these voters were admitted by other means"));
  }
  if (!franchise.electorate->weights.empty() && roles.weight && roles.voter) {
    throw bad_input(
        "{}: both the roll and {} give each voter's weight. Set the source's \"weight_column\" to "
        "none, or remove the roll's.",
        table.file, table.describe(*roles.weight))
        .asking(ask::whether(
            fmt::format("Both the roll and {} give each voter's weight. Should the roll's be used?",
                        table.file),
            "Yes, use the roll's", "weight_column: none"));
  }
}

bool RollLayout::names_a_voter(syntax::Cells cells, std::string_view key) const {
  if (entries == Entries::addresses) return ballot::looks_like_address(key);
  const auto is_total = [](std::string_view cell) {
    return cell.size() < 16 && (cell.starts_with("Total") || cell.starts_with("TOTAL")) &&
           among(squash(cell), lists::totals);
  };
  if (std::ranges::any_of(cells, is_total) || trim(cells[column]) == heading) return false;
  return entries == Entries::anything || looks_like_number(key);
}

std::optional<RollLayout> roll_layout(const std::vector<KeptRow>& rows, const spec::Roll& roll) {
  std::optional<RollLayout> layout = roll_header(rows, roll);
  if (!layout) return layout;
  std::size_t entries = 0, addresses = 0, numbers = 0;
  std::string key;
  for (std::size_t i = layout->first_row; i < rows.size(); ++i) {
    if (!ballot::voter_key(rows[i].cell(layout->column), key)) continue;
    ++entries;
    if (ballot::looks_like_address(key)) ++addresses;
    if (looks_like_number(key)) ++numbers;
  }
  if (2 * addresses > entries) layout->entries = RollLayout::Entries::addresses;
  if (addresses == 0 && 2 * numbers > entries) layout->entries = RollLayout::Entries::numbers;
  if (layout->heading.empty() || layout->first_row == 0) return layout;

  const KeptRow& header = rows[layout->first_row - 1];
  const auto voters = std::span(rows).subspan(layout->first_row);
  for (std::size_t c = 0; c < header.cells.size() && !voters.empty(); ++c) {
    const std::string& heading = header.cells[c];
    const bool weighs = !layout->weight_column && (role_of(heading) == Role::weight ||
                                                   mentions(heading, lists::like_weights));
    const auto differs = [&](const KeptRow& row) {
      return fold(row.cell(c)) != fold(voters[0].cell(c));
    };
    if (c != layout->column && c != layout->weight_column &&
        (weighs || mentions(heading, lists::like_standing)) && std::ranges::any_of(voters, differs))
      layout->unapplied.push_back(tidy(heading));
  }
  return layout;
}

bool looks_like_default_option(const std::string& name) {
  const std::string word = squash(name);
  const auto holds = [&](std::string_view phrase) { return word.find(phrase) != npos; };
  const bool in_capitals = name.find_first_of("abcdefghijklmnopqrstuvwxyz") == npos;
  return (in_capitals && among(word, lists::default_options)) ||
         std::ranges::any_of(split(lists::default_phrases, " "), holds);
}

bool is_no_person(const std::string& name) {
  return looks_like_default_option(name) || among(squash(name), lists::answers);
}

}  // namespace stablevote::detect
