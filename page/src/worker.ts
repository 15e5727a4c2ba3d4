// Runs the program, one request at a time. Its files live in this worker's memory and nowhere else.
import type { Folders, FromWorker, Given, ToWorker } from "./protocol";

interface Module {
  FS: {
    mkdirTree(path: string): void;
    writeFile(path: string, bytes: Uint8Array, options: { canOwn: boolean }): void;
    readFile(path: string): Uint8Array<ArrayBuffer>;
    readdir(path: string): string[];
    stat(path: string): { mode: number };
    isDir(mode: number): boolean;
    unlink(path: string): void;
    rmdir(path: string): void;
    chdir(path: string): void;
  };
  allocateUTF8(text: string): number;
  UTF8ToString(address: number): string;
  _stablevote_reply(request: number): number;
  _free(address: number): void;
}

// Emscripten's loader stands ahead of this script.
declare function createModule(settings: object): Promise<Module>;

function send(message: FromWorker): void {
  postMessage(message);
}

let shownAt = 0;
function showProgress(line: string): void {
  if (performance.now() - shownAt < 100) return;
  shownAt = performance.now();
  const [done, total, task = ""] = line.split("\t");
  send({ progress: { task, done: Number(done), total: Number(total) } });
}

function load(base64: string): Promise<Module> {
  const text = atob(base64);
  const wasmBinary = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) wasmBinary[i] = text.charCodeAt(i);
  return createModule({ wasmBinary, print: showProgress });
}

function empty({ FS }: Pick<Module, "FS">, folder: string): void {
  FS.mkdirTree(folder);
  for (const name of FS.readdir(folder)) {
    if (name === "." || name === "..") continue;
    const path = `${folder}/${name}`;
    if (FS.isDir(FS.stat(path).mode)) {
      empty({ FS }, path);
      FS.rmdir(path);
    } else {
      FS.unlink(path);
    }
  }
}

async function bytesOf(file: Given): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.blob.arrayBuffer());
  } catch {
    throw new Error(`${file.path} cannot be read. If it was changed or moved, choose it again.`);
  }
}

const filled = new Map<string, string>();
async function fill(module: Module, folders: Folders): Promise<void> {
  for (const [folder, files] of Object.entries(folders)) {
    const contents = files.map((file) => file.id).join();
    if (filled.get(folder) === contents) continue;
    filled.delete(folder);
    empty(module, folder);
    for (const file of files) {
      const path = `${folder}/${file.path}`;
      module.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
      module.FS.writeFile(path, await bytesOf(file), { canOwn: true });
    }
    filled.set(folder, contents);
  }
}

let loading: Promise<Module> | undefined;
async function take(message: ToWorker): Promise<void> {
  if ("module" in message) {
    loading = load(message.module);
    return;
  }
  const module = await loading;
  if (!module) throw new Error("The program was not loaded.");
  await fill(module, message.folders);
  empty(module, "/out");
  module.FS.chdir(message.folder);
  const request = module.allocateUTF8(JSON.stringify(message.request));
  const text = module.UTF8ToString(module._stablevote_reply(request));
  module._free(request);
  const reply = JSON.parse(text) as { error?: string; files?: string[] };
  send({ reply, files: (reply.files ?? []).map((path) => new Blob([module.FS.readFile(path)])) });
}

onmessage = (event: MessageEvent<ToWorker>) => {
  take(event.data).catch((cause: unknown) => {
    send({ crash: cause instanceof Error ? cause.message : String(cause) });
  });
};
