// Counts a few invented ballots through the library.
#include <iostream>
#include <stablevote/stablevote.hpp>

int main() {
  const std::vector<stablevote::RankedBallot> ballots = {
      {{{"Ines"}, {"Omar"}, {"Tova"}}, 4},
      {{{"Omar"}, {"Tova"}, {"Ines"}}, 3},
      {{{"Tova"}, {"Ines"}}, 2},
      {{{"Ines", "Omar"}}, 1},
  };
  const auto result = stablevote::count_ballots({"Ines", "Omar", "Tova"}, ballots);
  std::cout << result.elected.front() << " is elected\n";
}
