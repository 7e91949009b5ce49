import { JobQueue } from '../../base/async';
import { ignoreError } from '../../base/debug';
import { enclosing, intersect, type Rect } from '../../base/geometry';
import { can } from '../../capabilities/require';
import type { Desktop } from '../../ports/desktop';
import type { Indicator } from '../../ports/overlays';
import type { ScriptsPort } from '../../ports/scripts';
import type { LabelContent } from './label-text';
import { uncover } from './uncover';

/** A run that is over sooner, such as a snippet, shows no label. */
const SHOW_AFTER_MS = 1000;
/** After the run has looked under the label, the label stays away for this long, so that it does not flicker. */
const STAY_AWAY_MS = 2000;

/**
 * The label that is on screen while a macro plays. It is an overlay, so it takes no focus or clicks and is in no list
 * of windows. Only a screenshot could show it, so the run plays on `desktop`, which first takes the label away.
 */
export class RunLabel {
  readonly desktop: Desktop;
  private readonly queue = new JobQueue();
  private content: LabelContent | null = null;
  private shown?: LabelContent;
  private indicator?: Indicator;
  /** Where the label is, or last was. */
  private area?: Rect;
  private timer?: ReturnType<typeof setTimeout>;
  /** How many screenshots and scripts are under way that must not see the label. */
  private readers = 0;
  private isClosed = false;

  constructor(private readonly plain: Desktop) {
    const { screen, scripts } = plain;
    this.desktop = {
      ...plain,
      screen: { ...screen, capture: (region) => this.keepAway(region, () => screen.capture(region)) },
      scripts: { open: (...given) => this.openScripts(scripts, given) },
    };
  }

  /** Null takes the label away, and the next content appears only after the usual delay. */
  set(content: LabelContent | null): void {
    if (this.isClosed) return;
    if (!this.content) this.delay(SHOW_AFTER_MS);
    this.content = content;
    this.update();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await this.queue.run(async () => this.indicator?.close()).catch(ignoreError('play'));
  }

  /** A script takes its screenshots in a process of its own, so the label is away for as long as a script runs. */
  private async openScripts(
    scripts: ScriptsPort,
    given: Parameters<ScriptsPort['open']>,
  ): ReturnType<ScriptsPort['open']> {
    const host = await scripts.open(...given);
    return { run: (...job) => this.keepAway(undefined, () => host.run(...job)), close: () => host.close() };
  }

  /** Runs `read`, which looks at `region` or else at any part of the screen. */
  private async keepAway<T>(region: Rect | undefined, read: () => Promise<T>): Promise<T> {
    const isUnder = (): boolean => !region || (this.area !== undefined && intersect(region, this.area) !== undefined);
    this.readers++;
    try {
      await this.queue.run(async () => (isUnder() ? this.hide() : undefined)).catch(ignoreError('play'));
      return await read();
    } finally {
      this.readers--;
      if (isUnder()) this.delay(STAY_AWAY_MS);
      else this.update();
    }
  }

  private delay(ms: number): void {
    clearTimeout(this.timer);
    if (this.isClosed) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.update();
    }, ms);
  }

  /** A label that cannot be drawn is no reason to stop the run. */
  private update(): void {
    this.queue.run(() => (this.content ? this.show(this.content) : this.hide())).catch(ignoreError('play'));
  }

  private async show(content: LabelContent): Promise<void> {
    // A new text may make the label wider, so it does not change during any screenshot.
    if (this.isClosed || this.timer !== undefined || this.readers > 0 || content === this.shown) return;
    if (!can(this.plain, 'overlay')) return;
    this.indicator ??= this.plain.overlays.indicator();
    await this.indicator.show(content.text, content.paused ? 'paused' : 'notice');
    this.shown = content;
    // What a narrower label has just uncovered may not be redrawn yet.
    this.area = enclosing([this.area, this.indicator.bounds].filter((area) => area !== undefined));
  }

  private async hide(): Promise<void> {
    const { indicator, area } = this;
    this.indicator = this.shown = undefined;
    if (!indicator) return;
    await (area && can(this.plain, 'screen.capture') ? uncover(this.plain, indicator, area) : indicator.close());
  }
}
