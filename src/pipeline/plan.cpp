#include "pipeline/plan.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "pipeline/survey.hpp"
#include "spec/reader.hpp"
#include "spec/writer.hpp"

namespace stablevote::pipeline {
namespace {

namespace fs = std::filesystem;

fs::path full_path(const fs::path& path) {
  const fs::path full = fs::absolute(path).lexically_normal();
  return full.has_filename() ? full : full.parent_path();
}

Plan implied_plan(const fs::path& input, const Defaults& defaults) {
  const bool plain = input.has_filename() && input.filename() != "." && input.filename() != "..";
  const fs::path file = plain ? input : full_path(input);
  if (!is_utf8(file.filename().string())) {
    throw bad_input("The file name {} is not UTF-8, so a record cannot hold it. Rename the file.",
                    quote(file.filename().string()));
  }
  spec::Contest contest{.id = "main",
                        .seats = defaults.seats.value_or(1),
                        .method = defaults.method.value_or(count::Method{}),
                        .walk = defaults.walk.value_or(count::Walk{}),
                        .rules = {.unranked = defaults.unranked},
                        .sources = {{.path = file.filename().string()}}};
  const spec::Spec spec{.election = {.name = name_from_file(file)}, .contests = {contest}};
  return {spec, spec::write_spec(spec), file.parent_path(), /*implied=*/true};
}

}  // namespace

bool is_spec(const fs::path& input) {
  const std::string extension = fold(printable(input.extension().string()));
  if (extension == ".yaml" || extension == ".yml") return true;
  if (!fs::is_regular_file(input)) return false;
  // Notepad likes to add ".txt". This look only routes the file; it is hashed when it is parsed.
  std::string start(4096, '\0');
  start.resize(InputFile(input).read(start.data(), start.size()));
  std::erase(start, '\0');
  return start.find("spec_version") != std::string::npos;
}

Plan with_every_contest(const Plan& implied, const spec::SeveralContests& question,
                        const Progress& progress) {
  const spec::Contest& model = implied.spec.contests.front();
  const std::string& path = model.sources.front().path;
  const std::vector<detect::Offer> offers = list_contests(implied.base, path, progress);
  if (offers.front().source.decoding.sheet &&
      sheets_share_candidates(survey(implied.base / path, progress))) {
    throw question;
  }
  spec::Spec spec{.election = implied.spec.election};
  for (const detect::Offer& offer : offers) {
    spec::Contest contest = model;
    name_contest(contest, offer.title, "contest", spec);
    contest.sources = {offer.source};
    contest.sources[0].names.reset();  // only the file that was given is opened
    spec.contests.push_back(std::move(contest));
  }
  return {spec, spec::write_spec(spec), implied.base, /*implied=*/true};
}

void name_contest(spec::Contest& contest, const std::string& title, std::string_view fallback,
                  const spec::Spec& spec) {
  constexpr std::size_t longest = 200;
  contest.title = tidy(printable(title.substr(0, valid_utf8_length(title.substr(0, longest)))));
  const std::string stem = contest.id = slug(title, fallback);
  for (int number = 2; std::ranges::count(spec.contests, contest.id, &spec::Contest::id) > 0;
       ++number) {
    contest.id = fmt::format("{}-{}", stem, number);
  }
}

std::string name_from_file(const fs::path& file) {
  fs::path path = full_path(file);
  if (path.extension() == ".gz") path = path.stem();
  const std::string name = tidy(printable(path.stem().string()));
  return name.empty() ? "Election" : name;
}

Plan load_plan(const fs::path& input, const Defaults& defaults) {
  if (!is_spec(input)) return implied_plan(input, defaults);
  if (defaults.method || defaults.walk || defaults.unranked || defaults.seats) {
    throw bad_input(
        "--method, --walk, --unranked and --seats stand in for a spec, but {} is one. Set them in "
        "the spec, which is the record of the rules.",
        printable(input.string()));
  }
  std::string bytes = read_file(input, spec::max_spec_bytes);
  return {spec::read_spec(printable(input.string()), bytes), std::move(bytes), input.parent_path()};
}

}  // namespace stablevote::pipeline
