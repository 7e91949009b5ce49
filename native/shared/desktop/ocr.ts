import path from 'node:path';
import type { Worker as Thread } from 'node:worker_threads';
import { OEM, PSM, createWorker, type Worker } from 'tesseract.js';
import { JobQueue, abortable, sleep } from '../../../core/base/async';
import { handledElsewhere, ignoreError } from '../../../core/base/debug';
import { PianolaError, messageOf } from '../../../core/base/errors';
import type { Bitmap } from '../../../core/model/bitmap';
import type { Word } from '../../../core/ports/ocr';
import { enlarge, inkOf } from '../../../core/vision/ocr/preprocess';

/** Screen text is far smaller than print, so it is enlarged. Large areas are enlarged less, to save time. */
const SMALL_PIXELS = 600_000;
const HUGE_PIXELS = 5_000_000;
const MARGIN = 16;
const ONE_LINE = 48;
const MIN_CONFIDENCE = 30;
const IDLE_MS = 30_000;

let engine: Promise<Worker> | undefined;
let idle: NodeJS.Timeout | undefined;
const jobs = new JobQueue();

/** Resolves a module outside the packaged app's asar archive, from which a worker thread cannot load code. */
const fileOf = (name: string): string => require.resolve(name).replace(/\.asar(?=[\\/])/, '.asar.unpacked');
const threadOf = (worker: Worker): Thread => (worker as unknown as { worker: Thread }).worker;

function start(): Promise<Worker> {
  return new Promise((resolve, reject) => {
    const fail = (error: unknown): void =>
      reject(new PianolaError(`the text reader did not start: ${messageOf(error)}`));
    createWorker('eng', OEM.LSTM_ONLY, {
      langPath: path.join(path.dirname(fileOf('@tesseract.js-data/eng/package.json')), '4.0.0_best_int'),
      workerPath: fileOf('tesseract.js/src/worker-script/node/index.js'),
      cacheMethod: 'none',
      errorHandler: fail,
    }).then(resolve, fail);
  });
}

function stop(): void {
  void engine?.then((worker) => worker.terminate()).catch(ignoreError('desktop'));
  engine = undefined;
}

async function recognise(worker: Worker, image: Buffer, layout: PSM, factor: number): Promise<Word[]> {
  await worker.setParameters({
    tessedit_pageseg_mode: layout,
    user_defined_dpi: '300',
    debug_file: '/dev/null',
    tessedit_do_invert: '0',
  });
  const { blocks } = (await worker.recognize(image, {}, { text: false, blocks: true })).data;
  const lines = (blocks ?? []).flatMap(({ paragraphs }) => paragraphs).flatMap((paragraph) => paragraph.lines);
  const toOriginal = (at: number): number => Math.max(0, Math.round((at - MARGIN) / factor));
  return lines
    .flatMap(({ words }) => words)
    .filter(({ text, confidence }) => /[^\s|]/.test(text) && confidence >= MIN_CONFIDENCE)
    .map(({ text, bbox: { x0, y0, x1, y1 } }) => {
      const x = toOriginal(x0);
      const y = toOriginal(y0);
      return { text, x, y, width: Math.max(1, toOriginal(x1) - x), height: Math.max(1, toOriginal(y1) - y) };
    });
}

async function read(bitmap: Bitmap, signal: AbortSignal): Promise<Word[]> {
  const starting = (engine ??= start());
  starting.catch(handledElsewhere);
  const pixels = bitmap.width * bitmap.height;
  const factor = pixels < SMALL_PIXELS ? 3 : pixels < HUGE_PIXELS ? 2 : 1;
  const ink = inkOf(bitmap);
  // Yield between the two slow passes, so that an Escape press can be handled.
  await sleep(0, signal);
  const { width, height, data } = enlarge(ink, factor, MARGIN);
  const image = Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), data]);
  const worker = await starting;
  threadOf(worker).ref();
  // Sparse-text mode misses a lone digit, and gets the spaces in a single label wrong.
  const words = bitmap.height > ONE_LINE ? await recognise(worker, image, PSM.SPARSE_TEXT, factor) : [];
  const all = words.length > 0 ? words : await recognise(worker, image, PSM.SINGLE_BLOCK, factor);
  threadOf(worker).unref();
  return all;
}

/** Reads English and plain Latin text, offline. The engine stays loaded for a while, but never keeps Node running. */
export function readWords(bitmap: Bitmap, signal: AbortSignal): Promise<Word[]> {
  const job = jobs.run(async () => {
    signal.throwIfAborted();
    clearTimeout(idle);
    try {
      const words = await abortable(read(bitmap, signal), signal);
      idle = setTimeout(stop, IDLE_MS).unref();
      return words;
    } catch (error) {
      stop();
      throw error;
    }
  });
  return abortable(job, signal);
}
