// From ballot files to a spec, through its questions, to a bundle.
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "page/files.hpp"
#include "page/form.hpp"
#include "pipeline/check.hpp"
#include "pipeline/draft.hpp"
#include "pipeline/read_election.hpp"
#include "pipeline/survey.hpp"
#include "pipeline/tally.hpp"
#include "pipeline/verify.hpp"
#include "report/report.hpp"
#include "spec/commitment.hpp"
#include "spec/reader.hpp"
#include "spec/writer.hpp"

namespace stablevote::page {
namespace {

// All that `init` would decide for the officer is taken out, to be asked instead.
std::optional<spec::Spec> surveyed(const Paths& files, const Progress& progress) try {
  const pipeline::Draft draft = pipeline::draft_spec(files, {}, "", progress);
  if (!draft.whole) return std::nullopt;
  spec::Spec spec = spec::read_spec("the draft", draft.yaml);
  for (spec::Contest& contest : spec.contests) {
    contest.candidates.clear();
    contest.write_in_labels.clear();
    for (spec::Source& source : contest.sources) {
      source.unfinished.reset();
      source.sha256.reset();
      source.ballots.reset();
    }
  }
  return spec;
} catch (const Error& error) {
  if (error.kind() == Error::Kind::limit) throw;
  return std::nullopt;
}

std::vector<detect::Offer> offers_in(const std::string& file, const Progress& progress) try {
  return pipeline::list_contests({}, file, progress);
} catch (const Error& error) {
  if (error.kind() == Error::Kind::limit) throw;
  return {{.source = {.path = file}}};
}

// For files that cannot be read until a question is answered.
spec::Spec unsurveyed(const Paths& files, const Progress& progress) {
  spec::Spec spec{
      .election = {.name = files.empty() ? "Election" : pipeline::name_from_file(files[0])}};
  for (const std::string& file : files) {
    const std::vector<detect::Offer> offers = offers_in(file, progress);
    for (const detect::Offer& offer : offers) {
      const auto same = std::ranges::find_if(spec.contests, [&](const spec::Contest& contest) {
        return fold(contest.title) == fold(offer.title) && contest.sources.back().path != file;
      });
      if (same != spec.contests.end()) {
        same->sources.push_back(offer.source);
        continue;
      }
      spec::Contest contest{.tiebreak = {.seed = pipeline::fresh_seed()},
                            .sources = {offer.source}};
      pipeline::name_contest(contest, offer.title, offers.size() == 1 ? "main" : "contest", spec);
      spec.contests.push_back(std::move(contest));
    }
  }
  if (spec.contests.empty())
    spec.contests.push_back({.id = "main", .tiebreak = {.seed = pipeline::fresh_seed()}});
  return spec;
}

// A fault does not say whose it is, so the contests are read one at a time until one asks.
Json questions_for(const Error& error, const spec::Spec& spec, bool promised,
                   const Progress& progress) {
  Json questions = Json::array();
  for (std::size_t i = 0;
       i < spec.contests.size() && questions.empty() && !error.questions().empty(); ++i) {
    std::vector<Question> own;
    try {
      spec::Spec alone{
          .election = spec.election, .contests = {spec.contests[i]}, .rulings = spec.rulings};
      std::erase_if(alone.rulings, [&](const spec::Ruling& ruling) {
        return !bears_on(ruling, alone.contests[0]);
      });
      pipeline::read_election(
          {alone}, {.files_may_be_absent = true, .rulings_may_misfit = true, .progress = progress});
    } catch (const Error& its) {
      own = its.questions();
    }
    for (const Question& question : own)
      questions.push_back(question_json(question, spec, i, promised));
  }
  return questions;
}

void list_candidates(spec::Spec& spec, const Progress& progress) {
  const auto lacks = [](const spec::Contest& contest) {
    return contest.candidates.empty() && !contest.sources.empty();
  };
  if (std::ranges::none_of(spec.contests, lacks)) return;
  const pipeline::Ballots ballots =
      pipeline::read_election({spec}, {.files_may_be_absent = true, .progress = progress});
  spec::Spec listed = spec;
  for (std::size_t i = 0; i < spec.contests.size(); ++i) {
    if (lacks(spec.contests[i]))
      pipeline::list_sure_candidates(ballots.contests[i], listed.contests[i]);
  }
  spec = spec::read_spec("the rules", spec::write_spec(listed));
}

Json found_json(const pipeline::Checked& checked, const spec::Spec& spec) {
  Json contests = Json::array();
  for (std::size_t i = 0; i < checked.contests.size(); ++i) {
    const auto& [id, candidates, ballots, seen, not_on_roll] = checked.contests[i];
    Json previews = Json::array();
    for (const auto& [place, written, ranking] : seen.previews) {
      previews.push_back(
          {{"place", place}, {"written", printable(written)}, {"ranking", printable(ranking)}});
    }
    const auto& option = spec.contests[i].seating.default_option;
    contests.push_back({{"title", spec.contests[i].title},
                        {"candidates", candidates},
                        {"defaultOption", option ? option->name : ""},
                        {"read", ballots.read},
                        {"blank", ballots.blank},
                        {"rejected", ballots.rejected},
                        {"superseded", ballots.superseded},
                        {"notOnRoll", ballots.not_on_roll},
                        {"strangers", not_on_roll},
                        {"best", seen.best},
                        {"voters", seen.voters},
                        {"hasReceipts", seen.has_receipts},
                        {"columnsLeftOut", seen.columns_left_out},
                        {"rowsLeftOut", seen.rows_left_out},
                        {"previews", previews}});
  }
  std::vector<std::string> warnings = checked.warnings;
  for (std::string& warning : warnings) warning = for_the_page(warning);
  return {{"contests", contests}, {"warnings", warnings}, {"awaited", checked.awaited}};
}

// The request's text, as its form or an answer changes it.
spec::Spec amended(const Json& request, const std::string& text) {
  if (request.contains("form")) return spec_of(request["form"]);
  spec::Spec spec = spec::read_spec("The rules", text);
  if (!request.contains("answer")) return spec;
  const Json& answer = request["answer"];
  if (answer.at("question").at("about") == "file") {
    place_file(answer["question"].at("path"), answer.at("keys"), spec);
    return spec;
  }
  Json form = form_of(spec);
  apply_answer(answer, form);
  return spec_of(form);
}

}  // namespace

Json draft(const Json& request, const Progress& progress) {
  Paths files = request.at("paths");
  std::optional<spec::Roll> roll;
  if (const auto one = std::ranges::find_if(files, is_roll);
      files.size() > 1 && one != files.end()) {
    roll = {*one};
    files.erase(one);
  }
  std::optional<spec::Spec> spec = files.empty() ? std::nullopt : surveyed(files, progress);
  if (!spec) spec = unsurveyed(files, progress);
  spec->election.roll = roll;
  return {{"text", spec::write_spec(*spec)}};
}

Json review(const Json& request, const Progress& progress) {
  constexpr std::size_t rows_to_preview = 3;
  const bool promised = request.at("promised");
  const Paths files = request.at("paths");
  const std::string text =
      request.contains("file")
          ? from_editor("The rules",
                        read_file(request["file"].get<std::string>(), spec::max_spec_bytes))
          : request.at("text").get<std::string>();
  spec::Spec spec = amended(request, text);
  attach_files(files, spec);

  Json reply = {{"questions", Json::array()}};
  for (const std::string& file : unused_files(files, spec))
    reply["questions"].push_back(question_about_file(file, spec));
  try {
    if (!promised && reply["questions"].empty()) list_candidates(spec, progress);
    const pipeline::Checked checked = pipeline::check({spec}, rows_to_preview, progress);
    reply["found"] = found_json(checked, spec);
    reply["fingerprint"] = checked.rules_fingerprint;
  } catch (const Error& error) {
    reply["problem"] = for_the_page(error.what());
    if (reply["questions"].empty())
      reply["questions"] = questions_for(error, spec, promised, progress);
  }
  if (!reply.contains("fingerprint")) reply["fingerprint"] = spec::rules_fingerprint(spec);
  // The officer's own text, with its comments, is kept until something in it changes.
  reply["text"] = spec == spec::read_spec("The rules", text) ? text : spec::write_spec(spec);
  reply["form"] = form_of(spec);
  return reply;
}

Json tally(const Json& request, const Progress& progress) {
  pipeline::Plan plan;
  if (request.contains("text")) {
    plan.spec_bytes = request["text"];
    plan.spec = spec::read_spec("The rules", plan.spec_bytes);
  } else {  // as `tally` takes its input and flags
    const auto word = [&](const char* key) { return request.value(key, ""); };
    const auto seats = parse_whole(word("seats"));
    plan = pipeline::load_plan(request.at("input").get<std::string>(),
                               {.method = from_word<count::Method>(word("method")),
                                .walk = from_word<count::Walk>(word("walk")),
                                .unranked = from_word<ballot::Unranked>(word("unranked")),
                                .seats = seats ? std::optional(as_size(*seats)) : std::nullopt});
  }
  const pipeline::TallyOptions options{.program = program_version(),
                                       .out = request.at("out").get<std::string>(),
                                       .key = key_of(request),
                                       .publish_ballots = request.value("publishBallots", false),
                                       .publish_receipts = request.value("publishReceipts", false),
                                       .max_steps = most_steps,
                                       .progress = progress};
  const pipeline::Tallied tallied =
      over_every_contest(plan, progress, [&] { return pipeline::tally(plan, options); });
  const record::Record& record = tallied.record;
  std::vector<record::PublicKey> keys;
  if (options.key) keys.push_back(options.key->public_key());
  Json awaited = Json::array();
  for (const spec::Signer& signer :
       pipeline::awaited_signers(record, pipeline::signed_as(record, keys)))
    awaited.push_back(signer.name);
  return with_reply_file({{"outcome", outcome_json(record)},
                          {"report", report::render(record).html},
                          {"signer", record.provenance.signer},
                          {"awaitedSigners", awaited},
                          {"rulesFingerprint", record.rules_fingerprint},
                          {"fileName", slug(record.election.name, "election") + "-result.zip"}},
                         tallied.bundle.string());
}

}  // namespace stablevote::page
