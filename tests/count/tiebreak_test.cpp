#include "count/tiebreak.hpp"

#include "support/catch.hpp"

using namespace stablevote;
using namespace stablevote::count;

namespace {

const std::vector<std::string> names = {"Ines Vale", "Omar Mott", "Zoë Lind"};

}  // namespace

TEST_CASE("the lot is what printf and sha256sum give, and the smallest among the tied wins") {
  const std::vector<std::string> lots = {
      "470da402739082be5b6415325e89e0033cafc92a2e5eeb36b2f9b6912bd284c3",
      "b04212d0b73a3886ee58944a85cfe56ab779d3bb9fd0ca5be99693c01655007d",
      "9f3e85fe65b6b603667b3e978d01515b3f25266366edfca494e8aef2fcf45808"};
  for (const Candidate a : {0, 1, 2}) {
    CHECK(lot("40718 22951", "chair", names[a]) == lots[a]);
    for (Candidate b = a + 1; b < 3; ++b) {
      CHECK(break_tie({.seed = "40718 22951"}, "chair", names, {a, b}) ==
            (lots[a] < lots[b] ? a : b));
    }
  }
}

TEST_CASE("an order favours the earliest of the tied, and must name them all") {
  const Tiebreak order{.method = Tiebreak::Method::order, .order = {"Zoë Lind", "omar mott"}};
  CHECK(break_tie(order, "chair", names, {1, 2}) == 2);
  CHECK(break_tie(order, "chair", {"Omar Mott", "Zoë Lind"}, {0, 1}) == 1);
  CHECK_THROWS_WITH(break_tie(order, "chair", names, {0, 1}), says("Ines Vale") && says("order"));
}

TEST_CASE("with no tiebreak a tie stands") {
  CHECK(!break_tie({.method = Tiebreak::Method::none}, "chair", names, {0, 1}));
}
