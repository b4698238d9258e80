import { asText, type SayType, sayType } from "../../../api.ts";
import { refuse } from "../data.ts";

/** Each code and its file. It is kept as text, which costs nothing to load, because few calls need the table. */
const STATES = `
AL:alabama AK:alaska AZ:arizona AR:arkansas CA:california CO:colorado CT:connecticut DE:delaware
DC:district_of_columbia FL:florida GA:georgia HI:hawaii ID:idaho IL:illinois IN:indiana IA:iowa KS:kansas
KY:kentucky LA:louisiana ME:maine MD:maryland MA:massachusetts MI:michigan MN:minnesota MS:mississippi
MO:missouri MT:montana NE:nebraska NV:nevada NH:new_hampshire NJ:new_jersey NM:new_mexico NY:new_york
NC:north_carolina ND:north_dakota OH:ohio OK:oklahoma OR:oregon PA:pennsylvania RI:rhode_island
SC:south_carolina SD:south_dakota TN:tennessee TX:texas UT:utah VT:vermont VA:virginia WA:washington
WV:west_virginia WI:wisconsin WY:wyoming
AS:american_samoa FM:federated_states_of_micronesia GU:guam MH:marshall_islands MP:northern_mariana_islands
PR:puerto_rico VI:us_virgin_islands PW:palau
AB:alberta BC:british_columbia MB:manitoba NB:new_brunswick NL:newfoundland NS:nova_scotia
NT:northwest_territories NU:nunavut ON:ontario PE:prince_edward QC:quebec SK:sasketchewan YT:yukon`;

/** Existing recordings bear CVP's file names, which get these two wrong. */
const SPOKEN: Readonly<Record<string, string>> = { PE: "prince edward island", SK: "saskatchewan" };

const filesByCode = (): Map<string, string> =>
  new Map(STATES.match(/\S+/g)?.map((entry) => [entry.slice(0, 2), entry.slice(3)]));

export const state: SayType = sayType({
  name: "state",
  description: "A state, province or territory of the US or Canada",
  formats: { state_abbreviation: ["state_name"] },
  filesets: { state_name: ["standard"] },
  files: () => [...filesByCode().values()],
  convert({ data }) {
    const code = asText(data).trim().toUpperCase();
    const file = filesByCode().get(code) ?? refuse("a two-letter US or Canadian code such as NJ", data);
    return [{ file, text: SPOKEN[code] ?? file.replaceAll("_", " ") }];
  },
});
