// Head-to-head matches, as the cells of a table and the arrows of a graph.
#include <algorithm>

#include "report/columns.hpp"
#include "report/parts/parts.hpp"

namespace stablevote::report {
namespace {

using Kind = Graph::Arrow::Kind;

// Whether a chain of wins, of any size, leads from one to the other.
bool leads_to(const ContestView& contest, const Candidates& among, Candidate from, Candidate to) {
  std::vector<bool> reached(contest.size());
  for (Candidates waiting{from}; !waiting.empty() && !reached[to];) {
    const Candidate a = waiting.back();
    waiting.pop_back();
    for (const Candidate b : among) {
      if (reached[b] || contest.margins(a, b) <= 0) continue;
      reached[b] = true;
      waiting.push_back(b);
    }
  }
  return reached[to];
}

Graph::Arrow arrow(const ContestView& contest, const Candidates& among, const Candidates& drawn,
                   std::size_t from, std::size_t to) {
  const Candidate a = drawn[from];
  const Candidate b = drawn[to];
  if (contest.margins(a, b) == 0) {
    return {from, to, "0", Kind::level,
            say("{} and {} are level.", contest.name(a), contest.name(b))};
  }
  Kind kind = Kind::win;
  const char* remark = "";
  if (!count::excusing_chain(contest.margins, among, b, a).empty()) {
    kind = Kind::weakest_in_cycle;
    remark = ", as the weakest link of a cycle";
  } else if (leads_to(contest, among, b, a)) {
    kind = Kind::in_cycle;
    remark = ", as part of a cycle";
  }
  return {
      from, to, contest.margin(a, b), kind,
      say("{} beats {} by {}{}.", contest.name(a), contest.name(b), contest.margin(a, b), remark)};
}

}  // namespace

bool fits_column(const Prose& name, std::size_t longest_word) {
  const std::string text = name.without_markup();
  const auto lines = wrap(text, longest_word);
  const auto cuts_a_word = [&](std::string_view line) {
    return line.data() != text.data() && *(line.data() - 1) != ' ';
  };
  return lines.size() <= 3 && !has_right_to_left(text) &&
         std::none_of(lines.begin(), lines.end(), cuts_a_word);
}

Table::Cell votes_and_margin(const ContestView& contest, Candidate a, Candidate b) {
  if (a == b) return {.shade = Table::Shade::unused};
  const Votes margin = contest.margins(a, b);
  return {contest.votes(contest.record.totals.pairwise[a][b]),
          say("({}{})", margin > 0 ? "+" : "", contest.votes(margin)),
          margin > 0   ? Table::Shade::win
          : margin < 0 ? Table::Shade::loss
                       : Table::Shade::none};
}

std::vector<Graph::Arrow> arrows(const ContestView& contest, const Candidates& drawn,
                                 const Candidates& among) {
  std::vector<Graph::Arrow> all;
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    for (std::size_t j = 0; j < drawn.size(); ++j) {
      const Votes margin = contest.margins(drawn[i], drawn[j]);
      if (margin > 0 || (margin == 0 && i < j)) all.push_back(arrow(contest, among, drawn, i, j));
    }
  }
  return all;
}

}  // namespace stablevote::report
