#include "report/prose.hpp"

#include "base/number.hpp"
#include "base/text.hpp"

namespace stablevote::report {
namespace {

Prose between(Mark start, const std::string& marked, Mark end) {
  return Prose::from_marked(static_cast<char>(start) + marked + static_cast<char>(end));
}

}  // namespace

Prose Prose::from_marked(std::string marked) {
  Prose words;
  words.marked_ = std::move(marked);
  return words;
}

Prose& Prose::operator+=(const Prose& sentence) {
  if (!empty() && !sentence.empty()) marked_ += ' ';
  marked_ += sentence.marked_;
  return *this;
}

std::string Prose::without_markup() const {
  std::string text;
  for (std::size_t at = 0; at < marked_.size(); ++at) {
    const char c = marked_[at];
    if (c == link_start) at = marked_.find(link_label, at);
    if (c == minus_sign) text += '-';
    if (c == fixed_space) text += ' ';
    if (!is_mark(c)) text += c;
  }
  return text;
}

Prose verbatim(std::string_view text) { return Prose::from_marked(printable(text)); }
Prose name(std::string_view text) { return between(name_start, printable(text), name_end); }
Prose code(std::string_view text) { return between(code_start, printable(text), code_end); }
Prose strong(const Prose& words) { return between(strong_start, words.marked(), strong_end); }

Prose link(std::string_view section_id, const Prose& label) {
  return between(link_start,
                 std::string(section_id) + static_cast<char>(link_label) + label.marked(),
                 link_end);
}

Prose figure(std::int64_t units, int decimals) {
  std::string text = grouped_number(units, decimals);
  if (units < 0) text.front() = minus_sign;
  return Prose::from_marked(std::move(text));
}

Prose how_many(std::uint64_t number, std::string_view noun) {
  return Prose::from_marked(counted(static_cast<std::int64_t>(number), noun));
}

Prose joined(const std::vector<Prose>& items, std::string_view separator) {
  std::string marked;
  for (const Prose& item : items) {
    if (&item != items.data()) marked += separator;
    marked += item.marked();
  }
  return Prose::from_marked(std::move(marked));
}

Prose listed(const std::vector<Prose>& items) {
  std::string marked;
  for (const Prose& item : items) {
    if (&item != items.data()) marked += &item == &items.back() ? " and " : ", ";
    marked += item.marked();
  }
  return Prose::from_marked(std::move(marked));
}

}  // namespace stablevote::report
