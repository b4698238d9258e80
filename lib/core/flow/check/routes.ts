// Where a call can go from each element, across subflows, and what can have run before it.
import { type ElementNode, elementNamed, type Flow, type Graph, graphsOf, type Target } from "../graph.ts";
import { grouped, own } from "../record.ts";
import { groupsInOrder, reach } from "./paths.ts";

/** A graph as a stop means leaving that graph from any node: by a return, a hotlink or an error. */
type Stop = ElementNode | Graph;

const nodesAt = (graph: Graph, targets: readonly (Target | undefined)[]): ElementNode[] =>
  targets.flatMap((target) => (typeof target === "string" && elementNamed(graph, target)) || []);

export class Routes {
  readonly nodes: readonly ElementNode[];
  readonly reachable: ReadonlySet<ElementNode>;
  /** The first element, unless the call goes straight to a hang-up or another application. */
  readonly start: readonly ElementNode[];
  /** Where hotlinks, hotevents and errors lead. */
  readonly fromAnywhere: readonly ElementNode[];
  readonly #flow: Flow;
  readonly #homes = new Map<ElementNode, Graph>();
  #callers: ReadonlyMap<Graph | undefined, ElementNode[]> | undefined;

  constructor(flow: Flow) {
    this.#flow = flow;
    for (const [, graph] of graphsOf(flow)) for (const node of graph.elements) this.#homes.set(node, graph);
    this.nodes = [...this.#homes.keys()];
    const jumps = [...flow.hotlinks, ...flow.hotevents, ...flow.handlers].map(({ target }) => target);
    this.fromAnywhere = nodesAt(flow.main, [...jumps, flow.errorElement]);
    this.start = nodesAt(flow.main, [flow.main.start]);
    this.reachable = new Set(reach([...this.start, ...this.fromAnywhere], (node) => this.onward(node)));
  }

  /** The elements that the node's exits lead to. */
  exitsOf(node: ElementNode, exits: readonly string[] = Object.keys(node.exits)): ElementNode[] {
    return nodesAt(
      this.homeOf(node),
      exits.map((exit) => own(node.exits, exit)),
    );
  }

  /** The elements that the node's exits lead to, and the start of any subflow that it calls. */
  onward(node: ElementNode): ElementNode[] {
    const called = this.calledBy(node);
    return [...this.exitsOf(node), ...(called ? nodesAt(called, [called.start]) : [])];
  }

  /** Where a call goes on when it returns from the subflow that an element is in. */
  afterReturnFrom(node: ElementNode): ElementNode[] {
    this.#callers ??= grouped(this.reachable, (caller) => this.calledBy(caller));
    return (this.#callers.get(this.homeOf(node)) ?? []).flatMap((caller) => this.exitsOf(caller));
  }

  calledBy(node: ElementNode): Graph | undefined {
    return node.kind === "subflowCall" ? own(this.#flow.subflows, node.subflow) : undefined;
  }

  /**
   * Two rankings in which no path leads to a lower rank. A node that ranks above an element in either cannot have run
   * before it. This misses some such pairs, but testing every path would take quadratic time.
   */
  orders(): ReadonlyMap<Stop, number>[] {
    const leaving = new Map(graphsOf(this.#flow).map(([, graph]): [Stop, Stop[]] => [graph, []]));
    leaving.set(this.#flow.main, [...this.fromAnywhere]);
    for (const node of this.reachable) {
      const home = this.homeOf(node);
      const called = this.calledBy(node);
      const handlerExits = node.config.handlers?.map(({ exit }) => exit) ?? [];
      if (called) leaving.get(called)?.push(home, ...this.exitsOf(node));
      if (node.kind === "subflowStart") leaving.get(home)?.push(...this.exitsOf(node, handlerExits));
    }
    const stops = [...this.reachable, ...leaving.keys()];
    const next = (stop: Stop) =>
      "exits" in stop ? [...this.onward(stop), this.homeOf(stop)] : (leaving.get(stop) ?? []);
    return [next, (stop: Stop) => next(stop).toReversed()].map(
      (order) =>
        new Map(
          groupsInOrder(stops, order).flatMap((group, rank) => group.map((stop) => [stop, rank] as const)),
        ),
    );
  }

  homeOf(node: ElementNode): Graph {
    return this.#homes.get(node) ?? this.#flow.main;
  }
}
