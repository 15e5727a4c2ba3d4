#include "detect/blt_names.hpp"

#include <algorithm>
#include <functional>
#include <optional>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "syntax/blt_tokens.hpp"
#include "syntax/lines.hpp"

namespace stablevote::detect {
namespace {

using syntax::strip, syntax::take_until;
using Strings = std::vector<std::string>;
constexpr std::size_t most_notes = 2;  // Droop's source and comment, after the title

// Takes a quoted string off the front. A quotation mark within it is doubled or follows a
// backslash.
std::optional<std::string> take_quoted(std::string_view& text) {
  if (!text.starts_with('"')) return std::nullopt;
  std::string content;
  for (std::size_t i = 1; i < text.size(); ++i) {
    if ((text[i] == '"' || text[i] == '\\') && text.substr(i + 1).starts_with('"')) {
      content += text[++i];
    } else if (text[i] != '"') {
      content += text[i];
    } else {
      text = strip(text.substr(i + 1));
      return std::string(strip(content));
    }
  }
  return std::nullopt;
}

// The strings of a line that has nothing else but comments; or else none.
Strings quoted_strings(std::string_view line) {
  Strings strings;
  while (!line.empty() && !line.starts_with('#')) {
    if (line.starts_with(',') || line.starts_with(';')) {
      line = strip(line.substr(1));
    } else if (line.starts_with("/*") && line.find("*/") != npos) {
      line = strip(line.substr(line.find("*/") + 2));
    } else if (auto string = take_quoted(line)) {
      strings.push_back(std::move(*string));
    } else {
      return {};
    }
  }
  return strings;
}

// The cells of a spreadsheet's row, without the quotation marks that some have twice over.
Strings cells_of(std::string_view line, char separator) {
  Strings cells;
  while (!(line = strip(line)).empty()) {
    const auto quoted = take_quoted(line);
    const std::string_view bare = take_until(line, separator);
    const Strings inner = quoted ? quoted_strings(*quoted) : Strings();
    cells.push_back(inner.size() == 1 ? inner[0] : quoted.value_or("").append(bare));
  }
  return cells;
}

// What one line gives: a name or title, and perhaps a party.
struct Entry {
  std::string text;
  std::string party;
  bool quoted = false;
};

std::optional<std::string_view> after_preflib_key(std::string_view line) {
  if (!line.starts_with('#') || line.find(':') == npos) return std::nullopt;
  const std::string key = fold(take_until(line, ':').substr(1));
  if (!key.starts_with("alternative name ") && key != "title") return std::nullopt;
  return strip(line);
}

Entry entry_of(const std::string& file, std::string_view line, char separator) {
  if (const auto name = after_preflib_key(line)) return {std::string(*name)};
  Strings strings = quoted_strings(line);
  if (strings.empty() && line.size() > 1 && line.starts_with('"') && line.ends_with('"')) {
    strings = {std::string(line.substr(1, line.size() - 2))};  // with bare quotation marks inside
  }
  if (strings.empty()) {
    if (line.starts_with('"') && std::count(line.begin(), line.end(), '"') % 2 == 1) {
      throw bad_input(
          "{}: {} has no closing quotation mark. Add it, or fetch the file again if it was cut "
          "short.",
          file, quote(line));
    }
    std::string text(line);
    std::replace(text.begin(), text.end(), separator, ' ');
    return {text};
  }
  if (const Strings inner = quoted_strings(strings[0]); strings.size() == 1 && !inner.empty()) {
    strings = inner;
  }
  return {strings[0], join({strings.begin() + 1, strings.end()}, " "), true};
}

// Splits `Ines VALE (Grn)` or `Ines VALE "Some Party"`.
std::optional<Entry> split_party(const Entry& entry) {
  const std::string_view text = entry.text;
  std::size_t open = npos;
  if (text.size() > 1 && text.ends_with('"')) open = text.rfind('"', text.size() - 2);
  if (text.ends_with(')') && !entry.quoted) {
    int depth = 0;
    open = text.size();
    do {
      --open;
      depth += (text[open] == ')') - (text[open] == '(');
    } while (depth > 0 && open > 0);
  }
  if (open == npos || open == 0 || !entry.party.empty()) return std::nullopt;
  return Entry{tidy(text.substr(0, open)), tidy(text.substr(open + 1, text.size() - open - 2)),
               text.ends_with('"')};
}

// The councils print a surname in capitals.
bool looks_like_person(std::string_view text) {
  const std::size_t space = text.rfind(' ');
  return space != npos && text.substr(space).find_first_of("abcdefghijklmnopqrstuvwxyz()") == npos;
}

// A party is split off only where most names have one, since a nickname can look the same.
void split_parties(std::vector<Entry>& entries) {
  std::size_t with_party = 0;
  int party_first = 0;
  for (const Entry& entry : entries) {
    const auto parts = split_party(entry);
    if (!parts) continue;
    ++with_party;
    if (parts->quoted)
      party_first += looks_like_person(parts->party) - looks_like_person(parts->text);
  }
  if (2 * with_party <= entries.size()) return;
  for (Entry& entry : entries) {
    entry = split_party(entry).value_or(entry);
    if (party_first > 0 && !entry.party.empty()) std::swap(entry.text, entry.party);
  }
}

Error wrong_number(const std::string& file, std::size_t candidates, std::size_t lines) {
  return bad_input(
      "{} should end with {} and a title, but has {} after its ballots. It was cut short or "
      "edited: fetch it again, or give each name and the title a line of its own.",
      file, counted(static_cast<std::int64_t>(candidates), "name"),
      counted(static_cast<std::int64_t>(lines), "line"));
}

// Whether line breaks mean nothing among the names. Otherwise each has a line, where a second
// string is their party.
bool is_stream(const std::string& file, const Strings& lines, std::size_t candidates,
               input::Notes& notes) {
  std::size_t pairs = 0, most = 0;
  for (std::size_t i = 0; i < std::min(lines.size(), candidates); ++i) {
    const std::size_t strings = quoted_strings(lines[i]).size();
    if (strings == 0) return false;
    pairs += strings == 2;
    most = std::max(most, strings);
  }
  // Lines of `"name" "party"` that were cut short could add up to the right number of strings.
  if (most < 2 || (pairs > 1 && pairs + 1 >= std::min(lines.size(), candidates + 1))) return false;
  if (lines.size() <= candidates) return true;
  const bool stream = quoted_strings(lines[0]).size() >= candidates && candidates > 1;
  if (pairs <= most_notes && candidates > 1) {
    notes.warn({"blt-two-texts", file, stream ? "another name" : "a party"});
  }
  return stream;
}

std::vector<Entry> entries_of_rows(const std::string& file, const Strings& lines,
                                   std::size_t candidates, char separator) {
  if (lines.size() != candidates + 1) throw wrong_number(file, candidates, lines.size());
  std::vector<Entry> entries;
  for (std::size_t i = 0; i < candidates; ++i) {
    Strings cells = cells_of(lines[i], separator);
    cells.resize(3);
    if (fold(cells[0]) != fmt::format("candidate {}", i + 1)) {
      throw bad_input(
          "{}: {} stands where \"Candidate {}\" should. Put the candidates' rows in order.", file,
          quote(cells[0]), i + 1);
    }
    entries.push_back({cells[1], cells[2], true});
  }
  entries.push_back({join(cells_of(lines.back(), separator), ", ")});
  return entries;
}

std::vector<Entry> entries_of(const std::string& file, Strings lines, std::size_t candidates,
                              char separator, input::Notes& notes) {
  bool in_comment = false;
  std::erase_if(lines, [&](const std::string& line) {
    const bool comment = in_comment || (line.starts_with("/*") && quoted_strings(line).empty());
    in_comment = comment && !line.ends_with("*/");
    return comment || (line.starts_with('#') && !after_preflib_key(line));
  });
  if (!lines.empty() && syntax::is_first_candidate_row(lines[0])) {
    return entries_of_rows(file, lines, candidates, separator);
  }
  std::vector<Entry> entries;
  const bool stream = is_stream(file, lines, candidates, notes);
  for (const std::string& line : lines) {
    const Strings strings = stream ? quoted_strings(line) : Strings();
    for (const std::string& string : strings) entries.push_back({string, "", true});
    if (strings.empty()) entries.push_back(entry_of(file, line, separator));
  }
  // Notes may follow the title, where quotation marks show that they are not further names.
  const auto title = entries.begin() + std::min(candidates, entries.size());
  const auto is_ballot = [](const Entry& entry) {
    return !entry.quoted && entry.text.find_first_not_of("0123456789 ") == npos;
  };
  const bool has_notes = entries.size() > candidates + 1;
  const bool two_by_two =
      !stream && entries.size() == 2 && candidates == 2 && !entries[1].party.empty();
  if (entries.size() < candidates || two_by_two ||
      (has_notes && (!std::all_of(entries.begin(), title, std::mem_fn(&Entry::quoted)) ||
                     std::any_of(title, entries.end(), is_ballot) ||
                     std::count_if(title + 1, entries.end(), std::mem_fn(&Entry::quoted)) >
                         static_cast<std::ptrdiff_t>(most_notes)))) {
    throw wrong_number(file, candidates, lines.size());
  }
  if (entries.size() == candidates) {
    notes.warn({"blt-no-title", file, quote(entries.back().text)});
    entries.emplace_back();
  }
  return entries;
}

}  // namespace

ballot::Nominees blt_names(const std::string& file, const Strings& lines, std::size_t candidates,
                           char separator, input::Notes& notes) {
  std::vector<Entry> entries = entries_of(file, lines, candidates, separator, notes);
  ballot::Nominees names{.title = entries[candidates].text};
  entries.resize(candidates);
  split_parties(entries);

  Strings folded;
  for (const Entry& entry : entries) folded.push_back(fold(entry.text));
  for (std::size_t i = 0; i < candidates; ++i) {
    const auto& [name, party, quoted] = entries[i];
    const std::string with_party = party.empty() ? name : fmt::format("{} ({})", name, party);
    const bool namesake = std::count(folded.begin(), folded.end(), folded[i]) > 1;
    names.list.push_back({namesake ? with_party : name, std::to_string(i + 1), with_party});
  }
  return names;
}

}  // namespace stablevote::detect
