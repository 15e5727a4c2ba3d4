// Remembers what each cell's text means. A table repeats a few texts millions of times, and working
// one out takes far longer than finding it again.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace stablevote::syntax {

template <typename Meaning>
class CellCache {
 public:
  // The cell must be padded, as those from a Sample are: it is read in whole words. The result
  // is valid until the next call. Fewer `Words` are quicker, for cells that fit in them.
  template <std::size_t Words = 4, typename Interpret>
  const Meaning& get(std::string_view cell, Interpret interpret) {
    if (cell.size() <= 8 * Words) [[likely]] {
      const Key key = key_of<Words>(cell);
      const Slot& slot = slots_[index_of(key)];
      if (same<Words>(slot.key, key) && slot.size == cell.size()) [[likely]] {
        return slot.meaning;
      }
    }
    return look_further(cell, interpret);
  }

 private:
  static constexpr std::size_t key_bytes = 32;
  static constexpr int index_bits = 10;
  static constexpr std::size_t most_kept = 100'000;
  static constexpr std::size_t longest_kept = 256;

  using Key = std::array<std::uint64_t, 4>;  // the text, then zeros
  struct alignas(64) Slot {
    Key key{};
    std::size_t size = SIZE_MAX;
    Meaning meaning{};
  };
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  static std::uint64_t word_at(const char* bytes) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
  }

  template <std::size_t Words = 4>
  static Key key_of(std::string_view cell) {
    static constexpr auto ones_then_zeros = [] {
      std::array<char, 2 * key_bytes> bytes{};
      for (std::size_t i = 0; i < key_bytes; ++i) bytes[i] = '\xFF';
      return bytes;
    }();
    const char* mask = &ones_then_zeros[key_bytes - cell.size()];
    const auto word = [&](std::size_t at) {
      return at < 8 * Words ? word_at(cell.data() + at) & word_at(mask + at) : 0;
    };
    return {word(0), word(8), word(16), word(24)};
  }

  template <std::size_t Words>
  static bool same(const Key& a, const Key& b) {
    const auto change = [&](std::size_t i) { return i < Words ? a[i] ^ b[i] : 0; };
    return (change(0) | change(1) | change(2) | change(3)) == 0;
  }

  std::size_t index_of(const Key& key) const {
    return (key[0] + 3 * key[1] + 5 * key[2] + 9 * key[3]) * multiplier_ >> (64 - index_bits);
  }

  template <typename Interpret>
  [[gnu::noinline]] const Meaning& look_further(std::string_view cell, Interpret interpret) {
    auto known = all_.find(cell);
    if (known == all_.end()) {
      latest_ = interpret(cell);
      if (all_.size() == most_kept || cell.size() > longest_kept) return latest_;
      known = all_.emplace(cell, latest_).first;
    }
    if (cell.size() <= key_bytes) {
      const Key key = key_of(cell);
      // Two texts that keep taking each other's slot are parted by another hash.
      if (slots_[index_of(key)].size != SIZE_MAX && ++evictions_ == patience_) {
        patience_ *= 2;
        multiplier_ = multiplier_ * multiplier_ + 2;
        slots_.assign(slots_.size(), {});
      }
      slots_[index_of(key)] = {key, cell.size(), known->second};
    }
    return known->second;
  }

  std::vector<Slot> slots_{std::size_t{1} << index_bits};
  std::uint64_t multiplier_ = 0x9E3779B97F4A7C15;
  std::uint64_t evictions_ = 0;
  std::uint64_t patience_ = 64;
  Meaning latest_{};
  std::unordered_map<std::string, Meaning, Hash, std::equal_to<>> all_;
};

}  // namespace stablevote::syntax
