// The text of a workbook's cells.
#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "input/encoding.hpp"
#include "syntax/xlsx.hpp"
#include "syntax/xml.hpp"

namespace stablevote::syntax {
namespace {

constexpr std::size_t escape_size = std::string_view("_x000D_").size();

// The UTF-16 code unit of the escape that starts the text.
std::optional<unsigned> escape_at(std::string_view text) {
  if (text.size() < escape_size || !text.starts_with("_x") || text[6] != '_') return std::nullopt;
  unsigned unit = 0;
  const char* const end = text.data() + 6;
  if (std::from_chars(text.data() + 2, end, unit, 16).ptr != end || unit == 0) return std::nullopt;
  return unit;
}

}  // namespace

std::string column_letters(std::size_t column) {
  const std::string last(1, static_cast<char>('A' + column % 26));
  return column < 26 ? last : column_letters(column / 26 - 1) + last;
}

void append_unescaped(std::string_view text, std::string& to) {
  for (std::size_t at = 0; (at = text.find("_x")) != std::string_view::npos;) {
    to += text.substr(0, at);
    text.remove_prefix(at);
    std::string units;
    std::size_t size = 0;
    while (const auto unit = escape_at(text.substr(size))) {
      units += {static_cast<char>(*unit >> 8), static_cast<char>(*unit)};
      size += escape_size;
    }
    // What is no escape, or stands for no character, stays as it is.
    std::string characters;
    std::string end;
    size = std::max<std::size_t>(size, 1);
    if (!units.empty()) {
      input::Converter converter("", "utf-16be");
      if (!converter.convert(units, characters) || !converter.convert({}, end)) characters.clear();
    }
    to += characters.empty() ? text.substr(0, size) : characters;
    text.remove_prefix(size);
  }
  to += text;
}

bool append_number(std::string_view stored, std::string& to) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  if (std::all_of(stored.begin(), stored.end(), is_digit) && !stored.starts_with('0')) {
    to += stored;  // with every digit, for it may be an id
    return true;
  }
  if (stored.starts_with('+')) stored.remove_prefix(1);
  double number = 0;
  const auto [end, error] = std::from_chars(stored.data(), stored.data() + stored.size(), number);
  if (error != std::errc() || end != stored.data() + stored.size() || !std::isfinite(number)) {
    return false;
  }
  if (number == 0) number = 0;  // not -0
  std::string shown = fmt::format("{:.15g}", number);
  if (shown.find('e') != std::string::npos && std::abs(number) > 1e-20 && std::abs(number) < 1e20) {
    const int exponent = static_cast<int>(std::floor(std::log10(std::abs(number))));
    shown = fmt::format("{:.{}f}", number, std::max(0, 14 - exponent));
    if (exponent < 0) shown.erase(shown.find_last_not_of('0') + 1);
  }
  to += shown;
  return true;
}

// A string is one text or several runs of it. A phonetic run is only a guide to pronunciation.
class SharedStrings::Parser : public XmlParser {
 public:
  Parser(Bytes& part, SharedStrings& strings)
      : XmlParser(part, XmlEncoding::declared), strings_(strings) {}

 private:
  void start(std::string_view name, Attributes) override { phonetic_ |= name == "rPh"; }

  void end(std::string_view name, std::string_view text) override {
    std::string& texts = strings_.texts_;
    if (name == "rPh") phonetic_ = false;
    if (name == "t" && !phonetic_) append_unescaped(text, texts);
    if (texts.size() - strings_.starts_.back() > max_field_bytes) {
      throw past_limit("{}: a cell passes the limit of {} MiB. Check that it is the right file.",
                       where(), max_field_bytes >> 20);
    }
    if (name != "si") return;
    if (texts.size() + sizeof(std::uint32_t) * strings_.size() > max_shared_string_bytes) {
      throw past_limit("{}: the workbook's texts pass the limit of {} MiB. Save it as CSV.",
                       where(), max_shared_string_bytes >> 20);
    }
    strings_.starts_.push_back(static_cast<std::uint32_t>(texts.size()));
  }

  SharedStrings& strings_;
  bool phonetic_ = false;
};

void SharedStrings::read(Bytes& part) {
  Parser parser(part, *this);
  while (parser.advance()) {
  }
}

}  // namespace stablevote::syntax
