import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Worker } from "node:worker_threads";
import { currentLane } from "@/lib/load/heavy-work";
import { Scheduler } from "@/lib/load/scheduler";
import { busyError } from "@/lib/model/busy";
import { AmbitError } from "@/lib/model/errors";
import { singleton } from "@/lib/model/singleton";
import { EVM_LIMITS } from "./limits";
import { askNode, type NodeBlock } from "./node-state";
import type { Overlay } from "./types";
import type { FromWorker, TaskInput, TaskName, TaskOutput, ToWorker } from "./worker/messages";

/** In an installed package, and in a clone. */
const WORKER_FILES = ["evm-worker.js", "lib/evm/worker/start.cjs"];
const WATCH_MS = 500;

const pool = singleton("evm-workers", () => ({
  idle: new Set<Worker>(),
  scheduler: new Scheduler(() => EVM_LIMITS.workers),
}));

function foldersFrom(path: string): string[] {
  return dirname(path) === path ? [path] : [path, ...foldersFrom(dirname(path))];
}

function startWorker(): Worker {
  // Bundling moves this module, so the worker's file is searched for.
  const file = [dirname(fileURLToPath(import.meta.url)), process.cwd()]
    .flatMap(foldersFrom)
    .flatMap((folder) => WORKER_FILES.map((name) => join(/* turbopackIgnore: true */ folder, name)))
    .find((path) => existsSync(/* turbopackIgnore: true */ path));
  if (!file) throw new Error("The local EVM's worker file is missing from this installation.");
  // With a plain import, Next's bundler would try to bundle the worker too.
  const threads = process.getBuiltinModule("node:worker_threads");
  const worker = new threads.Worker(file, { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: 512 } });
  worker.on("error", () => pool.idle.delete(worker));
  return worker;
}

/** A worker takes a while to load, which it can do while the node is being asked for other things. */
export function startWorkerEarly(): void {
  if (pool.idle.size + pool.scheduler.runningCount > 0) return;
  const worker = startWorker();
  worker.unref();
  pool.idle.add(worker);
}

function stopped(reason: string): AmbitError {
  return new AmbitError("evm-limit", `The local EVM stopped, because ${reason}.`, 422);
}

function runOnWorker(node: NodeBlock, start: ToWorker): Promise<unknown> {
  const [worker = startWorker()] = pool.idle;
  pool.idle.delete(worker);
  worker.ref();
  const { active } = worker.performance.eventLoopUtilization();
  return new Promise((resolve, reject) => {
    let isOver = false;
    function end(isReusable: boolean, settle: () => void): void {
      if (isOver) return;
      isOver = true;
      clearInterval(watchdog);
      worker.off("message", onMessage).off("error", onError).unref();
      if (isReusable) pool.idle.add(worker);
      else void worker.terminate();
      settle();
    }
    function fail(error: unknown): void {
      end(false, () => reject(error));
    }
    function onError(error: NodeJS.ErrnoException): void {
      fail(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? stopped("it ran out of memory") : error);
    }
    function onMessage(message: FromWorker): void {
      if (message.type === "done") end(true, () => resolve(message.output));
      else if (message.type === "limit") fail(stopped(message.reason));
      else
        Promise.all(message.questions.map((question) => askNode(node, question))).then(
          (answers) =>
            isOver || worker.postMessage({ type: "answer", id: message.id, answers } satisfies ToWorker),
          fail,
        );
    }
    // Precompiles can be slow without making a single jump.
    const watchdog = setInterval(() => {
      if (worker.performance.eventLoopUtilization().active - active > EVM_LIMITS.busyMs)
        fail(stopped(`the code ran for more than ${EVM_LIMITS.busyMs / 1000} seconds`));
    }, WATCH_MS);
    worker.on("message", onMessage).on("error", onError).postMessage(start);
  });
}

/**
 * Runs one of the tasks of `worker/tasks.ts` in a worker thread, which asks for the block's state as it needs it.
 * `known` is state of that block that has been fetched already.
 */
export async function runTask<Name extends TaskName>(
  node: NodeBlock,
  name: Name,
  input: TaskInput<Name>,
  known: Overlay = {},
): Promise<TaskOutput<Name>> {
  const { rpc, block } = node;
  const start: ToWorker = {
    type: "start",
    chainId: rpc.chainId,
    blockId: `${rpc.id} ${block.hash}`,
    name,
    input,
    known,
  };
  const ticket = pool.scheduler.enter(currentLane(), EVM_LIMITS.waitingTasks);
  if (!ticket) throw busyError("the local EVM has too much work waiting", "evm-busy");
  try {
    await ticket.started;
    return (await runOnWorker(node, start)) as TaskOutput<Name>;
  } finally {
    ticket.release();
  }
}
