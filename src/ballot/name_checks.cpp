#include "ballot/name_checks.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::ballot {
namespace {

using Listing = std::vector<Roster::Listed>;

struct Unknown {
  std::string name;
  std::int64_t marks = 0;
  std::string first_place;
};

// The commonest first.
std::vector<Unknown> unknown_names(const Roster& roster) {
  std::map<std::string, Unknown> by_name;
  for (Label label = 0; label < roster.meanings().size(); ++label) {
    if (roster.meanings()[label].kind != Meaning::Kind::unknown || roster.marks(label) == 0) {
      continue;
    }
    const Spelling& spelling = roster.spellings()[label];
    by_name.try_emplace(fold(spelling.name), Unknown{spelling.name, 0, spelling.first_place})
        .first->second.marks += roster.marks(label);
  }
  std::vector<Unknown> unknown;
  unknown.reserve(by_name.size());
  for (auto& entry : by_name) unknown.push_back(std::move(entry.second));
  std::stable_sort(unknown.begin(), unknown.end(),
                   [](const Unknown& a, const Unknown& b) { return a.marks > b.marks; });
  return unknown;
}

void check_unknown(const Roster& roster, const Listing& listing, UnknownName rule,
                   Warnings& warnings) {
  constexpr std::size_t most_listed = 500;
  std::vector<Unknown> unknown = unknown_names(roster);
  if (unknown.empty()) return;
  const auto total = static_cast<std::int64_t>(unknown.size());
  unknown.resize(std::min(unknown.size(), most_listed));

  std::vector<std::string> candidates;
  for (const auto& listed : listing) candidates.push_back(listed.name);

  std::string lines;
  std::vector<Question> questions;
  for (const auto& [name, marks, first_place] : unknown) {
    const auto meant = nearest(name, candidates);
    lines +=
        fmt::format("\n  {}: {}, first in {}.{}", quote(name), counted(marks, "mark"), first_place,
                    meant ? " The nearest candidate is " + quote(*meant) + "." : "");
    questions.push_back(
        {.words = fmt::format(
             "{} is not among the candidates. It has {}, the first in {}. Whom does it mean?",
             quote(name), counted(marks, "mark"), first_place),
         .about = Question::About::name,
         .subject = name});
    // Other unknown names stay out of the report: voters can write anything there.
    if (rule != UnknownName::error && meant && near_twins(name, *meant)) {
      warnings.push_back(
          {"name-near-candidate", quote(name), counted(marks, "mark"), quote(*meant)});
    }
  }
  if (rule != UnknownName::error) return;
  throw bad_input(
      "The ballots hold {} that the spec does not list:{}{}\nIn the spec, add each to a "
      "candidate's \"aliases\", to \"candidates\" or to \"write_in_labels\". Or set "
      "\"unknown_name\" under \"rules\" to ignore or reject. If the rules are published already, "
      "make a ruling instead, such as {{alias: ..., for: ..., reason: ...}} under \"rulings\".",
      counted(total, "name"), lines,
      total > static_cast<std::int64_t>(most_listed) ? "\n  (The rarest are not shown.)" : "")
      .asking(std::move(questions));
}

// A spec may list one name twice, under different ids. That is harmless only while at most one of
// the two has marks: otherwise one person's votes may have been split.
void check_namesakes(const Roster::Listed& a, const Roster::Listed& b, Warnings& warnings) {
  if (a.marks > 0 && b.marks > 0) {
    throw bad_input(
        "The spec lists {} twice, and ballots mark both. If they are one person, list them once "
        "with all their aliases. If they are two, give them different names.",
        quote(a.name));
  }
  warnings.push_back({"name-listed-twice", quote(a.name)});
}

std::string letters_of(const std::string& name) {
  std::string letters = fold(name);
  std::erase_if(letters, [](char c) { return (c & 0x80) == 0 && (c < 'a' || c > 'z'); });
  return letters;
}

// What a form's option for not voting tends to be called.
bool looks_like_no_vote(const std::string& name) {
  constexpr std::array words{"abstain", "abstention", "blank",         "invalid", "no choice",
                             "no vote", "none",       "no preference", "spoiled", "spoilt"};
  return std::count(words.begin(), words.end(), fold(name)) > 0;
}

}  // namespace

std::string without_trailing_id(const std::string& name) {
  const std::size_t open = name.rfind(" (");
  const bool has_id = open != std::string::npos && name.ends_with(')') &&
                      parse_whole(name.substr(open + 2, name.size() - open - 3));
  return has_id ? name.substr(0, open) : name;
}

bool near_twins(const std::string& a, const std::string& b) {
  if (fold(without_trailing_id(a)) == fold(without_trailing_id(b))) return true;
  const std::size_t length = std::min(display_width(a), display_width(b));
  const std::size_t slips = length < 4 ? 0 : length < 9 ? 1 : 2;
  if (std::max(display_width(a), display_width(b)) > length + 2 * slips) return false;

  // "Option 1" and "Option 2", or "Plan A" and "Plan B", differ on purpose.
  const auto stem = [](const std::string& name) {
    const std::size_t space = name.rfind(' ');
    if (space != std::string::npos && space + 2 == name.size()) return name.substr(0, space);
    return name.substr(0, name.find_last_not_of("0123456789 -") + 1);
  };
  if (stem(a) != a && stem(b) != b && stem(a) == stem(b)) return false;
  return edit_distance(a, b) <= slips;
}

bool looks_like_write_in(const std::string& name) {
  std::string letters = letters_of(name);
  if (letters.ends_with('s')) letters.pop_back();
  for (const std::string_view kind :
       {"undeclared", "uncertified", "unqualified", "unresolved", "unassigned", "unofficial",
        "invalid", "other", "candidate", "line", "vote"}) {
    if (const std::size_t at = letters.find(kind); at != npos) letters.erase(at, kind.size());
  }
  return letters == "uwi" || letters == "writein";
}

bool names_nobody(const std::string& name) {
  return looks_like_write_in(name) || letters_of(name).find("writein") != npos ||
         looks_like_no_vote(name);
}

Warnings check_names(const Roster& roster, UnknownName rule) {
  const Listing listing = roster.listing();
  Warnings warnings;
  check_unknown(roster, listing, rule, warnings);

  const bool any_marked =
      std::any_of(listing.begin(), listing.end(), [](const auto& one) { return one.marks > 0; });
  std::vector<std::string> unmarked;
  for (auto a = listing.begin(); a != listing.end(); ++a) {
    bool has_namesake = false;
    for (auto b = listing.begin(); b != listing.end(); ++b) {
      has_namesake |= a != b && a->name == b->name;
      if (b <= a) continue;
      if (a->name == b->name) {
        check_namesakes(*a, *b, warnings);
      } else if (!roster.from_spec() && near_twins(a->name, b->name)) {
        warnings.push_back({"names-alike", quote(a->name), quote(b->name)});
      }
    }
    if (!roster.from_spec() && !a->withdrawn && names_nobody(a->name)) {
      warnings.push_back({"name-of-nobody", quote(a->name)});
    }
    if (roster.from_spec() && any_marked && a->marks == 0 && !a->withdrawn && !has_namesake) {
      unmarked.push_back(quote(a->name));
    }
  }
  if (!unmarked.empty()) {
    warnings.push_back({"name-never-marked", list_in_words(unmarked, "or")});
  }
  return warnings;
}

}  // namespace stablevote::ballot
