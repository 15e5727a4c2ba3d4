// Users' text: comparing it, and showing it without letting it act.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace stablevote {

inline constexpr std::size_t npos = std::string_view::npos;

// The length of the longest prefix that is valid UTF-8.
std::size_t valid_utf8_length(std::string_view text);
inline bool is_utf8(std::string_view text) { return valid_utf8_length(text) == text.size(); }

// A small file as an editor saved it: without its byte-order mark, and converted if that shows
// UTF-16. `file` is for the message.
std::string from_editor(const std::string& file, std::string_view bytes);

// Without ASCII white space at either end.
std::string_view trim(std::string_view text);

// A name as it is shown and hashed: NFC, trimmed, each run of white space one space, and without
// the zero-width spaces, soft hyphens and direction marks that come along with pasted text.
std::string tidy(std::string_view text);

// What two names must share to be the same name: tidy(), with case folded.
std::string fold(std::string_view text);

// fold(), and without accents. For recognising words, never for telling names apart.
std::string fold_accents(std::string_view text);

// The trimmed pieces, empty ones too.
std::vector<std::string_view> split(std::string_view text, std::string_view separator);

// Valid UTF-8 with each control character, direction override and stray byte spelt out, as \x1B.
std::string printable(std::string_view text);

// printable(), in double quotes, and cut short if long: for offending text in a message.
std::string quote(std::string_view text);

// A candidate's name for use beside figures: "3" becomes "Candidate 3".
std::string unlike_a_number(const std::string& name);

// The terminal columns that printable text takes.
std::size_t display_width(std::string_view text);

// Insertions, deletions, replacements and swaps of neighbours, after fold(). For hints only.
std::size_t edit_distance(std::string_view a, std::string_view b);

// The option that `text` is most likely a slip for, if any is near.
std::optional<std::string> nearest(std::string_view text, const std::vector<std::string>& options);

// ` Did you mean "x"?`, or nothing.
std::string did_you_mean(std::string_view text, const std::vector<std::string>& options);

// Up to 40 of a-z, 0-9 and "-", for an id or a file name; `fallback` if the text has none.
std::string slug(std::string_view text, std::string_view fallback);

std::string join(const std::vector<std::string>& items, std::string_view separator);

// "A", "A and B", "A, B and C".
std::string list_in_words(const std::vector<std::string>& items, std::string_view last = "and");

// The same for a list of any length: "A, B and 12 more".
std::string some_in_words(std::vector<std::string> items, std::size_t most);

}  // namespace stablevote
