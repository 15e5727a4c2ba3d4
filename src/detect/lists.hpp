// The words that detection knows, parted by spaces. None of them alone can remove a column whose
// cells look like marks.
#pragma once

#include <array>
#include <string_view>

namespace stablevote::detect::lists {

// Whole headers, with their words run together. Of several ids, stamps or precincts in one table,
// the one listed first is used.
inline constexpr std::string_view ids =
    "ballotid castvoterecord cvrid cvrnumber cvr responseid respondentid submissionid voteid "
    "ballotnumber ballotno ballotnum serialnumber serial voterid id";
inline constexpr std::string_view counts =
    "count counts ballotcount votecount votercount ballots voters votes numberofballots "
    "numberofvoters numberofvotes numballots numvoters numvotes frequency freq multiplicity "
    "multiplier copies quantity qty tally anzahl";
inline constexpr std::string_view weights =
    "weight weights weighting voteweight votingweight voterweight ballotweight votingpower shares "
    "sharesheld numberofshares gewicht poids";
inline constexpr std::string_view precincts =
    "precinct precinctname precinctid precinctportion pollingstation pollingplace ward batch "
    "batchid";
inline constexpr std::string_view stamps =
    "email emailaddress username token memberid membernumber memberno membershipnumber studentid "
    "studentnumber voternumber voterno recordid timestamp zeitstempel horodateur marcatemporal "
    "tijdstempel submittedat submissiontime completiontime recordeddate datetime submitted ballot "
    "voter votername membername member respondent user fullname name time";
inline constexpr std::string_view others =
    "date starttime lastmodifiedtime startdate enddate firstname lastname surname address "
    "ipaddress ip phone phonenumber postcode zip zipcode age gender year comment comments note "
    "notes remark remarks feedback ballotstyle ballottype style status progress finished duration "
    "durationinseconds score totalscore totalpoints total sum row rownumber index no nr number "
    "tabulator tabulatorid collectorid district county region rank";

// Columns that name the voter. The last kind may be a teller's own numbering, and so are taken only
// where the spec asks for voters to be known.
inline constexpr std::string_view addresses = "emailaddress email recipientemail mail";
inline constexpr std::string_view accounts = "username userid login";
inline constexpr std::string_view voter_numbers = "voterid voternumber voterno voter member token";
inline constexpr std::string_view times =
    "timestamp completiontime recordeddate enddate submittedat submissiontime submitted datetime "
    "date time";

// Words within a header.
inline constexpr std::string_view members =
    "member membership student staff employee shareholder registration matriculation";
inline constexpr std::string_view numbered = "id number no num nr";
inline constexpr std::string_view member_numbers = "mitgliedsnummer matrikelnummer lidnummer";
inline constexpr std::string_view third_parties =
    "nominee nominate candidate friend manager supervisor parent guardian proxy referrer teller";
inline constexpr std::string_view firms =
    "inc llc ltd limited corp corporation co plc gmbh ag sa bv";
inline constexpr std::string_view secrets = "secret receipt";
inline constexpr std::string_view personal =
    "name surname email mail address phone mobile username birthday birth timestamp";
inline constexpr std::string_view about_the_voter =
    "you your please comment comments feedback note notes remarks suggestions email name address "
    "phone age id timestamp";
inline constexpr std::string_view abstaining = "abstain abstains abstained abstention blank spoil";
inline constexpr std::string_view like_weights = "weight weighting shares votes proxies delegates";
inline constexpr std::string_view like_standing =
    "status standing active inactive eligible eligibility lapsed expired paid suspended";
inline constexpr std::string_view like_counts =
    "count ballots voters papers stimmen votos voti voix nombre aantal antal";
inline constexpr std::string_view rankings =
    "rank ranking rankings ranked order preference preferences ballot vote";

inline constexpr std::string_view candidates = "candidate candidates option options nominee";
inline constexpr std::string_view contests =
    "office contest race position post role seat question election";
// Whole headers in a table with a row for each mark, where the ballot may also be one of `ids`.
inline constexpr std::string_view mark_ballots = "ballot voter prefvoterid";
inline constexpr std::string_view mark_ranks = "rank ranking voterank preference pref";
inline constexpr std::string_view mark_choices =
    "choice candidate candidatename candidateid option";
inline constexpr std::string_view mark_contests =
    "contest contestid contestname race raceid office position question questionid election "
    "electionid poll pollid category";
inline constexpr std::string_view validity =
    "valid invalid spoilt spoiled void rejected disqualified ungultig";

// What may say that a ballot should not count: words in any header or cell, words in a short one,
// and phrases with their words run together. Those of eligibility say so only as a header.
inline constexpr std::string_view spoilt =
    "invalid spoilt spoiled void voided rejected disqualified ineligible ungultig";
inline constexpr std::string_view spoilt_in_short =
    "late duplicate duplicated dup dupe exclude excluded cancelled canceled discard discarded "
    "disallowed ignore reject informal superseded lapsed unverified unsigned test";
inline constexpr std::string_view spoilt_phrases =
    "notcount dontcount notbecounted nottobecounted noteligible notvalid notamember notentitled "
    "notonroll notontheroll setaside afterdeadline afterthedeadline votedtwice";
inline constexpr std::string_view eligibility = "valid validity eligible eligibility gultig";
inline constexpr std::string_view eligibility_in_short =
    "verified accepted admitted counted include included entitled";
inline constexpr std::string_view statuses = "status ballotstatus votestatus paperstatus";

// The first cell of a row that adds the others up.
inline constexpr std::string_view totals =
    "total totals subtotal grandtotal totalballots totalvotes totalresponses";

// The label of some other row that is no ballot, in lower-case letters alone.
inline constexpr std::string_view summaries =
    "sum summe summa suma soma somme gesamt totaal totale average avg mean median durchschnitt "
    "moyenne promedio count result results ergebnis resultat resultado winner place rank points "
    "borda firstchoices firstpreferences example eg sample beispiel exemple ejemplo voorbeeld";

// Cells that stand in place of a rank for "not ranked". In place of a name they could be one.
inline constexpr std::string_view unranked = "na none blank unranked notranked norank";

// Options that stand in a contest, though they are no one.
inline constexpr std::string_view default_options =
    "ron reopennominations nota noneoftheabove furtherdiscussion";
inline constexpr std::string_view default_phrases =
    "reopennomination noneoftheabove noneofthese noneoftheoptions noneofthecandidates "
    "furtherdiscussion noaward noconfidence";
inline constexpr std::string_view answers =
    "yes no for against aye nay yea abstain abstention approve reject accept agree disagree "
    "infavour infavor ja nein oui non si";

// Which end of the numbers is best.
inline constexpr std::string_view scores =
    "score scores scored scoring points pts rating ratings stars bewertung punkte punkten "
    "punktzahl puntos puntuacion puntaje pontos pontuacao punti punteggio punten poang punkty "
    "punktow";
inline constexpr std::string_view high =
    "higher highest larger largest bigger biggest greater greatest hoher hohere hochste hoger "
    "hoogste";
inline constexpr std::string_view numbers = "number numbers value values figure mark zahl getal";
inline constexpr std::string_view best =
    "best better most top favourite favorite highest first strongest beste besser besten meilleur "
    "mejor melhor migliore preferred prefere preferido preferito favori favorit favorito love "
    "excellent gut";
inline constexpr std::string_view worst =
    "worst worse least lowest last weakest bottom schlechteste pire peor pior peggiore slechtste "
    "less not hate dislike poor schlecht niedrigste moins menos meno";
// The words beside a number, as in "3 - Strongly support". Those of approval are short of the best,
// unless they are stressed.
inline constexpr std::string_view approval =
    "yes support agree approve accept acceptable for favour favor like liked love good better "
    "prefer preferred important suitable satisfied ja oui si gut bien bon bueno";
inline constexpr std::string_view disapproval =
    "no oppose opposed disagree disapprove reject unacceptable against never bad terrible awful "
    "disliked hated unimportant unsuitable dissatisfied veto nein non mal mauvais malo";
inline constexpr std::string_view stresses =
    "strongly strong very highly fully definitely completely extremely sehr tres muy";
inline constexpr std::string_view fillers = "my the i in of all candidate option";
inline constexpr std::string_view means =
    "is are being means marks for to indicates denotes represents ist est es";

// What follows or leads a rank, as in "2nd choice" and "Rank 2"; and what only follows one, since
// "Opción 2" is a candidate.
inline constexpr std::string_view rank_words =
    "choice preference pref rank ranking place pick priority choix wahl rang platz keuze scelta "
    "preferencia preferenza praferenz voorkeur escolha";
inline constexpr std::string_view rank_words_after =
    "opcion opcao opzione eleccion lugar puesto posto voeu wunsch plaats val valg valget prioritet "
    "prioridad wybor miejsce выбор место";
inline constexpr std::string_view ordinal_endings = "st nd rd th er re e ere eme nde ste de º ª °";

// Ordinals without their accents: a stem for each rank, with any of the endings.
struct Ordinals {
  std::string_view stems;
  std::string_view endings;  // "-" for none
};
inline constexpr std::array<Ordinals, 14> ordinals{{
    {"first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
     "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth",
     "-"},
    {"primer segund tercer cuart quint sext septim octav noven decim undecim duodecim", "o a"},
    {"primer second tercer", "-"},
    {"primeir segund terceir quart quint sext setim oitav non decim", "o a"},
    {"prim second terz quart quint sest settim ottav non decim undicesim dodicesim", "o a"},
    {"premier deuxiem troisiem quatriem cinquiem sixiem septiem huitiem neuviem dixiem onziem "
     "douziem",
     "e"},
    {"premier seconde", "-"},
    {"erst zweit dritt viert funft sechst siebt acht neunt zehnt elft zwolft",
     "e er es wahl wunsch praferenz"},
    {"eerste tweede derde vierde vijfde zesde zevende achtste negende tiende elfde twaalfde", "-"},
    {"forsta andra tredje fjarde femte sjatte sjunde attonde nionde tionde", "- handsval"},
    {"første anden tredje fjerde femte sjette syvende ottende niende tiende", "- valg"},
    {"første andre tredje fjerde femte sjette sjuende attende niende tiende", "- valg"},
    {"pierwsz drug trzec czwart piat szost siodm osm dziewiat dziesiat", "y i e ie ia"},
    {"перв втор трет четверт пят шест седьм восьм девят десят", "ыи ои ии ое ье"},
}};

// Ordinals that are as often people's names, and so need a rank word beside them.
inline constexpr std::string_view also_names = "andre andra anden nona";

}  // namespace stablevote::detect::lists
