// Takes one contest's ballots from any number of files, applies the rules, and keeps the totals.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ballot/admission.hpp"
#include "ballot/entrant.hpp"
#include "ballot/exclusions.hpp"
#include "ballot/marks.hpp"
#include "ballot/rank_batch.hpp"
#include "ballot/receipts.hpp"
#include "ballot/ruling.hpp"
#include "ballot/totals.hpp"
#include "base/warning.hpp"

namespace stablevote::ballot {

// A ballot that was rejected, adjusted, or excluded at admission.
struct Exception {
  std::string_view file;
  std::string_view unit;  // "line", "row" or "record"
  std::int64_t place;
  std::int64_t ballots;
  std::string_view action;  // one of those three words
  std::string_view rule;    // as the account spells it
};

struct Setup {
  std::vector<Entrant> entrants;  // if none, the files and the ballots name the candidates
  std::vector<std::string> write_in_labels;
  Rules rules;
  bool keep_profile = false;  // costs memory for each distinct ranking
  std::function<void(const Exception&)> on_exception;
  std::vector<Entrant> ruled_on;  // with no entrants: those whom rulings withdraw or give aliases
  std::vector<Exclusion> set_aside;
  Franchise franchise;
  std::optional<std::string> receipt_salt;  // if receipts are kept, which costs memory for each
};

// How a candidate came to stand.
struct Mention {
  bool declared;  // in the spec or a file's own list
  std::uint64_t marks;
};

struct Contents {
  Totals totals;
  std::vector<Mention> mentions;           // by candidate
  std::optional<Pairwise> other_pairwise;  // under `abstain`, if nobody chose the unranked rule
  Profile profile;                         // if kept
  Warnings warnings;
  Excluded set_aside;
  std::vector<Receipt> receipts;  // if kept
  std::string default_option;     // if a file says which it is
};

class BallotBox {
 public:
  explicit BallotBox(Setup setup = {});
  ~BallotBox();

  const Setup& setup() const;
  const Roster& roster() const;
  const Admission& admission() const;

  // Shows each ballot that follows, with what the rules made of it, to an onlooker.
  void show_ballots(std::function<void(const Ballot&, const Ruling&)> onlooker);

  void begin_source(const Origin& origin);

  // The ballots that follow come from this file, where places are counted in `unit`s.
  void begin_file(std::string name, std::string_view unit);

  std::string where(std::int64_t place) const;  // in the latest file: "ballots.csv, line 12"

  // A candidate from the file's own list or header, who stands even with no marks. `id` is a
  // voting system's id, which the spec may give as an alias. Throws if one file declares two
  // candidates whom nothing tells apart, so declare each once a file.
  Label declare(std::string_view name, std::string_view id = {});
  Label declare_withdrawn(std::string_view name);

  // A name as a ballot spells it. Costs a hash look-up; a label holds for the life of the box.
  Label label(std::string_view name, std::string_view id = {});

  // Whether the spec lists this as a name, an alias or a write-in label.
  bool knows(std::string_view name) const;

  Precinct precinct(std::string_view name);

  // The file itself says how to treat the unranked. The spec's rule, if it has one, comes first.
  void file_says(Unranked unranked);
  void file_names_default_option(std::string_view name);

  void cast(const Ballot& ballot);
  void set_aside(SetAside why, std::int64_t count = 1, Precinct precinct = no_precinct);

  // For a file with a column for each of these labels: a batch that lasts until the next file, or
  // none if every ballot must be looked at. Call cast_batched() for each ballot that it accepts.
  RankBatch* batch_for(std::vector<Label> labels);
  void cast_batched(Precinct precinct);

  // Whether some ballot so far has counted for more than one candidate.
  bool ranks_several() const;

  // The accounts so far, one for each begin_file().
  const std::vector<Subtotal>& files() const;

  // Throws at repeat votes or unknown names, if the rule for them is `error`.
  Contents close();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace stablevote::ballot
