#!/usr/bin/env python3
"""Writes an invented workbook of rank columns, laid out as Excel lays one out.

usage: make_xlsx.py FILE MEGABYTES      the size of the sheet once it is unzipped
"""
import random
import sys
import zipfile

CANDIDATES, RANKS, PRECINCTS = 12, 8, 600
HEADERS = ["Cast Vote Record", "Precinct"] + [f"Mayor Choice {r + 1}" for r in range(RANKS)]
TEXTS = ([f"Candidate {chr(65 + c)}" for c in range(CANDIDATES)] + ["undervote"]
         + [f"Precinct {p}" for p in range(PRECINCTS)] + HEADERS)

SCHEMAS = "http://schemas.openxmlformats.org"
MAIN = f'xmlns="{SCHEMAS}/spreadsheetml/2006/main"'
RELATIONS = f"{SCHEMAS}/officeDocument/2006/relationships"
SHEET_TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml"


def relations(**targets: str) -> str:
    items = "".join(f'<Relationship Id="{kind}" Type="{RELATIONS}/{kind}" Target="{target}"/>'
                    for kind, target in targets.items())
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{items}</Relationships>'


def small_parts() -> dict[str, str]:
    kinds = {"workbook": "sheet.main", "worksheets/sheet1": "worksheet",
             "sharedStrings": "sharedStrings"}
    overrides = "".join(f'<Override PartName="/xl/{part}.xml" ContentType="{SHEET_TYPES}.{kind}'
                        '+xml"/>' for part, kind in kinds.items())
    strings = "".join(f"<si><t>{text}</t></si>" for text in TEXTS)
    return {
        "[Content_Types].xml":
            f'<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
            f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{overrides}'
            "</Types>",
        "_rels/.rels": relations(officeDocument="xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels":
            relations(worksheet="worksheets/sheet1.xml", sharedStrings="sharedStrings.xml"),
        "xl/workbook.xml":
            f'<workbook {MAIN} xmlns:r="{RELATIONS}"><sheets>'
            '<sheet name="Ballots" sheetId="1" r:id="worksheet"/></sheets></workbook>',
        "xl/sharedStrings.xml": f"<sst {MAIN}>{strings}</sst>",
    }


def text_cells(row: int, columns: str, texts: list[int]) -> str:
    return "".join(f'<c r="{column}{row}" t="s"><v>{text}</v></c>'
                   for column, text in zip(columns, texts))


def ballot(row: int, chance: random.Random) -> str:
    choices = chance.sample(range(CANDIDATES), chance.randint(1, RANKS))
    texts = [CANDIDATES + 1 + row // 500 % PRECINCTS] + choices + [CANDIDATES] * RANKS
    return (f'<row r="{row}" spans="1:10"><c r="A{row}"><v>{row - 1}</v></c>'
            f'{text_cells(row, "BCDEFGHIJ", texts)}</row>')


def main(path: str, megabytes: float) -> None:
    chance = random.Random(1)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as book:
        for name, text in small_parts().items():
            book.writestr(zipfile.ZipInfo(name), text)
        with book.open("xl/worksheets/sheet1.xml", "w", force_zip64=megabytes > 2000) as sheet:
            header = text_cells(1, "ABCDEFGHIJ", [TEXTS.index(text) for text in HEADERS])
            size = sheet.write(f'<worksheet {MAIN}><sheetData><row r="1">{header}</row>'.encode())
            first = 2
            while size < megabytes * 1e6:
                rows = range(first, first + 500)
                size += sheet.write("".join(ballot(row, chance) for row in rows).encode())
                first = rows.stop
            sheet.write(b"</sheetData></worksheet>")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], float(sys.argv[2]))
