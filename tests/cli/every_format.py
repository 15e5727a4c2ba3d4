"""One invented election, written in every format. Each writer gives a file's text or bytes, or a
dict of a folder's files. As a program, it writes them all into the current folder."""
import csv
import gzip
import io
import json
import re
import zipfile
from itertools import groupby
from pathlib import Path

NAMES = ["Inés Vale", "Omar Mott", "Tova Lind", "Yuri Sand"]
# Candidates from best to worst. The first three are in a cycle.
BALLOTS = (4 * [[0, 1, 2, 3]] + 3 * [[1, 2, 0]] + 2 * [[2, 0, 3, 1]] + [[3, 2]] + [[1]]
           + [[2, 3, 0, 1]])
PLACES = ["1st", "2nd", "3rd", "4th"]
EACH = list(enumerate(BALLOTS, 1))
NUMBERED = list(enumerate(NAMES, 1))


def ranks(ballot, absent="", labels=(1, 2, 3, 4)):
    return [labels[ballot.index(c)] if c in ballot else absent for c in range(len(NAMES))]


def choices(ballot, absent=""):
    return [NAMES[c] for c in ballot] + [absent] * (len(NAMES) - len(ballot))


def numbers(ballot, between):
    return between.join(str(c + 1) for c in ballot)


def lines(*parts):
    return "".join(line + "\n" for part in parts for line in part)


def table(headers, row, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(headers + [row(i, ballot) for i, ballot in EACH])
    return text.getvalue()


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def workbook_parts(text):
    main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = ('<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
             '<Relationship Id="r1" Type="%s/{}" Target="{}"/></Relationships>' % office)
    rows = "".join(
        f'<row r="{r}">' + "".join(
            f'<c r="{"ABCDEFGHIJ"[c]}{r}" t="inlineStr"><is><t>{cell}</t></is></c>'
            for c, cell in enumerate(row) if cell) + "</row>"
        for r, row in enumerate(csv.reader(io.StringIO(text)), 1))
    return {"[Content_Types].xml": "<Types/>",
            "_rels/.rels": links.format("officeDocument", "xl/workbook.xml"),
            "xl/workbook.xml": f'<workbook {main} xmlns:r="{office}"><sheets>'
                               '<sheet name="Form1" sheetId="1" r:id="r1"/></sheets></workbook>',
            "xl/_rels/workbook.xml.rels": links.format("worksheet", "worksheets/sheet1.xml"),
            "xl/worksheets/sheet1.xml":
                f"<worksheet {main}><sheetData>{rows}</sheetData></worksheet>"}


def workbook(**sheets):
    """With a sheet of each name, from its text as CSV."""
    parts = workbook_parts("")
    for name, item in ("xl/workbook.xml", "sheet"), ("xl/_rels/workbook.xml.rels", "Relationship"):
        one = re.search(f"<{item} [^>]*>", parts[name])[0]
        each = (re.sub(r'(sheet|"r|Id=")1', rf"\g<1>{n}", one).replace("Form1", title)
                for n, title in enumerate(sheets, 1))
        parts[name] = parts[name].replace(one, "".join(each))
    for n, text in enumerate(sheets.values(), 1):
        parts[f"xl/worksheets/sheet{n}.xml"] = workbook_parts(text)["xl/worksheets/sheet1.xml"]
    return zipped(parts)


def open_document_parts(text):
    """As LibreOffice writes it: like cells and rows once, and padded to the edge of the sheet."""
    def runs(items):
        return [(item, len(list(same))) for item, same in groupby(items)]

    def cell(value, times):
        kind = f'"float" office:value="{value}"' if value.isdigit() else '"string"'
        return (f'<table:table-cell table:number-columns-repeated="{times}"'
                + (f" office:value-type={kind}><text:p>{value}</text:p></table:table-cell>"
                   if value else "/>"))

    rows = "".join(f'<table:table-row table:number-rows-repeated="{times}">'
                   + "".join(cell(*run) for run in runs(row + [""] * 1000)) + "</table:table-row>"
                   for row, times in runs(csv.reader(io.StringIO(text))) + [([], 1_000_000)])
    spaces = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
                      for name in ("office", "table", "text"))
    return {"mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
                           f'<table:table table:name="Sheet1">{rows}</table:table>'
                           "</office:spreadsheet></office:body></office:document-content>"}


def gzipped(text):
    return gzip.compress(text.encode(), mtime=0)


def ballot_image():
    def entry(kind, number, name, contest=0):
        return f"{kind:10}{number:07}{name:50}{number:07}{contest:07}00"

    marks = (f"{9:07}{i:09}{1:07}{2:03}{4:07}{rank:03}{c + 1:07}0{int(c < 0)}"
             for i, ballot in EACH for rank, c in enumerate((ballot + [-1] * 4)[:4], 1))
    return {"ballotimage.txt": lines(marks),
            "masterlookup.txt": lines((entry("Candidate", c, name, 9) for c, name in NUMBERED),
                                      [entry("Contest", 9, "Chair"),
                                       entry("Precinct", 4, "North")])}


def dominion():
    def manifest(items):
        return json.dumps({"Version": "5.10", "List": items})

    sessions = [{"TabulatorId": 1, "BatchId": 1, "RecordId": i, "Original": {
        "PrecinctPortionId": 1, "IsCurrent": True, "Cards": [{"Contests": [{"Id": 1, "Marks": [
            {"CandidateId": c + 1, "Rank": rank, "IsAmbiguous": False, "IsVote": rank == 1}
            for rank, c in enumerate(ballot, 1)]}]}]}} for i, ballot in EACH]
    return {"ContestManifest.json": manifest([{"Id": 1, "Description": "Chair", "VoteFor": 1,
                                               "NumOfRanks": 4}]),
            "CandidateManifest.json": manifest([
                {"Id": c, "Description": name, "ContestId": 1, "Type": "Regular"}
                for c, name in NUMBERED]),
            "CvrExport.json": json.dumps({"Version": "5.10", "Sessions": sessions})}


def nist():
    records = [{"UniqueId": str(i), "CurrentSnapshotId": f"s{i}", "CVRSnapshot": [{
        "@id": f"s{i}", "Type": "original", "CVRContest": [{
            "ContestId": "chair", "CVRContestSelection": [{
                "ContestSelectionId": f"cs{c + 1}", "SelectionPosition": [
                    {"HasIndication": "yes", "IsAllocable": "unknown", "Rank": rank}]}
                for rank, c in enumerate(ballot, 1)]}]}]} for i, ballot in EACH]
    return {"@type": "CVR.CastVoteRecordReport", "CVR": records, "Election": [{
        "@id": "e", "Candidate": [{"@id": f"c{c}", "Name": name} for c, name in NUMBERED],
        "Contest": [{"@id": "chair", "Name": "Chair", "ContestSelection": [
            {"@id": f"cs{c}", "CandidateIds": [f"c{c}"]} for c, _ in NUMBERED]}]}]}


def xml(tag, value):
    if isinstance(value, list):
        return "".join(xml(tag, item) for item in value)
    if not isinstance(value, dict):
        return f"<{tag}>{value}</{tag}>"
    attribute = f' ObjectId="{value["@id"]}"' if "@id" in value else ""
    inner = "".join(xml(key, item) for key, item in value.items() if not key.startswith("@"))
    return f"<{tag}{attribute}>{inner}</{tag}>"


def hart():
    def sheet(i, ballot):
        options = [{"Name": NAMES[c], "Id": f"c{c}", "Value": ("0" * place + "1").ljust(4, "0")}
                   for place, c in enumerate(ballot)]
        contest = {"Name": "Chair", "Id": "chair", "Options": {"Option": options}}
        return ('\ufeff<Cvr xmlns="http://tempuri.org/CVRDesign.xsd">'
                + xml("Contests", {"Contest": contest}) + xml("CvrGuid", f"guid-{i}") + "</Cvr>")

    return {f"{i}.xml": sheet(i, ballot) for i, ballot in EACH}


def every_format():
    when = "3/9/2026 10:02:11"
    named = [" > ".join(NAMES[c] for c in ballot) for ballot in BALLOTS]
    google = table([["Timestamp"] + [f"Chair [{name}]" for name in NAMES]],
                   lambda i, b: [when] + ranks(b, labels=PLACES))
    ess = table([["Cast Vote Record", "Precinct"] + [f"Chair {p} Choice" for p in PLACES]],
                lambda i, b: [i, "North"] + choices(b, "undervote"))
    return {
        "preflib.soi": lines(["# DATA TYPE: soi", "# NUMBER ALTERNATIVES: 4"],
                             (f"# ALTERNATIVE NAME {c}: {name}" for c, name in NUMBERED),
                             (f"1: {numbers(b, ',')}" for b in BALLOTS)),
        "preflib-legacy.soi": lines(["4"], (f"{c},{name}" for c, name in NUMBERED), ["12,12,6"],
                                    {f"{BALLOTS.count(b)},{numbers(b, ',')}": 0 for b in BALLOTS}),
        "blt.txt": lines(["4 1"], (f"1 {numbers(b, ' ')} 0" for b in BALLOTS), ["0"],
                         (f'"{name}"' for name in NAMES), ['"Chair"']),
        "abif.abif": lines((f"=c{c}:[{name}]" for c, name in NUMBERED),
                           (f"1: c{numbers(b, '>c')}" for b in BALLOTS)),
        "cef.cvotes": lines(["#/Candidates: " + "; ".join(NAMES)], named),
        "debian.txt": lines((f"   Option {c}--->: {name}" for c, name in NUMBERED),
                            (f"V: {''.join(map(str, ranks(b, '-')))} \t{i:032x}" for i, b in EACH)),
        "civs.csv": table([NAMES], lambda i, b: ranks(b, 4)),
        "stablevoting.csv": table([NAMES + [""]], lambda i, b: ranks(b) + [1]),
        "excel-europe.csv": table([[f"{p} choice" for p in PLACES]], lambda i, b: choices(b),
                                  delimiter=";").encode("cp1252"),
        "utf16.tsv": table([NAMES], lambda i, b: ranks(b), delimiter="\t").encode("utf-16"),
        "google.csv": google,
        "google-rank-rows.csv": table([["Timestamp"] + [f"Chair [{p}]" for p in PLACES]],
                                      lambda i, b: [when] + choices(b)),
        "google.zip": zipped({"Chair.csv": google}),
        "microsoft.xlsx": zipped(workbook_parts(table(
            [["ID", "Start time", "Completion time", "Email", "Name", "Chair"]],
            lambda i, b: [i, 46090.4, 46090.5, "anonymous", "",
                          "".join(NAMES[c] + ";" for c in b)]))),
        "qualtrics.csv": table(
            [["ResponseId"] + [f"Q1_{c}" for c, _ in NUMBERED],
             ["Response ID"] + [f"Chair - {name}" for name in NAMES],
             [json.dumps({"ImportId": tag})
              for tag in ["_recordId"] + [f"QID1_{c}" for c in "1234"]]],
            lambda i, b: [f"R_{i}"] + ranks(b)),
        "surveymonkey.csv": table(
            [["Respondent ID", "Collector ID", "Start Date", "Chair", "", "", ""],
             3 * [""] + NAMES],
            lambda i, b: [1000 + i, 77, when] + ranks(b)),
        "ess.csv": ess,
        "ess.xlsx": zipped(workbook_parts(ess)),
        "rctab.csv": table([["Ballot", "Precinct"] + NAMES],
                           lambda i, b: [f"b{i}", "p1"] + ranks(b)),
        "clear-ballot.csv": table(
            ["RowNumber BoxID BoxPosition BallotID PrecinctID BallotStyleID PrecinctStyleName "
             "ScanComputerName Status Remade".split()
             + [f"Choice_{c}_1:Chair:{r}:Vote For 1:{name}:NON"
                for r in "1234" for c, name in NUMBERED]],
            lambda i, b: [i, "A", i, f"A+{i}", 1, 1, "North", "scan", 0, 0]
            + [int(rank == r) for r in (1, 2, 3, 4) for rank in ranks(b)]),
        "dominion": dominion(),
        "dominion.zip": zipped(dominion()),
        "nist.json": json.dumps(nist()),
        "nist.xml": xml("CastVoteRecordReport", nist()),
        "hart": hart(),
        "libreoffice.ods": zipped(open_document_parts(table([NAMES], lambda i, b: ranks(b)))),
        "electionbuddy.csv": "\ufeffAccounts \n\nBallot,For,Against\n1,1,\n2,,1\n\n\nChair \n\n"
                             "The highest ranked candidate gets the highest score.\n\n"
                             + table([["Ballot"] + NAMES], lineterminator="\n",
                                     row=lambda i, b: [i] + ranks(b, labels=(4, 3, 2, 1))),
        "bettervoting.csv": table(
            [["ballot_id", "precinct"] + [f"Chair!!{name}" for name in NAMES]
             + ["overvote_rank", "has_duplicate_rank", "Venue!!Hall", "Venue!!Park"]],
            lambda i, b: [f"b-{i}", ""] + ranks(b) + ["", "FALSE", 5, i % 4]),
        "engage.csv": table([["Spring vote"], [], ["SubmissionId"]
                             + [f"Rank for Chair - {r}" for r in "1234"]],
                            lambda i, b: [500 + i] + choices(b)),
        "moodle.csv": table([["Response", "Submitted on:", "Course", "ID", "Full name"]
                             + [f"Q01_Chair->{name}" for name in NAMES]],
                            lambda i, b: [700 + i, when, "Club", 0, "Anonymous"] + ranks(b, -1)),
        "dominion.csv": table(
            [["Town election", "5.10.11.24"],
             3 * [""] + 16 * ["Chair (Number of positions=1, Number of ranks=4)"],
             3 * [""] + [f"{name}({r})" for r in "1234" for name in NAMES],
             ["CvrNumber", "ImprintedId", "PrecinctPortion"] + 16 * [""]],
            lambda i, b: [i, f"1-1-{i}", "North"]
            + [int(rank == r) for r in (1, 2, 3, 4) for rank in ranks(b)]),
        "marks.csv": lines(["ballot_id,rank,choice"],
                           (f"b{i},{r + 1},{choices(b, '$UNDERVOTE')[r]}"
                            for r in (2, 0, 3, 1) for i, b in EACH)),
        "audit.raire": lines(["1", "Contest,1,4," + ",".join(NAMES)],
                             (",".join(["1", str(i)] + [NAMES[c] for c in b]) for i, b in EACH)),
        "ballot-image": ballot_image(),
        "ballot-image.zip": zipped(ballot_image()),
        "google.csv.gz": gzipped(google),
        "dominion-gzipped": {f"{name}.gz": gzipped(text) for name, text in dominion().items()},
    }


def save(name, content):
    path = Path(name)
    if isinstance(content, dict):
        path.mkdir()
        for inner, text in content.items():
            save(path / inner, text)
    else:
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


if __name__ == "__main__":
    for each in every_format().items():
        save(*each)
