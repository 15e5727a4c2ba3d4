#include "pipeline/draft.hpp"

#include <algorithm>
#include <set>

#include "ballot/name_checks.hpp"
#include "base/error.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "detect/voters.hpp"
#include "pipeline/plan.hpp"
#include "pipeline/sources.hpp"
#include "pipeline/survey.hpp"
#include "spec/reader.hpp"
#include "spec/writer.hpp"
#include "spec/yaml.hpp"

namespace stablevote::pipeline {
namespace {

namespace fs = std::filesystem;

struct Name {
  std::string text;
  ballot::Mention mention;
  bool withdrawn = false;
};

// One contest, as found in one file or several.
struct Found {
  std::string title;
  std::vector<Name> names;
  std::vector<spec::Source> sources;
  bool paper_ballots = false;
  std::string default_option;  // as a Debian tally sheet names it
  std::int64_t repeat_voters = 0;
};

std::vector<std::string> texts_of(const std::vector<Name>& names) {
  std::vector<std::string> texts;
  texts.reserve(names.size());
  for (const Name& name : names) texts.push_back(name.text);
  return texts;
}

bool is_same_contest(const Found& found, const SurveyedContest& contest) {
  const std::vector<std::string>& names = contest.contents.totals.candidates;
  const bool titled = !found.title.empty() && !contest.title.empty();
  const bool taken = found.sources.back().path == contest.source.path;
  if (taken || (titled && fold(found.title) != fold(contest.title))) return false;
  const std::size_t fewer = std::min(names.size(), found.names.size());
  return fewer == 0 ? titled : 2 * names_in_common(names, texts_of(found.names)) > fewer;
}

void add_name(Found& found, const Name& name) {
  const std::string key = fold(name.text);
  for (Name& known : found.names) {
    if (fold(known.text) != key) continue;
    known.mention.declared |= name.mention.declared;
    known.mention.marks += name.mention.marks;
    return;
  }
  found.names.push_back(name);
}

void add_names(Found& found, const ballot::Contents& contents) {
  const ballot::Totals& totals = contents.totals;
  for (Candidate c = 0; c < totals.candidates.size(); ++c) {
    add_name(found, {totals.candidates[c], contents.mentions[c]});
  }
  for (const std::string& name : totals.withdrawn) add_name(found, {name, {true, 0}, true});
  if (found.default_option.empty()) found.default_option = contents.default_option;
}

void gather(const Survey& file, std::vector<Found>& all) {
  for (const SurveyedContest& contest : file.contests) {
    auto found = std::find_if(all.begin(), all.end(),
                              [&](const Found& known) { return is_same_contest(known, contest); });
    if (found == all.end()) found = all.insert(found, Found{contest.title});
    add_names(*found, contest.contents);
    spec::Source& source = found->sources.emplace_back(contest.source);
    source.sha256 = source_sha256(source.path, file.inputs);
    source.ballots = contest.contents.totals.ballots.read;
    found->paper_ballots |= contest.on_paper;
    found->repeat_voters += contest.repeat_voters;
  }
}

// The name that this one is most likely another spelling of. A file's own list is taken at its
// word.
const Name* usual_spelling(const Name& name, const std::vector<Name>& names) {
  const Name* usual = nullptr;
  for (const Name& other : names) {
    if (&other == &name || name.mention.declared) continue;
    if (fold(ballot::without_trailing_id(name.text)) == fold(other.text)) return &other;
    const bool has_id = ballot::without_trailing_id(other.text) != other.text;
    if (!has_id && other.mention.marks >= 3 * name.mention.marks &&
        ballot::near_twins(name.text, other.text) &&
        (usual == nullptr || other.mention.marks > usual->mention.marks)) {
      usual = &other;
    }
  }
  return usual;
}

void propose_candidates(const std::vector<Name>& names, spec::Contest& contest,
                        std::vector<std::string>& remarks) {
  std::vector<const Name*> usual;
  usual.reserve(names.size());
  for (const Name& name : names) usual.push_back(usual_spelling(name, names));
  const auto meant_by = [&](const Name& name) {
    const Name* meant = &name;
    for (std::size_t hops = 0; usual[meant - names.data()] && hops < names.size(); ++hops) {
      meant = usual[meant - names.data()];
    }
    return usual[meant - names.data()] ? &name : meant;
  };

  for (const Name& name : names) {
    if (ballot::looks_like_write_in(meant_by(name)->text)) {
      contest.write_in_labels.push_back(name.text);
      remarks.push_back(fmt::format("{} is taken to name no candidate.", quote(name.text)));
    } else if (meant_by(name) == &name) {
      ballot::Entrant entrant{printable(name.text), {}, name.withdrawn};
      if (entrant.name != name.text) entrant.aliases.push_back(name.text);
      for (const Name& other : names) {
        if (&other == &name || meant_by(other) != &name) continue;
        entrant.aliases.push_back(other.text);
        remarks.push_back(fmt::format(
            "{} ({}) is proposed as an alias of {}.", quote(other.text),
            counted(static_cast<std::int64_t>(other.mention.marks), "mark"), quote(name.text)));
      }
      if (ballot::names_nobody(name.text)) {
        remarks.push_back(fmt::format(
            "{} is listed as a candidate. If it names nobody, move it to write_in_labels.",
            quote(name.text)));
      }
      for (const ballot::Entrant& earlier : contest.candidates) {
        if (!ballot::near_twins(earlier.name, name.text)) continue;
        remarks.push_back(
            fmt::format("{} and {} are listed as two people. If they are one, make one an alias.",
                        quote(earlier.name), quote(name.text)));
      }
      contest.candidates.push_back(std::move(entrant));
    }
  }
}

void propose_default_option(const Found& found, spec::Contest& contest,
                            std::vector<std::string>& remarks) {
  for (const ballot::Entrant& entrant : contest.candidates) {
    if (entrant.withdrawn) continue;
    if (entrant.name == found.default_option) {
      contest.seating.default_option = {entrant.name, count::DefaultRule::must_beat};
      return remarks.push_back(fmt::format(
          "{} is taken as the default option. The sheet gives neither Debian's \"quorum\" for it "
          "nor any option's \"majority\": add those from the call for votes.",
          quote(entrant.name)));
    }
    if (found.default_option.empty() && detect::looks_like_default_option(entrant.name)) {
      contest.seating.default_option = {entrant.name};
      return remarks.push_back(
          fmt::format("{} is proposed as the default_option, so that nobody below it is elected.",
                      quote(entrant.name)));
    }
  }
}

// The terminal scrolls away, so each doubt is also written where the officer will read it again.
void raise_doubt(const std::string& doubt, spec::Remarks& remarks, Draft& draft) {
  draft.warnings.push_back(doubt);
  remarks.on_election.push_back("Check: " + doubt);
}

void raise_doubts_of(const Survey& file, spec::Remarks& remarks, Draft& draft) {
  for (const auto& [what, doubt] : file.left_out) {
    raise_doubt(what + " was left out of the draft, so its ballots will not be counted.", remarks,
                draft);
    // The spec goes into the bundle, so it must not quote what may be a voter's row.
    draft.warnings.back() += " " + doubt;
    draft.whole = false;
  }
  for (const std::string& warning : file.warnings) raise_doubt(warning, remarks, draft);
}

// These are the bylaws' to decide, so the keys are drafted as comments.
void propose_election_keys(const spec::Spec& spec, std::int64_t repeat_voters,
                           spec::Remarks& remarks, Draft& draft) {
  const auto propose = [&](const std::string& doubt, const std::string& key) {
    raise_doubt(doubt, remarks, draft);
    remarks.on_election.push_back(key);
  };
  if (repeat_voters > 0) {
    propose(fmt::format("{} voted more than once. The count will stop until repeat_votes says "
                        "which ballot counts.",
                        counted(repeat_voters, "voter")),
            "repeat_votes: last  # or first; or count, for all of them");
  }
  std::set<std::string> seen;
  for (const spec::Contest& contest : spec.contests) {
    for (const ballot::Entrant& entrant : contest.candidates) {
      if (detect::is_no_person(entrant.name) || !seen.contains(fold(entrant.name))) continue;
      return propose(fmt::format("{} stands in two contests. If nobody may win both, set "
                                 "one_office_each, and put the higher office first.",
                                 quote(entrant.name)),
                     "one_office_each: true");
    }
    for (const ballot::Entrant& entrant : contest.candidates) seen.insert(fold(entrant.name));
  }
}

std::string relative_to(const fs::path& folder, const std::string& path) {
  if (folder.empty()) return path;
  return fs::absolute(path).lexically_normal().lexically_proximate(
      fs::absolute(folder).lexically_normal());
}

Survey survey_or_advise(const std::string& file, const Progress& progress) try {
  return survey(file, progress);
} catch (const Error& error) {
  if (error.kind() == Error::Kind::limit || !fs::exists(file)) throw;
  throw bad_input(
      "{}\n\nIf a key is needed, start from this spec and add the key below \"path\":\n\n"
      "spec_version: 1\nelection:\n  name: {}\ncontests:\n  - id: main\n    sources:\n      - "
      "path: {}",
      error.what(), spec::yaml_scalar(name_from_file(file)), spec::yaml_scalar(file));
}

}  // namespace

std::string fresh_seed() {
  const auto digits = [] { return random_below(100'000); };
  return fmt::format("{:05} {:05} {:05} {:05}", digits(), digits(), digits(), digits());
}

void list_sure_candidates(const ballot::Contents& contents, spec::Contest& contest) {
  Found found;
  add_names(found, contents);
  for (const Name& name : found.names) {
    const auto outshines = [&](const Name& other) {
      return std::pair(other.mention.marks, &name) > std::pair(name.mention.marks, &other) &&
             ballot::near_twins(name.text, other.text);
    };
    const bool doubtful = usual_spelling(name, found.names) != nullptr ||
                          ballot::names_nobody(name.text) ||
                          std::ranges::any_of(found.names, outshines);
    if (ballot::looks_like_write_in(name.text)) {
      contest.write_in_labels.push_back(name.text);
    } else if (name.mention.declared || !doubtful || detect::looks_like_default_option(name.text)) {
      contest.candidates.push_back({printable(name.text), {}, name.withdrawn});
    }
  }
  std::vector<std::string> unheeded;
  if (!contest.seating.default_option) propose_default_option(found, contest, unheeded);
}

Draft draft_spec(const std::vector<std::string>& files, const fs::path& folder,
                 const std::string& schema_path, const Progress& progress) {
  Draft draft;
  spec::Remarks remarks{schema_path};
  std::vector<Found> all;
  std::set<std::optional<std::string>> hashes;
  for (const std::string& file : files) {
    const Survey found = survey_or_advise(file, progress);
    if (!hashes.insert(source_sha256(file, found.inputs)).second) {
      throw bad_input("{} is the same as another of these files. Give each once.", printable(file));
    }
    raise_doubts_of(found, remarks, draft);
    gather(found, all);
  }
  if (all.empty()) {
    throw bad_input("{} holds names and no ballots. Give the ballot image that goes with it.",
                    printable(files.front()));
  }

  spec::Spec spec{.election = {.name = name_from_file(files.front())}};
  std::int64_t repeat_voters = 0;
  for (Found& found : all) {
    repeat_voters = std::max(repeat_voters, found.repeat_voters);
    if (found.names.empty() && all.size() > 1) {
      raise_doubt(fmt::format("{} has no marks, and is left out.", quote(found.title)), remarks,
                  draft);
      continue;
    }
    spec::Contest contest{.tiebreak = {.seed = fresh_seed()}, .sources = std::move(found.sources)};
    name_contest(contest, found.title, all.size() == 1 ? "main" : "contest", spec);
    // On a paper ballot, two marks at one rank are an error rather than a tie.
    if (found.paper_ballots) contest.rules.equal_ranks = ballot::EqualRanks::overvote;
    for (spec::Source& source : contest.sources) {
      source.path = relative_to(folder, source.path);
      if (source.names) source.names = relative_to(folder, *source.names);
    }

    std::vector<std::string> doubts;
    if (contest.sources.size() > 1) {
      doubts.push_back(
          fmt::format("{} files are taken to hold this one contest.", contest.sources.size()));
    }
    propose_candidates(found.names, contest, doubts);
    propose_default_option(found, contest, doubts);
    for (const std::string& doubt : doubts) {
      remarks.by_contest[contest.id].push_back("Check: " + doubt);
      draft.warnings.push_back(fmt::format("{}: {}", contest.id, doubt));
    }
    spec.contests.push_back(std::move(contest));
  }
  propose_election_keys(spec, repeat_voters, remarks, draft);
  draft.yaml = spec::write_spec(spec, &remarks);
  spec::read_spec("the draft", draft.yaml);  // never hand over a spec that we would refuse
  return draft;
}

}  // namespace stablevote::pipeline
