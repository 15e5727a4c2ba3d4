spec_version: 1
election:
  name: Kept election
  organization: An invented society
  contact: "elections@club.example"
  quorum: 25%
  roll:
    path: socios.csv
    column: Correo
    weight_column: Acciones
    encoding: utf-8
    decimal_mark: ","
  repeat_votes: last
  one_office_each: true
contests:
  - id: chair
    seats: 1
    method: stable
    candidates:
      - "Inés Vale"
      - Mei Harrow
    rules:
      unranked: last
      equal_ranks: allow
      overvote: truncate
      repeated_candidate: highest
      skipped_ranks: ignore
      unknown_name: error
    tiebreak:
      method: lot
    sources:
      - path: votos.csv
        contest: Chair
        voter_column: Correo
        time_column: Hora
        receipt_column: Clave
        newest_first: true
  - id: board
    seats: 2
    method: stable
    candidates:
      - "Inés Vale"
      - name: Omar Mott
        groups: [Acme]
      - name: Tova Lind
        groups: [Acme]
      - Chidi Eze
      - Yuri Sand
      - Re-open nominations
    terms: ["2 years", "1 year"]
    places: all
    cap: 2
    sitting:
      Acme: 1
    default_option:
      name: Re-open nominations
      rule: cutoff
    rules:
      unranked: last
      equal_ranks: allow
      overvote: truncate
      repeated_candidate: highest
      skipped_ranks: ignore
      unknown_name: error
    tiebreak:
      method: lot
      seed: "16180"
    sources:
      - path: votos.csv
        contest: Junta
        voter_column: Correo
        time_column: Hora
        receipt_column: Clave
        newest_first: true
        rank_labels: [Primera, Segunda, Tercera, Cuarta, Quinta, Sexta]
rulings:
  - reason: Stood down on 3 March
    contest: board
    withdraw: Yuri Sand
  - reason: A misspelling
    contest: chair
    alias: Ines Vael
    for: "Inés Vale"
  - reason: Cast after the close
    set_aside: b12
    file: votos.csv
  - reason: The export gained a title
    read:
      header_row: 2
