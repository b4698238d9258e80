import { setting, voiceElement, vxml } from "../../../api.ts";
import { inlineGrammar, keysFault, keysOf } from "./grammar-settings.ts";
import { notInGrammar } from "./question.ts";

const EXITS = ["done", "busy", "noanswer", "phone_error"] as const;

const EXIT_OF = new Map<string, (typeof EXITS)[number]>([
  ["far_end_disconnect", "done"],
  ["near_end_disconnect", "done"],
  ["network_disconnect", "done"],
  ["maxtime_disconnect", "done"],
  ["busy", "busy"],
  ["network_busy", "busy"],
  ["noanswer", "noanswer"],
]);

const FAILURES = "error.connection error.telephone error.unsupported.transfer error.unsupported.uri";

const group = (description: string) => setting.audio({ optional: true, description });

function uriOf(scheme: string, destination: string): string {
  const compact = destination.replace(/\s/g, "");
  if (compact === "") throw new Error("setting transfer_destination is empty");
  return /^(?:tel|sips?|phone):/i.test(compact) ? compact : `${scheme}:${compact}`;
}

export const transfer = voiceElement({
  name: "Transfer",
  label: "Transfer",
  folder: "Call Control",
  javaClass: "com.audium.server.voiceElement.transfer.MTransfer",
  description:
    "Connects the caller to another number. A blind transfer ends the call; a bridged one comes back.",
  settings: {
    transfer_destination: setting.text({
      description: "A number, a SIP address, or a whole tel: or sip: URI",
    }),
    destination_type: setting.choice(["tel", "sip"], {
      default: "tel",
      description: "The scheme of the URI",
    }),
    bridge: setting.boolean({
      default: false,
      description: "Stays on the line, and takes an exit afterwards",
    }),
    connect_timeout: setting.duration({ default: "60s", description: "How long to let it ring" }),
    max_transfer_time: setting.duration({
      default: "0s",
      description: "How long a bridged call may last; 0 is no limit",
    }),
    terminate_on_dtmf: setting.text({
      optional: true,
      description: "Keys with which the caller ends a bridged call",
    }),
    transfer_audio: setting.text({
      optional: true,
      description: "The address of audio to play while it rings",
    }),
    aai: setting.text({ optional: true, description: "Data for the application at the far end" }),
    initial_audio_group: group("Played before the transfer"),
    busy_audio_group: group("Played before the busy exit"),
    noanswer_audio_group: group("Played before the noanswer exit"),
    phone_error_audio_group: group("Played before the phone_error exit"),
    done_audio_group: group("Played before the done exit"),
  },
  exits: EXITS,
  exitDescriptions: {
    done: "The bridged call is over, and the caller is still there",
    busy: "The number or the network was busy",
    noanswer: "Nobody answered in time",
    phone_error: "The gateway could not place the call, or cannot tell what became of it",
  },
  data: { result: "The browser's outcome, such as far_end_disconnect, or the error event that it threw" },
  validate: ({ terminate_on_dtmf: keys }) => keys && keysFault("terminate_on_dtmf", keys),
  // A blind transfer that fails takes an exit if one is wired, and the error path if not.
  unusedExits: ({ bridge }) => (bridge ? [] : EXITS),
  page({ settings }) {
    const { bridge, initial_audio_group: initial } = settings;
    const report = vxml.answer({ result: "outcome" });
    const bridged = {
      connectTimeoutMs: settings.connect_timeout,
      maxTimeMs: settings.max_transfer_time,
      grammars: inlineGrammar(
        "dtmf",
        keysOf(settings.terminate_on_dtmf ?? "").map((input) => ({ input })),
      ),
      filled: [report],
    };
    // Some browsers fill a blind transfer's variable instead of throwing the event.
    const blind = {
      filled: [vxml.when("outcome=='unknown'", [vxml.raise("connection.disconnect.transfer")], [report])],
    };
    return vxml.dialog(
      ...(initial ? [vxml.block(vxml.play(initial))] : []),
      vxml.transfer({
        name: "outcome",
        destination: uriOf(settings.destination_type, settings.transfer_destination),
        bridge,
        audio: settings.transfer_audio,
        aai: settings.aai,
        catches: [vxml.on(FAILURES, vxml.answer({ result: "_event" }))],
        ...(bridge ? bridged : blind),
      }),
    );
  },
  answer({ call, settings, input: { result = "" } }) {
    if (!/^[\w.-]{1,100}$/.test(result)) throw notInGrammar(result, false);
    call.setData("result", result);
    const exit = EXIT_OF.get(result) ?? "phone_error";
    return { exit, play: [settings[`${exit}_audio_group`]] };
  },
});
