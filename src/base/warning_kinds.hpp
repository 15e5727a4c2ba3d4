// Every warning that a record can hold.
//
// A record keeps the code and the arguments, so a code never changes its meaning. The finding is
// printed in a report, and is fixed along with that layout. The advice is for the officer's
// terminal alone, and is free to change.
#pragma once

#include <string_view>

namespace stablevote {

struct WarningKind {
  std::string_view code;
  std::string_view finding;  // with {} for each argument
  std::string_view advice;
};

inline constexpr WarningKind warning_kinds[] = {
    // The outcome.
    {"redacted-could-matter",
     "{} could not be read, and could change the winner. This count is not conclusive."},
    {"unranked-other-winner",
     "No rule was chosen for unranked candidates, so they count as last. If they were compared "
     "with nobody, {} would win {}.",
     "Check what the election's rules say, and put \"unranked: last\" or \"unranked: abstain\" in "
     "the spec."},
    {"unranked-other-tie",
     "No rule was chosen for unranked candidates, so they count as last. If they were compared "
     "with nobody, {} would tie in {}.",
     "Check what the election's rules say, and put \"unranked: last\" or \"unranked: abstain\" in "
     "the spec."},
    {"unranked-other-elected",
     "No rule was chosen for unranked candidates, so they count as last. If they were compared "
     "with nobody, {} would be elected.",
     "Check what the election's rules say, and put \"unranked: last\" or \"unranked: abstain\" in "
     "the spec."},
    {"unranked-untried",
     "No rule was chosen for unranked candidates, so they count as last. If they were compared "
     "with nobody, the winner might differ; that count is too long to try here.",
     "Check what the election's rules say, and put \"unranked: last\" or \"unranked: abstain\" in "
     "the spec."},
    {"unranked-overruled",
     "{} asks for \"unranked: {}\", but the spec's rule, \"{}\", was followed."},
    {"no-preference",
     "{} of the {} counted express no preference between any two candidates, and so cannot affect "
     "the result."},
    {"one-no-preference",
     "1 of the {} counted expresses no preference between any two candidates, and so cannot affect "
     "the result."},

    // Who may vote.
    {"not-on-roll", "The count leaves out {} cast from outside the roll.",
     "A check (stablevote check) shows who cast them, and the nearest name on the roll."},
    {"repeats-counted", "{} voted more than once, and every such ballot was counted.",
     "To count one each, set \"repeat_votes\" to first or last."},
    {"order-unconfirmed",
     "For {}, only the order of the files and rows shows which of the voter's came first: the "
     "times are missing, or can be read in two ways.",
     "Check that the files and their rows run from oldest to newest."},
    {"one-voter-for-all",
     "Every ballot names one and the same voter, so repeat votes could not be told apart. All were "
     "counted.",
     "If another column names the voters, give it as \"voter_column\". Otherwise set that to none, "
     "or set \"repeat_votes\"."},
    {"roll-not-applied",
     "{} came from a source that names no voters, and could not be held to the roll."},
    {"repeats-not-sought", "No voter is named on {}, so any repeat votes there could not be found.",
     "If a column names them, give it as \"voter_column\"."},
    {"roll-nameless-rows", "{}: some rows of the roll name no voter ({}). They admit nobody.",
     "If they are members who vote by other means, add them to \"eligible_voters\"."},
    {"roll-repeats", "{}: some rows of the roll repeat a voter ({}). Each voter was taken once."},
    {"roll-column-unused",
     "{}: the roll's column {} may bear on who votes, or with what weight, but was not applied.",
     "If it gives their votes, name it as the roll's \"weight_column\". If it says who may not "
     "vote, take those rows out."},
    {"receipts-withheld",
     "On {}, the receipt code could identify the voter. Such a ballot is listed with no receipt."},
    {"receipts-repeated",
     "More than one ballot bears the same receipt code, for {}. Voters who share a code cannot "
     "tell whose ballot is whose."},

    // Who may sit.
    {"no-default-option",
     "{} stands like any candidate: it can take a seat, and so can those below it.",
     "If nobody below it should be elected, name it as the contest's \"default_option\"."},
    {"debian-rules",
     "This is a Debian tally sheet. Debian's quorum and supermajority rules are not applied, and "
     "its default option, {}, stands like any other.",
     "To apply them, set \"default_option\" with \"rule: must-beat\"."},
    {"groups-without-cap",
     "Candidates are listed in groups, but there is no cap, so nobody is passed over.",
     "Add a \"cap\", or remove the \"groups\"."},
    {"groups-alike", "{} and {} are capped as two groups.", "If they are one, spell them alike."},
    {"two-offices", "{} is elected here and in {}.",
     "If nobody may hold two offices, set \"one_office_each\"."},
    {"offices-alike", "{} is elected here, and {} in {}. They are taken for two people.",
     "If they are one, give one name as an alias of the other."},
    {"office-unsettled",
     "{} ended in a tie, so nobody was left out of this contest for that seat. If it goes to "
     "someone who stands here, this contest must be counted again without them."},

    // Names.
    {"name-near-candidate", "{} ({}) was treated as an unknown name, but is close to {}.",
     "If that is who was meant, add it to their aliases."},
    {"name-listed-twice",
     "The spec lists {} twice, so two candidates of that name stand, though no ballot marks more "
     "than one of them.",
     "If they are one person, list them once with all their aliases."},
    {"names-alike", "{} and {} look alike, and are counted as two candidates.",
     "If they are one, list the candidates in the spec, with one spelling among the other's "
     "aliases."},
    {"name-of-nobody", "{} is counted as a candidate.",
     "If it names nobody, put it in the spec's write_in_labels."},
    {"name-never-marked", "No ballot marks {}.", "Check that they were on the ballot."},
    {"name-with-two-ids",
     "The ids {} and {} both have the name {}, and were counted as one candidate.",
     "If they are two, list them in the spec, each with their id as an alias."},
    {"name-on-one-row",
     "{}: {} is on no other row, and was counted as a ballot for a candidate of that name.",
     "If it is a title or a note, remove it."},

    // Files.
    {"files-unread", "{}: no ballots were read from {}.", "Check that none are there."},
    {"files-overlap",
     "Some ballots in {} have the same id, time or voter, and the same marks, as ballots in {}. "
     "Both were counted.",
     "Check that they are different ballots."},
    {"files-alike",
     "Row for row, most ballots in {} have the same marks as those in {}. Both were counted.",
     "Check that they are not the same papers, entered twice."},
    {"files-titles-differ",
     "{} holds {}, and an earlier file {}. They were counted as one contest.",
     "If they are two, give each a contest of its own in the spec."},
    {"file-lacks-contest", "{} has no contest {}, so its rows were set aside as other ballots."},
    {"sheet-unread", "{}: the sheet {} may hold ballots too, but was not read.",
     "If its ballots should count, give it a source of its own, with that \"sheet\"."},

    // Columns.
    {"higher-looks-better", "{} looks as if higher numbers were better, but 1 was taken as best.",
     "If higher is better, as in a proportional CIVS poll, set \"best_rank: highest\"; if not, "
     "\"best_rank: lowest\"."},
    {"rank-words-unknown",
     "{}: the words beside this number are not known to mean that 1 is best, but it was taken so.",
     "To confirm that, set \"best_rank: lowest\". If higher is better, set \"best_rank: "
     "highest\"."},
    {"numbers-left-out", "{}: {} holds numbers and was left out.",
     "If it is a count or a weight, name it as \"count_column\" or \"weight_column\". If not, set "
     "\"weight_column: none\"."},
    {"column-missing", "{} has no column for {}, so none of its ballots ranks them."},
    {"question-repeated",
     "{}: the ballots that fill in {} rank the same candidates, and were counted as blank here.",
     "If both questions are one contest, put their answers in the same columns."},
    {"question-uncounted", "A question that may be a contest was not counted: {}.",
     "If it is one, list its columns under \"columns\" in a contest of its own."},
    {"questions-unranked", "{}: what was not found to be ranked was passed over: {}.",
     "If one is a ranking or a score that should count, name it as the source's \"contest\"."},
    {"ranks-assumed",
     "{} does not say whether {} was ranked or scored. Its ballots run 1, 2, 3 and so on, so 1 was "
     "taken as best.",
     "To confirm that, set \"best_rank: lowest\". For scores, set \"best_rank: highest\"."},
    {"first-row-counted",
     "{}: the first row could be a list of the candidates, but was counted as a ballot.",
     "If it only lists them, remove it. If it is a ballot, set \"header_row: 0\"."},
    {"no-header-numbered",
     "{} has no header, so its columns were taken for the candidates numbered from 1."},
    {"no-header-listed",
     "{} has no header, so its columns were taken for the candidates in the order that the spec "
     "lists them."},
    {"column-without-ranks", "{}: {} holds no ranks in {}, and was taken for a candidate.",
     "If it is not one, list the candidates in the spec."},
    {"column-apart",
     "{}: the ballots are whole rankings without {}, which may be a count or another question "
     "rather than part of this contest. It was counted as a candidate."},
    {"column-marks-spoilt",
     "{}: {} may mark some ballots as spoilt, but was left out, so they were counted like the "
     "rest.",
     "Remove any that should not count."},
    {"column-left-out", "{}: {} {}.", "Check that it holds no votes in this contest."},

    // Rows.
    {"ranks-run-high",
     "{}: some ranks are higher than the number of candidates ({}). 1 was taken as best.",
     "If these are scores, set \"best_rank: highest\"."},
    {"cells-empty",
     "{}: some of the contest's cells are empty, though this export spells out an unused rank "
     "({}). They were read as no mark, but may be write-ins whose pictures were lost."},
    {"rows-of-notes",
     "{}: some rows hold words in place of an id or a time, and no marks ({}). They were skipped "
     "as notes."},
    {"rows-unnumbered",
     "{}: some rows lack the number or time that the others start with ({}). They were counted as "
     "ballots.",
     "Remove any that are totals, notes or examples."},
    {"rows-repeated",
     "{}: some rows are the same as earlier ones, even in their time ({}). All were counted.",
     "Remove any copies. If they are different voters' ballots, set \"may_be_identical: true\"."},
    {"rows-empty", "{}: empty rows lie among the ballots ({}). They were skipped.",
     "If they are blank ballots, set \"empty_rows: count\"."},
    {"rows-ragged",
     "{}: some rows have more or fewer cells than the rest ({}). Missing cells were read as empty.",
     "Check that no cell has slipped into another column, and that the file was not cut short."},
    {"ballots-incomplete",
     "{}: the rows for some ranks are missing from {}, the first at {}. Each was counted as it "
     "stands.",
     "Check that the file is whole, and that no ballot goes on in another source."},
    {"rows-flagged", "{}: some rows are {} ({}). They were counted like the rest.",
     "Ask the election office whether they should be."},

    // Text formats.
    {"abif-undeclared",
     "{} declares its candidates, but its ballots also mark {}. Each such name stands as a "
     "candidate.",
     "Check the spelling."},
    {"abif-level-scores",
     "{}: > joins candidates with equal scores. On every such line, the > was followed."},
    {"blt-two-texts",
     "{}: some lines after the ballots have two quoted texts. The second was taken for {}.",
     "Check the candidates' names."},
    {"blt-no-title", "{} has no title, so {} was taken for the last candidate.",
     "If a name is missing, or the file was cut short, fetch it again."},
    {"blt-tie-order", "{}: the [tie] order is not applied.",
     "To use it, give it as the spec's `tiebreak`."},
    {"blt-after-zero", "{}: more follows a 0, and was read as a new ballot.",
     "If the 0 is meant as a skipped rank, write - instead."},
    {"cef-dropped",
     "{}: marks for {} were dropped, as the format requires for names missing from Candidates.",
     "To count one, list it in the spec as a candidate or an alias."},
    {"cef-recased",
     "{}: marks for {} were counted, though Candidates differs in case. Other programs may drop "
     "them."},
    {"cef-weights",
     "{}: this and any later weights count as 1, since the file does not set \"#/Weight Allowed: "
     "true\"."},
    {"debian-other-lines",
     "{}: this and any later lines that do not start with \"V:\" were passed over."},
    {"preflib-imbued",
     "{} is marked \"imbued\": PrefLib added preferences that voters did not give.",
     "To count the ballots as cast, use the original file."},
    {"preflib-voters", "{} declares {} but {}. Each vote was counted as a ballot."},
    {"preflib-type",
     "{}: the order {}, which the type {} rules out. Orders were counted as written.",
     "Check that the file is whole."},

    // Voting systems.
    {"dominion-not-current",
     "{}: {} had no current version of the marks, and went uncounted. The first is {}."},
    {"dominion-several-cards",
     "{}: {} is on more than one card of {}. Each card was counted as a ballot."},
    {"dominion-odd-candidate", "{} lists {} as {}.",
     "If that is no standing candidate, say so in the spec, with `withdrawn` or "
     "`write_in_labels`."},
    {"dominion-filtered", "{} was exported through a filter ({}), so it may lack some ballots."},
    {"hart-no-ranks", "{}, {}: no mark has a rank, so each was taken as a first choice ({})."},
    {"hart-provisional", "{}, {}: provisional ballots were counted like any other ({})."},
    {"hart-unresolved", "{}, {}: write-ins are unresolved, and count for nobody ({})."},
    {"hart-several-names", "{}, {}: one option id bears several names ({}).",
     "If they are one person, give the id as an alias."},
    {"hart-several-ids", "{}, {}: several option ids bear one name ({}).",
     "If they are different people, give the ids as aliases."},
    {"nist-left-out", "{}, {}: marks that are invalidated or not allocable were left out ({})."},
    {"nist-generated",
     "{}, {}: marks that the system generated, and no voter made, were counted as it asks ({})."},
    {"nist-unadjudicated",
     "{}, {}: marks that still need adjudication were counted as they stand ({})."},
    {"nist-vendor-status",
     "{}, {}: marks with a status of the vendor's own were counted: ask what it means ({})."},
    {"nist-rank-differs",
     "{}, {}: a mark's rank differs from its selection's, and the mark's was taken ({})."},
    {"nist-unsure", "{}, {}: marks that the system could not be sure of were counted ({})."},
    {"nist-several-votes", "{}, {}: marks that claim several votes were each counted as one ({})."},

    // Format 1 has sentences and no codes.
    {"format-1", "{}"},
};

}  // namespace stablevote
