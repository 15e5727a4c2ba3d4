// Stable Voting for a list of ballots held in memory.
//
// This is the count of `stablevote tally`, without its files, log, signature and report.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace stablevote {

struct RankedBallot {
  // Best first. Names in one group are tied, and candidates in no group are unranked.
  std::vector<std::vector<std::string>> ranking;
  std::int64_t count = 1;
};

struct CountOptions {
  // These two take the words of a spec, such as "smith-stable" and "abstain".
  std::string method = "stable";
  std::string unranked = "last";
  std::size_t seats = 1;

  // A tie goes to the smallest SHA-256 of SEED\nCONTEST_ID\nNAME.
  std::string seed;
  std::string contest_id = "main";

  std::uint64_t max_steps = 0;  // 0: as many sub-elections as fit in about 2 GB
};

struct CountResult {
  std::vector<std::vector<std::int64_t>> pairwise;  // [a][b]: the votes that rank a above b
  std::vector<std::string> winners;                 // of the first seat; several are a tie
  std::vector<std::string> elected;                 // one name a seat, in order
};

// Nobody wins if no ballot ranks anyone. Throws std::runtime_error, saying why, at a name that is
// no candidate's, a bad option, or a limit.
CountResult count_ballots(const std::vector<std::string>& candidates,
                          const std::vector<RankedBallot>& ballots,
                          const CountOptions& options = {});

}  // namespace stablevote
