// Takes files and folders from a chooser or a drop.
import { h } from "./dom";
import { ask } from "./engine";
import type { Given, Kind } from "./protocol";

export const mostMegabytes = 500;
export const mostFiles = 10_000;

/** One thing that was given: a file, or a folder with all its files. */
export interface Item {
  name: string;
  kind: Kind;
  files: Given[];
}

let numbered = 0;
export function given(path: string, blob: Blob): Given {
  return { id: ++numbered, path, blob };
}

export function chosen(input: HTMLInputElement): Given[] {
  const files = [...(input.files ?? [])].map((file) =>
    given(file.webkitRelativePath || file.name, file),
  );
  input.value = ""; // so that the same file can be chosen again
  return files;
}

/** A button that opens the browser's own chooser. */
export function chooser(
  label: string,
  take: (files: Given[]) => void,
  properties: Partial<HTMLInputElement> = {},
): HTMLElement {
  const input = h("input", { type: "file", ...properties });
  input.onchange = () => {
    const files = chosen(input);
    if (files.length > 0) take(files);
  };
  return h("label", { className: "button" }, label, input);
}

async function gather(entry: FileSystemEntry, into: Given[]): Promise<void> {
  if (entry.isFile) {
    const file = await new Promise<File>((...ends) => {
      (entry as FileSystemFileEntry).file(...ends);
    });
    into.push(given(entry.fullPath.slice(1), file));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  while (into.length <= mostFiles) {
    const entries = await new Promise<FileSystemEntry[]>((...ends) => {
      reader.readEntries(...ends);
    });
    if (entries.length === 0) return;
    for (const inner of entries) await gather(inner, into);
  }
}

export async function dropped(transfer: DataTransfer): Promise<Given[]> {
  const files: Given[] = [];
  // The transfer is emptied once this handler yields.
  const items = [...transfer.items].map((item) => ({
    file: item.getAsFile(),
    entry: item.webkitGetAsEntry(),
  }));
  for (const { file, entry } of items) {
    if (entry?.isDirectory) await gather(entry, files);
    else if (file) files.push(given(file.name, file));
  }
  return files;
}

export function requireRoom(files: Given[]): void {
  const bytes = files.reduce((sum, file) => sum + file.blob.size, 0);
  if (bytes <= mostMegabytes * 1e6 && files.length <= mostFiles) return;
  throw new Error(
    `That is more than this page can hold: ${String(mostMegabytes)} MB, in up to ${mostFiles.toLocaleString("en")} files. ` +
      "The command-line program, stablevote, takes the same files with no such limit.",
  );
}

export const topOf = (file: Given) => file.path.split("/")[0] ?? "";
export const namesOf = (files: Given[]) => [...new Set(files.map(topOf))];

/** Later files replace earlier ones of the same name. */
export function merged(earlier: Given[], later: Given[]): Given[] {
  const names = new Set(later.map(topOf));
  return [...earlier.filter((file) => !names.has(topOf(file))), ...later];
}

/** Asks the program what each thing is. It may open a folder, and give what lies in it. */
export async function sorted(files: Given[]): Promise<Item[]> {
  requireRoom(files);
  const reply = await ask("sort", { paths: namesOf(files) }, { "/sort": files });
  return reply.given.map(({ path, kind }) => {
    const outer = path.lastIndexOf("/") + 1;
    const own = files.filter((file) => `${file.path}/`.startsWith(`${path}/`));
    return {
      name: path.slice(outer),
      kind,
      files: own.map((file) => ({ ...file, path: file.path.slice(outer) })),
    };
  });
}

export const ofKind = (items: Item[], kind: Kind) => items.filter((item) => item.kind === kind);
export const filesOf = (items: Item[]) => items.flatMap((item) => item.files);
