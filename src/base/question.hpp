// What a fault asks, where an answer would let the work go on. The terminal prints the fault's
// message, which names the keys. The page asks this instead.
#pragma once

#include <string>
#include <vector>

namespace stablevote {

struct Answer {
  std::string words;
  std::string keys;  // that it sets, in YAML's flow style: "best_rank: highest"
};

struct Question {
  // Whose keys the answers set. For a name, the page makes the answers from the candidates.
  enum class About { source, rules, election, name };

  // Besides any answers, the key for which a list may be given.
  enum class List { none, columns, rank_labels, candidates };

  std::string words;  // empty if there is no question
  std::vector<Answer> answers;
  List list{};
  About about{};
  std::string subject;        // the unknown name, or the cell that is no rank
  std::vector<Answer> items;  // to start that list from, each with its one value as `keys`
  std::string path;           // of the source
};

}  // namespace stablevote
