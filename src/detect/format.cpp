#include "detect/format.hpp"

#include <algorithm>
#include <array>

#include "detect/questions.hpp"
#include "detect/words.hpp"
#include "syntax/blt_tokens.hpp"
#include "syntax/json.hpp"
#include "syntax/lines.hpp"
#include "syntax/xml.hpp"

namespace stablevote::detect {
namespace {

using spec::Format;
using syntax::BltTokens, syntax::is_first_candidate_row, syntax::without_empty_cells;
using syntax::json_mentions, syntax::xml_root;
using syntax::strip, syntax::take_filled, syntax::take_until, syntax::take_word;

bool looks_like_preflib(std::string_view start) {
  // The legacy header, whose lines a spreadsheet may have padded with commas.
  std::string_view line = take_filled(start), rest = start;
  if (std::string_view name = take_filled(rest); parse_whole(without_empty_cells(line))) {
    return parse_whole(take_until(name, ',')).value_or(2) <= 1 && !name.empty();
  }
  bool has_header = false;
  for (; line.starts_with('#'); line = take_filled(start)) {
    const std::string key = fold(printable(line.substr(1, line.find(':') - 1)));
    has_header |= line.find(':') != npos &&
                  (key == "number alternatives" || key.starts_with("alternative name "));
  }
  // A file converted to ABIF or CEF may keep the header as comments.
  return has_header && line.find_first_of("=[") != 0 && line.find('>') == npos;
}

bool looks_like_debian(std::string_view start) {
  constexpr int longest_opening = 100;  // lines of prose
  for (int i = 0; i < longest_opening; ++i) {
    std::string_view line = take_filled(start);
    const std::size_t option = line.find("Option");
    if (line.find("->:", option) != npos && squash(line.substr(0, option)).empty()) return true;
    if (take_word(line) == "V:" && take_word(line).find_first_of("123456789-") == 0) return true;
  }
  return false;
}

bool looks_like_abif(std::string_view start) {
  std::string_view line = take_filled(start);
  while (line.starts_with('#') || (line.starts_with('{') && line.find('}') != npos)) {
    line = take_filled(start);
  }
  if (line == "ABIF" || (line.starts_with('=') && line.ends_with(']'))) return true;
  if (line.starts_with('[')) {
    take_until(line, ']');
    return strip(line).starts_with(':');
  }
  if (line.find(':') == npos) return false;
  const std::string_view before = take_until(line, ':');
  return parse_whole(before) || (before.starts_with('=') && before.find(',') == npos);
}

// "1:", "2:", "3:" and so on may number the ballots rather than count them.
void refuse_numbered_lines(const std::string& file, std::string_view start) {
  constexpr std::int64_t too_many_for_chance = 5;
  std::int64_t lines = 0;
  for (std::string_view line; !(line = take_filled(start)).empty();) {
    const auto count = parse_whole(take_until(line, ':'));
    if (count && count != ++lines) return;
  }
  if (lines < too_many_for_chance) return;
  throw bad_input(
      "{}: the lines start with 1, 2, 3 and so on. If those are numbers of voters, as in ABIF, set "
      "\"format: abif\". If they only number the ballots, remove them.",
      file)
      .asking(ask::whether(
          "The lines of " + file + " start with 1, 2, 3 and so on. Are those numbers of voters?",
          "Yes, so many voters cast each line", "format: abif"));
}

bool looks_like_cef(std::string_view start) {
  std::string_view line = take_filled(start);
  for (; line.starts_with('#'); line = take_filled(start)) {
    for (const char* parameter : {"#/Candidates", "#/Implicit Ranking", "#/Weight Allowed",
                                  "#/Number of Seats", "#/Voting Methods"}) {
      constexpr std::size_t most_slips = 2;
      const std::string_view name = line.substr(0, line.find(':'));
      if (name.starts_with("#/") && edit_distance(name, parameter) <= most_slips) return true;
    }
  }
  // With no parameters, the first line must be a vote and not the header of a table of one column.
  const auto bare = [](std::string_view vote) { return split(take_until(vote, '#'), "||").back(); };
  const auto ends_in_number = [](std::string_view vote) {
    const std::size_t sign = vote.find_last_of("*^");
    return sign != npos && parse_whole(strip(vote.substr(sign + 1)));
  };
  const std::string_view first = bare(line);
  bool is_vote = ends_in_number(first) || first == "/EMPTY_RANKING/" || strip(start).empty() ||
                 line.find("||") != npos;
  for (const std::string_view group : split(first.substr(0, first.find_first_of("*^")), ">")) {
    for (const std::string_view name : split(group, "=")) {
      is_vote |= !name.empty() && start.find(name) != npos;
    }
  }
  bool ranks = false;
  for (; is_vote && !line.empty(); line = take_filled(start)) {
    if (bare(line).find_first_of(",;:\t\"<{[") != npos) return false;
    ranks |= bare(line).find('>') != npos || ends_in_number(bare(line));
  }
  return ranks;
}

// Two numbers come first. So they may in a table with no header, but its rows are all as wide, and
// do not lead up to a lone 0 or to names.
bool looks_like_blt(std::string_view start) {
  constexpr std::size_t enough_lines = 1'000;
  BltTokens tokens;
  std::size_t seen = 0;
  std::size_t lines = 0;
  std::size_t closed = 0;
  std::size_t first_width = 0;
  std::ptrdiff_t first_commas = 0;
  bool ragged = false;
  bool after_zero = false;
  for (std::string_view line; !(line = take_filled(start)).empty();) {
    if (seen >= 2 && is_first_candidate_row(line)) return first_width == 2;
    tokens.start_line(line);
    std::size_t width = 0;
    for (std::string_view token; !(token = tokens.next()).empty(); ++width) {
      if (++seen <= 2 && (!parse_whole(token) || (seen == 1 && token == "0"))) return false;
      if (after_zero && token.starts_with('"')) return true;
      after_zero = token == "0";
    }
    if (width == 0) continue;
    const std::ptrdiff_t commas = std::count(line.begin(), line.end(), ',');
    if (++lines == 1) {
      first_width = width;
      first_commas = commas;
    }
    ragged |= tokens.separator() == ' ' ? width != first_width : commas != first_commas;
    closed += after_zero;
    if (first_width == 2 && after_zero && width == 1) return true;
  }
  if (tokens.separator() != ' ')
    return first_width == 2 && ragged && (closed > 0 || lines > enough_lines);
  return first_width == 2 && (ragged || (lines > 1 && closed + 1 == lines));
}

bool ends_like_blt(std::string_view start) {
  for (std::string_view before, line; !(line = take_filled(start)).empty(); before = line) {
    if (before.ends_with(" 0") && line == "0") return true;
    if (!before.empty() && before.find_first_not_of("0123456789,") == std::string_view::npos &&
        before.ends_with(',') && is_first_candidate_row(line)) {
      return true;
    }
  }
  return false;
}

bool looks_like_ballot_image(std::string_view start) {
  const std::string_view line = take_filled(start);
  return line.size() == 45 && std::ranges::all_of(line, is_digit);
}

Error part_of_dominion(const std::string& file) {
  return bad_input(
      "{} is only one file of a Dominion export, whose records cannot be read without its "
      "manifests. Name the folder or zip that holds CvrExport*.json, ContestManifest.json and "
      "CandidateManifest.json.",
      file);
}

// Markup that no reader knows would otherwise be taken for a table.
void refuse_markup(const std::string& name, std::string_view start) {
  const std::string opening = fold(printable(trim(start).substr(0, 1024)));
  const auto has = [&](std::string_view part) { return opening.find(part) != opening.npos; };
  if (opening.starts_with('<') && (has("<html") || has("<!doctype html") || has("<table"))) {
    throw bad_input(
        "{} is a web page (HTML), not a ballot file. Download the file itself; or, if a "
        "spreadsheet program opens this one, save it from there as .xlsx or CSV.",
        name);
  }
  // A candidate's name may be in tags, but then rows of ranks follow.
  std::string_view below = start;
  take_filled(below);
  const bool over_rows = below.find_first_of(",;\t") != npos && below.find("</") == npos;
  if (opening.starts_with("<?xml") ||
      (opening.starts_with('<') && (has("</") || has("xmlns")) && !over_rows)) {
    throw bad_input(
        "{} is XML, but neither a NIST SP 1500-103 report nor a Hart record. Export the ballots "
        "in one of those forms, or as CSV or .xlsx.",
        name);
  }
  const std::string_view text = trim(start);
  const std::string_view second = trim(text.substr(1)).substr(0, 1);
  if ((text.starts_with('{') || text.starts_with('[')) && second.find_first_of("\"{}[]") == 0) {
    throw bad_input(
        "{} is JSON, but neither a NIST SP 1500-103 report nor a Dominion export. Export the "
        "ballots in one of those forms, or as CSV or .xlsx.",
        name);
  }
}

// So would a text format under a heading that someone has added.
void refuse_heading(const std::string& name, std::string_view start) {
  constexpr int most_lines = 3;
  for (int i = 0; i < most_lines; ++i) {
    const std::string_view heading = take_filled(start);
    if (heading.find_first_of(",;\t") != std::string_view::npos) return;
    const bool has_parameters = strip(start).starts_with('#') && looks_like_cef(start);
    if (has_parameters || looks_like_preflib(start) || looks_like_abif(start)) {
      throw bad_input(
          "{}: {} stands above what seems to be a PrefLib, ABIF or CEF file. "
          "Remove the "
          "heading; or, if this is a table, set the source's `format` to csv.",
          name, quote(heading))
          .asking(ask::whether("Is " + name + " a table, with a row for each ballot?",
                               "Yes, it is a table", "format: csv"));
    }
  }
}

// These two have signs so sure that any heading may be looked under.
void refuse_lines_above(const std::string& name, std::string_view start) {
  constexpr int most_lines = 10;
  const std::string_view first = take_filled(start);
  for (int i = 0; i < most_lines; ++i, take_filled(start)) {
    // A title may also have been put between RAIRE's first two lines.
    const bool raire = raire_separator(start) || (parse_whole(without_empty_cells(first)) &&
                                                  strip(start).starts_with("Contest,"));
    if (!raire && !looks_like_ballot_image(start)) continue;
    throw bad_input(
        "{}: {} stands above what seems to be {}. Remove the lines that were added; or, if this "
        "is a table, set the source's `format` to csv.",
        name, quote(first), raire ? "a RAIRE file" : "a ballot image");
  }
}

}  // namespace

std::optional<Format> markup_format(const std::string& file, std::string_view start) {
  const std::string root = xml_root(start);
  const auto has = [&](std::string_view text) { return start.find(text) != npos; };
  if (root == "Cvr") return Format::hart;
  if (root == "CastVoteRecordReport" || json_mentions(start, "CVR") ||
      (json_mentions(start, "@type") && (has("\"CVR.") || has("CastVoteRecordReport\"")))) {
    return Format::nist;
  }
  if (json_mentions(start, "Sessions") ||
      (json_mentions(start, "Version") && json_mentions(start, "List"))) {
    throw part_of_dominion(file);
  }
  return std::nullopt;
}

std::optional<char> raire_separator(std::string_view start) {
  constexpr std::string_view padding = ",;\t| \"";
  std::string_view first = take_filled(start), second = take_filled(start);
  while (!second.empty() && second.find_first_not_of(padding) == npos) second = take_filled(start);
  if (first.starts_with('"')) first.remove_prefix(1);
  if (second.starts_with('"')) second.remove_prefix(1);
  if (!parse_whole(first.substr(0, first.find_last_not_of(padding) + 1)) ||
      fold(printable(second.substr(0, 7))) != "contest") {
    return std::nullopt;
  }
  const std::size_t after = second.find_first_not_of("\" ", 7);
  if (after == npos || padding.find(second[after]) == npos) return std::nullopt;
  return second[after];
}

bool is_master_lookup(std::string_view start) {
  const std::string_view line = take_filled(start);
  const std::string_view type = trim(line.substr(0, 10));
  return (among(type, "Candidate Contest Precinct") || type == "Tally Type") && line.size() > 33 &&
         parse_whole(line.substr(10, 7)) && parse_whole(line.substr(line.size() - 16));
}

Format find_format(const std::string& file, std::string_view start, std::optional<Format> wanted) {
  if (trim(start).empty())
    throw bad_input("{} is empty. Export or download the ballots again.", file);
  if (wanted && is_workbook(*wanted)) {
    throw bad_input("{} is text, not an {} workbook. Remove the source's `format` key.", file,
                    word_for(*wanted));
  }
  if (wanted == Format::dominion) throw part_of_dominion(file);
  if (wanted) return *wanted;

  // Those with the surest signs come first.
  if (const auto format = markup_format(file, start)) return *format;
  if (looks_like_ballot_image(start)) return Format::ballot_image;
  if (raire_separator(start)) return Format::raire;
  if (looks_like_preflib(start)) return Format::preflib;
  if (looks_like_debian(start)) return Format::debian;
  if (looks_like_cef(start)) return Format::cef;
  if (looks_like_abif(start)) {
    refuse_numbered_lines(file, start);
    return Format::abif;
  }
  if (looks_like_blt(start)) return Format::blt;
  refuse_markup(file, start);
  if (ends_like_blt(start)) return Format::blt;  // whose reader will say how its start is damaged
  refuse_heading(file, start);
  refuse_lines_above(file, start);
  return Format::csv;
}

void check_keys(const std::string& file, Format format, const spec::Source& source) {
  if (const auto wanted = source.decoding.format; wanted && wanted != format) {
    throw bad_input("{} is in the {} format, but the source's `format` is {}. Correct that key.",
                    file, word_for(format), word_for(*wanted));
  }
  refuse_idle_keys(
      file, fmt::format("in the {} format", word_for(format)), source, [&](std::string_view key) {
        if (key == "blt_dialect") return format == Format::blt;
        return is_table(format) || (key == "names" && format == Format::ballot_image) ||
               (key == "best_rank" && source.best_rank == spec::BestRank::lowest);
      });
}

void refuse_idle_keys(const std::string& file, std::string_view kind, const spec::Source& source,
                      const std::function<bool(std::string_view key)>& applies) {
  std::vector<std::string> idle;
  each_source_key(source, [&](std::string_view key, const auto& field) {
    if (field == std::decay_t<decltype(field)>{} || applies(key) ||
        among(key, "contest format encoding ballots sha256 may_be_identical") ||
        (key == "voter_column" && among(fold(source.voter_column.value_or("")), "id none"))) {
      return;
    }
    idle.push_back(fmt::format("`{}`", key));
  });
  if (idle.empty()) return;
  throw bad_input("{} is {}, which has no use for {}. Remove {} from the source.", file, kind,
                  list_in_words(idle, "or"), idle.size() == 1 ? "that key" : "those keys");
}

}  // namespace stablevote::detect
