// What single cells and lines of text are taken to mean.
#include "detect/cells.hpp"
#include "detect/direction.hpp"
#include "support/catch.hpp"

namespace stablevote::detect {
namespace {

TEST_CASE("Ordinals of the main European languages") {
  const std::vector<std::vector<std::string>> languages{
      {"Primera opción", "Segundo", "3.ª opción", "4º"},
      {"1a scelta", "Seconda preferenza", "Terzo", "Quarta"},
      {"1er choix", "Deuxième choix", "3ème", "4e"},
      {"Erstwahl", "2. Wahl", "Dritte Präferenz", "Vierter"},
      {"1ste keuze", "Tweede voorkeur", "3de", "Vierde"},
      {"Primeira opção", "2ª escolha", "Terceira", "Quarto"},
      {"Första val", "Andra val", "Tredje", "Fjärde"},
      {"Første valg", "Andre valg", "3. valg", "Fjerde"},
      {"Pierwszy wybór", "Drugi", "Trzecie miejsce", "Czwarty"},
      {"Первый выбор", "Второй", "Третий", "Четвёртый"}};
  for (const auto& labels : languages) {
    for (Rank rank = 1; rank <= labels.size(); ++rank) {
      INFO(labels[rank - 1]);
      CHECK(parse_rank(labels[rank - 1]).value_or(RankLabel{}).rank == rank);
    }
  }
  for (const char* name : {"André", "None", "Opción 2", "Option 2", "1A", "P2", "Décimo primero"}) {
    INFO(name);
    CHECK_FALSE(parse_rank(name));
  }
}

TEST_CASE("A source's labels come before the usual words, which may only go on from them") {
  Vocabulary words;
  words.add({.rank_labels = {"Best", "Next best"}});
  CHECK(words.ranks("next  BEST") == std::vector<Rank>{2});
  CHECK(words.ranks("Best;3rd") == std::vector<Rank>{1, 3});
  CHECK(words.ranks("2nd").empty());
  CHECK(words.heading("Chair - Next best").value().rank == 2);
  CHECK(words.heading("Chair - Next best").value().rest == "Chair");
  CHECK_FALSE(words.heading("Bestow"));
}

TEST_CASE("What instructions say of the direction") {
  for (const char* text :
       {"Higher is better", "5 = best", "1 marks the least preferred", "the higher the better",
        "Give your favourite the highest number", "1 = worst, 2 = second worst"}) {
    INFO(text);
    CHECK(direction_in(text).highest_is_best);
  }
  for (const char* text :
       {"1 = highest, 5 = lowest", "Put 1 for your favourite, 2 for your next favourite",
        "Rank your 4 favourite toppings", "Greater Ely first election", "Vote 2026 for Best Film",
        "1 is your highest preference", "West Point"}) {
    INFO(text);
    CHECK_FALSE(direction_in(text).highest_is_best);
    CHECK_FALSE(direction_in(text).scores);
  }
  CHECK(direction_in("Vergeben Sie Punkte").scores);
}

}  // namespace
}  // namespace stablevote::detect
