// Every method that can be studied: our four, the paper's rivals and its parallel-universe forms.
#pragma once

#include <string>
#include <vector>

#include "base/words.hpp"

namespace stablevote::study {

enum class Method {
  stable,
  simple_stable,
  smith_stable,
  stable_weak_condorcet,
  stable_put,
  simple_stable_put,
  split_cycle,
  plurality,
  plurality_runoff,
  irv,
  smith_irv,
  minimax,
  beat_path,
  ranked_pairs,
};
constexpr auto words(Method) {
  return std::array{"stable",           "simple-stable",
                    "smith-stable",     "stable-weak-condorcet",
                    "stable-put",       "simple-stable-put",
                    "split-cycle",      "plurality",
                    "plurality-runoff", "irv",
                    "smith-irv",        "minimax",
                    "beat-path",        "ranked-pairs"};
}

inline std::vector<Method> every_method() {
  std::vector<Method> methods;
  for (std::size_t i = 0; i < words(Method{}).size(); ++i)
    methods.push_back(static_cast<Method>(i));
  return methods;
}

// The name in the literature.
inline std::string title(Method method) {
  constexpr std::array titles{"Stable Voting",
                              "Simple Stable Voting",
                              "Smith Stable Voting",
                              "Stable Voting (weak Condorcet)",
                              "Stable Voting (parallel universes)",
                              "Simple Stable (parallel universes)",
                              "Split Cycle",
                              "Plurality",
                              "Plurality with Runoff",
                              "Instant Runoff",
                              "Smith IRV",
                              "Minimax",
                              "Beat Path",
                              "Ranked Pairs"};
  static_assert(titles.size() == words(Method{}).size());
  return titles.at(static_cast<std::size_t>(method));
}

// Whether a candidate who beats everyone else is always the sole winner.
constexpr bool elects_condorcet_winner(Method method) {
  return method != Method::plurality && method != Method::plurality_runoff && method != Method::irv;
}

// Whether the margins alone decide the winners.
constexpr bool needs_only_margins(Method method) {
  return elects_condorcet_winner(method) && method != Method::smith_irv;
}

}  // namespace stablevote::study
