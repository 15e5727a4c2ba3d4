// Builds the page's elements. All text goes in as text, and nothing here parses HTML.
import type { Fact } from "./protocol";

export type Child = Node | string | false | undefined | Child[];
export type Tone = "good" | "doubt" | "bad" | "plain";

function flat(children: Child[]): (Node | string)[] {
  return children.flatMap((child) => (Array.isArray(child) ? flat(child) : child ? [child] : []));
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...flat(children));
  return element;
}

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no ${id}.`);
  return element;
}

export function fill(element: HTMLElement, ...children: Child[]): void {
  element.replaceChildren(...flat(children));
}

/** A whole screen. Its heading takes the focus, so that keyboards and screen readers start there. */
export function show(title: string, ...children: Child[]): void {
  const heading = h("h1", { tabIndex: -1 }, title);
  fill(byId("screen"), heading, children);
  byId("start").hidden = true;
  byId("again").hidden = false;
  heading.focus();
  scrollTo(0, 0);
}

export const p = (...children: Child[]) => h("p", {}, children);
export const hint = (...children: Child[]) => h("p", { className: "hint" }, children);
export const row = (...children: Child[]) => h("div", { className: "row" }, children);
export const code = (text: string) => h("code", {}, text);
export const live = () => h("div", { ariaLive: "polite" });
export const card = (title: string, ...children: Child[]) =>
  h("section", { className: "card" }, h("h2", {}, title), children);
export const fold = (title: string, ...children: Child[]) =>
  h("details", {}, h("summary", {}, title), children);
export const notice = (tone: Tone, ...children: Child[]) =>
  h("div", { className: `notice ${tone}` }, children);
export const bullets = (items: string[]) =>
  items.length > 0 &&
  h(
    "ul",
    {},
    items.map((item) => h("li", {}, item)),
  );

export function facts(all: (Fact | { label: string; text: Child })[]): HTMLElement {
  const known = all.filter((fact) => fact.text);
  return h(
    "dl",
    {},
    known.map(({ label, text }) => [h("dt", {}, label), h("dd", {}, text)]),
  );
}

export function button(label: string, onclick: () => void, className = ""): HTMLButtonElement {
  return h("button", { type: "button", className, onclick }, label);
}

let controls = 0;
export function field(label: string, control: HTMLElement, help?: string): HTMLElement {
  control.id = `control-${String(++controls)}`;
  const aside = help ? h("p", { className: "hint", id: `${control.id}-help` }, help) : undefined;
  if (aside) control.setAttribute("aria-describedby", aside.id);
  return h(
    "div",
    { className: "field" },
    h("label", { htmlFor: control.id }, label),
    control,
    aside,
  );
}

/** Nothing that is typed is remembered by the browser, or sent to be spell-checked. */
export function textBox(type = "text"): HTMLInputElement {
  return h("input", { type, autocomplete: "off", spellcheck: false });
}

export function textArea(text: string, rows: number): HTMLTextAreaElement {
  return h("textarea", { value: text, rows, autocomplete: "off", spellcheck: false });
}

export function linesOf(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line);
}

export function tick(
  label: string,
  properties: Partial<HTMLInputElement> = {},
): { box: HTMLInputElement; element: HTMLElement } {
  const box = h("input", { type: "checkbox", ...properties });
  return { box, element: h("label", { className: "tick" }, box, h("span", {}, label)) };
}

export function choices(options: [value: string, words: string][]): HTMLSelectElement {
  return h(
    "select",
    {},
    options.map(([value, words]) => h("option", { value }, words)),
  );
}

/** So that Enter does what the button does. */
export function form(action: () => void, label: string, ...children: Child[]): HTMLFormElement {
  const onsubmit = (event: Event) => {
    event.preventDefault();
    action();
  };
  return h("form", { onsubmit }, children, row(h("button", {}, label)));
}

export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(new Blob([blob], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

/** Starts some work. If it fails, the cause is shown in `place`. */
export function attempt(place: HTMLElement, work: () => Promise<void>): void {
  work().catch((cause: unknown) => {
    const message = cause instanceof Error ? cause.message : String(cause);
    const alert = notice("bad", h("p", { className: "lines" }, message));
    alert.role = "alert";
    fill(place, alert);
    alert.scrollIntoView({ block: "nearest" });
  });
}
