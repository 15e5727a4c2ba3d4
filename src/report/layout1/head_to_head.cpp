// The pairwise table and the margin graph.
#include <algorithm>
#include <tuple>

#include "report/layout1/layout1.hpp"

namespace stablevote::report::layout1 {
namespace {

using Kind = Graph::Arrow::Kind;

// Names head the columns while they are few and short. Otherwise their numbers do.
bool names_fit_columns(const ContestView& contest) {
  constexpr std::size_t most_names = 5;
  constexpr std::size_t longest_word = 12;
  if (contest.size() > most_names) return false;
  for (Candidate c = 0; c < contest.size(); ++c) {
    if (!fits_column(contest.name(c), longest_word)) return false;
  }
  return true;
}

Table pairwise_table(const ContestView& contest) {
  const bool by_name = names_fit_columns(contest);
  Table table{.caption = "Votes and margins, row against column", .corner = "Candidate"};
  for (Candidate a = 0; a < contest.size(); ++a) {
    table.columns.push_back(by_name ? contest.name(a) : say("no. {}", numeral(a + 1)));
    Table::Row row{say("{}. {}", numeral(a + 1), contest.name(a))};
    for (Candidate b = 0; b < contest.size(); ++b)
      row.cells.push_back(votes_and_margin(contest, a, b));
    table.rows.push_back(std::move(row));
  }
  return table;
}

std::size_t wins(const ContestView& contest, Candidate a) {
  std::size_t number = 0;
  for (Candidate b = 0; b < contest.size(); ++b) number += contest.margins(a, b) > 0 ? 1 : 0;
  return number;
}

// The winners, then those in the cycle that excuses the first winner's worst loss, then the rest of
// the leading group, and otherwise those with the most wins.
Candidates front_runners(const ContestView& contest) {
  const count::Seat& seat = contest.record.seats.front();
  const Candidate winner = seat.elected.value_or(seat.winners.at(0));
  const Candidate worst = *std::min_element(
      seat.standing.begin(), seat.standing.end(),
      [&](auto a, auto b) { return contest.margins(winner, a) < contest.margins(winner, b); });
  Candidates cycle;
  if (contest.margins(winner, worst) < 0) {
    cycle = count::excusing_chain(contest.margins, seat.standing, winner, worst);
  }
  const Candidates elected = contest.elected();
  const auto place_in = [](const Candidates& list, Candidate c) {
    return std::find(list.begin(), list.end(), c) - list.begin();
  };
  const auto rank = [&](Candidate c) {
    return std::tuple(c != winner, !has(seat.winners, c), place_in(cycle, c),
                      !has(seat.smith_set, c), place_in(elected, c),
                      contest.size() - wins(contest, c));
  };
  std::multimap<decltype(rank(winner)), Candidate> ranked;
  for (const Candidate c : seat.standing) ranked.emplace(rank(c), c);

  // The fullest graph is hard to read, so it is drawn only where it completes a group.
  const bool all_fit = std::max(seat.smith_set.size(), elected.size()) == Graph::most_nodes ||
                       contest.size() == Graph::most_nodes || cycle.size() >= Graph::most_nodes;
  Candidates drawn;
  for (const auto& entry : ranked) drawn.push_back(entry.second);
  drawn.resize(std::min(drawn.size(), all_fit ? Graph::most_nodes : Graph::most_nodes - 1));
  return drawn;
}

Prose standing_of(const ContestView& contest, Candidate candidate) {
  for (const count::Seat& seat : contest.record.seats) {
    if (seat.elected == candidate) return contest.was_tied(seat) ? "elected (tie)" : "elected";
  }
  const count::Seat& last = contest.record.seats.back();
  return !last.elected && contest.was_tied(last) && has(last.winners, candidate) ? "tied" : "";
}

Graph margin_graph(const ContestView& contest) {
  const Candidates drawn = front_runners(contest);
  Graph graph{.caption = "Who beats whom."};
  if (drawn.size() < contest.size()) {
    graph.caption = say("Who beats whom, among {} front runners. The table has all {} candidates.",
                        numeral(drawn.size()), numeral(contest.size()));
  }
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    graph.nodes.push_back({contest.name(drawn[i]), drawn[i] + 1, standing_of(contest, drawn[i])});
  }
  graph.arrows = arrows(contest, drawn, contest.margins.everyone());
  const Candidates& leading = contest.record.seats.front().smith_set;
  const auto cycle_may_be_cut = [&](const Graph::Arrow& a) {
    return (a.kind == Kind::in_cycle || a.kind == Kind::weakest_in_cycle) &&
           drawn.size() < (has(leading, drawn[a.from]) ? leading.size() : contest.size());
  };
  if (std::any_of(graph.arrows.begin(), graph.arrows.end(), cycle_may_be_cut)) {
    graph.caption += "A cycle may pass through candidates who are not shown.";
  }
  return graph;
}

}  // namespace

Section head_to_head(const ContestView& contest) {
  Section section = contest.section("head-to-head", "Head to head");
  const count::Seat& seat = contest.record.seats.front();
  if (contest.size() == 1) {
    section.text(say("{} stood alone, so there is no match.", contest.name(0)));
    return section;
  }
  if (seat.smith_set.size() == 1) {
    section.text(say("{} beats every other candidate.", contest.name(seat.smith_set[0])));
  } else if (seat.smith_set.size() == contest.size()) {
    section.text("No candidate beats every other.");
  } else {
    section.text(
        say("No candidate beats every other. {} are the leading group: each of them beats "
            "everyone outside it.",
            contest.names(seat.smith_set)));
  }
  section.add(margin_graph(contest));

  const Candidate a = seat.elected.value_or(seat.winners.at(0));
  const Candidate b = a == 0 ? 1 : 0;
  section.text(say(
      "Read the table along a row. Each cell has the votes that rank the row's candidate above "
      "the column's, and the margin in brackets: plus for a win, minus for a loss. For example, "
      "{} vs. {} is {}, a margin of {}.",
      contest.name(a), contest.name(b), contest.score(a, b), contest.margin(a, b)));
  section.add(pairwise_table(contest));
  return section;
}

}  // namespace stablevote::report::layout1
