// The whole sheet in small, with the part that is in sight.
import { fill, html, on, svg } from "./dom.ts";
import type { Area, Size } from "./viewport.ts";

const [WIDTH, HEIGHT] = [140, 110];

export interface Minimap {
  element: HTMLElement;
  /** Takes each card's place, and its classes for its colour. */
  draw(sheet: Size, cards: readonly { area: Area; classes: string }[]): void;
  showSight(sight: Area): void;
}

export function minimap(centreOn: (x: number, y: number) => void): Minimap {
  const picture = svg("svg");
  const lens = svg("rect", { class: "lens" });
  const element = html("div", { class: "minimap", "aria-hidden": "true", hidden: true }, picture);
  let sheet: Size = { width: 0, height: 0 };
  const set = (shape: Element, values: object): void => {
    for (const [name, value] of Object.entries(values)) shape.setAttribute(name, String(value));
  };
  const follow = ({ buttons, clientX, clientY }: PointerEvent): void => {
    const point = new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM()?.inverse());
    if (buttons === 1) centreOn(point.x, point.y);
  };
  return {
    element: on(element, { pointerdown: follow, pointermove: follow }),
    draw(size, cards) {
      sheet = size;
      const scale = Math.min(WIDTH / size.width, HEIGHT / size.height);
      const [width, height] = [size.width, size.height].map((length) => Math.max(36, length * scale));
      set(picture, { viewBox: `0 0 ${size.width} ${size.height}`, width, height });
      fill(
        picture,
        cards.map(({ area, classes }) => svg("rect", { ...area, rx: 12, class: classes })),
        lens,
      );
    },
    showSight({ x, y, width, height }) {
      element.hidden = x <= 1 && y <= 1 && x + width >= sheet.width - 1 && y + height >= sheet.height - 1;
      const [left, top] = [Math.max(0, x), Math.max(0, y)];
      const [right, bottom] = [Math.min(sheet.width, x + width), Math.min(sheet.height, y + height)];
      set(lens, { x: left, y: top, width: Math.max(0, right - left), height: Math.max(0, bottom - top) });
    },
  };
}
