#include "base/text.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "base/error.hpp"
#include "base/number.hpp"

namespace stablevote {
namespace {

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

struct Character {
  utf8proc_int32_t code;  // negative for a byte that is not UTF-8
  std::string_view bytes;
};

Character take_character(std::string_view& text) {
  utf8proc_int32_t code = -1;
  const auto length =
      utf8proc_iterate(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &code);
  const Character character{length > 0 ? code : -1, text.substr(0, length > 0 ? length : 1)};
  text.remove_prefix(character.bytes.size());
  return character;
}

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; });
}

bool is_space(utf8proc_int32_t code) {
  const auto category = utf8proc_category(code);
  return (code >= '\t' && code <= '\r') || code == 0x85 || category == UTF8PROC_CATEGORY_ZS ||
         category == UTF8PROC_CATEGORY_ZL || category == UTF8PROC_CATEGORY_ZP;
}

bool sets_direction(utf8proc_int32_t code) {
  return (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

// The joiners U+200C and U+200D are not here: they are part of the spelling in some scripts.
bool is_invisible(utf8proc_int32_t code) {
  return code == 0xAD || code == 0x200B || code == 0x200E || code == 0x200F || code == 0x2060 ||
         code == 0xFEFF || sets_direction(code);
}

std::string to_nfc(std::string_view text, int further_options = 0) {
  utf8proc_uint8_t* result = nullptr;
  const auto length = utf8proc_map(
      bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &result,
      static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | further_options));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(result, std::free);
  if (length < 0) throw bad_input("{} is not UTF-8 text. Save it as UTF-8.", quote(text));
  return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(length)};
}

std::u32string folded_start(std::string_view text) {
  constexpr std::size_t enough_for_a_hint = 128;
  const std::string folded = fold(printable(text));
  std::u32string codes;
  for (std::string_view rest = folded; !rest.empty() && codes.size() < enough_for_a_hint;) {
    codes += static_cast<char32_t>(take_character(rest).code);
  }
  return codes;
}

std::string from_utf16(const std::string& file, std::string_view bytes) {
  std::string input(bytes);
  std::string output(bytes.size() * 2, '\0');
  char* in = input.data();
  char* out = output.data();
  std::size_t in_left = input.size();
  std::size_t out_left = output.size();
  iconv_t converter = iconv_open("UTF-8", "UTF-16");
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) throw bad_input("{} is damaged UTF-16 text. Save it again as UTF-8.", file);
  output.resize(output.size() - out_left);
  return output;
}

}  // namespace

std::string from_editor(const std::string& file, std::string_view bytes) {
  const bool utf16 = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
  std::string text = utf16 ? from_utf16(file, bytes) : std::string(bytes);
  while (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  return text;
}

std::size_t valid_utf8_length(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t at = text.size() - rest.size();
    if (take_character(rest).code < 0) return at;
  }
  return text.size();
}

std::string_view trim(std::string_view text) {
  const auto space = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty() && space(text.front())) text.remove_prefix(1);
  while (!text.empty() && space(text.back())) text.remove_suffix(1);
  return text;
}

std::string tidy(std::string_view text) {
  std::string result;
  bool space_due = false;
  while (!text.empty()) {
    const auto [code, bytes] = take_character(text);
    if (code >= 0 && is_space(code)) {
      space_due = !result.empty();
    } else if (!is_invisible(code)) {
      if (std::exchange(space_due, false)) result += ' ';
      result += bytes;
    }
  }
  return is_ascii(result) ? result : to_nfc(result);
}

std::string fold(std::string_view text) {
  std::string result = tidy(text);
  if (!is_ascii(result)) return to_nfc(result, UTF8PROC_CASEFOLD);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::string fold_accents(std::string_view text) {
  const std::string folded = fold(text);
  return is_ascii(folded) ? folded : to_nfc(folded, UTF8PROC_STRIPMARK);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t at = 0; !separator.empty() && (at = text.find(separator)) != npos;) {
    pieces.push_back(trim(text.substr(0, at)));
    text.remove_prefix(at + separator.size());
  }
  pieces.push_back(trim(text));
  return pieces;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [code, bytes] = take_character(text);
    if (code < 0x20 || code == 0x7F) {
      result += fmt::format("\\x{:02X}", static_cast<unsigned char>(bytes.front()));
    } else if ((code >= 0x80 && code < 0xA0) || code == 0x2028 || code == 0x2029 ||
               sets_direction(code)) {
      result += fmt::format("\\u{:04X}", code);
    } else {
      result += bytes;
    }
  }
  return result;
}

std::string quote(std::string_view text) {
  std::string_view rest = text;
  for (int shown = 0; shown < 100 && !rest.empty(); ++shown) take_character(rest);
  return '"' + printable(text.substr(0, text.size() - rest.size())) + (rest.empty() ? "\"" : "…\"");
}

std::string unlike_a_number(const std::string& name) {
  const bool is_number =
      name.find_first_of("0123456789") != npos && name.find_first_not_of("0123456789 .,+-") == npos;
  return is_number ? "Candidate " + name : name;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const auto code = take_character(text).code;
    width += code < 0x80 ? 1 : utf8proc_charwidth(code);
  }
  return width;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  const std::u32string x = folded_start(a);
  const std::u32string y = folded_start(b);
  std::vector distance(x.size() + 1, std::vector<std::size_t>(y.size() + 1));
  for (std::size_t i = 0; i <= x.size(); ++i) {
    for (std::size_t j = 0; j <= y.size(); ++j) {
      std::size_t& best = distance[i][j];
      if (i == 0 || j == 0) {
        best = i + j;
        continue;
      }
      best = std::min({distance[i - 1][j] + 1, distance[i][j - 1] + 1,
                       distance[i - 1][j - 1] + (x[i - 1] == y[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && x[i - 1] == y[j - 2] && x[i - 2] == y[j - 1]) {
        best = std::min(best, distance[i - 2][j - 2] + 1);
      }
    }
  }
  return distance[x.size()][y.size()];
}

std::optional<std::string> nearest(std::string_view text, const std::vector<std::string>& options) {
  const std::u32string typed = folded_start(text);
  std::optional<std::string> best;
  std::size_t best_distance = SIZE_MAX;
  for (const std::string& option : options) {
    const std::u32string meant = folded_start(option);
    const auto& [shorter, longer] =
        std::minmax(typed, meant, [](const auto& x, const auto& y) { return x.size() < y.size(); });
    const std::size_t distance = edit_distance(text, option);
    const bool near = distance <= std::max<std::size_t>(1, (longer.size() + 1) / 3) ||
                      (shorter.size() >= 3 && longer.find(shorter) != std::u32string::npos);
    if (near && distance < best_distance) {
      best = option;
      best_distance = distance;
    }
  }
  return best;
}

std::string did_you_mean(std::string_view text, const std::vector<std::string>& options) {
  const auto option = nearest(text, options);
  return option ? fmt::format(" Did you mean {}?", quote(*option)) : "";
}

std::string slug(std::string_view text, std::string_view fallback) {
  constexpr std::size_t longest = 40;
  std::string result;
  for (const char c : fold_accents(printable(text))) {
    const bool plain = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
    if (plain || (!result.empty() && result.back() != '-')) result += plain ? c : '-';
  }
  if (result.size() > longest) result.resize(std::min(result.rfind('-', longest), longest));
  if (result.ends_with('-')) result.pop_back();
  return result.empty() ? std::string(fallback) : result;
}

std::string join(const std::vector<std::string>& items, std::string_view separator) {
  std::string result;
  for (const std::string& item : items) {
    if (&item != items.data()) result += separator;
    result += item;
  }
  return result;
}

std::string list_in_words(const std::vector<std::string>& items, std::string_view last) {
  if (items.size() < 2) return join(items, "");
  return fmt::format("{} {} {}", join({items.begin(), items.end() - 1}, ", "), last, items.back());
}

std::string some_in_words(std::vector<std::string> items, std::size_t most) {
  if (const std::size_t all = items.size(); all > most) {
    items.resize(most);
    items.push_back(grouped_number(static_cast<std::int64_t>(all - most)) + " more");
  }
  return list_in_words(items);
}

}  // namespace stablevote
