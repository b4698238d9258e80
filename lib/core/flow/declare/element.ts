// Configurable elements: declared once, then called with settings to make nodes.
import type {
  ActionComponent,
  ActionDefinition,
  AnswerContext,
  AnswerResult,
  Awaitable,
  ConfigContext,
  DecisionComponent,
  DecisionDefinition,
  DynamicConfig,
  ElementComponent,
  PageResult,
  VoiceComponent,
  VoiceContext,
  VoiceDefinition,
} from "../components/component.ts";
import type { Dependent } from "../components/dependency.ts";
import { scalarOf } from "../components/read-settings.ts";
import type { ElementCall } from "../components/session-api.ts";
import type { SettingInputs, Settings, SettingValues } from "../components/setting.ts";
import type { Json } from "../json.ts";
import { mapValues } from "../record.ts";
import { type ConfigChanges, dynamicConfig, type LooseSettings, type NodeOptions } from "./config.ts";
import { elementBody, type FlowNode, nodeOf, sourceOf } from "./node.ts";
import type { Remote } from "./remote.ts";

type None = Record<never, never>;
type Configure<Inputs> = (context: ConfigContext) => Awaitable<ConfigChanges<Partial<Inputs>>>;

export interface DynamicNodeOptions<Inputs, Extra extends string> extends NodeOptions<Extra> {
  /** Completes or changes the settings each time the element is entered. */
  configure: Configure<Inputs> | DynamicConfig | Remote;
  /** `false` keeps the settings given here from `configure`. */
  base?: boolean;
}

/** A configurable element. Call it with settings to make a node of a flow. */
export interface Element<Inputs, Exit extends string, Kind = ElementComponent> {
  <const Extra extends string = never>(
    settings: Inputs,
    options?: NodeOptions<Extra>,
  ): FlowNode<Exit | NoInfer<Extra>>;
  /** The same element with a dynamic configuration, which may supply even the required settings. */
  dynamic<const Extra extends string = never>(
    base: Partial<Inputs>,
    options: DynamicNodeOptions<Inputs, Extra>,
  ): FlowNode<Exit | NoInfer<Extra>>;
  readonly component: Kind;
}

/** A configurable element that makes pages, and that `embed` can run inside another. */
export interface VoiceElement<All extends Settings, Exit extends string, State>
  extends Element<SettingInputs<All>, Exit, VoiceComponent> {
  readonly definition: VoiceDefinition<All, Exit, State>;
}

export function elementOf<Inputs, Exit extends string, Kind extends ElementComponent>(
  component: Kind,
): Element<Inputs, Exit, Kind> {
  const exits = component.exits as readonly Exit[];
  const fixed = <Extra extends string>(settings: Inputs, options?: NodeOptions<Extra>) =>
    nodeOf(exits, (settings ?? {}) as LooseSettings, options, elementBody(component.role, component));
  const dynamic = <Extra extends string>(
    settings: Partial<Inputs>,
    options: DynamicNodeOptions<Inputs, Extra>,
  ) => {
    const given = options.configure;
    const configure = typeof given === "function" ? dynamicConfig(given as Configure<LooseSettings>) : given;
    const { base = true } = options;
    const body: FlowNode["body"] = ({ register }, path) => ({
      kind: component.role,
      component: sourceOf(register, component, path),
      dynamic: { source: sourceOf(register, configure, `${path}#configure`), base },
    });
    return nodeOf(exits, settings as LooseSettings, options, body);
  };
  return Object.assign(fixed, { dynamic, component });
}

/** Declares a reusable element that makes VoiceXML pages and takes their answers. */
export function voiceElement<
  const Exit extends string,
  All extends Settings = None,
  State extends Json = null,
>(definition: VoiceDefinition<All, Exit, State>): VoiceElement<All, Exit, State> {
  const component = { role: "voice", ...definition } as unknown as VoiceComponent;
  return Object.assign(elementOf<SettingInputs<All>, Exit, VoiceComponent>(component), { definition });
}

type Others<Definition> = Definition extends { otherSettings: object } ? LooseSettings : unknown;

/** Declares a reusable action that has settings. Its one exit is `done`. */
export const actionElement = <
  All extends Settings = None,
  const Other extends object | undefined = undefined,
>(
  definition: ActionDefinition<All> & Dependent & { otherSettings?: Other },
): Element<SettingInputs<All> & Others<{ otherSettings: Other }>, "done", ActionComponent> =>
  elementOf({ role: "action", ...definition, exits: ["done"] } as unknown as ActionComponent);

/** Declares a reusable decision that has settings. */
export const decisionElement = <const Exit extends string, All extends Settings = None>(
  definition: DecisionDefinition<All, Exit> & Dependent,
): Element<SettingInputs<All>, Exit, DecisionComponent> =>
  elementOf({ role: "decision", ...definition } as unknown as DecisionComponent);

export interface EmbedOptions<All extends Settings, State> {
  /** Values for the inner element's settings. Those left out take their defaults. */
  settings: Partial<SettingValues<All>>;
  /** The inner element's scratch data, which the outer one keeps inside its own. */
  state?: State;
  /** Put before the name of each piece of element data that it makes. */
  dataPrefix?: string;
}

export interface Embedded<Exit extends string, State> {
  page(): Promise<PageResult<Exit, State>>;
  answer(): Promise<AnswerResult<Exit, State>>;
}

/** Runs one voice element inside another, which may change the pages and act on the exits. */
export function embed<All extends Settings, Exit extends string, State>(
  { definition }: VoiceElement<All, Exit, State>,
  outer: Omit<VoiceContext, "settings" | "state"> & Partial<Pick<AnswerContext, "input" | "uploads">>,
  { settings: given, state = definition.state, dataPrefix = "" }: EmbedOptions<All, State>,
): Embedded<Exit, State> {
  const defaults = mapValues(definition.settings ?? ({} as Settings), (declared, name) => {
    const values = declared.default === undefined ? [] : [scalarOf(name, declared, String(declared.default))];
    return declared.repeatable || declared.counted ? values : values[0];
  });
  // Getters are copied as getters, so that audio is still substituted only when it is read.
  const settings = Object.defineProperties(defaults, Object.getOwnPropertyDescriptors(given));
  const setData: ElementCall["setData"] = (name, ...rest) => outer.call.setData(dataPrefix + name, ...rest);
  const call: ElementCall = Object.create(outer.call, { setData: { value: setData } });
  const context = { input: {}, uploads: {}, ...outer, call, settings, state } as AnswerContext<All, State>;
  return {
    page: async () => definition.page(context),
    answer: async () => {
      if (!definition.answer) throw new Error("the embedded element takes no answers");
      return definition.answer(context);
    },
  };
}
