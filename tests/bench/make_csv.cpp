// Writes an invented election as CSV: 12 candidates, up to 8 ranks, nearly all rankings distinct.
// The same arguments always give the same bytes.
#include <array>
#include <cstdio>
#include <numeric>
#include <random>
#include <string>
#include <string_view>

#include "base/number.hpp"

namespace {

constexpr std::array<std::string_view, 12> names{
    "Ines Vale",    "Omar Mott",     "Tova Lind",   "Yuri Sand",   "Priya Raman", "Kofi Mensah",
    "Lena Fischer", "Mateo Quiroga", "Aiko Tanabe", "Noor Haddad", "Wei Lu",      "Siobhan Keane"};
constexpr std::size_t ranks = 8;

using Order = std::array<std::size_t, names.size()>;

// Puts a ranking at the start of `order` and returns its length. One voter in four stops early.
std::size_t draw_ranking(std::mt19937_64& random, Order& order) {
  std::iota(order.begin(), order.end(), 0);
  std::uint64_t digits = random();
  const auto below = [&](std::size_t bound) {
    const std::size_t digit = digits % bound;
    digits /= bound;
    return digit;
  };
  for (std::size_t i = 0; i < ranks; ++i) std::swap(order[i], order[i + below(order.size() - i)]);
  return below(4) == 0 ? 1 + below(ranks) : ranks;
}

void add_names(std::string& text, const Order& order, std::size_t length) {
  for (std::size_t i = 0; i < ranks; ++i) {
    if (i < length) text += names[order[i]];
    text += ',';
  }
}

void add_ranks(std::string& text, const Order& order, std::size_t length) {
  std::array<char, names.size()> rank_of{};
  for (std::size_t i = 0; i < length; ++i) rank_of[order[i]] = static_cast<char>('1' + i);
  for (const char rank : rank_of) {
    if (rank != 0) text += rank;
    text += ',';
  }
}

bool write_out(std::string& text) {
  const bool written = std::fwrite(text.data(), 1, text.size(), stdout) == text.size();
  text.clear();
  return written && std::fflush(stdout) == 0;
}

}  // namespace

int main(int argc, char** argv) {
  const auto ballots = argc > 1 ? stablevote::parse_whole(argv[1]) : std::nullopt;
  const std::string_view layout = argc > 2 ? argv[2] : "rank-columns";
  const bool by_rank = layout == "rank-columns";
  if (!ballots || argc > 3 || (!by_rank && layout != "candidate-columns")) {
    std::fputs("usage: bench_make_csv BALLOTS [rank-columns|candidate-columns]\n", stderr);
    return 2;
  }

  std::string text;
  for (std::size_t i = 0; i < (by_rank ? ranks : names.size()); ++i) {
    text += by_rank ? "Rank " + std::to_string(i + 1) : std::string(names[i]);
    text += ',';
  }
  text.back() = '\n';

  std::mt19937_64 random(20230211);
  Order order;
  for (std::int64_t ballot = 0; ballot < *ballots; ++ballot) {
    const std::size_t length = draw_ranking(random, order);
    (by_rank ? add_names : add_ranks)(text, order, length);
    text.back() = '\n';
    if (text.size() >= 1 << 20 && !write_out(text)) return 1;
  }
  return write_out(text) ? 0 : 1;
}
