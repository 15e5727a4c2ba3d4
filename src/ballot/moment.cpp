#include "ballot/moment.hpp"

#include <string>
#include <vector>

#include "base/number.hpp"
#include "base/text.hpp"

namespace stablevote::ballot {
namespace {

constexpr std::string_view digits = "0123456789";

// Days or seconds since some start, in millionths.
std::int64_t as_plain_number(std::string_view text) {
  const std::size_t point = std::min(text.find_first_of(".,"), text.size());
  std::string fraction(text.substr(std::min(point + 1, text.size())));
  const auto whole = parse_whole(text.substr(0, point));
  if (!whole || *whole > INT64_MAX / 2'000'000 || fraction.find_first_not_of(digits) != npos)
    return 0;
  fraction.resize(6, '0');
  return *whole * 1'000'000 + parse_whole(fraction).value_or(0);
}

struct Parts {
  std::vector<std::int64_t> numbers;
  std::int64_t named_month = 0;
  char half_of_day = 0;  // 'a' or 'p'
};

// As Korean, Chinese, Japanese, Greek and Arabic write them.
char half_of_day_in(std::string_view text) {
  for (const std::string_view pm : {"오후", "下午", "午後", "μ.μ", "μμ", " م"}) {
    if (text.find(pm) != npos) return 'p';
  }
  for (const std::string_view am : {"오전", "上午", "午前", "π.μ", "πμ", " ص"}) {
    if (text.find(am) != npos) return 'a';
  }
  return 0;
}

Parts parts_of(std::string_view text) {
  constexpr std::string_view months = "janfebmaraprmayjunjulaugsepoctnovdec";
  Parts parts{.half_of_day = half_of_day_in(text)};
  while (!text.empty()) {
    const std::size_t length = std::min(text.find_first_not_of(digits), text.size());
    if (length > 0) {
      parts.numbers.push_back(
          parse_whole(text.substr(0, std::min<std::size_t>(length, 5))).value_or(0));
      text.remove_prefix(length);
      continue;
    }
    std::string letters;
    for (; !text.empty() && digits.find(text[0]) == npos; text.remove_prefix(1)) {
      const char lower = static_cast<char>(text[0] | ' ');
      if (lower >= 'a' && lower <= 'z') letters += lower;
    }
    if (letters.starts_with("am") || letters.starts_with("pm")) parts.half_of_day = letters[0];
    for (std::size_t at = 0; at < months.size() && parts.numbers.size() < 2; at += 3) {
      if (letters.find(months.substr(at, 3)) != npos) {
        parts.named_month = static_cast<std::int64_t>(at / 3 + 1);
      }
    }
    // The figures of a zone are no seconds.
    if (parts.numbers.size() >= 4 && !letters.empty()) break;
  }
  return parts;
}

}  // namespace

Moment parse_moment(std::string_view text) {
  text = trim(text);
  if (const std::int64_t number = as_plain_number(text); number > 0) return {number, number};
  auto [n, named_month, half_of_day] = parts_of(text);
  if (named_month != 0 && n.size() >= 2) {
    if (n[0] <= 31) std::swap(n[0], n[1]);  // to put the year first
    n[0] += n[0] < 100 ? 2000 : 0;
    n.insert(n.begin() + 1, named_month);
  }
  if (n.size() < 3) return {};
  n.resize(6);
  if (half_of_day != 0) n[3] = n[3] % 12 + (half_of_day == 'p' ? 12 : 0);

  const std::int64_t clock = (n[3] * 60 + n[4]) * 60 + n[5];
  const auto on = [clock](std::int64_t year, std::int64_t month, std::int64_t day) {
    const bool valid = month >= 1 && month <= 12 && day >= 1 && day <= 31;
    return valid ? (((year < 100 ? year + 2000 : year) * 13 + month) * 32 + day) * 86'400 + clock
                 : 0;
  };
  if (n[0] > 31) return {on(n[0], n[1], n[2]), on(n[0], n[1], n[2])};
  const std::int64_t day_first = on(n[2], n[1], n[0]);
  const bool dotted = text.find('.') <= 2;  // which nobody writes with the month first
  return {dotted ? day_first : on(n[2], n[0], n[1]), day_first};
}

}  // namespace stablevote::ballot
