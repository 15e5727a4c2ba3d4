#include "detect/keys.hpp"

#include <algorithm>

#include "detect/doubts.hpp"
#include "detect/evidence.hpp"
#include "detect/questions.hpp"
#include "spec/choice.hpp"

namespace stablevote::detect {
namespace {

using Indexes = std::vector<std::size_t>;

// Narrows the list to those that pass, unless none does.
template <typename Test>
void prefer(Indexes& indexes, Test test) {
  if (std::ranges::any_of(indexes, test)) indexes = those(indexes, test);
}

spec::FoundContests as_found(const Table& table, const Races& races) {
  spec::FoundContests found;
  for (const Race& race : races) {
    found.push_back({race.id, race.name, race.ranked, race.shape != Shape::mark_columns});
    for (const std::size_t c : race.columns())
      found.back().headers.push_back(table.columns[c].wording);
  }
  return found;
}

bool names_a_candidate(const View& view, const Race& race) {
  const auto listed_name = [&](std::string_view name) {
    return keyword(name) == Keyword::none && view.box.knows(name);
  };
  return std::ranges::any_of(race.fields, [&](const Field& field) {
    if (!field.term.name.empty()) return listed_name(field.term.name);
    return std::ranges::any_of(view.column(field.column).values, [&](const Value& value) {
      return listed_name(split(value.text, race.list_separator).front());
    });
  });
}

// The races that the spec could mean. There should be just one.
Indexes meant(const View& view, const Races& races) {
  const spec::Source& source = view.source;
  Indexes fit = spec::fitting(as_found(view.table, races), source.contest);
  for (std::size_t i = 0; i < races.size() && !source.contest; ++i) {
    const Race& race = races[i];
    if (std::ranges::none_of(races, &Race::ranked) &&
        (race.shape == Shape::rank_columns ? race.doubt.empty() : names_a_candidate(view, race))) {
      fit.push_back(i);
    }
  }
  if (source.layout) {
    prefer(fit, [&](auto i) { return races[i].shape == static_cast<Shape>(*source.layout); });
  }
  if (fit.size() > 1 && !source.contest && view.lists_candidates()) {
    prefer(fit, [&](std::size_t i) { return names_a_candidate(view, races[i]); });
  }
  return fit;
}

Error no_contest(const Table& table, const Races& races) {
  for (const Race& race : races) {
    if (!race.doubt.empty()) return race.doubt.error();
  }
  return bad_input(
             "{}: no ranked contest was found under {}, so this is not a format that stablevote "
             "knows. A table needs a header row, then columns headed by candidates with ranks "
             "below, or headed by ranks (\"1st choice\") with names below, or one column of lists "
             "(\"A > B\"). If it has its ranks in other words, list those, best first, under "
             "\"rank_labels\".",
             table.has_header() ? table.where(table.header_place()) : table.file,
             quote(join(table.headers, ", ")))
      .asking(ask::rank_labels(table.file));
}

Race choose(const View& view, const Races& races, bool one_of_several) {
  const Table& table = view.table;
  const spec::Source& source = view.source;
  if (!view.listed.empty()) {
    // Keys that say just what was found mean just that. Alone, `columns` keeps a header's wording.
    for (const Race& race : races) {
      if (race.columns() != view.listed || race.loose || !race.doubt.empty() ||
          race.shape == Shape::mark_columns || !table.has_header() ||
          source.layout != static_cast<spec::Layout>(race.shape) ||
          (!source.contest && !race.name.empty())) {
        continue;
      }
      return race;
    }
    return race_of(view, view.listed);
  }

  const Indexes fit = meant(view, races);
  if (fit.empty() && (!source.contest || std::ranges::none_of(races, &Race::ranked))) {
    Columns free;
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
      const bool used = !table.headers[c].empty() || view.column(c).filled() > 0;
      if (view.is_free(c) && used) free.push_back(c);
    }
    if (!source.layout || source.contest || free.empty()) throw no_contest(table, races);
    return race_of(view, free);
  }
  if (fit.empty() && table.file_for_each_place && one_of_several) return {};

  for (std::size_t i = 1; i < fit.size() && !source.contest; ++i) {
    const Race &one = races[fit[i - 1]], &other = races[fit[i]];
    if (!are_branches(table, one, other)) continue;
    throw bad_input(
        "{}: {} and {} rank the same candidates, and no voter answers both. If they are one "
        "contest, put their answers in the same columns. If they are two, choose each with "
        "\"contest\".",
        table.file, quote(one.name), quote(other.name));
  }
  const Race& race = races[spec::the_one(table.file, as_found(table, races), fit, source.contest)];
  const bool as_given = !source.layout || race.shape == static_cast<Shape>(*source.layout);
  return as_given ? race : race_of(view, race.columns());
}

std::vector<std::string> names_in_spec(const Table& table, const Race& race) {
  std::vector<std::string> names;
  for (const std::size_t c : race.columns()) names.push_back(table.name_in_spec(c));
  return names;
}

spec::Source explicit_source(const View& view, const Races& races, const Race& race,
                             const spec::Roles& roles) {
  const Table& table = view.table;
  spec::Source source = view.source;
  source.decoding.separator = table.separator;
  source.decoding.header_row = table.header_place();
  const auto same = std::ranges::find(races, race.columns(), &Race::columns);
  if (!source.contest && view.listed.empty() && same != races.end()) {
    source.contest = spec::key_for(as_found(table, races), same - races.begin());
  }
  if (race.shape != Shape::mark_columns && !race.fields.empty()) {
    source.layout = static_cast<spec::Layout>(race.shape);
    source.columns = names_in_spec(table, race);
  }
  if (race.shape == Shape::list) source.list_separator = race.list_separator;

  const auto fill = [&](std::optional<std::string>& key, std::optional<std::size_t> column) {
    if (column) key = table.name_in_spec(*column);
  };
  if (roles.id.size() == 1) fill(source.id_column, roles.id[0]);
  fill(source.count_column, roles.count);
  fill(source.weight_column, roles.weight);
  fill(source.precinct_column, roles.precinct);
  fill(source.voter_column, roles.voter);
  fill(source.time_column, roles.time);
  fill(source.receipt_column, roles.receipt);
  return source;
}

}  // namespace

Settled settle(const Table& table, const Hints& hints, bool one_of_several) {
  const View view(table, hints);
  const Races races = find_races(view);
  Settled settled{view, choose(view, races, one_of_several)};
  const Race& race = settled.race;
  if (!race.doubt.empty()) throw race.doubt.error();

  const spec::Roles roles = find_roles(view, race);
  bool shares_file = table.races.size() > 1;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    shares_file |= !race.has(c) && view.is_free(c) && !table.headers[c].empty();
  }
  for (const Race& other : races) {
    const Columns columns = other.columns();
    const bool overlaps = std::ranges::any_of(columns, [&](auto c) { return race.has(c); });
    if (!other.ranked || overlaps || (columns.size() == 1 && other.shape != Shape::list)) continue;
    settled.other_races.insert(settled.other_races.end(), columns.begin(), columns.end());
  }
  settled.keys = {
      .source = explicit_source(view, races, race, roles),
      .shape = race.shape,
      .fields = race.fields,
      .roles = roles,
      .empty_count_is_one = table.all_candidates,
      .ranks_may_run_high = table.all_candidates,
      .spells_out_gaps = table.spells_out_gaps,
      .empty_means_absent = table.spells_out_gaps && (shares_file || table.may_be_redacted),
      .ids_have_digits = table.may_be_redacted,
      .is_redaction = table.may_be_redacted ? is_redaction : nullptr};
  if (!race.fields.empty()) raise_doubts(settled, races);
  return settled;
}

std::vector<Offer> offers(const Table& table) {
  const View view(table, table.hints.front());
  const Races races = find_races(view);
  const Indexes ranked = meant(view, races);
  if (ranked.empty()) throw no_contest(table, races);

  std::vector<Offer> found;
  for (const std::size_t i : ranked) {
    const Race& race = races[i];
    Offer offer{{.contest = spec::key_for(as_found(table, races), i)},
                race.name.empty() ? race.id : race.name,
                race.doubt.message};
    if (!offer.source.contest && ranked.size() > 1) {
      offer.source.columns = names_in_spec(table, race);
      offer.source.layout = static_cast<spec::Layout>(race.shape);
    }
    found.push_back(std::move(offer));
  }
  return found;
}

Suit suit(const Table& table) {
  Suit best = Suit::none;
  for (const Hints& hints : table.hints) {
    const View view(table, hints);
    if (!view.listed.empty()) return Suit::good;
    const Races races = find_races(view);
    const Indexes fit = meant(view, races);
    if (fit.empty() && std::ranges::none_of(races, &Race::ranked)) continue;
    const bool doubtful = !fit.empty() && races[fit[0]].loose && !races[fit[0]].doubt.empty();
    best = std::max(best, fit.empty() ? Suit::other_contests
                          : doubtful  ? Suit::doubtful
                                      : Suit::good);
  }
  return best;
}

}  // namespace stablevote::detect
