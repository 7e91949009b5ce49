import { getIBusManager } from 'resource:///org/gnome/shell/misc/ibusManager.js';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import type { InputObserver } from './observer';
import { PlayFailure } from './played-events';

/** The engine that the Shell itself sets for a plain layout. It passes on the symbols of whatever layout is active. */
const PLAIN_ENGINE = 'xkb:us::eng';
const SWITCH_TIMEOUT_MS = 4000;

function composingEngine(): string | undefined {
  const name = getIBusManager()._currentEngineName;
  return name && !name.startsWith('xkb:') ? name : undefined;
}

/**
 * Keeps an IBus engine from composing one session's keys. Most Wayland programs reach IBus through the Shell, where
 * played keys can simply skip it. X11 programs and some others talk to IBus themselves, so the engine is replaced.
 */
export class EngineBypass {
  private skipped?: string;
  private replaced?: string;

  constructor(private readonly observer: InputObserver) {}

  /** The engine that would compose the session's keys. */
  get active(): string | undefined {
    const engine = composingEngine();
    return engine === this.skipped ? undefined : engine;
  }

  /** Returns whether the user's engine is replaced. */
  async start(): Promise<boolean> {
    const engine = composingEngine();
    this.skipped = Main.inputMethod.currentFocus ? engine : undefined;
    if (engine && !this.skipped) {
      this.replaced = engine;
      if (!(await this.choose(PLAIN_ENGINE))) {
        throw new PlayFailure(
          `the input method ${engine} would change the keys, and could not be switched off. ` +
            'Switch the input method off, and play again.',
        );
      }
    }
    return this.replaced !== undefined;
  }

  /** Restores the user's engine, unless the user has chosen another one in the meantime. */
  async stop(): Promise<void> {
    const { replaced } = this;
    this.skipped = this.replaced = undefined;
    if (replaced && getIBusManager()._currentEngineName === PLAIN_ENGINE) await this.choose(replaced);
  }

  private async choose(engine: string): Promise<boolean> {
    const manager = getIBusManager();
    await manager.setEngine(engine);
    return this.observer.waitFor(() => manager._currentEngineName === engine, SWITCH_TIMEOUT_MS);
  }
}
