// Panning and zooming the diagram.
import { on } from "./dom.ts";

export interface Size {
  width: number;
  height: number;
}

export interface Area extends Size {
  x: number;
  y: number;
}

const [SMALLEST, READABLE, LARGEST] = [0.05, 0.8, 2.5];
/** Below this, cards show only their names. Below the next, even those cannot be read. */
const AFAR = 0.66;
const LEGIBLE = 0.34;
/** Pixels that a press may wander and still be a click. */
const SLACK = 4;
const EDGE = 56;

/** The offset nearest to the one wanted that wastes none of the room. */
const filling = (room: number, length: number, wanted: number): number =>
  length <= room ? (room - length) / 2 : Math.max(room - length, Math.min(0, wanted));

export class Viewport {
  readonly #frame: HTMLElement;
  readonly #world: SVGElement;
  readonly #onMove: (sight: Area) => void;
  #x = 0;
  #y = 0;
  #scale = 1;

  constructor(frame: HTMLElement, world: SVGElement, onMove: (sight: Area) => void) {
    this.#onMove = onMove;
    this.#frame = frame;
    this.#world = world;
    let pressed: PointerEvent | undefined;
    on(frame, {
      pointerdown: (event) => {
        pressed = event.button === 0 ? event : undefined;
      },
      pointermove: (event) => {
        if (!pressed || event.buttons !== 1 || event.pointerId !== pressed.pointerId) return;
        const [right, down] = [event.clientX - pressed.clientX, event.clientY - pressed.clientY];
        if (!frame.hasPointerCapture(event.pointerId) && Math.hypot(right, down) < SLACK) return;
        frame.setPointerCapture(event.pointerId);
        pressed = event;
        this.pan(right, down);
      },
      pointerup: () => {
        pressed = undefined;
      },
      wheel: (event) => {
        event.preventDefault();
        const { left, top } = frame.getBoundingClientRect();
        // A pinch arrives as a wheel with Ctrl held.
        if (event.ctrlKey || event.metaKey) {
          const turned = Math.max(-30, Math.min(30, event.deltaY));
          this.zoom(Math.exp(-turned / 120), event.clientX - left, event.clientY - top);
        } else this.pan(-event.deltaX, -event.deltaY);
      },
    });
  }

  pan(right: number, down: number): void {
    this.#move(this.#x + right, this.#y + down, this.#scale);
  }

  zoom(factor: number, x = this.#frame.clientWidth / 2, y = this.#frame.clientHeight / 2): void {
    const scale = Math.max(SMALLEST, Math.min(LARGEST, this.#scale * factor));
    const grown = scale / this.#scale;
    this.#move(x - (x - this.#x) * grown, y - (y - this.#y) * grown, scale);
  }

  centreOn(x: number, y: number): void {
    const { clientWidth, clientHeight } = this.#frame;
    this.#move(clientWidth / 2 - x * this.#scale, clientHeight / 2 - y * this.#scale, this.#scale);
  }

  #wholeScale({ width, height }: Size): number {
    return Math.min(1.1, this.#frame.clientWidth / width, this.#frame.clientHeight / height);
  }

  isLegibleWhole(sheet: Size): boolean {
    return this.#wholeScale(sheet) >= LEGIBLE;
  }

  /** Shows the whole sheet, or, where that would be too small to read, the part around `start`. */
  fit(sheet: Size, start?: Area): void {
    const { clientWidth, clientHeight } = this.#frame;
    const scale = start && !this.isLegibleWhole(sheet) ? READABLE : this.#wholeScale(sheet);
    const { x, y, width } = start ?? { x: 0, y: 0, width: 0 };
    this.#move(
      filling(clientWidth, sheet.width * scale, clientWidth / 2 - (x + width / 2) * scale),
      filling(clientHeight, sheet.height * scale, clientHeight / 2 - y * scale),
      scale,
    );
  }

  /** Moves only if the area is out of sight or too small to read. */
  reveal(sheet: Size, { x, y, width, height }: Area, coveredRight: number): void {
    const scale = this.#scale < AFAR ? READABLE : this.#scale;
    const along = (offset: number, room: number, whole: number, from: number, length: number): number => {
      const inSight = from * scale + offset >= EDGE / 2 && (from + length) * scale + offset <= room - EDGE;
      if (inSight && scale === this.#scale) return offset;
      return filling(room, whole * scale, room / 2 - (from + length / 2) * scale);
    };
    const { clientWidth, clientHeight } = this.#frame;
    const left = along(this.#x, clientWidth - coveredRight, sheet.width, x, width);
    this.#move(left, along(this.#y, clientHeight, sheet.height, y, height), scale, true);
  }

  #move(x: number, y: number, scale: number, gliding = false): void {
    [this.#x, this.#y, this.#scale] = [x, y, scale];
    this.#world.classList.toggle("gliding", gliding);
    this.#world.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
    this.#world.classList.toggle("afar", scale < AFAR);
    const { clientWidth, clientHeight } = this.#frame;
    this.#onMove({ x: -x / scale, y: -y / scale, width: clientWidth / scale, height: clientHeight / scale });
  }
}
