// One contest's ballots on their way in, and what the officer is to be shown of them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ballot/box.hpp"
#include "detect/overlap.hpp"

namespace stablevote::pipeline {

// How a contest's files were read. It may quote them, so it goes to the officer and into no bundle.
struct Seen {
  struct Preview {
    std::string place;    // "ballots.csv, line 2"
    std::string written;  // as in the file
    std::string ranking;  // as counted
  };

  std::vector<std::string> best;  // which end of the ranks, for each way that the files have it
  std::vector<std::string> columns_left_out;
  std::vector<std::string> rows_left_out;
  std::vector<Preview> previews;
  std::vector<std::string> voters;  // what names them, for each way that the files have it
  bool has_receipts = false;        // some file has a column of them
  std::vector<ballot::Stranger> strangers;
};

class Intake {
 public:
  // The first `previews` ballots of each of the first few files are kept to be shown.
  explicit Intake(ballot::Setup setup, std::size_t previews = 0);

  // From now on, files are compared with each other.
  void expect_several();

  // While a table is read: the cells behind a ballot's marks. Otherwise the marks themselves serve.
  std::function<std::string()> written;

  ballot::BallotBox box;
  std::optional<detect::Overlap> overlap;
  Seen seen;

 private:
  void preview(const ballot::Ballot& ballot, const ballot::Ruling& ruling);
};

// Adds a line to one of Seen's lists, unless it is there or the list is long enough.
void add_once(std::vector<std::string>& list, const std::string& line);

}  // namespace stablevote::pipeline
