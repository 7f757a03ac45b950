/** A subject in a child process. The child only ever supplies results; the verdict is made here. */
import { OutOfTime, SubjectFailure, UsageError } from '../engine/errors.js';
import { mapValues } from '../engine/json.js';
import type { Batch, Subject } from '../engine/subject.js';
import { startChild, type Child, type Launch } from './child.js';
import { resultsOf, type Frame } from './frames.js';
import { encode, PROTOCOL_VERSION } from './wire.js';

export interface Limits {
  /** For all the subject's work together. Running out is inconclusive. */
  readonly seconds: number;
  /** For one call. Running out is a hang, which fails. */
  readonly callSeconds: number;
  readonly megabytes: number;
}

export const DEFAULT_LIMITS: Limits = { seconds: 120, callSeconds: 5, megabytes: 1024 };

const KEPT_OUTPUT = 2000;
const LONGEST_ERROR = 500;

/** Loading may compile code or import large libraries, so it gets several calls' time. */
const LOAD_FACTOR = 4;

export class ProcessSubject implements Subject {
  /** The last of what the subject printed. */
  output = '';
  private child?: Child;
  private waiting?: { onFrame(frame: Frame): void; fail(error: Error): void };
  private secondsUsed = 0;

  constructor(
    private readonly launch: Launch,
    private readonly limits: Limits,
    readonly sizeFactor = 1,
  ) {}

  /** Throws UsageError if the function is not there, and SubjectFailure if loading it breaks. */
  async start(): Promise<void> {
    if (this.child) return;
    this.child = startChild(this.launch, this.limits.megabytes, {
      onFrame: (frame) => this.waiting?.onFrame(frame),
      onOutput: (text) => (this.output = (this.output + text).slice(-KEPT_OUTPUT)),
      onEnd: (failure) => {
        this.child = undefined;
        this.waiting?.fail(failure);
      },
    });
    const { header } = await this.reply(LOAD_FACTOR * this.limits.callSeconds, 'while loading');
    if (header.ready === PROTOCOL_VERSION) return;
    this.reset();
    if (header.missing) throw new UsageError(shorten(header.missing));
    throw new SubjectFailure('load', `could not be loaded: ${shorten(header.error)}`);
  }

  async call(batch: Batch): Promise<ArrayLike<unknown>> {
    await this.start();
    const each = batch.each && mapValues(batch.each, (values) => Array.from(values));
    this.child?.send(encode({ ...batch, each }));
    const frame = await this.reply(this.limits.callSeconds, 'in one call');
    if (frame.header.error !== undefined) {
      throw new SubjectFailure('threw', `threw ${shorten(frame.header.error)}`);
    }
    const results = resultsOf(frame);
    if (results?.length === batch.count) return results;
    this.reset();
    throw new SubjectFailure(
      'shape',
      `gave ${results?.length ?? 'no'} results for ${batch.count} calls`,
    );
  }

  reset(): void {
    this.child?.stop();
    this.child = undefined;
  }

  /** The next frame that is not a sign of progress. Each such sign renews `patience`. */
  private reply(patience: number, activity: string): Promise<Frame> {
    const started = performance.now();
    const { seconds } = this.limits;
    return new Promise((resolve, reject) => {
      const settle = () => {
        [silence, deadline].forEach(clearTimeout);
        this.waiting = undefined;
        this.secondsUsed += (performance.now() - started) / 1000;
      };
      const fail = (error: Error) => {
        settle();
        this.reset();
        reject(error);
      };
      const hung = new SubjectFailure('hung', `hung: it spent over ${patience} s ${activity}`);
      const late = new OutOfTime(`the time limit of ${seconds} s ran out`);
      const silence = setTimeout(fail, 1000 * patience, hung);
      const deadline = setTimeout(fail, Math.max(0, 1000 * (seconds - this.secondsUsed)), late);
      const onFrame = (frame: Frame) => {
        if (frame.header.progress) return void silence.refresh();
        settle();
        resolve(frame);
      };
      this.waiting = { onFrame, fail };
      if (!this.child) fail(new SubjectFailure('exited', 'exited before it was called'));
    });
  }
}

function shorten(text: unknown): string {
  return typeof text === 'string' ? text.slice(0, LONGEST_ERROR) : 'an unreadable error';
}
