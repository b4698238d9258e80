// docs/operations/what-was-tried.md says what each adapter rests on.
import { type GatewayAdapter, gatewayAdapter, standardAdapter } from "../adapter.ts";
import { keysOnly } from "../keys-only.ts";
import { regexGrammar, splitForRegex, suitsRegex, withRegexFields } from "./regex.ts";

const voiceXml20 = gatewayAdapter({
  name: "voicexml-2.0",
  description: "Standard VoiceXML 2.0 with SRGS grammars",
  version: "2.0",
});

/** For an unknown browser, since every browser accepts VoiceXML 2.0. */
export const oldestAdapter: GatewayAdapter = voiceXml20;

/** Also stands in for any CVP adapter name that is not listed here. */
const cvp = gatewayAdapter({
  name: "cvp",
  description: "Standard VoiceXML 2.1 that also catches the hang-up events of older gateways",
  disconnectEvents: ["connection.disconnect", "telephone.disconnect"],
});

const nuance = gatewayAdapter(
  {
    name: "nuance",
    description: "A gateway with a Nuance recognizer: SRGS XML for speech and keys",
    aliases: ["cisco_nuance_01", "osb_osr_01"],
  },
  cvp,
);

const ciscoVvb = gatewayAdapter(
  {
    name: "cisco-vvb",
    description:
      "Cisco Virtualized Voice Browser: regex grammars on pages without speech, SRGS on the others",
    prepare: (page) => (suitsRegex(page) ? withRegexFields(keysOnly(page)) : page),
    split: splitForRegex,
    grammar: regexGrammar,
  },
  cvp,
);

const ciscoIos21 = gatewayAdapter(
  {
    name: "cisco-ios-2.1",
    description: "A Cisco gateway without a speech server, in VoiceXML 2.1: keys only, with regex grammars",
    aliases: ["cisco_dtmf_02"],
    speech: false,
    bridgedTransfer: false,
  },
  ciscoVvb,
);

const ciscoIos = gatewayAdapter(
  {
    name: "cisco-ios",
    description: "A Cisco gateway without a speech server, in VoiceXML 2.0: keys only, with regex grammars",
    aliases: ["cisco_dtmf_01"],
    version: "2.0",
  },
  ciscoIos21,
);

export const builtInAdapters: readonly GatewayAdapter[] = [
  standardAdapter,
  voiceXml20,
  ciscoIos,
  ciscoIos21,
  ciscoVvb,
  nuance,
  cvp,
];
