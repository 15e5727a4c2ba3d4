#include "pipeline/other_files.hpp"

#include <algorithm>
#include <functional>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/inputs.hpp"
#include "pipeline/lookups.hpp"
#include "pipeline/read_election.hpp"
#include "pipeline/sources.hpp"
#include "pipeline/survey.hpp"
#include "spec/choice.hpp"

namespace stablevote::pipeline {
namespace {

// How well a contest in a file fits: by its names, and then by its title.
std::pair<std::size_t, bool> fit(const SurveyedContest& found, const Wanted& wanted) {
  const std::string title = fold(found.title);
  const bool titled =
      !title.empty() && (title == fold(wanted.contest.title) || title == fold(wanted.contest.id) ||
                         title == fold(wanted.model.contest.value_or("")));
  const std::vector<std::string>& names = found.contents.totals.candidates;
  const std::size_t common = names_in_common(names, wanted.names);
  return {common == 0 ? 0 : max_candidates + 2 * common - names.size(), titled};
}

template <typename Items, typename Score>
auto sole_best(Items& items, Score score, const std::string& path) {
  const auto worse = [&](const auto& a, const auto& b) { return score(a) < score(b); };
  const auto best = std::max_element(items.begin(), items.end(), worse);
  if (best == items.end() || score(*best).first == 0) return items.end();
  if (std::count_if(items.begin(), items.end(),
                    [&](const auto& item) { return !worse(item, *best); }) > 1) {
    throw bad_input(
        "{} could hold more than one of the contests. Recount them one at a time (--contest).",
        printable(path));
  }
  return best;
}

void add_source(Wanted& wanted, spec::Source source, const std::string& path) {
  source.path = path;
  wanted.added.push_back(std::move(source));
}

// Adds the file to those of the contests that it holds. False if there are none.
bool place(const std::string& path, const Survey& file, const std::vector<Wanted*>& contests) {
  const auto take = [&](Wanted& wanted, const SurveyedContest& found) {
    spec::Source source = found.source;
    // Nothing in a table says that higher is better, so that carries over to a table of ranks.
    if (source.layout == spec::Layout::candidate_columns) {
      source.best_rank = wanted.model.best_rank;
    }
    // Published ballots have had their voters taken off.
    if (!source.voter_column && wanted.has_roll) source.voter_column = "none";
    add_source(wanted, source, path);
  };
  if (file.contests.size() == 1) {
    const auto wanted = sole_best(
        contests, [&](const Wanted* one) { return fit(file.contests[0], *one); }, path);
    if (wanted != contests.end()) take(**wanted, file.contests[0]);
    return wanted != contests.end();
  }
  bool used = false;
  for (Wanted* wanted : contests) {
    const auto found = sole_best(
        file.contests, [&](const auto& one) { return fit(one, *wanted); }, path);
    if (found != file.contests.end()) take(*wanted, *found);
    used |= found != file.contests.end();
  }
  return used;
}

bool has_names_of(const SurveyedContest& found, const std::vector<std::string>& names) {
  const std::vector<std::string>& own = found.contents.totals.candidates;
  return 2 * names_in_common(own, names) > own.size();
}

// Whether some contest of the bundle took these ballots from the file.
bool was_counted(const SurveyedContest& found, const std::string& path, const spec::Spec& ruled,
                 const record::Record& record) {
  for (std::size_t i = 0; i < ruled.contests.size(); ++i) {
    for (const spec::Source& source : ruled.contests[i].sources) {
      if (input::shown_name(source.path) != input::shown_name(path)) continue;
      if (source.contest ? source.contest == found.source.contest ||
                               spec::has_words(found.title, *source.contest)
                         : has_names_of(found, record.contests[i].totals.candidates)) {
        return true;
      }
    }
  }
  return false;
}

bool is_same_part(const spec::Source& a, const spec::Source& b) {
  return input::shown_name(a.path) == input::shown_name(b.path) &&
         a.decoding.sheet == b.decoding.sheet;
}

// The names that these keys find, with no list of candidates to force a fit.
std::vector<std::string> names_found(const spec::Source& source, const Places::Map& places,
                                     const Progress& progress) try {
  const spec::Spec alone{.election = {.repeat_votes = ballot::RepeatVotes::count},
                         .contests = {{.id = "main", .sources = {source}}}};
  const Ballots ballots =
      read_election({.spec = alone, .base = Places::only(places)}, {.progress = progress});
  const ballot::Totals& totals = ballots.contests[0].totals;
  return totals.ballots.counted > 0 ? totals.candidates : std::vector<std::string>();
} catch (const Error&) {
  return {};  // These keys do not fit it.
}

// Two motions have the same options, and people may stand for two offices. So the names must be
// mostly this contest's, and not mostly those of a contest that does read the source.
bool are_its_own(const std::vector<std::string>& names, const spec::Source& source,
                 const Wanted& wanted, const spec::Spec& ruled, const record::Record& record) {
  for (std::size_t i = 0; i < ruled.contests.size(); ++i) {
    const spec::Contest& contest = ruled.contests[i];
    if (std::ranges::none_of(contest.sources, std::bind_front(is_same_part, source))) continue;
    const ballot::Totals& totals = record.contests[i].totals;
    std::vector<std::string> theirs = totals.candidates;
    theirs.insert(theirs.end(), totals.withdrawn.begin(), totals.withdrawn.end());
    for (const ballot::Entrant& entrant : contest.candidates)
      theirs.insert(theirs.end(), entrant.aliases.begin(), entrant.aliases.end());
    if (2 * names_in_common(names, theirs) >= names.size()) return false;
  }
  return 2 * names_in_common(names, wanted.names) > names.size();
}

}  // namespace

void place_left_over(const std::string& path, std::vector<Wanted>& contests,
                     const Progress& progress) {
  if (is_lookup_file(path)) return;  // it holds no ballots, and is found beside its image
  std::vector<Wanted*> all;
  std::vector<Wanted*> lacking;
  for (Wanted& wanted : contests) {
    all.push_back(&wanted);
    if (wanted.lacking) lacking.push_back(&wanted);
  }
  Survey file;
  try {
    file = survey(path, progress, Places::only({{path, path}}));
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::limit) throw;
    if (lacking.empty() && all.size() > 1) throw;
    // It cannot be read without keys, so it gets those of the file that it stands for.
    for (Wanted* wanted : lacking.empty() ? all : lacking) add_source(*wanted, wanted->model, path);
    return;
  }
  if (place(path, file, lacking) || place(path, file, all)) return;
  if (lacking.size() == 1 && lacking.front()->model.names) {  // it holds ids rather than names
    return add_source(*lacking.front(), lacking.front()->model, path);
  }
  throw bad_input(
      "{} is none of the bundle's inputs, and names none of its candidates. Leave it out.",
      printable(path));
}

void place_unread_parts(const std::string& path, const std::filesystem::path& now,
                        const Verified& original, std::vector<Wanted>& contests,
                        const Progress& progress) {
  std::vector<Wanted*> others;
  for (Wanted& wanted : contests) {
    const auto is_it = [&](const spec::Source& source) {
      return belongs_to(input::shown_name(path), source.path);
    };
    if (!wanted.lacking && std::ranges::none_of(wanted.contest.sources, is_it))
      others.push_back(&wanted);
  }
  if (others.empty() || others.size() == contests.size()) return;
  Survey file;
  try {
    file = survey(now, progress, Places::only({{now, now}}));
  } catch (const Error&) {
    return;  // It cannot be read without keys, and no other contest has any for it.
  }
  const spec::Spec ruled = spec::with_rulings(original.spec);
  for (const SurveyedContest& found : file.contests) {
    if (file.contests.size() == 1 || found.contents.totals.ballots.counted == 0 ||
        was_counted(found, path, ruled, original.record))
      continue;
    // People may stand for two offices, and two motions have the same options, so the title must
    // fit too.
    std::vector<Wanted*> fitting = others;
    std::erase_if(fitting, [&](const Wanted* one) {
      const std::string key = one->model.contest.value_or(
          one->contest.title.empty() ? one->contest.id : one->contest.title);
      return !has_names_of(found, one->names) || !spec::has_words(found.title, key);
    });
    place(now, {.contests = {found}}, fitting);
  }
}

void place_other_sources(const Places::Map& places, const Verified& original,
                         std::vector<Wanted>& contests, const Progress& progress) {
  const spec::Spec ruled = spec::with_rulings(original.spec);
  for (Wanted& wanted : contests) {
    if (wanted.lacking || !wanted.added.empty() || wanted.contest.sources.empty()) continue;
    std::vector<spec::Source> tried = wanted.contest.sources;
    for (const spec::Contest& other : ruled.contests) {
      for (const spec::Source& theirs : other.sources) {
        if (!places.contains(theirs.path) ||
            std::ranges::any_of(tried, std::bind_front(is_same_part, theirs)))
          continue;
        tried.push_back(theirs);
        spec::Source source = wanted.model;
        source.path = theirs.path;
        source.decoding = theirs.decoding;
        if (are_its_own(names_found(source, places, progress), theirs, wanted, ruled,
                        original.record))
          add_source(wanted, source, places.at(theirs.path));
      }
    }
  }
}

}  // namespace stablevote::pipeline
