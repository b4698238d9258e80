/** A WAV file of silence. Tag 7 is mu-law, and 1 is PCM. */
export function wav({
  samples = 80,
  tag = 7,
  rate = 8000,
  channels = 1,
  bits = 8,
  before = Buffer.alloc(0),
} = {}) {
  const chunk = (name, body) => {
    const size = Buffer.alloc(4);
    size.writeUInt32LE(body.length);
    return Buffer.concat([Buffer.from(name), size, body, Buffer.alloc(body.length % 2)]);
  };
  const format = Buffer.alloc(16);
  format.writeUInt16LE(tag, 0);
  format.writeUInt16LE(channels, 2);
  format.writeUInt32LE(rate, 4);
  format.writeUInt32LE((rate * channels * bits) / 8, 8);
  format.writeUInt16LE((channels * bits) / 8, 12);
  format.writeUInt16LE(bits, 14);
  const chunks = [chunk("JUNK", before), chunk("fmt ", format), chunk("data", Buffer.alloc(samples, 0xff))];
  return chunk("RIFF", Buffer.concat([Buffer.from("WAVE"), ...chunks]));
}

/** The source of an application that plays these files, each given as the arguments of `file`. */
export const playing = (files, options = {}) => `import * as o from "offhook";
  const play = o.play(${JSON.stringify(files)}.map((given) => o.file(...[given].flat())));
  export default o.application(o.flow({ play }).wire("play", { play: { done: o.hangUp } }), ${JSON.stringify(options)});`;
