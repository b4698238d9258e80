// The variables of an application scope as text, and back. These functions run in the sandbox.
// What the root document's scripts made, functions above all, is not copied: the scripts run again, and a copy names
// such an object by its place in the list that `REACHABLE` makes.

/** Takes a scope, and lists the objects that can be reached from it, in a fixed order. */
export const REACHABLE = `function (scope) {
  const all = new Set([scope, Object.prototype, Array.prototype, Function.prototype]);
  for (const object of all) {
    const own = Object.keys(object).map((key) => Object.getOwnPropertyDescriptor(object, key).value);
    for (const value of [...own, Object.getPrototypeOf(object), typeof object === "function" && object.prototype])
      if (Object(value) === value) all.add(value);
  }
  return [...all];
}`;

/** Takes a scope and that list. A function made since is copied as its source, without what it closed over. */
export const SAVE = `function (scope, known) {
  const places = new Map(known.map((object, place) => [object, place]));
  const ids = new Map([[scope, 0]]);
  const write = (value) => {
    if (Object(value) === value) return { id: ids.get(value) ?? ids.set(value, ids.size).size - 1 };
    if (value === undefined) return {};
    return typeof value === "number" && !isFinite(value) ? { number: String(value) } : value;
  };
  const nodes = [];
  for (const [object] of ids) {
    const kind = Object.prototype.toString.call(object).slice(8, -1);
    const stored = Object.keys(object).filter((key) => "value" in Object.getOwnPropertyDescriptor(object, key));
    nodes.push({
      kind,
      place: places.get(object),
      prototype: places.get(Object.getPrototypeOf(object)),
      source: kind === "RegExp" || (typeof object === "function" && !places.has(object)) ? String(object) : undefined,
      value: ["Date", "Number", "String", "Boolean"].includes(kind) ? write(object.valueOf()) : object.length,
      members: kind === "Map" || kind === "Set" ? [...object.entries()].map((pair) => pair.map(write)) : undefined,
      properties: stored.map((key) => [key, write(object[key])]),
    });
  }
  return JSON.stringify(nodes);
}`;

/** Takes the list, what `SAVE` gave, and a function that evaluates source in the scope. */
export const RESTORE = `function (known, nodes, evaluate) {
  const read = (value) =>
    Object(value) !== value ? value : "id" in value ? objects[value.id] : "number" in value ? Number(value.number) : undefined;
  const make = ({ kind, prototype, source, value }) => {
    if (source !== undefined) try { return evaluate("(" + source + ")"); } catch (unreadable) { return {}; }
    if (["Date", "Number", "String", "Boolean"].includes(kind)) return new globalThis[kind](read(value));
    if (["Array", "Map", "Set", "Error"].includes(kind)) return new globalThis[kind]();
    return Object.create(known[prototype] ?? Object.prototype);
  };
  const objects = nodes.map((node, id) => known[id === 0 ? 0 : node.place] ?? make(node));
  nodes.forEach(({ kind, value, members, properties }, id) => {
    const object = objects[id];
    const kept = new Set(properties.map(([key]) => key));
    for (const key of Object.keys(object))
      if (!kept.has(key) && "value" in Object.getOwnPropertyDescriptor(object, key)) delete object[key];
    for (const [key, written] of properties) object[key] = read(written);
    if (kind === "Array") object.length = value;
    if (kind === "Date") object.setTime(read(value));
    if (members) object.clear();
    for (const pair of members ?? []) object[kind === "Map" ? "set" : "add"](...pair.map(read));
  });
}`;
