#include "pipeline/survey.hpp"

#include <algorithm>
#include <set>

#include "ballot/name_checks.hpp"
#include "base/text.hpp"
#include "pipeline/lookups.hpp"
#include "pipeline/read_source.hpp"

namespace stablevote::pipeline {
namespace {

namespace fs = std::filesystem;

const spec::Source no_keys;

class Lister : public SourceWalk {
 public:
  Lister(Places base, const ballot::BallotBox& nobody, Progress progress)
      : SourceWalk(std::move(base), {{no_keys, nobody}}, std::move(progress)) {}

  // A file's only contest needs no name, and may go by another in the next file.
  std::vector<detect::Offer> offers() {
    if (!several_) found_.resize(std::min<std::size_t>(found_.size(), 1));
    if (!several_ && !found_.empty()) found_[0].source.contest.reset();
    return std::move(found_);
  }

 private:
  void take_table(syntax::Sample& sample, const std::optional<std::string>& sheet) override {
    const detect::Table table = detect::examine(sample, hints_);
    std::vector<detect::Offer> offers = detect::offers(table);
    several_ |= offers.size() > 1 || sheet;
    const bool holds_ids =
        table.file_for_each_place && std::ranges::any_of(table.columns, [&](auto& column) {
          return column.holds_ranks() && table.vocabulary.heading(column.wording) &&
                 table.races.empty();
        });
    for (detect::Offer& offer : offers) {
      offer.source.decoding.sheet = sheet;
      if (offer.title.empty()) offer.title = sheet.value_or("");
      if (holds_ids) offer.source.names = id_names_near(table.file);
      offer.may_be_unfinished = std::ranges::any_of(table.flags, &detect::Flag::unfinished);
      add(std::move(offer));
    }
  }

  void take_text(input::Bytes&, spec::Format) override { add({}); }

  std::vector<readers::Choice> choose(const std::string& file, const spec::FoundContests& found,
                                      Export) override {
    const std::vector<std::size_t> ranked = spec::fitting(found, std::nullopt);
    if (ranked.empty()) spec::the_one(file, found, ranked, std::nullopt);  // which says so
    several_ |= ranked.size() > 1;
    for (const std::size_t i : ranked) {
      const auto key = spec::key_for(found, i);
      if (!key && ranked.size() > 1) {
        throw bad_input("{}: nothing tells the contest {} from another. Export them one at a time.",
                        file, quote(found[i].name));
      }
      add({{.contest = key, .names = base_.closed() ? std::nullopt : lookup_found_},
           tidy(found[i].name)});
    }
    return {};
  }

  void add(detect::Offer offer) {
    const auto choosing = [](const detect::Offer& one) {
      return std::tie(one.source.contest, one.source.columns, one.source.decoding);
    };
    const auto known = std::ranges::find(found_, choosing(offer), choosing);
    if (known == found_.end()) return found_.push_back(std::move(offer));
    if (!known->source.names) known->source.names = offer.source.names;
  }

  // The one table of ids and names in the ballot file's folder, or in the folder above.
  std::optional<std::string> id_names_near(const std::string& file) const {
    const fs::path beside = fs::path(file).parent_path();
    std::error_code error;
    if (base_.closed() || !fs::is_regular_file(base_ / file, error)) return std::nullopt;
    for (const fs::path& folder : {beside, (beside / "..").lexically_normal()}) {
      std::vector<std::string> found;
      for (const auto& entry : fs::directory_iterator(base_ / folder / ".", error)) {
        const std::string name = entry.path().filename().string();
        if (!is_utf8(name) || !detect::mentions(name, "name names") ||
            !detect::mentions(name, "xlsx csv")) {
          continue;
        }
        try {
          input::Inputs own;
          const auto rows = rows_of(*own.open(entry.path(), name), 1);
          if (rows.empty() || !detect::is_id_names_header(rows[0])) continue;
          found.push_back((folder / name).lexically_normal().string());
        } catch (const Error&) {
          // Nobody asked for this file, so its faults do not matter.
        }
      }
      if (!found.empty()) return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
    }
    return std::nullopt;
  }

  std::vector<detect::Offer> found_;
  bool several_ = false;  // in some one file
};

// A master lookup is often given along with the image that it lies beside, and adds no contest.
bool accompanies_image(const Places& base, const std::string& path) {
  const fs::path file = base / path;
  if (base.closed() || !is_lookup_file(file)) return false;
  std::error_code unreadable;
  const fs::directory_iterator beside(file.parent_path() / ".", unreadable);
  return std::any_of(begin(beside), end(beside), [](const fs::directory_entry& entry) {
    return input::lower_file_name(entry.path().string()).find("image") != npos;
  });
}

// Once each source names its sheet, only this first look can tell of the others.
std::vector<detect::Offer> offers_and_doubts(const Places& base, const std::string& path,
                                             const Progress& progress,
                                             std::vector<std::string>& doubts) {
  if (accompanies_image(base, path)) return {};
  const ballot::BallotBox nobody;
  Lister lister(base, nobody, progress);
  lister.walk(path);
  std::vector<detect::Offer> offers = lister.offers();
  if (offers.empty()) throw bad_input("{} holds no ballots.", input::shown_name(path));
  for (detect::Offer& offer : offers) offer.source.path = path;
  for (const Warning& warning : lister.notes().warnings()) {
    if (warning.code() == "sheet-unread") add_once(doubts, warning.with_advice());
  }
  return offers;
}

std::string describe_offer(const detect::Offer& offer) {
  const auto& sheet = offer.source.decoding.sheet;
  const std::string file = input::shown_name(offer.source.path);
  const std::string contest =
      offer.title.empty() ? "a contest" : "the contest " + quote(offer.title);
  if (!sheet) return fmt::format("{}: {}", file, contest);
  return offer.title == *sheet
             ? fmt::format("{}: the sheet {}", file, quote(*sheet))
             : fmt::format("{}: {} on the sheet {}", file, contest, quote(*sheet));
}

}  // namespace

std::vector<detect::Offer> list_contests(const Places& base, const std::string& path,
                                         const Progress& progress) {
  std::vector<std::string> unheeded;
  return offers_and_doubts(base, path, progress, unheeded);
}

Survey survey(const std::string& path, const Progress& progress, const Places& base) {
  Survey found;
  const std::vector<detect::Offer> offers = offers_and_doubts(base, path, progress, found.warnings);
  if (offers.empty()) return found;
  std::deque<Intake> intakes;
  std::map<std::optional<std::string>, std::vector<Taker>> by_sheet;
  for (const detect::Offer& offer : offers) {
    if (!offer.doubt.empty() && offers.size() > 1) {
      found.left_out.push_back({describe_offer(offer), offer.doubt});
      continue;
    }
    spec::Source source = offer.source;
    if (offer.may_be_unfinished) source.unfinished = spec::Unfinished::leave_out;
    by_sheet[source.decoding.sheet].push_back(
        {source, intakes.emplace_back(ballot::Setup{}), offer.title});
  }
  if (intakes.empty()) throw bad_input("{}", offers.front().doubt);

  for (auto& [sheet, takers] : by_sheet) {
    SourceReader reader(base, takers, progress);
    reader.walk(path);
    found.inputs = reader.recorded_inputs();
    for (const Warning& warning : reader.notes().warnings()) {
      add_once(found.warnings, warning.with_advice());
    }
    for (Taker& taker : takers) {
      if (const auto& overlap = taker.intake.overlap) {
        for (const auto& doubt : with_advice(overlap->finish())) add_once(found.warnings, doubt);
      }
      SurveyedContest& contest = found.contests.emplace_back(
          SurveyedContest{taker.explicit_source.value_or(taker.source), taker.title, taker.on_paper,
                          taker.intake.box.close(), taker.intake.box.admission().repeat_voters()});
      if (!contest.source.unfinished) continue;
      if (contest.contents.totals.ballots.ruled_invalid == 0) {
        contest.source.unfinished.reset();
      } else {
        add_once(
            found.warnings,
            fmt::format("{} holds unfinished or trial responses, which the draft leaves out. To "
                        "count them, change \"unfinished\".",
                        input::shown_name(path)));
      }
    }
  }
  if (sheets_share_candidates(found)) {
    found.warnings.push_back(
        fmt::format("{}: sheets with the same candidates are drafted as separate contests. If they "
                    "are one, move their sources under one contest.",
                    input::shown_name(path)));
  }
  return found;
}

bool sheets_share_candidates(const Survey& survey) {
  for (const SurveyedContest& a : survey.contests) {
    for (const SurveyedContest& b : survey.contests) {
      const auto& names = a.contents.totals.candidates;
      if (a.source.decoding.sheet != b.source.decoding.sheet &&
          2 * names_in_common(names, b.contents.totals.candidates) > names.size()) {
        return true;
      }
    }
  }
  return false;
}

std::size_t names_in_common(const std::vector<std::string>& names,
                            const std::vector<std::string>& others) {
  std::set<std::string> known;
  for (const std::string& other : others) known.insert(fold(ballot::without_trailing_id(other)));
  return std::count_if(names.begin(), names.end(), [&](const std::string& name) {
    return !ballot::looks_like_write_in(name) &&
           known.contains(fold(ballot::without_trailing_id(name)));
  });
}

}  // namespace stablevote::pipeline
