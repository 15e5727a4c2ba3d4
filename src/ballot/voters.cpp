#include "ballot/voters.hpp"

#include <algorithm>
#include <array>
#include <queue>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::ballot {
namespace {

// What forms write for a voter who did not sign in, and what people type when they will not say.
constexpr std::array<std::string_view, 12> nobody{"",        "anonymous", "anonym",  "anonyme",
                                                  "anoniem", "anonimo",   "anónimo", "anônimo",
                                                  "n/a",     "none",      "unknown", "-"};

std::uint32_t hash_of_key(std::string_view key) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(key));
}

// The bytes of the longer that lie between a common start and a common end.
std::size_t unlike_middle(std::string_view a, std::string_view b) {
  const std::size_t start = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
  a.remove_prefix(start);
  b.remove_prefix(start);
  const auto end = std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
  return std::max(a.size(), b.size()) - end;
}

}  // namespace

bool voter_key(std::string_view cell, std::string& key) {
  key = trim(cell);
  unsigned unusual = 0;  // nearly every key is plain ASCII, which needs nothing more
  for (char& c : key) {
    const auto byte = static_cast<unsigned char>(c);
    unusual |= static_cast<unsigned>(byte <= ' ' || byte > '~');
    c = static_cast<char>(byte >= 'A' && byte <= 'Z' ? byte + ('a' - 'A') : byte);
  }
  if (unusual != 0) key = fold(key);
  if (key.starts_with('0') && key.find_first_not_of("0123456789") == npos) {
    key.erase(0, std::min(key.find_first_not_of('0'), key.size() - 1));
  }
  return std::ranges::find(nobody, key) == nobody.end();
}

bool is_rounded_number(std::string_view key) {
  return key.size() > 4 && key.substr(key.size() - 4, 2) == "e+" &&
         key.find_first_not_of("0123456789.,e+") == npos;
}

bool looks_like_address(std::string_view text) {
  const std::size_t at = text.find('@');
  return at != npos && at > 0 && text.find('.', at + 2) < text.size() - 2;
}

std::string without_accents(std::string_view key) {
  if (std::ranges::none_of(key, [](char c) { return (c & 0x80) != 0; })) return "";
  std::string plain;
  for (const char c : key) {
    if ((c & 0x80) == 0) plain += c;
    if ((c & 0xC0) == 0xC0) plain += '?';
  }
  return plain.find_first_of("abcdefghijklmnopqrstuvwxyz") < plain.find('@') ? plain : "";
}

std::size_t Voters::slot_for(std::string_view key, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t i = hash & mask;; i = (i + 1) & mask) {
    const Slot& slot = slots_[i];
    if (slot.voter_plus_one == 0) return i;
    if (slot.hash == hash && (*this)[slot.voter_plus_one - 1] == key) return i;
  }
}

Voter Voters::prefetch(std::string_view key) const {
  const std::uint32_t hash = hash_of_key(key);
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t i = hash & mask; slots_[i].voter_plus_one != 0; i = (i + 1) & mask) {
    const Slot& slot = slots_[i];
    if (slot.hash != hash) continue;
    __builtin_prefetch(&starts_[slot.voter_plus_one]);
    __builtin_prefetch(keys_.data() + slot.start);
    __builtin_prefetch(keys_.data() + std::min(slot.start + key.size(), keys_.size()));
    return slot.voter_plus_one - 1;
  }
  return 0;
}

std::optional<Voter> Voters::find(std::string_view key) const {
  const Voter found = slots_[slot_for(key, hash_of_key(key))].voter_plus_one;
  return found == 0 ? std::nullopt : std::optional(found - 1);
}

Voter Voters::add(std::string_view key) {
  if (size() >= slots_.size() / 4 * 3) grow();
  const std::uint32_t hash = hash_of_key(key);
  Slot& slot = slots_[slot_for(key, hash)];
  if (slot.voter_plus_one == 0) {
    if (size() == max_voters) {
      throw past_limit("There are more than the limit of {} voters.", grouped_number(max_voters));
    }
    slot = {hash, static_cast<Voter>(size() + 1), static_cast<std::uint32_t>(keys_.size())};
    keys_.insert(keys_.end(), key.begin(), key.end());
    starts_.push_back(keys_.size());
  }
  return slot.voter_plus_one - 1;
}

void Voters::grow() {
  Table<Slot> wider(2 * slots_.size());
  const std::size_t mask = wider.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.voter_plus_one == 0) continue;
    std::size_t i = slot.hash & mask;
    while (wider[i].voter_plus_one != 0) i = (i + 1) & mask;
    wider[i] = slot;
  }
  slots_ = std::move(wider);
}

// Edit distance is too slow for a long roll, so a rougher measure draws up a short list.
std::string Voters::nearest(std::string_view key) const {
  constexpr std::size_t short_list = 200;
  std::priority_queue<std::pair<std::size_t, Voter>> likest;
  for (Voter voter = 0; voter < size(); ++voter) {
    const std::pair entry(unlike_middle(key, (*this)[voter]), voter);
    if (likest.size() == short_list && entry > likest.top()) continue;
    likest.push(entry);
    if (likest.size() > short_list) likest.pop();
  }
  std::pair<std::size_t, std::string> best(npos, "");
  for (; !likest.empty(); likest.pop()) {
    const std::string other((*this)[likest.top().second]);
    // People give the same name at another provider.
    const std::size_t at = key.find('@');
    const bool same_name = at != npos && other.starts_with(key.substr(0, at + 1));
    best = std::min(best, {std::min(edit_distance(key, other), same_name ? 2 : npos), other});
  }
  return best.second;
}

}  // namespace stablevote::ballot
