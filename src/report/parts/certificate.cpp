// What every certificate has, and the sections that hold what would overflow it.
#include "report/parts/parts.hpp"

namespace stablevote::report {
namespace {

// The page has room for about so many bytes of warnings, and as many of a recount's differences.
constexpr std::size_t room_for_notices = 450;

}  // namespace

std::vector<Prose> each_verbatim(const std::vector<std::string>& sentences) {
  std::vector<Prose> all;
  all.reserve(sentences.size());
  for (const std::string& sentence : sentences) all.push_back(verbatim(sentence));
  return all;
}

Prose basis_in_words(record::Basis basis) {
  switch (basis) {
    case record::Basis::originals: return "It was made from that bundle's own input files.";
    case record::Basis::other_files:
      return "It was made from other files than that bundle's own, so only the head-to-head "
             "table, the outcome and the number of ballots had to agree.";
    case record::Basis::published: break;
  }
  return "It was made from the ballots published in that bundle. All else about them is copied "
         "from it, unchecked.";
}

List list_of(const std::vector<Prose>& sentences) {
  List list;
  for (const Prose& sentence : sentences) list.items.push_back({sentence});
  return list;
}

Prose first_of(const std::vector<std::string>& sentences, std::string_view noun,
               const Prose& where) {
  Prose words;
  std::size_t shown = 0;
  for (const Prose& sentence : each_verbatim(sentences)) {
    // The first matters most, so it may crowd the page.
    const std::size_t room = shown == 0 ? 2 * room_for_notices : room_for_notices;
    if (words.marked().size() + sentence.marked().size() > room) break;
    words += sentence;
    ++shown;
  }
  if (shown < sentences.size()) {
    words +=
        say("See “{}” for {}.", where,
            how_many(sentences.size() - shown, (shown > 0 ? "more " : "") + std::string(noun)));
  }
  return words;
}

void add_warnings(Section& page, const std::vector<std::string>& sentences) {
  if (sentences.empty()) return;
  page.text(say("{} {}", strong(one_or_more(sentences.size(), "Warning.", "Warnings.")),
                first_of(sentences, "warning", link("warnings", "Warnings"))),
            Style::notice);
}

Prose recount_finding(const record::RecountOf& recount) {
  Prose words =
      say("{} the bundle whose SHA256SUMS has the SHA-256 {}.",
          strong(recount.differences.empty() ? "This recount confirms" : "This recount disputes"),
          code(recount.manifest_sha256));
  if (recount.basis) words += basis_in_words(*recount.basis);
  return words;
}

Section certificate_head(const record::Record& record, bool provisional) {
  const spec::Election& election = record.election;
  const bool draft = record.provenance.signer.empty();
  const char* kind = draft         ? "Draft certificate"
                     : provisional ? "Provisional certificate"
                                   : "Certificate";
  Section page{.level = 1,
               .id = "certificate",
               .heading = say("{} of {}", kind, record.recount_of ? "recount" : "result"),
               .kind = Section::Kind::certificate};
  if (!election.name.empty()) page.text(strong(name(election.name)), Style::subtitle);
  std::vector<Prose> details;
  if (!election.organization.empty()) details.push_back(name(election.organization));
  if (!election.date.empty()) details.push_back(name(election.date));
  page.text(joined(details, ", "), Style::subtitle);

  if (draft) {
    page.text(say("{} This count was made unsigned. Do not rely on it unless a signature has been "
                  "added since, and you have checked it.",
                  strong("DRAFT.")),
              Style::notice);
  }
  return page;
}

void add_signing(Section& page, const record::Record& record, Prose words) {
  page.add(Subheading{"Declaration"});
  if (record.signatures_required > 0) {
    const std::size_t named = record.signers.size();
    Prose who = say("{} of the {} signers", numeral(record.signatures_required), numeral(named));
    if (record.signatures_required == named) who = one_or_more(named, "the signer", "every signer");
    words += say("Its files must also be signed digitally by {} named below.", who);
  }
  page.text(words);
  Signatures lines;
  for (const spec::Signer& signer : record.signers) {
    lines.signers.push_back(signer.role.empty()
                                ? name(signer.name)
                                : say("{}, {}", name(signer.name), name(signer.role)));
  }
  if (lines.signers.empty()) {
    lines.signers = {record.recount_of ? "Recounter" : "Returning officer", "Witness"};
  }
  page.add(lines);
}

void add_certificate_foot(Section& page, const record::Record& record) {
  page.text(say("Counted at {} by {}. See “{}”.", verbatim(record.provenance.time),
                verbatim(record.provenance.program), link("checking", "How to check this")),
            Style::aside);
}

std::optional<Section> recount(const record::Record& record) {
  if (!record.recount_of) return std::nullopt;
  const record::RecountOf& other = *record.recount_of;
  Section section{.id = "recount", .heading = "The recount"};
  section.text(recount_finding(other));
  section.text(other.differences.empty()
                   ? "The ballots were counted again, and gave the same result."
                   : "The ballots were counted again, with these differences. The rest of this "
                     "report is the recount's own result.");
  if (!other.differences.empty()) section.add(list_of(each_verbatim(other.differences)));
  for (const Prose& note : each_verbatim(other.notes)) section.text(note);
  return section;
}

std::optional<Section> warnings(const record::Record& record,
                                const std::vector<ContestView>& contests) {
  std::vector<Prose> all = each_verbatim(findings(record.warnings));
  for (const ContestView& contest : contests) {
    for (const Prose& warning : each_verbatim(findings(contest.record.warnings))) {
      all.push_back(contests.size() == 1 ? warning : say("{}: {}", contest.title(), warning));
    }
  }
  if (all.empty()) return std::nullopt;
  Section section{.id = "warnings", .heading = "Warnings"};
  section.add(list_of(all));
  return section;
}

}  // namespace stablevote::report
