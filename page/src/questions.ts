// The program's questions, each as a choice in plain words.
import {
  attempt,
  choices,
  field,
  fold,
  form,
  h,
  linesOf,
  live,
  textArea,
  textBox,
  tick,
} from "./dom";
import type { Answer, Question } from "./protocol";

type Send = (answer: Answer) => Promise<void>;
type Reading = () => Pick<Answer, "keys" | "items">;

let groups = 0;
function oneOf(question: Question): [HTMLElement[], Reading] {
  const { answers } = question;
  const mostButtons = 8;
  if (answers.length > mostButtons) {
    const list = choices([
      ["", "Choose…"],
      ...answers.map(({ words }, i): [string, string] => [String(i), words]),
    ]);
    list.required = true;
    return [[field("Your answer", list)], () => ({ keys: answers[Number(list.value)]?.keys })];
  }
  const name = `question-${String(++groups)}`;
  const buttons = answers.map(({ words }) => tick(words, { type: "radio", name, required: true }));
  return [
    buttons.map(({ element }) => element),
    () => ({ keys: answers[buttons.findIndex(({ box }) => box.checked)]?.keys }),
  ];
}

function listOf({ list, items }: Question): [HTMLElement[], Reading] {
  if (list === "columns") {
    const boxes = items.map(({ words }) => tick(words));
    return [
      boxes.map(({ element }) => element),
      () => ({ items: items.filter((_, i) => boxes[i]?.box.checked).map(({ value }) => value) }),
    ];
  }
  const area = textArea(items.map(({ value }) => value).join("\n"), 6);
  area.required = true;
  const label =
    list === "candidates"
      ? "The candidates, one to a line"
      : "The ranks in the file's own words, one to a line. Put them in order, best first.";
  return [[field(label, area)], () => ({ items: linesOf(area.value) })];
}

const otherWays = {
  "": "",
  columns: "Or choose the contest's columns",
  rank_labels: "Or it is a rank, in other words",
  candidates: "Or list the candidates",
};

function answerForm(
  question: Question,
  [controls, read]: [HTMLElement[], Reading],
  send: Send,
): HTMLElement {
  const reason = textBox();
  reason.required = true;
  const trouble = live();
  const submit = () => {
    attempt(trouble, () => send({ question, ...read(), reason: reason.value }));
  };
  const why =
    question.ruling &&
    field("The reason for this ruling", reason, "It goes on the certificate, so name no voter.");
  return form(submit, "Confirm", controls, why, trouble);
}

export function questionBox(question: Question, send: Send): HTMLElement {
  const { title, words, answers, list } = question;
  const listing = list !== "" && answerForm(question, listOf(question), send);
  return h(
    "fieldset",
    { className: "question" },
    h("legend", { className: "lines", tabIndex: -1 }, title && `${title}: `, words),
    answers.length > 0
      ? [answerForm(question, oneOf(question), send), listing && fold(otherWays[list], listing)]
      : listing,
  );
}
