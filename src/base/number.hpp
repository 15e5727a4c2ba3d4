// Exact numbers, read and written the same way in every locale.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace stablevote {

// Votes and ballots. Where weights have decimals, votes are in units of the last decimal place.
using Votes = std::int64_t;

// units / 10^decimals.
struct Decimal {
  static constexpr int max_decimals = 9;

  std::int64_t units = 0;
  int decimals = 0;

  bool operator==(const Decimal&) const = default;
};

// A supermajority such as 3:1, in its lowest terms.
struct Ratio {
  std::int64_t in_favour = 1;
  std::int64_t against = 1;

  bool operator==(const Ratio&) const = default;
};

// Digits alone. Nothing if there is anything else, or the number passes 2^63 - 1.
std::optional<std::int64_t> parse_whole(std::string_view text);

// Digits with at most one point, without trailing zeros in the result: "2.50" is {25, 1}.
std::optional<Decimal> parse_decimal(std::string_view text);

// The same, or with an exponent, as spreadsheets write numbers.
std::optional<Decimal> parse_number(std::string_view text);

// As a size or an index, which in a web page has 32 bits. One that is too large stays too large.
constexpr std::size_t as_size(std::uint64_t number) {
  return static_cast<std::size_t>(number < SIZE_MAX ? number : SIZE_MAX);
}

// These throw a limit error on overflow.
std::int64_t checked_add(std::int64_t a, std::int64_t b);
std::int64_t checked_multiply(std::int64_t a, std::int64_t b);
std::int64_t power_of_ten(int exponent);

// "-1234.5": no trailing zeros.
std::string plain_number(std::int64_t units, int decimals = 0);

// "-1,234.5".
std::string grouped_number(std::int64_t units, int decimals = 0);

// "1 ballot", "1,200 ballots".
std::string counted(std::int64_t number, std::string_view noun);

}  // namespace stablevote
