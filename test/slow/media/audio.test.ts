import { Network, Stream } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { openPage } from "../../support/browser.js";
import { loadAlone } from "../../support/packs.js";
import { has } from "../../support/tools.js";
import {
  difference,
  inChunks,
  MEDIA_PACK,
  registryFor,
  run,
  saying,
  TARGETS,
  through,
  tool,
} from "./support.js";

const FFT = tool("fft.js");
const { WaveFile } = tool("wavefile");

const RATE = 8000;
/** Each encoding, with wavefile's name for it, and its zero and full scale. */
const ENCODINGS = [
  ["pcm8", "8", 128, 2 ** 7],
  ["pcm16", "16", 0, 2 ** 15],
  ["pcm24", "24", 0, 2 ** 23],
  ["pcm32", "32", 0, 2 ** 31],
  ["float32", "32f", 0, 1],
  ["float64", "64", 0, 1],
];

/** A tone and a sweep, which has something at every frequency. */
const sound = (length) =>
  Float32Array.from(
    { length },
    (_, n) => 0.5 * Math.sin((2 * Math.PI * 1000 * n) / RATE) + 0.3 * Math.sin(n ** 2 / 500),
  );
const floatsOf = (frames) =>
  new Float32Array(Uint8Array.from(Buffer.concat(frames.map(({ samples }) => samples))).buffer);
const frameOf = (floats, others = {}) => ({
  sampleRate: RATE,
  channels: 1,
  samples: new Uint8Array(Float32Array.from(floats).buffer),
  ...others,
});

function wav(channels, depth, samples) {
  const file = new WaveFile();
  file.fromScratch(channels, RATE, depth, samples);
  return Buffer.from(file.toBuffer());
}

const framesOf = async (samples, channels = 1) =>
  (await run("tpl_audio_input", { frameSize: 300 }, [wav(channels, "32f", samples)])).out;

function withUnknownLength(file, ofFile = 0xffffffff, ofData = ofFile) {
  const copy = Buffer.from(file);
  copy.writeUInt32LE(ofFile, 4);
  copy.writeUInt32LE(ofData, file.indexOf("data") + 4);
  return copy;
}

describe.runIf(TARGETS.length > 0)("WAV files", () => {
  it.each(ENCODINGS)("in %s are read and written as by wavefile", async (encoding, depth, zero, scale) => {
    for (const channels of [1, 2, 6]) {
      const exact = sound(333 * channels);
      const stored = Array.from(exact, (value) =>
        scale === 1 ? value : zero + Math.sign(value) * Math.round(Math.abs(value) * scale),
      );
      const { out, metadata } = await run("tpl_audio_input", { frameSize: 100 }, [
        wav(channels, depth, stored),
      ]);
      expect(metadata).toEqual([{ sampleRate: RATE, channels, encoding, total: 333, durationUs: 41_625 }]);
      expect(
        difference(
          floatsOf(out),
          stored.map((value) => Math.fround((value - zero) / scale)),
        ).most,
      ).toBe(0);

      const file = await through("tpl_audio_encode", { encoding }, frameOf(exact, { channels, last: true }));
      const written = new WaveFile(file);
      expect([written.bitDepth, written.fmt.sampleRate, written.fmt.numChannels]).toEqual([
        depth,
        RATE,
        channels,
      ]);
      expect([written.chunkSize, file.length % 2]).toEqual([file.length - 8, 0]);
      expect(difference(written.getSamples(true).subarray(0, stored.length), stored).most).toBe(0);
    }
  });

  it("become frames that know their time and place, however the file is cut", async () => {
    const plain = wav(
      2,
      "24",
      Array.from(sound(500), (value) => Math.round(value * 1e6)),
    );
    const odd = Buffer.from("note\x03\0\0\0abc\0", "latin1");
    const file = Buffer.concat([plain.subarray(0, 12), odd, plain.subarray(12), odd]);
    const { out } = await run("tpl_audio_input", { frameSize: 100 }, [plain]);
    expect(out.map(({ samples, ...keys }) => ({ ...keys, bytes: samples.length }))).toEqual(
      [0, 100, 200].map((offset) => ({
        sampleRate: RATE,
        channels: 2,
        timestampUs: offset * 125,
        offset,
        total: 250,
        last: offset === 200,
        bytes: offset === 200 ? 400 : 800,
      })),
    );
    const inputs = () => [
      inChunks(file, 1),
      inChunks(file, 701),
      { content: file, name: "a", timestampUs: 7 },
    ];
    expect((await run("tpl_audio_input", { frameSize: 100 }, inputs)).out).toEqual([
      ...out,
      ...out,
      ...out.map((frame) => ({ ...frame, name: "a", timestampUs: frame.timestampUs + 7 })),
    ]);
  });

  it("come back byte for byte, also if they are empty or of unknown length", async () => {
    const file = wav(
      2,
      "16",
      Array.from(sound(512), (value) => Math.round(value * 30_000)),
    );
    const files = [file, withUnknownLength(file), wav(1, "16", []), file];
    const { out: frames } = await run("tpl_audio_input", { frameSize: 64 }, files);
    expect((await run("tpl_audio_encode", {}, frames)).out).toEqual(
      files.map((bytes) => new Uint8Array(bytes)),
    );
  });

  it.each([
    ["SoX into a pipe", 0x7ffff020, 0x7fffeffc],
    ["arecord into a pipe", 0x80000024, 0x80000000],
    ["a recorder that was interrupted", 36, 0],
    ["one that fills in no length at first", 0, 0],
  ])("are read to their end if written by %s", async (_, ofFile, ofData) => {
    const file = wav(
      2,
      "24",
      Array.from(sound(500), (value) => Math.round(value * 1e6)),
    );
    const expected = floatsOf((await run("tpl_audio_input", {}, [file])).out);
    const open = withUnknownLength(file, ofFile, ofData);
    const { out, metadata } = await run("tpl_audio_input", {}, () => [open, inChunks(open, 44)]);
    expect(floatsOf(out)).toEqual(Float32Array.of(...expected, ...expected));
    expect(metadata).toMatchObject([{ total: null }, { total: null }]);
  });

  it("may have no samples, and other chunks after those", async () => {
    const empty = wav(1, "16", []);
    const withList = Buffer.concat([empty, Buffer.from("LIST\x04\0\0\0INFO", "latin1")]);
    const inputs = [empty, withUnknownLength(withList, withList.length - 8, 0)];
    const { out, metadata } = await run("tpl_audio_input", {}, inputs);
    expect([floatsOf(out).length, metadata]).toMatchObject([0, [{ total: 0 }, { total: 0 }]]);
  });

  it("fail by their cause, and the next one is read", async () => {
    const file = wav(1, "32f", sound(100));
    const patched = (at, ...bytes) => Buffer.from(file).fill(Buffer.from(bytes), at, at + bytes.length);
    const bad = [
      [new Uint8Array(), "the file is empty"],
      [Buffer.from("ID3 and then an MP3"), "not a WAV"],
      [file.subarray(0, 30), "ends before its samples"],
      [{ path: "cut.wav", content: file.subarray(0, -3) }, "cut.wav: the WAV is cut short: 3 bytes"],
      [patched(file.indexOf("data") + 7, 0xf0), "cut short: 4026531840 bytes"],
      [patched(12, 0x78), "no format before its samples"],
      [patched(16, 2), "format chunk is too short"],
      [patched(20, 7), "compressed, with format 7"],
      [patched(22, 0), "has 0 channels"],
      [patched(24, 0, 0), "sample rate is 0"],
      [patched(34, 24), "24-bit floats in blocks of 4 bytes"],
      [patched(1, ...Buffer.from("F64")), "in the form RF64"],
      [patched(file.length - 2, 0xff, 0xff), "not a number"],
      [Buffer.concat([withUnknownLength(wav(1, "8", [])), Buffer.alloc(2 ** 24 + 1)]), "send it as a stream"],
    ];
    const inputs = () => [
      ...bad.map(([input]) => input),
      inChunks(file.subarray(0, -8), 50),
      inChunks(file, 50),
    ];
    const { out, errors } = await run("tpl_audio_input", {}, inputs);
    expect(errors).toEqual(saying(...bad.map(([, cause]) => cause), "cut short: 8 bytes"));
    expect(floatsOf(out)).toEqual(sound(100));
  });

  it("are clipped as PCM", async () => {
    const file = await through("tpl_audio_encode", {}, frameOf([2, 1, -1, -2], { last: true }));
    expect([...new WaveFile(file).getSamples()]).toEqual([32_767, 32_767, -32_768, -32_768]);
  });

  it("are not passed off as whole when frames are missing", async () => {
    const frames = await framesOf(sound(1000));
    const unknown = frames.map((frame) => ({ ...frame, total: null }));
    for (const [inputs, cause] of [
      [frames.slice(0, 2), "has 600 samples, and its frames announced 1000"],
      [[...unknown.slice(0, 2), ...frames], "ends before its last frame"],
      [unknown.toSpliced(1, 1), "missing or out of order"],
      [unknown.slice(1), "missing or out of order"],
    ])
      await expect(run("tpl_audio_encode", {}, inputs)).rejects.toThrow(cause);
  });

  it.each(TARGETS)("flow through a graph on %s while they are still being read", async (target) => {
    const [chunk, chunks] = [new Uint8Array(2 ** 16), 300];
    let [read, written, mostAhead] = [0, 0, 0];
    function* source() {
      yield withUnknownLength(wav(2, "16", []));
      for (; read < chunks * chunk.length; read += chunk.length) yield chunk;
    }
    const net = new Network({ registry: await registryFor(target), inboxSize: 4 })
      .addNode("input", "tpl_audio_input")
      .addNode("filter", "tpl_biquad_filter")
      .addNode("encode", "tpl_audio_encode");
    net.addConnection("input", "out", "filter", "in").addConnection("filter", "out", "encode", "in");
    net.addInitial("input", "in", Stream.from(source()));
    const reading = (async () => {
      for await (const { data } of net.outputs("encode", "out")) {
        for await (const bytes of data) {
          written += bytes.length;
          mostAhead = Math.max(mostAhead, read - written);
        }
      }
    })();
    await net.start();
    await Promise.all([net.end(), reading]);
    expect(written).toBe(44 + chunks * chunk.length);
    expect(mostAhead).toBeLessThan(40 * chunk.length);
  });
});

describe.runIf(TARGETS.length > 0)("tpl_audio_gain", () => {
  it("multiplies each sample, and keeps the other keys", async () => {
    const others = { name: "a", timestampUs: 5, offset: 3, total: 9, last: false };
    const frame = await through("tpl_audio_gain", { gainDb: 20, gain: -0.5 }, frameOf([0.5, -0.25], others));
    expect(frame).toEqual(frameOf([-2.5, 1.25], others));
  });
});

describe.runIf(TARGETS.length > 0)("tpl_biquad_filter", () => {
  /** Runs in the browser. */
  async function webAudio({ samples, options, sampleRate }) {
    const context = new OfflineAudioContext(1, samples.length, sampleRate);
    const buffer = new AudioBuffer({ length: samples.length, sampleRate });
    buffer.copyToChannel(Float32Array.from(samples), 0);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(new BiquadFilterNode(context, options)).connect(context.destination);
    source.start();
    return [...(await context.startRendering()).getChannelData(0)];
  }

  it.runIf(has("chromium"))("filters each channel as Web Audio does, across frames", async () => {
    const page = await openPage("about:blank");
    const stereo = sound(2000);
    const channelOf = (samples, channel) => [...samples].filter((_, index) => index % 2 === channel);
    const frames = await framesOf(stereo, 2);
    for (const type of [
      "lowpass",
      "highpass",
      "bandpass",
      "notch",
      "allpass",
      "peaking",
      "lowshelf",
      "highshelf",
    ]) {
      // There, a shelf has no Q, and that of a low-pass or high-pass is in decibels.
      const q = type.endsWith("shelf") ? Math.SQRT1_2 : 2;
      const options = {
        type,
        frequency: 1500,
        gain: 6,
        Q: /^(low|high)pass/.test(type) ? 20 * Math.log10(q) : q,
      };
      const { out } = await run(
        "tpl_biquad_filter",
        { filterType: type, frequency: 1500, q, gainDb: 6 },
        frames,
      );
      for (const channel of [0, 1]) {
        const samples = channelOf(stereo, channel);
        const expected = await page.evaluate(webAudio, { samples, options, sampleRate: RATE });
        expect(difference(channelOf(floatsOf(out), channel), expected).most, type).toBeLessThan(1e-5);
      }
    }
  });

  it("begins each sound afresh, also after one that was cut off", async () => {
    const frames = await framesOf(sound(900));
    const { out } = await run("tpl_biquad_filter", {}, [...frames, frames[0], ...frames]);
    expect(out.slice(4)).toEqual(out.slice(0, 3));
  });

  it("fails on a sound that cannot hold its frequency", async () => {
    const inputs = [frameOf([1]), frameOf([1], { sampleRate: 44_100 })];
    const { out, errors } = await run("tpl_biquad_filter", { frequency: 4000 }, inputs);
    expect([errors, out.length]).toEqual([saying("4000 must be below 4000"), 1]);
  });
});

describe.runIf(TARGETS.length > 0)("tpl_audio_spectrum", () => {
  const COSINES = {
    hann: [0.5, -0.5],
    hamming: [0.54, -0.46],
    blackman: [0.42, -0.5, 0.08],
    rectangular: [1],
  };

  function amplitudes(samples, size, window) {
    const weights = Array.from({ length: size }, (_, n) =>
      COSINES[window].reduce((sum, factor, k) => sum + factor * Math.cos((2 * Math.PI * k * n) / size), 0),
    );
    const total = weights.reduce((sum, weight) => sum + weight);
    const fft = new FFT(size);
    const bins = fft.createComplexArray();
    fft.transform(bins, fft.toComplexArray(weights.map((weight, n) => weight * (samples[n] ?? 0))));
    return Array.from({ length: size / 2 + 1 }, (_, bin) => {
      const sides = bin % (size / 2) === 0 ? 1 : 2;
      return (sides * Math.hypot(bins[2 * bin], bins[2 * bin + 1])) / total;
    });
  }

  it.each([
    ["hann", 256, 128, 7],
    ["hamming", 64, 24, 40],
    ["blackman", 512, 512, 2],
    ["rectangular", 16_384, 8192, 1],
  ])("with %s windows of %i agrees with fft.js", async (window, fftSize, hopSize, count) => {
    const stereo = sound(2000);
    const mono = Array.from({ length: 1000 }, (_, n) => (stereo[2 * n] + stereo[2 * n + 1]) / 2);
    const { out } = await run("tpl_audio_spectrum", { window, fftSize, hopSize }, await framesOf(stereo, 2));
    expect(out).toHaveLength(count);
    for (const [index, { magnitudes, ...keys }] of out.entries()) {
      expect(keys).toMatchObject({ binHz: RATE / fftSize, timestampUs: index * hopSize * 125 });
      expect(
        difference(magnitudes, amplitudes(mono.slice(index * hopSize), fftSize, window)).most,
      ).toBeLessThan(1e-6);
    }
  });

  it("puts a full-scale sine at 0 dB, and silence at -200", async () => {
    const sine = Array.from({ length: 64 }, (_, n) => Math.sin((2 * Math.PI * 1000 * n) / RATE));
    const inputs = [frameOf(sine, { last: true, name: "a" }), frameOf([0])];
    const { out } = await run("tpl_audio_spectrum", { fftSize: 64, scale: "decibels" }, inputs);
    expect(out[0]).toMatchObject({ peakHz: 1000, name: "a", timestampUs: null });
    expect(out[0].magnitudes[8]).toBeCloseTo(0, 4);
    expect(out[1].magnitudes).toEqual(Array(33).fill(-200));
  });

  it("refuses sizes that it cannot use", async () => {
    await expect(run("tpl_audio_spectrum", { fftSize: 1000 }, [])).rejects.toThrow("fftSize");
    await expect(run("tpl_audio_spectrum", { hopSize: 0 }, [])).rejects.toThrow("from 128 to 2048");
  });
});

describe.runIf(TARGETS.length > 0)("an upgrade in the middle of a sound", () => {
  it.each([
    ["tpl_biquad_filter", {}],
    ["tpl_audio_spectrum", { fftSize: 256 }],
  ])("changes nothing in what %s sends", async (template, config) => {
    const [first, ...rest] = await framesOf(sound(1000));
    const { pack, registry } = await loadAlone(MEDIA_PACK, { target: TARGETS[0] });
    const net = new Network({ registry }).addNode("node", template, config);
    const messages = net.outputs("node", "out");
    await net.start();
    await net.send("node", "in", first);
    const out = [(await messages.next()).value.data];
    await pack.upgrade(MEDIA_PACK, { target: TARGETS.at(-1) });
    await net.feed("node", "in", rest);
    await net.end();
    for await (const { data } of messages) out.push(data);
    expect(out).toEqual((await run(template, config, [first, ...rest])).out);
  });
});
