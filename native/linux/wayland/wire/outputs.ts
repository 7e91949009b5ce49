import type { Rect } from '../../../../core/base/geometry';
import type { Global, WaylandConnection } from './connection';

export const XDG_OUTPUTS = 'zxdg_output_manager_v1';
const GET_XDG_OUTPUT = 1;

/** A monitor. */
export interface Output {
  /** Its `wl_output` object. */
  object: number;
  /** In logical pixels. */
  bounds: Rect;
  /** A `wl_output.transform`: the number of quarter turns, plus 4 if the picture is also mirrored. */
  transform: number;
}

/** The order of the monitors where none is the primary one. */
export const leftToRight = (a: Rect, b: Rect): number => a.x - b.x || a.y - b.y;

/** Keeps track of the monitors as they come, go and change. */
export class Outputs {
  private readonly byGlobal = new Map<number, Output>();

  static async open(wayland: WaylandConnection): Promise<Outputs> {
    const outputs = new Outputs(wayland);
    await wayland.sync();
    return outputs;
  }

  private constructor(private readonly wayland: WaylandConnection) {
    wayland.globalListeners.add(() => this.followGlobals());
    this.followGlobals();
  }

  /** As of the last event from the compositor. */
  get current(): Output[] {
    return [...this.byGlobal.values()].filter(({ bounds }) => bounds.width > 0);
  }

  private followGlobals(): void {
    const { globals } = this.wayland;
    for (const id of this.byGlobal.keys()) if (!globals.has(id)) this.byGlobal.delete(id);
    for (const global of globals.values()) {
      if (global.interface === 'wl_output' && !this.byGlobal.has(global.id)) this.add(global);
    }
  }

  private add(global: Global): void {
    const { wayland } = this;
    const manager = wayland.singleton(XDG_OUTPUTS);
    const output: Output = { object: 0, bounds: { x: 0, y: 0, width: 0, height: 0 }, transform: 0 };
    output.object = wayland.bind(global, 1, [
      (geometry) => {
        // The position, the physical size, the subpixel order, the make and the model come first.
        for (const type of ['int', 'int', 'int', 'int', 'int', 'string', 'string'] as const) geometry[type]();
        output.transform = geometry.int();
      },
    ]);
    const logical = wayland.create([
      (position) => (output.bounds = { ...output.bounds, x: position.int(), y: position.int() }),
      (size) => (output.bounds = { ...output.bounds, width: size.int(), height: size.int() }),
    ]);
    wayland.send(manager, GET_XDG_OUTPUT, [logical, output.object]);
    this.byGlobal.set(global.id, output);
  }
}
