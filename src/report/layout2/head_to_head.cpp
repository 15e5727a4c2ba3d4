// The margins that the reasons rest on, the cycle as a graph, and the whole table.
#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

// In order of interest, each once.
class Shortlist {
 public:
  void add(Candidate candidate) {
    if (std::count(all_.begin(), all_.end(), candidate) == 0) all_.push_back(candidate);
  }
  void add(const std::vector<Candidate>& candidates) {
    for (const Candidate candidate : candidates) add(candidate);
  }
  std::vector<Candidate> first(std::size_t most) const {
    return {all_.begin(), all_.begin() + static_cast<std::ptrdiff_t>(std::min(most, all_.size()))};
  }

 private:
  std::vector<Candidate> all_;
};

// A cycle with the closest rival in it: the one that excuses the winner's loss to them, or else the
// one that comes nearest to excusing their own. Empty if there is neither.
std::vector<Candidate> telling_cycle(const Race& race) {
  const count::Crux& crux = race.closest();
  if (race.contest.margins(crux.rival, race.winner) <= 0) return race.way_back(crux);
  return count::excusing_chain(race.contest.margins, race.seat.standing, race.winner, crux.rival);
}

template <typename Cell>
Table table_of(const ContestView& contest, const std::vector<Candidate>& shown, const Cell& cell) {
  constexpr std::size_t most_names = 24;
  constexpr std::size_t longest_word = 14;
  const bool by_name =
      shown.size() <= most_names && std::all_of(shown.begin(), shown.end(), [&](Candidate c) {
        return fits_column(contest.name(c), longest_word);
      });
  Table table;
  for (const Candidate a : shown) {
    const Prose key = say("({})", letters(table.rows.size(), 'a'));
    table.columns.push_back(by_name ? verbatim(contest.name(a).without_markup()) : key);
    Table::Row row{by_name ? contest.name(a) : say("{} {}", key, contest.name(a))};
    for (const Candidate b : shown) row.cells.push_back(cell(a, b));
    table.rows.push_back(std::move(row));
  }
  table.corner = "Candidate";
  return table;
}

}  // namespace

void add_margins(Section& section, const Races& races, const Race& focus) {
  const ContestView& contest = focus.contest;
  const std::size_t most_shown = contest.size() <= 10 ? 10 : 8;  // all, if it is nearly all
  Shortlist list;
  list.add(focus.winner);
  list.add(focus.closest().rival);
  if (focus.closest().depth > 0) list.add(focus.decider(focus.closest()));
  if (const auto spots = focus.comparison_at(focus.closest())) {
    for (std::size_t i = 0; i <= spots->cancelled + 2; ++i) {
      for (const WeakSpots* each : {&spots->seconds, &spots->firsts}) {
        if (i < each->size()) list.add((*each)[i].opponent);
      }
    }
  }
  if (const std::size_t depth = focus.closest().depth; depth > 0) {
    list.add(focus.chain.claim(depth - 1).b);
    const Candidates& at_crux = focus.chain.step(depth - 1).standing;
    if (at_crux.size() < most_shown) list.add(at_crux);
    list.add(telling_cycle(focus));
    list.add(focus.chain.claim(0).b);
    list.add(focus.does_better(focus.closest().rival, focus.winner));
    if (const auto* below = winning_match(focus.chain.step(depth), focus.winner))
      list.add(below->b);
    list.add(at_crux);
  }
  list.add(focus.closest().by);
  list.add(telling_cycle(focus));
  if (focus.is_tie()) list.add(focus.chain.step(focus.chain.depth_of_tie()).standing);
  for (const Candidate a : {focus.winner, focus.closest().rival}) {
    if (focus.is_plain()) break;
    for (const Candidate b : contest.who_beats(a, focus.seat.standing)) {
      list.add(count::excusing_chain(contest.margins, focus.seat.standing, a, b));
    }
  }
  list.add(races.back().winner);
  if (races.back().has_rival()) list.add(races.back().closest().rival);
  for (const count::Crux& crux : focus.cruxes()) list.add(crux.rival);
  list.add(contest.margins.everyone());
  std::vector<Candidate> shown = list.first(most_shown);
  const auto place = [&](Candidate c) {
    return std::ranges::find(races, c, &Race::winner) - races.begin();
  };
  std::ranges::stable_sort(shown, {}, place);

  Table table = table_of(contest, shown, [&](Candidate a, Candidate b) {
    Table::Cell cell = votes_and_margin(contest, a, b);
    if (a == b) return cell;
    const Votes margin = contest.margins(a, b);
    return Table::Cell{say("{}{}", margin > 0 ? "+" : "", contest.votes(margin)), {}, cell.shade};
  });
  table.caption =
      say("Margins of the row's candidate against the column's: plus is a win, minus a loss. The "
          "appendix has {}.",
          link(contest.id("head-to-head"),
               shown.size() == contest.size()
                   ? "the votes"
                   : say("the votes, and all {} candidates", numeral(contest.size()))));
  section.add(std::move(table));
}

// Only a cycle that lies wholly among those drawn is marked as one.
void add_cycle(Section& section, const Race& race) {
  constexpr std::size_t most_drawn = 5;
  const std::vector<Candidate> drawn = telling_cycle(race);
  if (drawn.empty() || drawn.size() > most_drawn) return;
  Graph graph{.caption = say("A cycle with {} in it", race.name(race.closest().rival))};
  for (const Candidate c : drawn) {
    graph.nodes.push_back({race.name(c), 0,
                           !has(race.seat.winners, c) ? ""
                           : race.is_tie()            ? "tied"
                                                      : "winner"});
  }
  graph.arrows = arrows(race.contest, drawn, drawn);
  std::erase_if(graph.arrows, [&](const Graph::Arrow& arrow) {
    return arrow.to != (arrow.from + 1) % drawn.size();
  });
  section.add(std::move(graph));
}

Section all_matches(const ContestView& contest) {
  Section section = contest.section("head-to-head", "Every head-to-head match");
  if (contest.size() == 1) {
    section.text(say("{} stood alone, so there is no match.", contest.name(0)));
    return section;
  }
  section.text(say(
      "Read the table along a row. Each cell has the votes that rank the row's candidate above the "
      "column's, and the margin in brackets. For example, {} against {} is {}, a margin of {}.",
      contest.name(0), contest.name(1), contest.score(0, 1), contest.margin(0, 1)));
  Table table = table_of(contest, contest.margins.everyone(),
                         [&](Candidate a, Candidate b) { return votes_and_margin(contest, a, b); });
  table.caption = "Votes and margins, row against column";
  section.add(std::move(table));
  return section;
}

}  // namespace stablevote::report::layout2
