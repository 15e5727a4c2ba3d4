// A run of words with a little markup, from which both reports are set.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace stablevote::report {

// Markup is written in control characters. Users' text enters only through printable(), which
// spells those out, so it can never become markup.
enum Mark : char {
  name_start = 1,
  name_end,
  strong_start,
  strong_end,
  code_start,
  code_end,
  link_start = 14,  // then the target
  link_label,
  link_end,
  minus_sign,
  fixed_space,  // no line ends here
};

inline bool is_mark(char c) { return static_cast<unsigned char>(c) < ' '; }

class Prose {
 public:
  Prose() = default;
  Prose(const char* own_words) : marked_(own_words) {}
  static Prose from_marked(std::string marked);

  const std::string& marked() const { return marked_; }
  bool empty() const { return marked_.empty(); }

  // Adds a sentence, after a space if one is due.
  Prose& operator+=(const Prose& sentence);

  std::string without_markup() const;

 private:
  std::string marked_;
};

// Text from outside: a warning, a date. A name is also kept apart from the words around it, so that
// one written right to left cannot reorder them.
Prose verbatim(std::string_view text);
Prose name(std::string_view text);
Prose code(std::string_view text);

Prose strong(const Prose& words);
Prose link(std::string_view section_id, const Prose& label);

Prose figure(std::int64_t units, int decimals = 0);
Prose how_many(std::uint64_t number, std::string_view noun);

Prose joined(const std::vector<Prose>& items, std::string_view separator);
Prose listed(const std::vector<Prose>& items);  // "A, B and C"

namespace detail {
inline std::string_view marked(const Prose& words) { return words.marked(); }
inline std::string_view marked(const char* own_words) { return own_words; }
template <typename>
struct Marked {
  using type = std::string_view;
};
}  // namespace detail

// Fills each {} with Prose or a literal. A std::string is refused, since it may be a user's.
template <typename... Args>
Prose say(fmt::format_string<typename detail::Marked<Args>::type...> format, const Args&... args) {
  return Prose::from_marked(fmt::format(format, detail::marked(args)...));
}

}  // namespace stablevote::report
