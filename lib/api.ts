// Everything that an element or a flow may use. The built-in elements import this and nothing else.

export { addressOf } from "./core/flow/address.ts";
export {
  type AudioInput,
  type AudioItem,
  file,
  group,
  pause,
  say,
  sayItSmart,
  ssml,
} from "./core/flow/audio.ts";
export type {
  AnswerContext,
  AnswerResult,
  ElementContext,
  ElementInput,
  Named,
  PageResult,
  Registrable,
  Upload,
  VoiceContext,
} from "./core/flow/components/component.ts";
export type { AdminEvent, CallEvent, ErrorEvent } from "./core/flow/components/events.ts";
export { errorNotification, type LoggerUse, logger } from "./core/flow/components/logger.ts";
export { type SayPart, type SayRequest, type SayType, sayType } from "./core/flow/components/say-type.ts";
export type {
  BackendRun,
  CallInfo,
  ElementCall,
  EndCall,
  Environment,
  LoggerCall,
  SharedData,
  StartCall,
} from "./core/flow/components/session-api.ts";
export {
  type Setting,
  type SettingInputs,
  type Settings,
  type SettingValues,
  setting,
  type Template,
} from "./core/flow/components/setting.ts";
export type { PastCall, User, UserChanges, Users } from "./core/flow/components/users.ts";
export { afterPrompts } from "./core/flow/declare/after-prompts.ts";
export {
  type ApplicationDefinition,
  type ApplicationOptions,
  application,
} from "./core/flow/declare/application.ts";
export * from "./core/flow/declare/as-written.ts";
export { dynamicConfig, entry, type NodeOptions, onError, onEvent } from "./core/flow/declare/config.ts";
export {
  actionElement,
  decisionElement,
  type Element,
  embed,
  type VoiceElement,
  voiceElement,
} from "./core/flow/declare/element.ts";
export { flow, joinElements, subflow, type Wiring } from "./core/flow/declare/flow.ts";
export { appEnd, appStart, callEnd, callStart, hotevent, inBackground } from "./core/flow/declare/hooks.ts";
export {
  action,
  type Code,
  type CodeNode,
  decision,
  type FlowNode,
  flag,
  hangUp,
  rules,
  subflowReturn,
  toApplication,
} from "./core/flow/declare/node.ts";
export { remote, remoteAction, remoteDecision } from "./core/flow/declare/remote.ts";
export { slow } from "./core/flow/declare/slow.ts";
export type { TwilioOptions, TwilioRoute } from "./core/flow/declare/twilio.ts";
export type { Wires } from "./core/flow/declare/wires.ts";
export { asText, type Json } from "./core/flow/json.ts";
export { familyOf, isLanguageTag } from "./core/flow/languages.ts";
export { attempts, audioOf, type ByLanguage, type PromptInput } from "./core/flow/prompt.ts";
export { is, when, whenAny } from "./core/flow/rules.ts";
export { type Text, term, text } from "./core/flow/text.ts";
export { localTime } from "./core/flow/time.ts";
export {
  nameOfVariable,
  type Scalar,
  type Variable,
  type VariableField,
  variable,
  type Writable,
} from "./core/flow/variable.ts";
export { type GatewayAdapter, gatewayAdapter } from "./core/vxml/adapter.ts";
export * as vxml from "./core/vxml/index.ts";
export type * from "./core/vxml/page.ts";
