# An invented election, which uses the keys on who may vote and sit, and each kind of ruling.
spec_version: 1
election:
  name: Kept election
  organization: An invented society
  contact: elections@club.example
  roll:
    path: socios.csv
    column: Correo
    weight_column: Acciones
    decimal_mark: ","
    encoding: utf-8
    sha256: "6965b3343fca187820a00c6974168badbb13f8d6f7fa2ab7632217eff0d1c3f4"
  quorum: 25%
  repeat_votes: last
  one_office_each: true
contests:
  - id: chair
    candidates: [Inés Vale, Mei Harrow]
    rules: {unranked: last}
    sources:
      - {path: votos.csv, voter_column: Correo, time_column: Hora, newest_first: true, receipt_column: Clave, contest: Chair}
  - id: board
    seats: 2
    terms: [2 years, 1 year]
    places: all
    cap: 2
    sitting: {Acme: 1}
    default_option: {name: Re-open nominations, rule: cutoff}
    candidates:
      - Inés Vale
      - {name: Omar Mott, groups: [Acme]}
      - {name: Tova Lind, groups: [Acme]}
      - Chidi Eze
      - Yuri Sand
      - Re-open nominations
    rules: {unranked: last}
    tiebreak: {seed: "16180"}
    sources:
      - {path: votos.csv, voter_column: Correo, time_column: Hora, newest_first: true, receipt_column: Clave, contest: Junta,
         rank_labels: [Primera, Segunda, Tercera, Cuarta, Quinta, Sexta]}
rulings:
  - {contest: board, withdraw: Yuri Sand, reason: Stood down on 3 March}
  - {contest: chair, alias: Ines Vael, for: Inés Vale, reason: A misspelling}
  - {set_aside: b12, file: votos.csv, reason: Cast after the close}
  - {read: {header_row: 2}, reason: The export gained a title}
signers:
  - {name: Kim Aldous, role: Returning officer, fingerprint: "6d4cfc8e05a4aeef990feeffe40b19812c9dbf525ac132f9a8bd947e70e4d98e"}
  - {name: Lee Baptiste, role: Teller, fingerprint: "96fb94cae86b85337241882939493861a5cdeec92f0628eb5188447ddc0411ca"}
