// Sends requests to the worker in turn, and shows their progress with a way to cancel.
import { byId } from "./dom";
import type { Folders, FromWorker, Replies, ToWorker } from "./protocol";

export class Cancelled extends Error {}

export type Reply<Task extends keyof Replies> = Replies[Task] & { blobs: Blob[] };

let worker: Worker | undefined;
let abandon: ((cause: Error) => void) | undefined;
let queue: Promise<unknown> = Promise.resolve();
let era = 0;

function started(): Worker {
  if (worker) return worker;
  const source = new Blob([byId("worker").textContent], { type: "text/javascript" });
  worker = new Worker(URL.createObjectURL(source));
  worker.postMessage({ module: byId("module").textContent } satisfies ToWorker);
  return worker;
}

/** Stops all work, and forgets every file. The program cannot be interrupted in any other way. */
export function cancel(): void {
  era++;
  worker?.terminate();
  worker = undefined;
  abandon?.(new Cancelled("Cancelled."));
}

function showProgress(task: string, done = 0, total = 0): void {
  byId("task").textContent = `${task}…`;
  const bar = byId("bar") as HTMLProgressElement;
  if (total > 0) bar.value = done / total;
  else bar.removeAttribute("value");
}

function exchange(message: ToWorker): Promise<object> {
  return new Promise((resolve, reject) => {
    abandon = reject;
    const crash = (cause: string) => {
      reject(
        new Error(
          `The page could not finish: ${cause} If the election is very large, use the command-line program.`,
        ),
      );
      cancel();
    };
    const own = started();
    own.onerror = (event) => {
      crash(event.message);
    };
    own.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if ("progress" in data)
        showProgress(data.progress.task, data.progress.done, data.progress.total);
      else if ("crash" in data) crash(data.crash);
      else if (data.reply.error === undefined) resolve({ ...data.reply, blobs: data.files });
      else reject(new Error(data.reply.error));
    };
    own.postMessage(message);
  });
}

/** The first of the folders is the one that the request's paths are relative to. */
export function ask<Task extends keyof Replies>(
  task: Task,
  request: object,
  folders: Folders = {},
): Promise<Reply<Task>> {
  const asked = era;
  const run = async () => {
    if (asked !== era) throw new Cancelled("Cancelled.");
    showProgress("Working");
    const timer = setTimeout(() => (byId("working").hidden = false), 400);
    document.body.setAttribute("aria-busy", "true");
    try {
      const folder = Object.keys(folders)[0] ?? "/";
      return (await exchange({ request: { task, ...request }, folder, folders })) as Reply<Task>;
    } finally {
      clearTimeout(timer);
      byId("working").hidden = true;
      document.body.removeAttribute("aria-busy");
    }
  };
  const reply = queue.then(run);
  queue = reply.catch(() => undefined);
  return reply;
}
