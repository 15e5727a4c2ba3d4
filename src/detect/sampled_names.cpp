#include "detect/sampled_names.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "detect/evidence.hpp"
#include "detect/questions.hpp"

namespace stablevote::detect {
namespace {

using Listed = std::vector<std::string>;  // of one ballot, best first
using Ballots = std::vector<Listed>;

Ballots ballots_of(const Table& table, const Race& race) {
  std::map<std::string, bool> is_mark;
  Ballots ballots(table.places.size());
  for (const Field& field : race.fields) {
    for (std::size_t row = 0; row < ballots.size(); ++row) {
      for (std::string& name : names_in(race, field, table.columns[field.column].values[row])) {
        const auto [known, is_new] = is_mark.try_emplace(name);
        if (is_new) {
          known->second = keyword(name) == Keyword::none || keyword(name) == Keyword::unranked;
          known->second &= !table.vocabulary.is_blank(name) && !table.knows(name);
        }
        if (known->second) ballots[row].push_back(std::move(name));
      }
    }
  }
  return ballots;
}

// What fills the unused ranks comes several times at the end of a ballot, and never before a name
// or alone.
void check_fillers(const Table& table, const Ballots& ballots) {
  std::map<std::string, int> runs;
  std::set<std::string> genuine;
  for (const Listed& names : ballots) {
    for (std::size_t i = 1; i < names.size(); ++i) {
      if (names[i] != names[i - 1]) genuine.insert(names[i - 1]);
    }
    if (names.size() == 1) genuine.insert(names[0]);
    if (names.empty() || names.back() == names.front()) continue;
    runs[names.back()] +=
        names.back() == "0" && !parse_whole(names.front()) ? 2 : names.end()[-2] == names.back();
  }
  for (const auto& [name, times] : runs) {
    if (times < 2 || genuine.contains(name) || among(squash(name), lists::default_options))
      continue;
    throw bad_input(
        "{}: {} only ever fills a ballot's last ranks, so it may mean \"no further choice\". If it "
        "does, list it under \"blank_labels\". If it is a candidate, list the candidates in the "
        "spec.",
        table.file, quote(name))
        .asking(ask::whether_filler(table.file, name));
  }
}

// A title, or a word for the end, would be a ballot for a candidate of that name.
void check_ends(const Table& table, const Ballots& ballots, Race& race) {
  constexpr std::size_t fewest_ballots = 5;
  if (!table.is_bare() || ballots.size() < fewest_ballots) return;
  for (const std::size_t row : {std::size_t{0}, ballots.size() - 1}) {
    const auto has_it = [&](const Listed& names) {
      return std::ranges::count(names, ballots[row][0]) > 0;
    };
    if (ballots[row].size() != 1 || !table.whole || std::ranges::count_if(ballots, has_it) > 1)
      continue;
    race.warnings.push_back(
        {"name-on-one-row", table.where(table.places[row]), quote(ballots[row][0])});
  }
}

// Supporters of two parties may share no candidate either. But their ballots do not come in
// two blocks with a heading between, or with a column that says which is which.
void check_offices(const Settled& settled, const Ballots& ballots) {
  const Table& table = settled.view.table;
  const auto several = [](const Listed& names) { return names.size() > 1; };
  const auto first = std::ranges::find_if(ballots, several);
  if (first == ballots.end()) return;
  std::set<std::string> linked(first->begin(), first->end());
  const auto is_linked = [&](const Listed& names) {
    return std::ranges::any_of(names, [&](const auto& name) { return linked.contains(name); });
  };
  for (std::size_t before = 0; std::exchange(before, linked.size()) != linked.size();) {
    for (const Listed& names : ballots) {
      if (is_linked(names)) linked.insert(names.begin(), names.end());
    }
  }
  const auto is_apart = [&](const Listed& names) { return several(names) && !is_linked(names); };
  if (std::ranges::count_if(ballots, is_apart) < 2) return;
  const std::size_t row = std::ranges::find_if(ballots, is_apart) - ballots.begin();

  bool parted = table.places[row] > table.places[row - 1] + 1 &&
                std::none_of(ballots.begin() + row, ballots.end(), is_linked) && table.has_header();
  for (std::size_t c = 0; c < table.columns.size() && !parted; ++c) {
    const std::vector<Value>& values = table.columns[c].values;
    parted = !settled.race.has(c) && mentions(table.headers[c], lists::contests);
    for (std::size_t i = 0; i < ballots.size() && parted; ++i) {
      parted = ballots[i].empty() ||
               is_linked(ballots[i]) == (values[i].text == values[first - ballots.begin()].text);
    }
  }
  if (!parted) return;
  throw bad_input(
      "{}: this ballot and others like it share no candidate with the first ballots, so the table "
      "may hold two contests. Give each a file of its own; or, if they are one, list the "
      "candidates in the spec.",
      table.where(table.places[row]))
      .asking(ask::who_stands(
          table.file + " may hold two contests, which each need a file. If it holds one, go on."));
}

}  // namespace

void check_sampled_names(Settled& settled) {
  const Table& table = settled.view.table;
  const Ballots ballots = ballots_of(table, settled.race);
  check_fillers(table, ballots);
  check_ends(table, ballots, settled.race);
  check_offices(settled, ballots);
}

std::set<std::string> whole_names(const Table& table, const Race& race) {
  if (race.shape != Shape::rank_columns && race.shape != Shape::list) return {};
  std::map<std::string, int> lead;
  for (const Listed& names : ballots_of(table, race)) {
    const auto is_ranked = [&](auto part) { return std::ranges::count(names, part) > 0; };
    for (const std::string& name : names) {
      const std::size_t sign = name.find_first_of("/,");
      if (sign != npos)
        lead[name] += std::ranges::any_of(split(name, name.substr(sign, 1)), is_ranked) ? 1 : -1;
    }
  }
  std::set<std::string> whole;
  for (const auto& [name, ballots] : lead) {
    if (ballots > 1) whole.insert(name);
  }
  return whole;
}

}  // namespace stablevote::detect
